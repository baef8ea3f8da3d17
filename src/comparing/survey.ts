/** Gathers the findings on a model: each element's measurement, with the evidence that its verdict will need. */
import type { Note } from '../common/notes.ts';
import { mapSliced, type Control } from '../common/time-slices.ts';
import { IDENTITY, multiply, scaling } from '../geometry/maths/matrix.ts';
import { noShape } from '../geometry/moments/sum-shells.ts';
import type { Box, Part } from '../geometry/types.ts';
import type { SourceElement, SourceModel } from '../model/source.ts';
import { LENGTH_UNITS, METRES, nearestLengthUnit, UNIT_NAMES, type LengthUnit } from '../model/units.ts';
import {
  CLEARLY_SHORT,
  findCrops,
  findUnitFactor,
  mayBePiece,
  roundingStep,
  splitFinder,
  type Split,
} from './evidence.ts';
import type { Examination, Job, Runner } from './examine.ts';
import { facetingRefuter } from './faceting-fit.ts';
import { arePrismsRefuted } from './host-prisms.ts';
import { asSurface, isSurfaceBody } from './surface-body.ts';

/** All that is known of an element before the user's tolerance and densities are applied. */
export interface Finding {
  survey: Survey;
  element: SourceElement;
  examination: Examination;
  /** m² of its faces that lie in a plane where the view was cropped. */
  cutArea: number;
  split: Split | null;
}

/**
 * Measures the elements of one model, and keeps the results. A row is the same whether its element is measured alone or
 * with all the rest: whatever else of the model is needed to judge it gets measured too.
 */
export class Survey {
  /** The user's unit over the one that the source took. */
  readonly scale: number;
  readonly viewBox: Box | null;
  readonly sharedTransform: number[] | null;
  /** Host volume over mesh volume, where the whole model is off by a unit. Known after the first `measure`. */
  unitFactor: number | null = null;
  /** The categories whose curved elements are as a rule not off by their facets. Known once one of them has been measured. */
  readonly facetingRefuted = new Set<string | null>();
  /** The host as a rule measures true circles. Known once a round element has been measured. */
  prismsRefuted = false;
  private readonly examined = new Map<SourceElement, Examination>();
  private findSplit = splitFinder(this);
  private unitCheck?: Promise<number | null>;
  private refutesFaceting = facetingRefuter(this);
  private readonly facetingChecks = new Map<string | null, Promise<boolean>>();
  private prismCheck?: Promise<boolean>;
  private crops?: Promise<Set<number>>;
  private step?: number;

  constructor(
    readonly model: SourceModel,
    private readonly run: Runner,
    readonly modelUnits?: LengthUnit,
    /** Where it is known that no finer tolerance will be applied, rows within it are spared the search for a cause. */
    private readonly tolerance = 0,
  ) {
    this.scale = modelUnits ? METRES[modelUnits] / model.unitScale : 1;
    this.viewBox = model.viewBox && (model.viewBox.map((value) => value * this.scale) as Box);
    const originScale = model.sharedHasUnit ? 1 : this.scale;
    this.sharedTransform =
      model.sharedTransform?.map((value, i) => (i >= 12 && i < 15 ? value * originScale : value)) ?? null;
  }

  get roundingStep(): number {
    return (this.step ??= roundingStep(this.model.elements));
  }

  async measure(elements: SourceElement[], control: Control = {}): Promise<Finding[]> {
    const results = await this.examine(elements, control);
    this.unitFactor = await (this.unitCheck ??= findUnitFactor(this));
    const curved = elements.filter((_, i) => results[i].faceting?.some(Boolean));
    for (const category of new Set(curved.map((element) => element.category))) {
      if (!this.facetingChecks.has(category)) this.facetingChecks.set(category, this.refutesFaceting(category));
      if (await this.facetingChecks.get(category)) this.facetingRefuted.add(category);
      else this.facetingRefuted.delete(category);
    }
    if (elements.some(({ meshing }) => meshing.roundVolume))
      this.prismsRefuted = await (this.prismCheck ??= arePrismsRefuted(this));
    const onBox = results.some(({ contacts }) => contacts.some(({ area }) => area > 0));
    // In a wrong unit no solid has its host volume, so none can witness a crop.
    const crops = onBox && !this.unitFactor ? await (this.crops ??= findCrops(this)) : null;
    const findings = await mapSliced(results, (examination, i): Finding => {
      let cutArea = 0;
      for (const { side, area } of examination.contacts) if (crops?.has(side)) cutArea += area;
      return { survey: this, element: elements[i], examination, cutArea, split: null };
    });
    for (const finding of findings) {
      if (mayBePiece(finding.element, finding.examination)) finding.split = await this.findSplit(finding.element);
    }
    control.signal?.throwIfAborted();
    return findings;
  }

  async examine(elements: SourceElement[], { signal, onProgress }: Control = {}): Promise<Examination[]> {
    const failures = await mapSliced(
      elements,
      (element) => (this.examined.has(element) ? null : element.failure),
      signal,
    );
    const due = elements.filter((element, i) => !failures[i] && !this.examined.has(element));
    let done = elements.length - due.length;
    const keep = (element: SourceElement, result: Examination): void => {
      const isSurface = isSurfaceBody(element, result, () => this.partsOf(element));
      const own = isSurface ? asSurface(result, this.partsOf(element)) : result;
      this.examined.set(element, withDoubt(own, element.meshing.volumeError * this.scale ** 3));
      onProgress?.(++done, elements.length);
    };
    if (due.length > 0) await this.run(due, (element) => this.jobOf(element), keep, signal);
    else onProgress?.(done, elements.length);
    // Failures are not kept: the geometry may yet arrive.
    return mapSliced(elements, (element, i) => this.examined.get(element) ?? failed(failures[i]!), signal);
  }

  /** Drops what was concluded from the model as a whole, for when more of its geometry has arrived. */
  reconsider(): void {
    this.unitCheck = this.prismCheck = this.crops = undefined;
    this.facetingChecks.clear();
    this.refutesFaceting = facetingRefuter(this);
    this.findSplit = splitFinder(this);
  }

  partsOf({ parts }: SourceElement): Part[] {
    if (this.scale === 1) return parts;
    return parts.map(({ mesh, transform }) => ({
      mesh,
      transform: multiply(scaling(this.scale), transform ?? IDENTITY),
    }));
  }

  /** The unit in which the model would agree with its host volumes. */
  get likelyUnit(): LengthUnit | null {
    const metres = this.model.unitScale * this.scale * Math.cbrt(this.unitFactor ?? NaN);
    return LENGTH_UNITS.find((unit) => Math.abs(METRES[unit] / metres - 1) < 1e-6) ?? null;
  }

  /** A sentence, where the model's unit is in doubt. */
  get unitWarning(): string | null {
    const taken = UNIT_NAMES[nearestLengthUnit(this.model.unitScale * this.scale)];
    if (this.unitFactor) {
      const times = this.unitFactor > 1 ? this.unitFactor : 1 / this.unitFactor;
      const figure = times.toLocaleString('en', { maximumSignificantDigits: 5 });
      const meshes = this.likelyUnit ? `the model is in ${UNIT_NAMES[this.likelyUnit]}, not ${taken}, or ` : '';
      const way = this.unitFactor > 1 ? 'larger' : 'smaller';
      return `Host volumes are ${figure} times ${way} than measured throughout: ${meshes}the host's figures are in another unit than stated.`;
    }
    return this.model.unitAssumed && !this.modelUnits ? `The model states no unit, so ${taken} are assumed.` : null;
  }

  private jobOf(element: SourceElement): Job {
    const hostVolume = element.meshing.hasTrueArcs ? null : (element.stated.volume?.value ?? null);
    // The witnesses of a crop need their cause from there on.
    const tolerance = Math.min(this.tolerance, CLEARLY_SHORT);
    const { layering, thickness } = element.makeup;
    const thicknesses = layering?.layers.map((layer) => layer.thickness) ?? (thickness && [thickness]);
    const layers = thicknesses && {
      normal: layering?.normal ?? null,
      start: layering && layering.start && layering.start * this.scale,
      thicknesses: thicknesses.map((metres) => metres * this.scale),
    };
    return { parts: this.partsOf(element), hostVolume, tolerance, viewBox: this.viewBox, layers: layers || undefined };
  }
}

/** Adds the m³ of doubt that the source has about its own geometry. */
function withDoubt(examination: Examination, doubt: number): Examination {
  if (!(doubt > 0) || examination.volume === null) return examination;
  return { ...examination, status: 'estimated', volumeError: (examination.volumeError ?? 0) + doubt };
}

function failed(note: Note): Examination {
  return {
    ...noShape('failed', note),
    triangles: 0,
    bodies: new Float64Array(),
    bounds: null,
    faceting: null,
    slices: null,
    contacts: [],
  };
}
