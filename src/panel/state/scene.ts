/** What is drawn over the view for a selection, in the host's world coordinates. */
import { drawingOf, type Dimension } from '../../comparing/dimensions/drawn.ts';
import type { Finding } from '../../comparing/survey.ts';
import { formatQuantity, tapeFigure } from '../../display/format.ts';
import { weightedCentre } from '../../geometry/maths/integrals.ts';
import { IDENTITY, invert, multiply, transformPoint } from '../../geometry/maths/matrix.ts';
import { add, boxCorner, boxMiddle, distance, pointAt, subtract } from '../../geometry/maths/vector.ts';
import { openEdgesOf } from '../../geometry/outlines/open-edges.ts';
import type { Vec3 } from '../../geometry/types.ts';
import { upIndexOf } from '../../model/source.ts';
import { lowerCorner, type LoadAxes } from '../../report/datum.ts';
import { centreErrorText, massText, weighedShareText } from '../../report/mass-text.ts';
import type { Entry } from '../../report/row.ts';
import { massLabel } from '../../report/trust.ts';
import type { Controller } from './controller.ts';
import type { PickedPoint, Reading } from './reading.ts';

export interface Marker {
  kind: 'element' | 'combined' | 'gravity' | 'datum' | 'pick' | 'hook' | 'change';
  at: Vec3;
  label?: string;
  /** Its label stands under it, and not above at the right. */
  isLabelBelow?: boolean;
  /** How far from there it may truly be. */
  reach?: number;
  /** It is that of only a part of what is selected. */
  isPartial?: boolean;
}

export interface Stroke {
  kind: 'plumb' | 'distance' | 'edge' | 'axis' | 'sling' | 'size' | 'face';
  points: Vec3[];
  label?: string;
}

export interface Scene {
  markers: Marker[];
  strokes: Stroke[];
}

/** More markers than this would hide the model, so only the combination's are drawn. */
export const MOST_MARKERS = 200;

/** Open edges are found on the main thread, for no more triangles than a moment allows. */
export const MOST_EDGE_TRIANGLES = 100_000;

/** Pixels within which a picked point snaps to a corner. */
const SNAP = 14;

/** By corner, whose bits say at which end of X, Y and Z it lies. */
const BOX_EDGES = [[0, 1, 3, 2, 0, 4, 5, 7, 6, 4], [1, 5], [3, 7], [2, 6]]; // prettier-ignore

/** Places of a change that are named in the view. */
const MOST_LABELLED = 4;

const STILL: Vec3 = [0, 0, 0];

export function displacementOf({ engine }: Controller, { survey, element }: Finding): Vec3 {
  return engine.hostModelOf(survey).displacement?.(element) ?? STILL;
}

export function sceneOf(controller: Controller, reading: Reading, rims: Map<Finding, Vec3[][]>): Scene {
  const { engine, units, state } = controller;
  const { totals, reference, fromDatum } = reading;
  const entries = reading.entries.length > MOST_MARKERS ? [] : reading.entries;
  const place = (finding: Finding, point: Vec3): Vec3 =>
    add(transformPoint(engine.toWorld(finding.survey), point), displacementOf(controller, finding));
  const scene: Scene = { markers: [], strokes: [] };
  for (const { finding } of entries) {
    const { centroid } = finding.examination;
    if (centroid) scene.markers.push({ kind: 'element', at: place(finding, centroid) });
  }
  for (const [finding, loops] of rims) {
    for (const loop of loops)
      scene.strokes.push({ kind: 'edge', points: [...loop, loop[0]].map((p) => place(finding, p)) });
  }
  for (const { kind, box } of entries.length === 1 ? state.places : []) {
    const corner = (k: number): Vec3 => place(entries[0].finding, boxCorner(box, k));
    for (const path of BOX_EDGES) scene.strokes.push({ kind: 'edge', points: path.map(corner) });
    const label = scene.markers.length <= MOST_LABELLED ? kind : undefined;
    scene.markers.push({ kind: 'change', at: place(entries[0].finding, boxMiddle(box)), label });
  }
  const centre = totals.centerOfGravity ?? totals.centroid;
  if (!centre || !totals.centroid) return scene;

  // In an exploded view the combination moves with its members.
  const solids = entries.filter(({ row }) => row.volume !== null);
  const shift = (weightOf: (entry: Entry) => number): Vec3 =>
    weightedCentre(solids, weightOf, ({ finding }) => displacementOf(controller, finding)) ?? STILL;
  const moved = shift(({ row }) => (totals.centerOfGravity ? (row.mass ?? 0) : row.volume!));
  const datumToWorld = multiply(engine.toWorld(reference), fromDatum);
  const world = (point: Vec3, by = moved): Vec3 => add(transformPoint(datumToWorld, point), by);
  if (totals.centerOfGravity) {
    const doubt = massLabel(reading);
    const isPartial = doubt === 'in part';
    const [share, error] = [weighedShareText(totals.weighedShare), centreErrorText(totals.centerOfGravityError, units)];
    const words = isPartial ? [share ? `for ${share}` : doubt] : [doubt, error && `within ${error}`];
    scene.markers.unshift({
      kind: 'gravity',
      at: world(centre),
      label: [massText(totals, units), ...words].filter(Boolean).join(', '),
      reach: isPartial ? 0 : distance(world(centre), world(add(centre, [totals.centerOfGravityError ?? 0, 0, 0]))),
      isPartial,
    });
  }
  if (totals.elements > 1) {
    scene.markers.push({
      kind: 'combined',
      at: world(
        totals.centroid,
        shift(({ row }) => row.volume!),
      ),
    });
  }

  if (reading.axes) {
    const { markers, strokes } = axesOf(reading.axes, world);
    scene.markers.push(...markers);
    scene.strokes.push(...strokes);
  }
  const up = upIndexOf(reference.model);
  const inModel = transformPoint(fromDatum, centre);
  const foot = inModel.with(up, lowerCorner(reading.entries, reading.together)[up]) as Vec3;
  if (state.distances) {
    // Along the ground first, so that the last leg is the plumb line.
    let from: Vec3 = [0, 0, 0];
    scene.markers.push({ kind: 'datum', at: world(from) });
    for (const axis of [0, 3 - up, up]) {
      const to = from.with(axis, centre[axis]) as Vec3;
      const label = `${'XYZ'[axis]} ${formatQuantity(centre[axis], 'length', units)}`;
      scene.strokes.push({ kind: 'distance', points: [world(from), world(to)], label });
      from = to;
    }
  }
  scene.strokes.push({ kind: 'plumb', points: [world(centre), world(transformPoint(invert(fromDatum), foot))] });
  return scene;
}

/** A load's corner, and its own axes as long as it is. `world` places a point that is given in them. */
export function axesOf({ size, up }: LoadAxes, world: (point: Vec3) => Vec3): Scene {
  const corner = world([0, 0, 0]);
  const strokes = [0, 3 - up, up].map((axis, i): Stroke => {
    const end = world([0, 0, 0].with(axis, size[i]) as Vec3);
    return { kind: 'axis', points: [corner, end], label: 'XYZ'[axis] };
  });
  return { markers: [{ kind: 'datum', at: corner }], strokes };
}

const isOpen = ({ row }: Entry): boolean =>
  ['capped', 'gap', 'loose-sheets', 'no-inside'].some((note) => row.notes.includes(note));

export function openTriangles({ entries }: Reading): number {
  return entries.filter(isOpen).reduce((sum, { row }) => sum + row.triangles, 0);
}

/** The open edges of each element that has some, in its model's coordinates. */
export function rimsOf(reading: Reading): Map<Finding, Vec3[][]> {
  const open = openTriangles(reading) <= MOST_EDGE_TRIANGLES ? reading.entries.filter(isOpen) : [];
  return new Map(open.map(({ finding }) => [finding, openEdgesOf(finding.survey.partsOf(finding.element))]));
}

/** Triangles that are drawn over the view for an area, in all. */
const MOST_DRAWN = 3000;

/** What was measured for a dimension of the selection, where it is drawn. */
export function sizeStrokesOf(controller: Controller, { entries }: Reading, dimension: Dimension): Stroke[] {
  const drawn = entries.filter(({ row }) => row[dimension]).slice(0, MOST_MARKERS);
  return drawn.flatMap(({ finding, row }) => {
    const [toWorld, moved] = [controller.engine.toWorld(finding.survey), displacementOf(controller, finding)];
    return drawingOf(finding, dimension, MOST_DRAWN / drawn.length).map((corners): Stroke => {
      const points = corners.map((point) => add(transformPoint(toWorld, point), moved));
      const label = `${tapeFigure(row[dimension]!, controller.units)} ${controller.units}`;
      return points.length > 2 ? { kind: 'face', points } : { kind: 'size', points, label };
    });
  });
}

/** The point under a pixel, or the element's corner if one is near; null over the background. */
export async function pickPoint(controller: Controller, x: number, y: number): Promise<PickedPoint | null> {
  const { host, engine } = controller;
  const hit = host.hit(x, y);
  if (!hit) return null;
  const [finding] = await engine.find([{ model: hit.model, ids: [hit.id] }]);
  const { survey, element } = finding;
  const [toWorld, moved] = [engine.toWorld(survey), displacementOf(controller, finding)];
  const point = transformPoint(invert(toWorld), subtract(hit.world, moved));
  let [corner, nearest] = [point, Infinity];
  for (const { mesh, transform = IDENTITY } of survey.partsOf(element)) {
    for (let vertex = 0; 3 * vertex < mesh.positions.length; vertex++) {
      const candidate = transformPoint(transform, pointAt(mesh.positions, vertex));
      if (distance(candidate, point) < nearest) [corner, nearest] = [candidate, distance(candidate, point)];
    }
  }
  const pixel = host.project(add(transformPoint(toWorld, corner), moved));
  return { survey, point: pixel && Math.hypot(pixel[0] - x, pixel[1] - y) <= SNAP ? corner : point };
}
