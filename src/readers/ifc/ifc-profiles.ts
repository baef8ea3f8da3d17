/** Draws the standard profiles that web-ifc gets wrong: it leaves out their fillets, and half of a Z's flanges. */
import { figure, references, type IfcFile, type Line } from './ifc-file.ts';

type Point = [x: number, y: number];

/** A right-angled corner, and the radius that rounds it. */
type Corner = [x: number, y: number, radius?: number];

/** As fine as web-ifc's circles. */
const QUARTER_SEGMENTS = 12;

const mirrored = (half: Corner[], x: number, y: number): Corner[] => {
  const other = half.map((corner): Corner => [x * corner[0], y * corner[1], corner[2]]);
  return half.concat(x === y ? other : other.reverse());
};

/** Counter-clockwise, about the middle of the profile's box. `size` gives an attribute, or 0 where it is not set. */
// prettier-ignore
const OUTLINES: Record<string, (size: (attribute: string) => number) => Corner[]> = {
  IfcRoundedRectangleProfileDef(size) {
    const [x, y, r] = [size('XDim') / 2, size('YDim') / 2, size('RoundingRadius')];
    return mirrored([[x, -y, r], [x, y, r]], -1, 1);
  },
  IfcLShapeProfileDef(size) {
    const [x, y, t, tip] = [(size('Width') || size('Depth')) / 2, size('Depth') / 2, size('Thickness'), size('EdgeRadius')];
    return [[-x, -y], [x, -y], [x, t - y, tip], [t - x, t - y, size('FilletRadius')], [t - x, y, tip], [-x, y]];
  },
  IfcTShapeProfileDef(size) {
    const [x, y, web] = [size('FlangeWidth') / 2, size('Depth') / 2, size('WebThickness') / 2];
    const under = y - size('FlangeThickness');
    return mirrored([[web, -y, size('WebEdgeRadius')], [web, under, size('FilletRadius')], [x, under, size('FlangeEdgeRadius')], [x, y]], -1, 1);
  },
  IfcUShapeProfileDef(size) {
    const [x, y] = [size('FlangeWidth') / 2, size('Depth') / 2];
    const above = size('FlangeThickness') - y;
    return mirrored([[-x, -y], [x, -y], [x, above, size('EdgeRadius')], [size('WebThickness') - x, above, size('FilletRadius')]], 1, -1);
  },
  IfcCShapeProfileDef(size) {
    const [x, y, t, r] = [size('Width') / 2, size('Depth') / 2, size('WallThickness'), size('InternalFilletRadius')];
    const [lip, outer] = [size('Girth') - y, r && r + t];
    return mirrored([[-x, -y, outer], [x, -y, outer], [x, lip], [x - t, lip], [x - t, t - y, r], [t - x, t - y, r]], 1, -1);
  },
  IfcZShapeProfileDef(size) {
    const [web, y] = [size('WebThickness') / 2, size('Depth') / 2];
    // The flange's width includes the web, as in section tables.
    const [x, above] = [size('FlangeWidth') - web, size('FlangeThickness') - y];
    return mirrored([[-web, -y], [x, -y], [x, above, size('EdgeRadius')], [web, above, size('FilletRadius')]], -1, -1);
  },
};

const SLOPES = ['FlangeSlope', 'WebSlope', 'LegSlope'];

/**
 * Puts an outline in the place of each of those profiles. Returns the profiles that are still drawn simplified: those
 * with sloping faces, and the I, whose fillets web-ifc makes chamfers.
 */
export function redrawProfiles(file: IfcFile): Set<number> {
  const simplified = new Set<number>();
  const has = (profile: Line, attributes: string[]): boolean => attributes.some((name) => figure(profile[name]));
  for (const profile of file.all('IfcIShapeProfileDef')) {
    if (has(profile, [...SLOPES, 'FilletRadius', 'FlangeEdgeRadius'])) simplified.add(profile.expressID);
  }
  for (const [className, outlineOf] of Object.entries(OUTLINES)) {
    for (const profile of file.all(className)) {
      if (has(profile, SLOPES)) simplified.add(profile.expressID);
      const outline = rounded(outlineOf((attribute) => figure(profile[attribute]) ?? 0));
      const points = placed(outline, file, file.follow(profile.Position)[0]);
      const list = file.write('IfcCartesianPointList2D', [[...points, points[0]]]);
      const curve = file.write('IfcIndexedPolyCurve', [list, null, null]);
      file.write('IfcArbitraryClosedProfileDef', [profile.ProfileType, null, curve], profile.expressID);
    }
  }
  return simplified;
}

/** Whether a representation item is swept from one of `profiles`, be it cut or derived after that. */
export function isSweptFrom(file: IfcFile, item: number, profiles: Set<number>): boolean {
  const reached = new Set(profiles.size > 0 ? [item] : []);
  for (const id of reached) {
    if (profiles.has(id)) return true;
    if (!/Boolean|CsgSolid|AreaSolid|DerivedProfile|CompositeProfile/.test(file.classOf(id))) continue;
    const { FirstOperand, TreeRootExpression, SweptArea, ParentProfile, Profiles } = file.line(id);
    for (const next of references([FirstOperand, TreeRootExpression, SweptArea, ParentProfile, Profiles]))
      reached.add(next);
  }
  return false;
}

function rounded(corners: Corner[]): Point[] {
  const points = corners.flatMap(([x, y, radius], i): Point[] => {
    if (!radius) return [[x, y]];
    // The ways to the arc's ends. Where a side is too short for the arcs on it, they share it.
    const [[ax, ay], [bx, by]] = [i - 1, (i + 1) % corners.length].map((k) => {
      const [nextX, nextY, nextRadius = 0] = corners.at(k)!;
      const share = radius / Math.max(Math.hypot(nextX - x, nextY - y), radius + nextRadius);
      return [(nextX - x) * share, (nextY - y) * share];
    });
    return Array.from({ length: QUARTER_SEGMENTS + 1 }, (_, step) => {
      const angle = (Math.PI / 2) * (step / QUARTER_SEGMENTS);
      const [a, b] = [1 - Math.sin(angle), 1 - Math.cos(angle)];
      return [x + a * ax + b * bx, y + a * ay + b * by];
    });
  });
  const apart = 1e-9 * Math.hypot(...points[0]);
  return points.filter(([x, y], i) => Math.hypot(x - points.at(i - 1)![0], y - points.at(i - 1)![1]) > apart);
}

function placed(points: Point[], file: IfcFile, position: Line | undefined): Point[] {
  const pair = (list: unknown): number[] | undefined => (list as unknown[] | undefined)?.map((v) => figure(v) ?? 0);
  const [x0, y0] = pair(file.follow(position?.Location)[0]?.Coordinates) ?? [0, 0];
  const [dx, dy] = pair(file.follow(position?.RefDirection)[0]?.DirectionRatios) ?? [1, 0];
  const [cos, sin] = [Math.cos(Math.atan2(dy, dx)), Math.sin(Math.atan2(dy, dx))];
  return points.map(([x, y]) => [x0 + cos * x - sin * y, y0 + sin * x + cos * y]);
}
