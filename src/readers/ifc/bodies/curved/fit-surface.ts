/** Sets a surface against the edges of its face. Revit's extruded surfaces often lie elsewhere, while its edges are right. */
import { sumOf } from '../../../../geometry/maths/lists.ts';
import { cross, distance, dot, length, normalize, subtract } from '../../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import { lengthOf, pointAlong, TURN, type Path, type Segment } from '../curves/path.ts';
import type { Surface, UV } from '../surfaces/surface.ts';
import { extruded } from '../surfaces/swept-surfaces.ts';
import { pathAround, type Loop } from './loops.ts';

/** The share of the way round a face within which its edges lie on its surface. */
const ON_SURFACE = 2e-5;

/** The sine under which an edge runs along a direction. */
const ALONG = 1e-4;

/** The most straight edges that are tried as the direction of an extrusion, the longest first. */
const MOST_TRIES = 2;

/** The share of the way round a face by which edges that lie off a surface tell that it is not theirs at all. */
const ELSEWHERE = 0.02;

/** The share of a sphere's diameter by which edges should pass its poles. */
const CLEAR_OF_POLES = 0.15;

export interface Fit {
  /** Null if the face is to be filled as a flat one. */
  surface: Surface | null;
  /** How far the true face may lie from that. */
  stray: number;
}

/** The stated surface, or an extrusion of the face's own edges if they lie nearer to that. Only a stated extrusion has an `axis`. */
export function fittedSurface(stated: Surface, loops: Loop[], axis: Vec3 | null): Fit {
  const paths = loops.map(pathAround);
  const segments = paths.flat();
  const around = sumOf(segments, lengthOf);
  const fitOf = (surface: Surface): Fit => {
    let [place, stray]: [UV | undefined, number] = [undefined, 0];
    // A straight edge may be a chord, as where an exporter gives a polyline for a curve.
    for (const point of segments.flatMap((each) => (each.arc ? [each.from, pointAlong(each, 0.37)] : [each.from]))) {
      place = surface.locate(point, place);
      stray = Math.max(stray, distance(point, surface.at(...place)));
    }
    if (!(stray <= ELSEWHERE * around)) return { surface: null, stray: around / TURN };
    return { surface, stray: stray > ON_SURFACE * around ? stray : 0 };
  };
  let best = fitOf(awayFromPoles(stated, segments));
  const lines = segments.filter(({ arc }) => !arc).sort((a, b) => lengthOf(b) - lengthOf(a));
  const directions = lines.slice(0, MOST_TRIES).map(({ from, to }) => normalize(subtract(to, from)));
  for (const direction of axis ? [axis, ...directions] : []) {
    const section = best.stray > 0 ? longestRun(paths[0], direction) : [];
    const fit = section.length > 0 ? fitOf(extruded(section, direction)) : best;
    if (fit.stray < best.stray) best = fit;
  }
  return best;
}

/** Close by a pole, a short chord goes far round it. */
function awayFromPoles(stated: Surface, segments: Path): Surface {
  if (!stated.otherMaps) return stated;
  const clearance = ({ at, poles }: Surface, points: Vec3[]): number => {
    const tips = poles.map((v) => at(0, v));
    const nearest = points.reduce(
      (least, point) => Math.min(least, ...tips.map((tip) => distance(tip, point))),
      Infinity,
    );
    return nearest / distance(tips[0], tips[1]);
  };
  const points = segments.flatMap((segment) => Array.from({ length: 32 }, (_, i) => pointAlong(segment, i / 32)));
  // A seam, along which a loop goes and comes back, is made for the stated poles.
  const middles = segments.map((segment) => pointAlong(segment, 0.5));
  const hasSeam = middles.some((a, i) =>
    middles.some((b, k) => k < i && distance(a, b) < ON_SURFACE * lengthOf(segments[i])),
  );
  if (hasSeam || clearance(stated, points) > CLEAR_OF_POLES) return stated;
  return stated
    .otherMaps()
    .reduce((best, map) => (clearance(map, points) > clearance(best, points) ? map : best), stated);
}

/** Seen along the direction of an extrusion, the outline of a face on it goes along its section and back. */
function longestRun(outline: Path, direction: Vec3): Path {
  const across = (segment: Segment, from: number, to: number): Vec3 =>
    cross(direction, subtract(pointAlong(segment, to), pointAlong(segment, from)));
  const segments = outline.filter((segment) => length(across(segment, 0, 0.5)) > ALONG * lengthOf(segment));
  const turns = [...segments.keys()].filter(
    (i) => dot(across(segments.at(i - 1)!, 0.99, 1), across(segments[i], 0, 0.01)) < 0,
  );
  const twice = segments.concat(segments);
  const runs = turns.map((start, i) => twice.slice(start, turns[i + 1] ?? turns[0] + segments.length));
  const width = (run: Path): number => sumOf(run, (segment) => length(across(segment, 0, 0.5)));
  return runs.reduce((widest, run) => (width(run) > width(widest) ? run : widest), []);
}
