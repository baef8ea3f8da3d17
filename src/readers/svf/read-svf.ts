/** Reads an SVF into a model, by joining its fragments, meshes, colours and properties. */
import { runSliced } from '../../common/time-slices.ts';
import { groupBy } from '../../geometry/maths/lists.ts';
import { wantedProperties } from '../../model/autodesk/properties.ts';
import { buildModel, statedUnit, type DbObject } from '../../model/autodesk/tree.ts';
import { InputError } from '../../model/input-error.ts';
import {
  sourceModel,
  type ElementId,
  type SourceElement,
  type SourceModel,
  type SourcePart,
} from '../../model/source.ts';
import { checkLimit } from '../limits.ts';
import type { ModelFile, ReadOptions, Runtime } from '../reader.ts';
import { readFragments, readMesh, readMeshAddresses, type Fragment } from './fragments.ts';
import { PackFile } from './pack-file.ts';
import { readPropertyDb } from './property-db.ts';
import { openSvf, type Asset, type SvfPackage } from './svf-package.ts';

/** So many files are unpacked on other threads while this one reads. */
const PACKS_AT_ONCE = 4;

const NO_DATABASE = 'This is a first-generation SVF without its property files, so it has no names or host volumes.';

export async function readSvf(file: ModelFile, options: ReadOptions, runtime: Runtime): Promise<SourceModel> {
  const svf = openSvf(file, runtime);
  if (options.onlyProperties)
    return sourceModel({
      name: file.name,
      elements: [],
      readProperties: (await readPropertyDb(svf, [])).readProperties,
    });
  const [list, addressList] = [svf.find('FragmentList'), svf.find('GeometryMetadataList')];
  if (!list) throw new InputError('it holds no 3D geometry');
  const addresses = addressList ? readMeshAddresses(await openPack(svf, addressList)) : [];
  const fragments = readFragments(await openPack(svf, list), addresses, statedUnit(svf.metadata) ?? 1);
  const hasDatabase = !(await lacksDatabaseByDesign(svf));
  const [meshes, database] = await allEnded([
    readMeshes(svf, fragments, options.onProgress),
    hasDatabase ? readPropertyDb(svf, wantedProperties(options.volumeProperty)) : { object: namelessObject },
  ]);
  const colors = options.colours === false ? null : await readColors(svf);

  const owners = groupBy(fragments.keys(), (index) => fragments[index].dbId);
  const part = (index: number): SourcePart | null => {
    const mesh = meshes[index];
    const { transform, material } = fragments[index];
    return mesh === 'unknown' ? null : mesh && { mesh, transform, color: colors?.get(material) };
  };
  const finish = (index: number): number => fragments[index].material;
  const tree = {
    name: file.name,
    metadata: svf.metadata,
    fragments: owners,
    ...database,
    part,
    finish,
    isLoaded: true,
  };

  const model = await runSliced(buildModel(tree, options.volumeProperty));
  for (const { links } of model.elements) checkLimit('depth', links.groups.length);
  const unknown = new Set<ElementId>(fragments.filter((_, i) => meshes[i] === 'unknown').map(({ dbId }) => dbId));
  const elements = model.elements.map((element): SourceElement => {
    if (!unknown.has(element.id) && !element.links.bodyIds.some((id) => unknown.has(id))) return element;
    // One that has nothing else must not leave the report in silence.
    return {
      ...element,
      notes: [...element.notes, 'unknown-mesh'],
      failure: element.parts.length > 0 ? null : 'not-meshed',
    };
  });
  return { ...model, elements, warnings: hasDatabase ? model.warnings : [NO_DATABASE, ...model.warnings] };
}

/** Throws only once all have ended, so that no progress follows an error. Of several errors, the first in the list counts. */
async function allEnded<T extends unknown[] | []>(work: T): Promise<{ [K in keyof T]: Awaited<T[K]> }> {
  await Promise.allSettled(work);
  return Promise.all(work);
}

function namelessObject(dbId: number): DbObject {
  return { name: `Object ${dbId}`, externalId: null, parent: null, properties: [] };
}

async function openPack(svf: SvfPackage, asset: Asset): Promise<PackFile> {
  return new PackFile(await svf.read(asset), asset.URI);
}

/** The mesh of each fragment. Fragments that share one get the same object. */
async function readMeshes(
  svf: SvfPackage,
  fragments: Fragment[],
  onProgress?: (share: number) => void,
): Promise<ReturnType<typeof readMesh>[]> {
  const packs = groupBy(fragments.keys(), (index) => fragments[index].pack);
  const meshes = new Array<ReturnType<typeof readMesh>>(fragments.length).fill(null);
  let done = 0;
  const waiting = packs.entries();
  const readPacks = async (): Promise<void> => {
    for (const [id, users] of waiting) {
      const asset = svf.assets.find((candidate) => candidate.id === id);
      if (!asset) throw new InputError(`its manifest does not list the geometry file ${JSON.stringify(id)}`);
      const file = await openPack(svf, asset);
      const read = new Map<number, ReturnType<typeof readMesh>>();
      for (const index of users) {
        const { entry } = fragments[index];
        if (!read.has(entry)) read.set(entry, readMesh(file, entry));
        meshes[index] = read.get(entry) ?? null;
      }
      onProgress?.(++done / packs.size);
    }
  };
  await allEnded(Array.from({ length: PACKS_AT_ONCE }, readPacks));
  return meshes;
}

/** Files from 2014 keep their tree inside the archive, and go round without the property files that they list. */
async function lacksDatabaseByDesign(svf: SvfPackage): Promise<boolean> {
  const attributes = svf.find('PropertyAttributes');
  if (!attributes || svf.find('GeometryMetadataList')) return false;
  return !(await svf.has(attributes));
}

interface RenderMaterial {
  properties?: {
    colors?: { generic_diffuse?: { values: { r: number; g: number; b: number }[] } };
    scalars?: { generic_transparency?: { values: number[] } };
  };
}

/** Colours only dress the built-in viewer, so a model without readable ones is still measured. */
async function readColors(svf: SvfPackage): Promise<Map<number, SourcePart['color']>> {
  const colors = new Map<number, SourcePart['color']>();
  const asset = svf.assets.find(({ URI }) => /(^|\/)Materials\.json/.test(URI));
  const library = (asset && (await svf.readJson(asset).catch(() => null))) as {
    materials?: Record<string, { materials?: Record<string, RenderMaterial> }>;
  } | null;
  for (const [id, entry] of Object.entries(library?.materials ?? {})) {
    const properties = Object.values(entry.materials ?? {})[0]?.properties;
    const diffuse = properties?.colors?.generic_diffuse?.values[0];
    const transparency = properties?.scalars?.generic_transparency?.values[0] ?? 0;
    if (diffuse) colors.set(Number(id), [diffuse.r, diffuse.g, diffuse.b, 1 - transparency]);
  }
  return colors;
}
