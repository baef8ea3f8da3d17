/** Carries the corners of a section along a path, with mitres where the path has a corner. */
import { transformPoint } from '../../../../geometry/maths/matrix.ts';
import { add, cross, distance, dot, length, normalize, scale, subtract } from '../../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import { buildAxes } from '../../placements/axes.ts';
import { Unsupported } from '../../placements/unsupported.ts';
import { areaKeeping, chordsFor, flatten, resolutionOf, type Fineness } from '../curves/flatten.ts';
import { isCircular, joined, lengthOf, pointOn, polyline, TURN, type Path, type Segment } from '../curves/path.ts';
import { isClosed } from '../curves/spans.ts';

/** A path that turns back more sharply than this cosine has no mitre. */
const HAIRPIN = -0.99;

/** The share of its size within which a section has not twisted. Only then is a closed path joined up. */
const UNTWISTED = 1e-4;

/** Radians under which segments meet without a corner. A smaller kink changes a bend's volume by less than 0.01 %. */
const KINK = 1e-3;

/** The share of a line's length by which its end may miss its neighbour, and still be meant to meet it. */
const SLIP = 0.01;

/** To a full turn. With so many, an end that is square to the path is nearly square to its chord. */
const OFF_CENTRE_CHORDS = 192;

/** Where a ring stands, with the path's direction before and after it. */
interface Station {
  point: Vec3;
  before: Vec3;
  after: Vec3;
  /** On a bend, moves a corner away from the axis, so that the chords keep the volume and the centroid of the bend. */
  widen?: (corner: Vec3) => Vec3;
}

/** Where a section's x axis points, given a point of the path and the path's direction. It need not be square to that. */
export type Control = (point: Vec3, way: Vec3) => Vec3;

/**
 * `corners` lie in the XY plane. Without `steering`, they twist as little as they can. The last ring of a `closed` path leads
 * to the first.
 */
export function ringsAlong(
  path: Path,
  corners: Vec3[],
  fineness: Fineness,
  steering?: Control,
): { rings: Vec3[][]; closed: boolean; twisted: boolean } {
  const stations = stationsOf(path, fineness, steering !== undefined);
  const [first, last] = [stations[0], stations.at(-1)!];
  const across = (point: Vec3, way: Vec3): Vec3[] => {
    const axes = buildAxes([0, 0, 0], way, steering ? normalize(steering(point, way)) : null);
    return corners.map((corner) => transformPoint(axes, corner));
  };
  const start = across(first.point, first.after);
  let [offsets, way, twisted] = [start, first.after, false];
  const rings = stations.map((station) => {
    const carried = turned(offsets, way, station.before);
    offsets = steering ? across(station.point, station.before) : carried;
    twisted ||= offsets !== carried && !areAlike(offsets, carried);
    const ring = ringAt(station, offsets);
    [offsets, way] = [turned(offsets, station.before, station.after), station.after];
    return ring;
  });
  const closed =
    isClosed(path) && dot(way, first.after) >= HAIRPIN && areAlike(turned(offsets, way, first.after), start);
  if (!closed) return { rings, closed, twisted };
  return { rings: [ringAt({ ...last, after: first.after }, offsets), ...rings.slice(1, -1)], closed, twisted };
}

const areAlike = (a: Vec3[], b: Vec3[]): boolean =>
  a.every((offset, i) => distance(offset, b[i]) <= UNTWISTED * length(offset));

/** A section that is `offCentre` gains or loses volume by each degree that the path turns, so its ends must be true. */
function stationsOf(path: Path, fineness: Fineness, offCentre: boolean): Station[] {
  const segments = bendsAndLines(path, offCentre ? { ...fineness, chords: OFF_CENTRE_CHORDS } : fineness);
  if (segments.length === 0) throw new Unsupported('IfcCurve');
  const stations: Station[] = [];
  for (const segment of segments) {
    const [start, ...rest] = stationsOn(segment, fineness);
    stations.push({ ...start, before: (stations.pop() ?? start).before }, ...rest);
  }
  if (!offCentre || isClosed(path)) return stations;
  for (const end of [0, -1]) {
    const segment = path.at(end)!;
    const way = wayAt(segment, -end);
    if (segment.arc) Object.assign(stations.at(end)!, { before: way, after: way });
  }
  return stations;
}

/** A bend is a circular arc with no corner at either end. Any other arc becomes lines that are as long as it is. */
function bendsAndLines(path: Path, fineness: Fineness): Path {
  const apart = resolutionOf(path);
  const segments = joined(withoutSlips(path), false).filter((segment) => lengthOf(segment) > apart);
  const isKinked = (a: Segment, b: Segment): boolean =>
    distance(a.to, b.from) <= apart && distance(wayAt(a, 1), wayAt(b, 0)) > KINK;
  return segments.flatMap((segment, i) => {
    const [previous, next] = [segments.at(i - 1)!, segments[(i + 1) % segments.length]];
    const stays = !segment.arc || (isCircular(segment.arc) && !isKinked(previous, segment) && !isKinked(segment, next));
    return stays ? segment : polyline(flatten([segment], 'length', fineness));
  });
}

/** Moves the ends of lines onto the neighbours that they just miss. A step across would add length, and two sharp corners. */
function withoutSlips(path: Path): Path {
  return path.map((segment, i) => {
    if (segment.arc) return segment;
    const moved = (end: Vec3, onto: Vec3 | undefined): Vec3 =>
      onto && distance(end, onto) < SLIP * lengthOf(segment) ? onto : end;
    const arcEnd = path[i - 1]?.arc && path[i - 1].to;
    return { from: moved(segment.from, arcEnd), to: moved(segment.to, path[i + 1]?.from) };
  });
}

/** The direction of a segment, at a share of its way. */
const wayAt = ({ from, to, arc }: Segment, share: number): Vec3 =>
  normalize(arc ? subtract(pointOn(arc, share * arc.sweep + TURN / 4), arc.centre) : subtract(to, from));

function stationsOn(segment: Segment, fineness: Fineness): Station[] {
  const { from, to, arc } = segment;
  const smooth = (point: Vec3, way: Vec3): Station => ({ point, before: way, after: way });
  if (!arc) return [from, to].map((point) => smooth(point, wayAt(segment, 0)));
  const chords = chordsFor(arc.sweep, length(arc.u), fineness);
  const axis = normalize(cross(arc.u, arc.v));
  return Array.from({ length: chords + 1 }, (_, i) => {
    const k = areaKeeping(arc.sweep, chords, i);
    return {
      ...smooth(pointOn(arc, (arc.sweep * i) / chords), wayAt(segment, i / chords)),
      widen: (corner) => add(corner, scale(cross(axis, cross(subtract(corner, arc.centre), axis)), k - 1)),
    };
  });
}

function ringAt({ point, before, after, widen }: Station, offsets: Vec3[]): Vec3[] {
  if (dot(before, after) < HAIRPIN) throw new Unsupported('IfcCurve');
  const mitre = add(before, after);
  const ring = offsets.map((offset) =>
    add(point, subtract(offset, scale(before, dot(offset, mitre) / dot(before, mitre)))),
  );
  return widen ? ring.map(widen) : ring;
}

/** Offsets that are square to one direction, turned the shortest way to be square to another. */
function turned(offsets: Vec3[], from: Vec3, to: Vec3): Vec3[] {
  const mitre = normalize(add(from, to));
  return offsets.map((offset) => subtract(offset, scale(mitre, 2 * dot(offset, mitre))));
}
