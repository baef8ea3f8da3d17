/** Reads IFC's profiles as regions of the XY plane. */
import { sumOf } from '../../../../geometry/maths/lists.ts';
import { IDENTITY, type Matrix } from '../../../../geometry/maths/matrix.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import { LIMITS } from '../../../limits.ts';
import { axesOf, frame, operatorOf, required, Y, Z } from '../../placements/axes.ts';
import { Unsupported } from '../../placements/unsupported.ts';
import { figure } from '../../step/attributes.ts';
import { pathOf, type Source } from '../curves/read-curve.ts';
import { isFull, type Fineness } from '../curves/flatten.ts';
import { areaMoments, joined, polyline, reversed, transformed, type Path } from '../curves/path.ts';
import { ringsAlong } from './rings.ts';
import { STANDARD_PROFILES } from './standard-profiles.ts';

/** Closed paths: an outline, counter-clockwise, and its holes, clockwise. */
export type Region = Path[];

/** `read` counts segments, as it does for a curve. */
export function regionsOf(
  source: Source,
  attribute: unknown,
  fineness: Fineness,
  depth = 0,
  read = { segments: 0 },
): Region[] {
  const { file } = source;
  const profile = required(file, attribute, 'IfcProfileDef');
  const className = file.classOf(profile.expressID);
  if (depth > LIMITS.depth || read.segments > LIMITS.segments) throw new Unsupported(className);
  const within = (inner: unknown): Region[] => regionsOf(source, inner, fineness, depth + 1, read);
  const placed = (loops: Path[], m: Matrix): Region => {
    const region = regionOf(loops.map((loop) => transformed(loop, m)));
    if (region.length === 0 || !(areaOf(region) > 0)) throw new Unsupported(className);
    read.segments += sumOf(region, ({ length }) => length);
    return region;
  };

  if (Object.hasOwn(STANDARD_PROFILES, className)) {
    const size = (name: string): number => {
      const value = figure(profile[name]) ?? 0;
      return name.endsWith('Slope') ? Math.tan(value * source.radians) : value;
    };
    return [placed(STANDARD_PROFILES[className](size), axesOf(file, profile.Position))];
  }
  if (profile.OuterCurve) {
    const curves = [profile.OuterCurve, ...((profile.InnerCurves ?? []) as unknown[])];
    return [
      placed(
        curves.map((curve) => pathOf(source, curve)),
        IDENTITY,
      ),
    ];
  }
  if (profile.Profiles) return (profile.Profiles as unknown[]).flatMap(within);
  if (profile.ParentProfile) {
    const m =
      className === 'IfcMirroredProfileDef' ? frame([-1, 0, 0], Y, Z, [0, 0, 0]) : operatorOf(file, profile.Operator);
    return within(profile.ParentProfile).map((region) => placed(region, m));
  }
  if (className !== 'IfcCenterLineProfileDef') throw new Unsupported(className);
  return [placed(strip(pathOf(source, profile.Curve), figure(profile.Thickness) ?? 0, fineness), IDENTITY)];
}

/** Closes loops, and turns them the right way. */
export function regionOf(loops: Path[]): Region {
  return loops.map((open, i) => {
    const loop = open.length === 1 && open[0].arc && isFull(open[0].arc.sweep) ? open : joined(open, true);
    return areaMoments(loop).area > 0 === (i === 0) ? loop : reversed(loop);
  });
}

export const areaOf = (region: Region): number => sumOf(region, (loop) => areaMoments(loop).area);

/** A strip along a line, with mitred corners and square ends. Its area is its thickness times the line's length. */
function strip(line: Path, thickness: number, fineness: Fineness): Path[] {
  const across = [-1, 1].map((side): Vec3 => [0, (-side * thickness) / 2, 0]);
  const { rings, closed } = ringsAlong(line, across, fineness, () => Z);
  const [right, left] = [0, 1].map((side) => rings.map((ring) => ring[side]));
  if (!closed) return [polyline(right.concat(left.reverse()))];
  const loops = [right, left].map((corners) => joined(polyline(corners), true));
  // The right side of a counter-clockwise line is the outer one.
  return areaOf(loops) > 0 ? loops : loops.reverse();
}
