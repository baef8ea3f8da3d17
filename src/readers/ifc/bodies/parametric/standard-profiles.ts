/** The outlines of IFC's parameterised profiles, about the middle of their box. */
import { ellipse, rounded, type Path } from '../curves/path.ts';

/** A corner, and the radius that rounds it. */
type Corner = [x: number, y: number, radius?: number];

/** Gives an attribute, or 0 where it is not set. For a slope, its tangent. */
type Size = (attribute: string) => number;

/** Half an outline, and its image with x and y multiplied so. */
function mirrored(half: Corner[], x: number, y: number): Corner[] {
  const other = half.map((corner): Corner => [x * corner[0], y * corner[1], corner[2]]);
  return half.concat(x === y ? other : other.reverse());
}

function outline(corners: Corner[]): Path {
  return rounded(
    corners.map(([x, y]) => [x, y, 0]),
    corners.map(([, , radius = 0]) => radius),
    true,
  );
}

const rectangle = (x: number, y: number, radius = 0): Path => outline(mirrored([[x, -y, radius], [x, y, radius]], -1, 1)); // prettier-ignore

/** From the tip of an I's lower right flange to its web. Its thickness holds at a quarter of its width, as in section tables. */
// prettier-ignore
function flange(size: Size, width: string, prefix: string, fillet: string): Corner[] {
  const [x, y, web] = [size(width) / 2, size('OverallDepth') / 2, size('WebThickness') / 2];
  const thickness = size(`${prefix}FlangeThickness`) || size('BottomFlangeThickness') || size('FlangeThickness');
  const level = (at: number): number => thickness - y + (x / 2 - at) * size(`${prefix}FlangeSlope`);
  return [[x, -y], [x, level(x), size(`${prefix}FlangeEdgeRadius`)], [web, level(web), size(fillet)]];
}

const iShape = (lower: Corner[], upper: Corner[]): Path =>
  outline(mirrored(lower.concat(mirrored(upper, 1, -1).slice(3)), -1, 1));

/** The outer outline, then any hole. */
// prettier-ignore
export const STANDARD_PROFILES: Record<string, (size: Size) => Path[]> = {
  IfcRectangleProfileDef: (size) => [rectangle(size('XDim') / 2, size('YDim') / 2)],
  IfcRoundedRectangleProfileDef: (size) => [rectangle(size('XDim') / 2, size('YDim') / 2, size('RoundingRadius'))],
  IfcRectangleHollowProfileDef(size) {
    const [x, y, t] = [size('XDim') / 2, size('YDim') / 2, size('WallThickness')];
    return [rectangle(x, y, size('OuterFilletRadius')), ...(t < Math.min(x, y) ? [rectangle(x - t, y - t, size('InnerFilletRadius'))] : [])];
  },
  IfcCircleProfileDef: (size) => [ellipse(size('Radius'), size('Radius'))],
  IfcCircleHollowProfileDef: (size) => ring(size('Radius'), size('Radius') - size('WallThickness')),
  IfcEllipseProfileDef: (size) => [ellipse(size('SemiAxis1'), size('SemiAxis2'))],
  IfcTrapeziumProfileDef(size) {
    const [bottom, left, y] = [size('BottomXDim'), size('TopXOffset'), size('YDim') / 2];
    const right = left + size('TopXDim');
    const middle = (Math.min(0, left) + Math.max(bottom, right)) / 2;
    return [outline([[-middle, -y], [bottom - middle, -y], [right - middle, y], [left - middle, y]])];
  },
  IfcIShapeProfileDef(size) {
    const half = flange(size, 'OverallWidth', '', 'FilletRadius');
    return [iShape(half, half)];
  },
  IfcAsymmetricIShapeProfileDef(size) {
    // IFC 2X3 names the lower flange as a plain I does.
    const lower = size('OverallWidth') ? flange(size, 'OverallWidth', '', 'FilletRadius') : flange(size, 'BottomFlangeWidth', 'Bottom', 'BottomFlangeFilletRadius');
    return [iShape(lower, flange(size, 'TopFlangeWidth', 'Top', 'TopFlangeFilletRadius'))];
  },
  IfcLShapeProfileDef(size) {
    // A leg has its thickness halfway along it.
    const [x, y, t, k] = [(size('Width') || size('Depth')) / 2, size('Depth') / 2, size('Thickness'), size('LegSlope')];
    const heel = (t - x - k * (t - y)) / (1 - k * k);
    const tip = size('EdgeRadius');
    return [outline([[-x, -y], [x, -y], [x, t - y - k * x, tip], [heel, t - y - k * heel, size('FilletRadius')], [t - x - k * y, y, tip], [-x, y]])];
  },
  IfcTShapeProfileDef(size) {
    // The flange has its thickness at a quarter of its width, and the web at half the depth.
    const [x, y, web, k, j] = [size('FlangeWidth') / 2, size('Depth') / 2, size('WebThickness') / 2, size('FlangeSlope'), size('WebSlope')];
    const under = (at: number): number => y - size('FlangeThickness') + k * (at - x / 2);
    const heel = (web + j * under(0)) / (1 - j * k);
    return [outline(mirrored([[web - j * y, -y, size('WebEdgeRadius')], [heel, under(heel), size('FilletRadius')], [x, under(x), size('FlangeEdgeRadius')], [x, y]], -1, 1))];
  },
  IfcUShapeProfileDef(size) {
    // A flange has its thickness at half its width.
    const [x, y] = [size('FlangeWidth') / 2, size('Depth') / 2];
    const [web, above] = [size('WebThickness') - x, (at: number): number => size('FlangeThickness') - y - size('FlangeSlope') * at];
    return [outline(mirrored([[-x, -y], [x, -y], [x, above(x), size('EdgeRadius')], [web, above(web), size('FilletRadius')]], 1, -1))];
  },
  IfcCShapeProfileDef(size) {
    const [x, y, t, r] = [size('Width') / 2, size('Depth') / 2, size('WallThickness'), size('InternalFilletRadius')];
    const [lip, outer] = [size('Girth') - y, r && r + t];
    return [outline(mirrored([[-x, -y, outer], [x, -y, outer], [x, lip], [x - t, lip], [x - t, t - y, r], [t - x, t - y, r]], 1, -1))];
  },
  IfcZShapeProfileDef(size) {
    const [web, y] = [size('WebThickness') / 2, size('Depth') / 2];
    // The flange's width includes the web, as in section tables.
    const [x, above] = [size('FlangeWidth') - web, size('FlangeThickness') - y];
    return [outline(mirrored([[-web, -y], [x, -y], [x, above, size('EdgeRadius')], [web, above, size('FilletRadius')]], -1, -1))];
  },
};

export function ring(outer: number, inner: number): Path[] {
  return [outer, inner].filter((radius) => radius > 0).map((radius) => ellipse(radius, radius));
}
