/** All that the panel knows of a viewer. "World" is the viewer's own frame, in whatever unit it likes. */
import type { Plane } from '../geometry/cutting/polyhedron.ts';
import type { Matrix } from '../geometry/maths/matrix.ts';
import type { Vec3 } from '../geometry/types.ts';
import type { ResultSet } from '../model/result-sets.ts';
import type { ElementId, SourceElement, SourceModel, UpAxis } from '../model/source.ts';
import type { LengthUnit } from '../model/units.ts';

export interface HostModel {
  /** Its elements, with host volumes from the named property if one is given and the host can tell. */
  read(volumeProperty: string | undefined, signal: AbortSignal): Promise<SourceModel>;
  /** Whether more geometry is on its way. */
  isLoading(): boolean;
  /** Asks again for geometry of these elements that the viewer has dropped, and waits for as much as comes. */
  fetchMissing?(elements: SourceElement[], signal: AbortSignal): Promise<void>;
  /** The name of any object, with or without geometry; null if there is none with that id. */
  nameOf(id: ElementId): Promise<string | null>;
  /** From metres in model coordinates to where the model is drawn. */
  toWorld(): Matrix;
  /** How far from there an element is drawn, as in an exploded view. */
  displacement?(element: SourceElement): Vec3;
  /** A copy of its IFC file with these results in it, where the host has that file. */
  copyWithResults?(sets: ResultSet[]): Promise<Blob>;
  /** The unit that the user has said its coordinates are in. */
  modelUnits?: LengthUnit;
  /** The axis that the user has said is up. */
  up?: UpAxis;
}

/** Some objects of a model, each with all that is below it. */
export interface Pick {
  model: HostModel;
  ids: ElementId[];
}

/** Some objects, and a colour for them: sRGB, each 0 to 1. */
export interface Tint extends Pick {
  color: Vec3;
}

/** `models` also stands for geometry that has arrived, and `view` for whatever moves things on the screen. */
export type HostEvent = 'models' | 'selection' | 'view' | 'units' | 'section' | 'shown';

export interface Host {
  /** The element that the view fills, which gets the markers. */
  readonly viewport: HTMLElement;
  /** The 3D models on show. The same model is always the same object. */
  models(): HostModel[];
  /** Whether what is on show is a 2D sheet. */
  showsSheet(): boolean;
  /** Whether it can take host volumes from a property that the user names. */
  readonly namesProperties: boolean;
  /** Its models are machine parts, so those drawn in millimetres are shown in them, and not in metres as buildings are. */
  readonly keepsMillimetres?: boolean;
  /** The unit that the user has chosen in the viewer's own settings, if any. */
  displayUnit?(): LengthUnit | null;
  selection(): Pick[];
  /** Tells whether all of an element was hidden, or left out by isolating others, when this was called. A section hides nothing. */
  hiddenIn(model: HostModel): (element: SourceElement) => boolean;
  /** The planes of its section or section box, in the world. Each keeps what is on show. */
  sectionPlanes?(): Plane[];
  /** Returns the function that stops listening. */
  on(event: HostEvent, listener: () => void): () => void;

  /** In pixels from the top left of the view; null behind the eye. */
  project(world: Vec3): [x: number, y: number] | null;
  /** The surface under such a pixel. */
  hit(x: number, y: number): { model: HostModel; id: ElementId; world: Vec3 } | null;

  select(picks: Pick[]): void;
  fit(picks: Pick[]): void;
  /** Turns the view to a model's new `up`, where the host can. */
  standUp?(): void;
  /** As the viewer's own tools do it. Returns what puts back what there was before. */
  isolate(picks: Pick[]): () => void;
  showAll(): void;
  /** Null puts back the colours that there were before. */
  colour(tints: Tint[] | null): void;
  /** Of the view alone, in any size. */
  picture(): Promise<CanvasImageSource>;
}
