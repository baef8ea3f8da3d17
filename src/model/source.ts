/** What every source yields: the Autodesk Viewer, a file or Onshape. All of it is SI, in the model's own coordinates. */
import type { Note } from '../common/notes.ts';
import type { Box, Part, Vec3 } from '../geometry/types.ts';
import type { PropertyReader } from './properties.ts';
import type { LengthUnit } from './units.ts';

export type ElementId = number | string;

export interface Material {
  /** Empty where the model gives a density and no name. */
  name: string;
  /** kg/m³, where the model states it. */
  density: number | null;
}

/** Whether the text of a property such as "Grade" can stand for a material, as "S235JR" and "A992" can. */
export const isGrade = (text: string): boolean => /[a-z]\W?\d\d|\d\d\d[a-z]/i.test(text);

export interface SourcePart extends Part {
  /** Set where the model says what this very part is made of. */
  material?: Material;
  /** For display only: sRGB red, green, blue and opacity, each 0 to 1. */
  color?: [number, number, number, number];
}

/** A volume as the authoring program states it. */
export interface HostVolume {
  /** m³, above zero. */
  value: number;
  /** m³ that one step of the figure's last digit is worth: 0.01 for "0.13 m³". */
  step: number;
}

/** Of a pipe, in metres, as stated. */
export interface Diameters {
  outer: number;
  inner: number;
}

export interface Layering {
  /** Of unit length, from the first layer towards the last. */
  normal: Vec3;
  /** m along the normal, of the plane where the first layer begins. Null if that is wherever the element does. */
  start: number | null;
  /** With thicknesses in m. A layer without a material is unknown, unless it `isAir`. */
  layers: { material: Material | null; thickness: number; isAir: boolean }[];
}

/** What the source knows of how it made an element's mesh. */
export interface Meshing {
  /** m³ of doubt that the source has about this geometry. Above 0 the row is `estimated`, and a note names the cause. */
  volumeError: number;
  /** The mesh already has the volume of the true curves, so its facets explain no difference. */
  hasTrueArcs: boolean;
  /** The source gives its faces as surfaces, and does not say that they bound a solid. */
  isSurfaceModel: boolean;
  /** It even says that they are open. */
  isSaidOpen?: boolean;
  /** m³ that circles bound: positive for round solids, negative for round holes. Null where that is not known. */
  roundVolume: number | null;
  /** m³ before its openings were cut. Known only where it has some, and the host states no volume but the gross one. */
  uncutVolume: number | null;
}

/** What an element is made of. */
export interface Makeup {
  /** Every material that the model names for the element, the main one first. */
  materials: Material[];
  /** How much there is of each of them, in proportion, where the model tells it for layers. One more is for layers that name none. */
  layers: number[] | null;
  /** Metres that those layers make together, where they are thicknesses. */
  thickness?: number;
  /** Those layers one by one, in the model's order, with metres. */
  stack?: [material: string, thickness: number][];
  /** Where those layers lie, if they lie between parallel planes. */
  layering: Layering | null;
  /** Its faces are drawn with several finishes, each of which may be a layer that the model does not name. */
  hasFinishes?: boolean;
}

/** What the host states of an element, as against what is measured. */
export interface Stated {
  /** The net volume, or the gross one where no other is stated. */
  volume: HostVolume | null;
  /** Other figures that the host states under the same name. */
  otherVolumes: HostVolume[];
  /** m³, where a gross volume is stated beside the net one. */
  grossVolume: number | null;
  centroid: Vec3 | null;
  /** kg, where the model states a weight that is of use. */
  mass: number | null;
  /** The name of that weight says that it is that of the whole element, and not of a metre or a square metre. */
  isMassWhole: boolean;
  /** Metres, as stated. */
  length: number | null;
  diameters: Diameters | null;
  /** What the author has put in the place of the mass (kg) or the centre of gravity that the geometry gives. */
  override: { mass: number | null; centre: Vec3 | null } | null;
}

/** The other ids that lead to an element. */
export interface Links {
  /** Ids of the groups that hold it, innermost first. */
  groups: readonly ElementId[];
  /** Ids of the bodies whose triangles it has taken over, and of the objects between it and those. */
  bodyIds: ElementId[];
  /** Other ids by which the host may name it, such as those of its faces. Copies of one part share them. */
  aliases: string[];
  /** IFC's tag, which the pieces share of an element that an exporter has split. */
  tag?: string | null;
}

/** An object that owns triangles. No triangle belongs to two elements. */
export interface SourceElement {
  /** dbId, IFC line number or part id; unique in its model. */
  id: ElementId;
  externalId: string | null;
  /** The id that its author sees, where that is neither of those: Revit's ElementId, or the GlobalId of a translated IFC. */
  hostId: string | null;
  name: string;
  category: string | null;
  /** Such as "Basic Wall: Generic 200". Elements of one type have the same. */
  type: string | null;
  /** IFC's finer kind within a class, such as "MULLION". */
  predefinedType: string | null;
  level: string | null;
  readonly parts: SourcePart[];
  meshing: Meshing;
  makeup: Makeup;
  stated: Stated;
  links: Links;
  /** A room or zone: measured only on request. */
  isSpace: boolean;
  /** Its properties as the source holds them in JSON: its own, and then those to fall back on. */
  extras?: unknown[];
  /** What the source noticed. */
  notes: Note[];
  /** Why its geometry is not whole, if it is not. The element is then `failed`, not summed in part. */
  readonly failure: Note | null;
}

/** An assembly, stair or the like, which can be selected as a whole. */
export interface SourceGroup {
  id: ElementId;
  externalId: string | null;
  hostId?: string | null;
  name: string;
  /** Whether it is made or moved as one, unlike a storey or a category. Unset where the source does not tell. */
  isAssembly?: boolean;
  /** The text that the piece is marked with. */
  mark?: string;
  /** kg that it states for all of its members together. */
  hostMass?: number | null;
}

export type UpAxis = 'y' | 'z';

/** The place of the height in a point. */
export const upIndexOf = (model: SourceModel | undefined): 1 | 2 => (model?.upAxis === 'y' ? 1 : 2);

export interface SourceModel {
  /** That of its file or tab, unless it was given another to tell it apart. Rows name a model by it. */
  name: string;
  /** Where it was given another name. Stored rules keep to this one. */
  fileName?: string;
  /** Whose figures the host's are, where that is known. */
  host?: 'Revit' | 'IFC' | 'Onshape';
  /** The design's own name, where the model tells it and its file has none to speak of. */
  title: string | null;
  elements: SourceElement[];
  groups: SourceGroup[];
  /** The storeys whose heights are known, in metres and model coordinates. */
  elevations: [level: string, height: number][];
  /** The metres that one unit of the file's coordinates was taken to be. */
  unitScale: number;
  /** The model states no unit that is understood, so `unitScale` is a default. */
  unitAssumed: boolean;
  /** The unit that the author works in. */
  displayUnit: LengthUnit;
  upAxis: UpAxis;
  /** Neither the model nor its format says which way is up, so `upAxis` is only the usual one. */
  upAssumed: boolean;
  /** For an exported view, the box that may have cropped it. */
  viewBox: Box | null;
  /** 4x4, column-major, from model to shared or map coordinates, both in metres. */
  sharedTransform: number[] | null;
  /** Those have a unit of their own, so their origin stays if the user overrides the model's. */
  sharedHasUnit: boolean;
  /** Some of the file could not be read, so that an element may be missing or wrong. The warnings tell where. */
  isDamaged: boolean;
  /** Whole sentences about the model, such as a host unit that is not understood. */
  warnings: string[];
  /** Without it, the properties are the `extras` of its elements. */
  readProperties?: PropertyReader;
}

/** Whether "everything" includes the element: never lines, points or what an app chose not to load, and spaces only on request. */
export function isCounted(element: SourceElement, withSpaces = false): boolean {
  if (element.isSpace && !withSpaces) return false;
  const { failure } = element;
  return failure === null ? element.parts.length > 0 : failure !== 'left-out';
}

/** Any of an element's fields, and any of those within its meshing, makeup, stated figures and links. */
export interface ElementFacts extends Partial<Omit<SourceElement, 'meshing' | 'makeup' | 'stated' | 'links'>> {
  meshing?: Partial<Meshing>;
  makeup?: Partial<Makeup>;
  stated?: Partial<Stated>;
  links?: Partial<Links>;
}

/** An element with nothing known but what is given. `stated` and the like are copied, so they are its own to change. */
export function sourceElement(known: Pick<SourceElement, 'id' | 'name'> & ElementFacts): SourceElement {
  const { meshing, makeup, stated, links } = known;
  // Field by field, since this runs for every element, and spreads take several times as long.
  return {
    id: known.id,
    externalId: known.externalId ?? null,
    hostId: known.hostId ?? null,
    name: known.name,
    category: known.category ?? null,
    type: known.type ?? null,
    predefinedType: known.predefinedType ?? null,
    level: known.level ?? null,
    parts: known.parts ?? [],
    meshing: {
      volumeError: meshing?.volumeError ?? 0,
      hasTrueArcs: meshing?.hasTrueArcs ?? false,
      isSurfaceModel: meshing?.isSurfaceModel ?? false,
      isSaidOpen: meshing?.isSaidOpen,
      roundVolume: meshing?.roundVolume ?? null,
      uncutVolume: meshing?.uncutVolume ?? null,
    },
    makeup: {
      materials: makeup?.materials ?? [],
      layers: makeup?.layers ?? null,
      thickness: makeup?.thickness,
      stack: makeup?.stack,
      layering: makeup?.layering ?? null,
      hasFinishes: makeup?.hasFinishes,
    },
    stated: {
      volume: stated?.volume ?? null,
      otherVolumes: stated?.otherVolumes ?? [],
      grossVolume: stated?.grossVolume ?? null,
      centroid: stated?.centroid ?? null,
      mass: stated?.mass ?? null,
      isMassWhole: stated?.isMassWhole ?? false,
      length: stated?.length ?? null,
      diameters: stated?.diameters ?? null,
      override: stated?.override ?? null,
    },
    links: {
      groups: links?.groups ?? [],
      bodyIds: links?.bodyIds ?? [],
      aliases: links?.aliases ?? [],
      tag: links?.tag,
    },
    isSpace: known.isSpace ?? false,
    extras: known.extras,
    notes: known.notes ?? [],
    failure: known.failure ?? null,
  };
}

/** A Z-up model with nothing known but what is given. */
export function sourceModel(known: Pick<SourceModel, 'name' | 'elements'> & Partial<SourceModel>): SourceModel {
  return {
    title: null,
    groups: [],
    elevations: [],
    unitScale: 1,
    unitAssumed: false,
    displayUnit: 'm',
    upAxis: 'z',
    upAssumed: false,
    viewBox: null,
    sharedTransform: null,
    sharedHasUnit: false,
    isDamaged: false,
    warnings: [],
    ...known,
  };
}

/** Null unless they leave both a wall and a bore. */
export function diametersOf(outer: number | null, inner: number | null): Diameters | null {
  return outer && inner && inner > 0 && outer > inner ? { outer, inner } : null;
}

/** A volume of `figure` in a unit of `cubicMetres`. Null for zero and the like, which hosts write for "unknown". */
export function hostVolume(figure: number, cubicMetres: number): HostVolume | null {
  if (!(figure > 0 && Number.isFinite(figure))) return null;
  const [digits, exponent] = figure.toExponential().split('e');
  const decimals = (digits.split('.')[1]?.length ?? 0) - Number(exponent);
  // Trailing zeros are lost in a number, and no host is known to round a volume to fewer than two decimals.
  return { value: figure * cubicMetres, step: 10 ** -Math.max(decimals, 2) * cubicMetres };
}

/** What a person is shown as its name. The files of one project have the same title, so `among` those it has both. */
export function shownName(model: SourceModel, among: SourceModel[] = []): string {
  const { name, title } = model;
  if (!title) return name;
  return among.some((other) => other !== model && other.title === title) ? `${title} (${name})` : title;
}

export const shownNames = (models: SourceModel[]): string[] => models.map((model) => shownName(model, models));

/** The name, or where that is taken "name (2)" and so on. */
export function freeName(name: string, taken: string[]): string {
  let free = name;
  for (let count = 2; taken.includes(free); count++) free = `${name} (${count})`;
  return free;
}

/** With the axis that the user has said is up, if any. */
export const withUp = (model: SourceModel, upAxis: UpAxis | undefined): SourceModel =>
  upAxis ? { ...model, upAxis, upAssumed: false } : model;

/** Without the number with which Revit ends each element's name. */
export const bareName = ({ name }: Pick<SourceElement, 'name'>): string => name.replace(/\s*(\[\d+\]|:\d{4,})$/, '');

/** Null for what an exporter writes where the author gave no name, such as Tekla's "Undefined". */
export function givenName(name: string | null | undefined): string | null {
  return name && !/^\s*(undefined|unnamed)?\s*$/i.test(name) ? name : null;
}

/** Autodesk's models have "Revit Walls" where their authors see "Walls". */
export const shortCategory = (category: string): string => category.replace(/^Revit /, '');

/** More than one. */
export const hasLayers = ({ layering, layers }: SourceElement['makeup']): boolean =>
  (layering?.layers ?? layers ?? []).length > 1;
