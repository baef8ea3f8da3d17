/** Meshes a region as it is extruded, revolved or swept along a path, and works out the same volume by formula. */
import type { Note } from '../../../../common/notes.ts';
import { allFaces, integrate } from '../../../../geometry/maths/integrals.ts';
import { sumOf } from '../../../../geometry/maths/lists.ts';
import { add, blend, cross, dot, normalize, pointAt, scale, subtract } from '../../../../geometry/maths/vector.ts';
import type { Mesh, Vec3 } from '../../../../geometry/types.ts';
import { Z } from '../../placements/axes.ts';
import { Unsupported } from '../../placements/unsupported.ts';
import { areaKeeping, chordsFor, even, isFull, type Fineness } from '../curves/flatten.ts';
import { areaMoments, joined, lengthOf, pointOn, polyline, TURN, type Path } from '../curves/path.ts';
import { loft, sectionOf, type Section } from './loft.ts';
import { areaOf, type Region } from './profiles.ts';
import { ringsAlong, type Control } from './rings.ts';

/** A mesh that is closed and wound outwards, and by how much its volume may differ from the formula's. */
export interface Swept {
  mesh: Required<Mesh>;
  doubt: number;
  /** The cause of that, unless it is the profile or the formula. */
  note?: Note;
  /** Some of its outline or its path is an arc. */
  hasArcs: boolean;
}

/** The share of its volume within which a mesh is what the formula says. */
const EXACT = 1e-4;

/** The share of a profile's reach within which a corner lies on the axis of its revolution. */
const ON_AXIS = 1e-9;

/** A taper is not kept between the rings of a revolution, so it gets so many times more of them. */
const TAPER_RINGS = 4;

/** So fine that the chords of a path are as long as it is. */
const FINEST = { sag: 0 };

export function meshVolume({ positions, indices }: Required<Mesh>): number {
  return integrate(allFaces(positions, new Int32Array(indices)), pointAt(positions, 0)).volume;
}

/** Turns a mesh outwards, and sets it against its second witness: the volume by formula. */
function witnessed(mesh: Required<Mesh>, region: Region, section: Section, formula: number, hasArcs = false): Swept {
  const volume = meshVolume(mesh);
  if (volume < 0) mesh.indices.reverse();
  const off = Math.abs(Math.abs(volume) - Math.abs(formula));
  const stray = (2 * section.strayArea * Math.abs(formula)) / areaOf(region);
  return {
    mesh,
    doubt: stray + (off > EXACT * Math.abs(formula) ? off : 0),
    hasArcs: hasArcs || region.flat().some(({ arc }) => arc),
  };
}

/** The section at the start, and the corners at the far end. Those of a tapered solid must match one for one. */
function endsOf(region: Region, fineness: Fineness, end?: Region): { section: Section; far: Vec3[] } {
  const section = sectionOf(region, end ? even(fineness) : fineness);
  const far = end ? sectionOf(end, even(fineness)).points : section.points;
  if (far.length !== section.points.length) throw new Unsupported('IfcProfileDef');
  return { section, far };
}

const cornersAt = (a: Vec3[], b: Vec3[], share: number): Vec3[] => a.map((point, i) => blend(point, b[i], share));

/** The area and first moment of a section whose corners have moved. */
function momentsAt({ loops }: Section, points: Vec3[]): { area: number; moment: Vec3 } {
  const each = loops.map((loop) => areaMoments(joined(polyline(loop.map((corner) => points[corner])), true)));
  return { area: sumOf(each, ({ area }) => area), moment: each.map(({ moment }) => moment).reduce(add) };
}

/** Simpson's rule from 0 to 1, which is exact for the areas and moments of a taper. */
const simpson = (valueAt: (share: number) => number): number => (valueAt(0) + 4 * valueAt(0.5) + valueAt(1)) / 6;

export function extrude(region: Region, way: Vec3, fineness: Fineness, end?: Region): Swept {
  const { section, far } = endsOf(region, fineness, end);
  const area = end
    ? simpson((share) => momentsAt(section, cornersAt(section.points, far, share)).area)
    : areaOf(region);
  const mesh = loft(section, [section.points, far.map((point) => add(point, way))], { twisted: end !== undefined });
  return witnessed(mesh, region, section, area * way[2]);
}

/** About an axis of unit length in the region's plane. By Pappus, the volume is the area times the way of its centroid. */
export function revolve(
  region: Region,
  [origin, axis]: Vec3[],
  angle: number,
  fineness: Fineness,
  end?: Region,
): Swept {
  const { section, far } = endsOf(region, fineness, end);
  const outward = normalize(cross(axis, Z));
  const radiusOf = (point: Vec3): number => dot(subtract(point, origin), outward);
  const reach = section.points.reduce((most, point) => Math.max(most, Math.abs(radiusOf(point))), 0);
  const sweep = Math.min(Math.abs(angle), TURN);
  const chords = chordsFor(sweep, reach, fineness) * (end ? TAPER_RINGS : 1);
  const closed = isFull(sweep) && !end;
  const rings = Array.from({ length: closed ? chords : chords + 1 }, (_, ring) => {
    const k = areaKeeping(sweep, chords, ring);
    return cornersAt(section.points, far, end ? ring / chords : 0).map((point) => {
      const radius = radiusOf(point);
      if (Math.abs(radius) < ON_AXIS * reach) return point;
      const u = scale(outward, radius);
      return pointOn(
        { centre: subtract(point, u), u, v: cross(axis, u) },
        (Math.sign(angle) * sweep * ring) / chords,
        k,
      );
    });
  });
  const lever = ({ area, moment }: { area: number; moment: Vec3 }): number =>
    dot(subtract(moment, scale(origin, area)), outward);
  const moment = end
    ? simpson((share) => lever(momentsAt(section, cornersAt(section.points, far, share))))
    : sumOf(region, (loop) => lever(areaMoments(loop)));
  return witnessed(loft(section, rings, { closed, twisted: end !== undefined }), region, section, sweep * moment, true);
}

/** Without `steering`, the path must lead through the region's centroid. */
export function sweepAlong(region: Region, path: Path, fineness: Fineness, steering?: Control): Swept {
  const section = sectionOf(region, fineness);
  const { rings, closed, twisted } = ringsAlong(path, section.points, fineness, steering);
  const mesh = loft(section, rings, { closed, twisted });
  const area = areaOf(region);
  if (steering) {
    const centroid = scale(region.map((loop) => areaMoments(loop).moment).reduce(add), 1 / area);
    return witnessed(
      mesh,
      region,
      section,
      area * wayOf(centroid, path, steering),
      path.some(({ arc }) => arc),
    );
  }
  // Segments may miss each other sideways, which adds no length, or leave a gap, which does.
  const [least, most] = [path, joined(path, false)].map((segments) => area * sumOf(segments, lengthOf));
  return witnessed(mesh, region, section, Math.min(most, Math.max(least, Math.abs(meshVolume(mesh)))));
}

/** How far a point of a section moves forwards. By Pappus, the volume is the area times that way of the centroid. */
function wayOf(point: Vec3, path: Path, steering: Control): number {
  const { rings, closed } = ringsAlong(path, [[0, 0, 0], point], FINEST, steering);
  const steps = rings.map((ring, i) => ring.map((corner, k) => subtract(corner, rings.at(i - 1)![k])));
  return sumOf(steps.slice(closed ? 0 : 1), ([ofPath, ofPoint]) => dot(normalize(ofPath), ofPoint));
}
