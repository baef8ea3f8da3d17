/** The length of a bar or a wall, or why an element has none. */
import { axesOf, sweptLength, type Axis } from '../../geometry/dimensions/bar.ts';
import { extentAlong, facetsWhere, facing, rangeAlong } from '../../geometry/dimensions/facets.ts';
import type { Solid } from '../../geometry/dimensions/plate.ts';
import { coveredArea, flattened, outlineOf } from '../../geometry/dimensions/shadow.ts';
import { isNear } from '../../geometry/maths/lists.ts';
import { cross, dot, normalize } from '../../geometry/maths/vector.ts';
import { unpackBodies } from '../../geometry/moments/bodies.ts';
import type { Vec3 } from '../../geometry/types.ts';
import type { Finding } from '../survey.ts';
import { faceOf, UPRIGHT } from './face.ts';
import type { Role } from './roles.ts';
import type { Shape } from './shapes.ts';

export interface Run {
  length: number;
  /** Where it is straight: its direction in the shape's frame, and the levels of its ends along that. */
  direction?: Vec3;
  ends?: [number, number];
  /** Of each side of a wall. */
  sides?: number[];
  /** It is the length of so many alike bars together. */
  bars?: number;
  /** The shape has several axes, and this is the one that the model's own length fits. */
  isChosen?: boolean;
}

export const NO_LENGTH = {
  'not-long': 'It is not long, or is not of one section.',
  'no-axis': 'It is about as wide as it is long, and its shape does not tell which way is its length.',
};

type Found = Run | keyof typeof NO_LENGTH;

/** Length over width from which the longest side is the axis. */
const LONG = 2.5;

/** The fill of a prism, and of a bar with mitres. */
const [PRISM, MITRED] = [0.97, 0.8];

/** Metres. A floor that is wider is no plank, and a ring that is wider is no short cut of a section. */
export const WIDEST_PLANK = 1.25;

export function runOf(finding: Finding, shape: Shape, role: Role): Found {
  const { examination, element } = finding;
  if (role === 'product' || (examination.volume === null && role !== 'bar')) return 'not-long';
  if (role === 'wall') return wallRun(finding, shape);
  const stated = role === 'sheet' ? null : element.stated.length;
  const bodies = examination.solids > 1 ? unpackBodies(examination.bodies).filter(({ volume }) => volume > 0) : [];
  const areAlike = bodies.length > 1 && bodies.every(({ volume }) => isNear(volume, bodies[0].volume, 0.01));
  // Posts and rails of their own have no one length.
  if (role === 'trim' && bodies.length > 1 && !areAlike) return 'not-long';
  return shape.once(`run ${role} ${stated}`, () => {
    const maySweep =
      examination.volume !== null && (role === 'bar' || role === 'rebar' || role === 'trim' || !element.category);
    const swept = (): number | null =>
      maySweep && (areAlike || examination.solids === 1) ? sweptLength(shape.first()) : null;
    const whole =
      areAlike && role === 'rebar'
        ? 'not-long'
        : barRun(shape.whole(), role, stated, () => (areAlike ? null : swept()));
    if (!areAlike || (typeof whole !== 'string' && isOneMember(shape.whole(), whole))) return whole;
    const one = barRun(shape.first(), role, stated, swept);
    return typeof one === 'string' ? one : { length: bodies.length * one.length, bars: bodies.length };
  });
}

/** Metres across. Alike solids that lie closer are one member, as two angles back to back are. */
const WIDEST_MEMBER = 0.6;

const isOneMember = ({ facets }: Solid, { direction }: Run): boolean =>
  !!direction && outlineOf(facets, direction).sides[0] < WIDEST_MEMBER;

/** Metres. No duct is wider, so a longer side is the length whatever the model states. */
const WIDEST_SECTION = 3;

/** A short piece of a box section is a prism three ways. The model's length then tells which side is meant, and that is measured. */
function barRun(solid: Solid, role: Role, stated: number | null, swept: () => number | null): Found {
  const axes = axesOf(solid);
  const own = runByShape(solid, axes, role, swept);
  const isOpenToChoice =
    typeof own === 'string' || (own.length < WIDEST_SECTION && !isNear(own.length, stated ?? 0, 0.005));
  const chosen =
    isBar(role) &&
    isOpenToChoice &&
    stated &&
    axes.find(({ fill, along, length }) => (fill > MITRED || along > 0.6) && isNear(length, stated, 0.005));
  return chosen ? { ...runAlong(chosen), isChosen: true } : own;
}

const runAlong = ({ length, direction, ends }: Axis): Run => ({ length, direction, ends });

const isBar = (role: Role): boolean => role === 'bar' || role === 'rebar';

function runByShape({ facets, volume }: Solid, axes: Axis[], role: Role, swept: () => number | null): Found {
  const isLong = (axis: Axis): boolean => {
    const [wide] = axis.across();
    return axis.length > LONG * wide && (role !== 'sheet' || wide < WIDEST_PLANK);
  };
  const prisms = axes.filter(({ fill }) => fill > MITRED);
  const straight = prisms.find(isLong);
  if (straight) return runAlong(straight);
  const bent = swept();
  if (bent) return { length: bent };
  if (role === 'sheet' || role === 'trim') return 'not-long';
  // With holes, notches or end plates. Its surface must still run along it, as that of a curved bar does not.
  const [best] = axes.toSorted((a, b) => b.along - a.along);
  if (isBar(role) && best?.along > MOSTLY_ALONG && isLong(best)) return runAlong(best);

  const wall = (2 * volume) / facets.areas.reduce((sum, area) => sum + area);
  const stubs = prisms.filter((axis) => {
    const [wide, deep] = axis.across();
    // A bar that is bent in one plane is a prism across that plane, but no higher than it is thick.
    const isOpen = axis.section < OPEN_SECTION * wide * deep && axis.length > 3 * wall;
    const isRound = isNear(deep, wide, 0.02) && (isBar(role) || axis.length > wide / WIDE_DISC);
    return (
      wide < WIDEST_PLANK &&
      axis.fill > PRISM &&
      (isOpen || isRound || (isBar(role) && prisms.length === 1 && axis.length > wide / 2))
    );
  });
  if (stubs.length === 1 && (isBar(role) || prisms.length === 1)) return runAlong(stubs[0]);
  return isBar(role) && prisms.length > 1 ? 'no-axis' : 'not-long';
}

/** A rolled section fills less of its box than this, and a plate with holes more. */
const OPEN_SECTION = 0.6;

/** The share of its surface. */
const MOSTLY_ALONG = 0.7;

/** Width over length beyond which a round thing is a plate, unless its category says otherwise. */
const WIDE_DISC = 3;

/** Level, along its middle: the mean of its two sides, or if it is curved its area in plan over its thickness. */
function wallRun(finding: Finding, shape: Shape): Found {
  const face = faceOf(finding, shape, 'wall');
  if (typeof face === 'string') return 'not-long';
  const { up } = shape;
  return shape.once(`wall ${up.map((value) => value.toFixed(4))}`, () => {
    const { facets } = shape.whole();
    if (face.normal) {
      const direction =
        Math.abs(dot(face.normal, up)) < UPRIGHT ? normalize(cross(face.normal, up)) : face.outline!.along;
      const sides = [1, -1].map((way) => face.facets.filter((facet) => way * facing(facets, facet, face.normal!) > 0));
      const ranges = sides.filter(({ length }) => length > 0).map((side) => rangeAlong(facets, direction, side));
      const [from, to] = [0, 1].map((end) => (ranges[0][end] + ranges.at(-1)![end]) / 2);
      return { length: to - from, direction, ends: [from, to], sides: ranges.map(([low, high]) => high - low) };
    }
    const isUpright = face.facets.every((facet) => Math.abs(facing(facets, facet, up)) < 0.01);
    const length =
      coveredArea(
        flattened(
          facets,
          facetsWhere(facets, up, (cosine) => cosine > 0.01),
          up,
        ),
      ) / face.material!;
    return isUpright && 1.03 * length * extentAlong(facets, up) > face.area ? { length } : 'not-long';
  });
}
