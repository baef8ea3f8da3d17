/** One model of the Autodesk Viewer, as the panel sees it. */
import { plural } from '../src/common/text.ts';
import { mapSliced, runSliced } from '../src/common/time-slices.ts';
import { inRuns } from '../src/geometry/maths/lists.ts';
import { invert, multiply, scaling, translation, type Matrix } from '../src/geometry/maths/matrix.ts';
import { add, scale } from '../src/geometry/maths/vector.ts';
import { roughBoundsOf } from '../src/geometry/outlines/extent.ts';
import type { Box, Vec3 } from '../src/geometry/types.ts';
import { propertiesInDb } from '../src/model/autodesk/all-properties.ts';
import { typeFinder } from '../src/model/autodesk/authors-view.ts';
import { wantedProperties } from '../src/model/autodesk/properties.ts';
import { buildModel, LEVEL_IDS, statedUnit, type DbObject, type ObjectTree } from '../src/model/autodesk/tree.ts';
import { freeName, type ElementId, type SourceElement, type SourceModel } from '../src/model/source.ts';
import type { HostModel } from '../src/panel/host.ts';
import { misreadTest } from './box-witness.ts';
import { instanceAccess } from './instances.ts';
import { addressOf, fragmentAccess, givenNameOf, isDegenerate } from './internals.ts';
import type { ModelAccess, PropertyResult, Structure } from './model-access.ts';
import { propertyDbOf, typeLinksOf } from './property-db.ts';

/** Objects whose properties are asked for at once. The answer is unpacked on the main thread, in one task. */
const CHUNK = 1000;

/** An element's displacement is the mean of at most this many of its fragments'. */
const MOST_DISPLACED = 50;

/** Milliseconds between looks at geometry that was asked for again, and for which none may arrive. */
const [POLL, PATIENCE] = [200, 15_000];

const NO_PROPERTIES =
  "The model's properties could not be loaded, so its names, materials and host volumes are not known.";

export class ViewerModel implements HostModel {
  readonly name: string;
  private readonly access: ModelAccess;
  private structure?: Structure;
  private leftOut?: number;
  private fragments = new Map<number, number[]>();

  constructor(
    readonly model: Autodesk.Viewing.Model,
    viewer: Autodesk.Viewing.Viewer3D,
    takenNames: string[],
  ) {
    this.name = freeName(givenNameOf(model) || this.fileName(), takenNames);
    const access = fragmentAccess(model) ?? instanceAccess(model, viewer);
    if (!access)
      throw new Error('This version of the Viewer has neither fragments nor instances to read geometry from.');
    this.access = access;
  }

  async read(volumeProperty: string | undefined, signal: AbortSignal): Promise<SourceModel> {
    const { access } = this;
    const structure = (this.structure = await access.structure(signal));
    const ids = await runSliced(this.listObjects(structure), signal);
    const wanted = wantedProperties(volumeProperty);
    const results = new Map<number, PropertyResult>();
    const fetch = async (some: number[]): Promise<boolean> => {
      const chunks = inRuns(some, CHUNK).map((chunk) => access.properties(chunk, ['name', 'externalId', ...wanted]));
      const answers = await Promise.all(chunks).catch(() => null);
      await mapSliced(answers ?? [], (chunk) => chunk.forEach((result) => results.set(result.dbId, result)), signal);
      return answers !== null;
    };
    // Levels and types draw nothing, so the tree lacks them.
    const [isRead, links] = await Promise.all([
      fetch(structure.tree ? ids : []),
      structure.tree ? typeLinksOf(this.model) : [],
    ]);
    const referred = new Set<number>();
    await mapSliced(
      [...results.values()],
      ({ properties = [] }) => {
        for (const { displayCategory, displayValue } of properties)
          if (displayCategory === '__internalref__' && !results.has(Number(displayValue)))
            referred.add(Number(displayValue));
      },
      signal,
    );
    await Promise.all([fetch([...referred]), fetch(structure.tree ? LEVEL_IDS.filter((id) => !results.has(id)) : [])]);

    const object = (dbId: number): DbObject => {
      const { name, externalId, properties = [] } = results.get(dbId) ?? {};
      return {
        name: name ?? `Object ${dbId}`,
        externalId: externalId ?? null,
        parent: structure.tree?.getNodeParentId(dbId) || null,
        properties: properties.map(({ displayName, attributeName, displayCategory, displayValue, units }) => ({
          name: attributeName && wanted.includes(attributeName) ? attributeName : displayName,
          group: displayCategory ?? '',
          value: displayValue,
          units: units ?? '',
        })),
      };
    };
    const placement = this.placement();
    const toModel = invert(placement);
    const isMisread = misreadTest(access, () => [...this.fragments.values()].flat(), placement);
    const part: ObjectTree['part'] = (fragment) => {
      if (access.isLeftOut(fragment)) return 'left-out';
      const mesh = access.mesh(fragment);
      if (!mesh || typeof mesh === 'string') return mesh;
      return isMisread(fragment, mesh)
        ? 'not-as-drawn'
        : { mesh, transform: multiply(toModel, access.matrix(fragment)) };
    };
    const tree: ObjectTree = {
      name: this.name,
      metadata: access.metadata(),
      fragments: this.fragments,
      object,
      part,
      finish: access.finish,
      typeOf: typeFinder(links),
      readProperties: async (ids, isWanted, signal) => {
        const dbIds = structure.tree ? ids.map(Number) : [];
        return dbIds.length > 0
          ? runSliced(propertiesInDb(await propertyDbOf(this.model, dbIds, signal), dbIds, isWanted), signal)
          : [];
      },
    };
    const model = await runSliced(buildModel(tree, volumeProperty), signal);
    const lacksProperties = structure.failed || !isRead;
    if (lacksProperties) for (const { notes } of model.elements) notes.push('no-properties');
    const warnings = [...access.warnings(), ...(lacksProperties ? [NO_PROPERTIES] : []), ...model.warnings];
    const leftOut = (): string[] => this.leftOutWarning(model.elements);
    return {
      ...model,
      fileName: this.fileName(),
      // The app's name, or the file that a cloud model was translated from, says more than the project that it belongs to.
      title: givenNameOf(this.model) || this.designName() ? null : model.title,
      // What is left out is known only once the rest has loaded.
      get warnings() {
        return [...warnings, ...leftOut()];
      },
    };
  }

  async fetchMissing(elements: SourceElement[], signal: AbortSignal): Promise<void> {
    const { access } = this;
    const isMissing = (fragment: number): boolean =>
      !access.isLeftOut(fragment) && access.mesh(fragment) === 'not-loaded';
    let missing = elements.flatMap((element) => this.fragmentsOf(element)).filter(isMissing);
    if (missing.length === 0 || !access.request(missing)) return;
    for (let idle = 0; missing.length > 0 && idle < PATIENCE; idle += POLL) {
      await new Promise((resolve) => setTimeout(resolve, POLL));
      signal.throwIfAborted();
      const still = missing.filter(isMissing);
      if (still.length < missing.length) idle = 0;
      missing = still;
    }
  }

  /** Around some objects and all below them, where they are drawn. */
  boxesOf(ids: ElementId[]): Box[] {
    const { access, structure } = this;
    const all = new Set(ids.map(Number));
    for (const id of all) structure?.tree?.enumNodeChildren(id, (child) => void all.add(child), false);
    return [...all]
      .flatMap((id) => this.fragments.get(id) ?? [])
      .flatMap((fragment) => {
        const mesh = access.mesh(fragment);
        if (!mesh || typeof mesh === 'string') return [];
        const moved = multiply(translation(...access.displacement(fragment)), access.laterMove());
        return [roughBoundsOf([{ mesh, transform: multiply(moved, access.matrix(fragment)) }])];
      })
      .filter((box) => box.every(Number.isFinite));
  }

  isLoading(): boolean {
    return this.model.isLoadDone?.() === false;
  }

  async nameOf(id: ElementId): Promise<string | null> {
    const results = await this.access.properties([Number(id)], ['name', 'externalId']).catch(() => []);
    const [found] = results;
    return found?.name ?? (found?.externalId ? '' : null);
  }

  toWorld(): Matrix {
    return multiply(this.access.laterMove(), this.placement());
  }

  displacement(element: SourceElement): Vec3 {
    const fragments = this.fragmentsOf(element).slice(0, MOST_DISPLACED);
    return fragments.reduce<Vec3>(
      (sum, fragment) => add(sum, scale(this.access.displacement(fragment), 1 / fragments.length)),
      [0, 0, 0],
    );
  }

  /** The objects that draw it. */
  ownersOf({ id, links }: SourceElement): number[] {
    return [id, ...links.bodyIds].map(Number).filter((owner) => this.fragments.has(owner));
  }

  private fragmentsOf(element: SourceElement): number[] {
    return this.ownersOf(element).flatMap((owner) => this.fragments.get(owner)!);
  }

  private leftOutWarning(elements: SourceElement[]): string[] {
    if (this.isLoading()) return [];
    this.leftOut ??= elements.filter((element) => this.fragmentsOf(element).every(this.access.isLeftOut)).length;
    return this.leftOut > 0
      ? [`The Viewer has loaded only part of this model, so all figures leave out ${plural(this.leftOut, 'element')}.`]
      : [];
  }

  /** From metres in model coordinates into the world as the model was loaded. */
  private placement(): Matrix {
    return multiply(this.access.placement(), scaling(1 / (statedUnit(this.access.metadata()) ?? 1)));
  }

  /** Notes which objects own fragments, and returns every object of the tree. */
  private *listObjects({ tree, owners, fragmentsOf }: Structure): Generator<void, number[]> {
    const ids = new Set(tree ? [tree.getRootId()] : owners);
    const fragments = new Map<number, number[]>();
    for (const id of ids) {
      tree?.enumNodeChildren(id, (child) => void ids.add(child), false);
      const own = fragmentsOf(id).filter((fragment) => !isDegenerate(this.model, fragment));
      if (own.length > 0) fragments.set(id, own);
      yield;
    }
    this.fragments = fragments;
    return [...ids];
  }

  private designName(): string | undefined {
    return (this.model.getDocumentNode?.() as { getModelName?(): string } | null)?.getModelName?.();
  }

  private fileName(): string {
    const view = (this.model.getDocumentNode?.() as { name?(): string } | null)?.name?.();
    const file = addressOf(this.model)?.split(/[?#]/)[0].split('/').at(-1);
    return this.designName() || view || (file && decodeLeniently(file)) || `Model ${this.model.id}`;
  }
}

function decodeLeniently(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
