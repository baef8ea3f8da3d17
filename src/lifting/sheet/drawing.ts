/** Lays out the plan and two elevations of a lift at one scale, as SVG. */
import { tapeFigure } from '../../display/format.ts';
import { transformPoint } from '../../geometry/maths/matrix.ts';
import { boxOfPoints, boxSize, joinBoxes } from '../../geometry/maths/vector.ts';
import type { Box, Vec3 } from '../../geometry/types.ts';
import type { DisplayUnit } from '../../model/units.ts';
import type { LiftPlan } from '../rigging.ts';
import type { Projection } from './depth-map.ts';
import { alike, LETTER, LINE, namesOf, ordinatesAlong, overall, type Ordinate } from './dimensions.ts';
import { axisArrow, numberedPicks, SIGNS } from './marks.ts';
import { label, line, placed, type Spot } from './markup.ts';
import { edgesOf, visibleEdges } from './visible-edges.ts';

/** Pixels: the 190 mm between the margins of A4. */
const WIDTH = 718;

/** Pixels: over a view for its title, under the plan and under the elevations, between them, to their right, and for the key. */
const [ABOVE, UNDER_PLAN, UNDER, BETWEEN, RIGHT, KEY] = [34, 50, 32, 56, 36, 170];

/** The hook is left out where showing it would shrink the load below this share. */
const LEAST_SHARE = 0.55;

/** Pixels of sling that are drawn beyond the load where the hook is left out. */
const STUB = 16;

/** Pixels that an axis takes with its name. The end view is given at least this width. */
const AXIS = 30;

/** At most `room` pixels high. */
export function drawingOf(
  { load, legs, hook: hookInModel }: LiftPlan,
  tapePoint: Vec3 | null,
  units: DisplayUnit,
  room: number,
): string {
  const { up, size, toLocal } = load.axes;
  const side = 3 - up;
  const local = (point: Vec3): Vec3 => transformPoint(toLocal, point);
  const [centre, picks, hook] = [
    local(load.centre),
    legs.map(({ pick }) => local(pick)),
    hookInModel && local(hookInModel),
  ];
  const added = load.added.map(({ at }) => local(at));
  const far: Vec3 = [size[0], size[side], size[up]];
  const ofMembers = load.surfaces.map((triangles) => boxOfPoints(triangles.flat()));
  const ofLoad = joinBoxes([boxOfPoints([[0, 0, 0], far, centre, ...picks, ...added]), ...ofMembers]);
  // The hook of a load that tilts lies to its side.
  const withHook = hook ? joinBoxes([ofLoad, boxOfPoints([hook])]) : ofLoad;

  const named = [[0, 0, 0] as Vec3, centre, ...picks].map((point, i) => ({ point, name: ['', 'G'][i] ?? `${i - 1}` }));
  if (tapePoint) named.push({ point: tapePoint, name: 'R' });
  const ordinatesOf = (axis: number, spotOf: (point: Vec3) => Spot = () => [0, 0]): Ordinate[] =>
    named.map(({ name, point }) => ({ name, spot: spotOf(point), figure: tapeFigure(point[axis], units) }));
  const columns = [side, up].map((axis) => alike(ordinatesOf(axis)));
  const left = 29 + LETTER * Math.max(...columns.flat().map((group) => namesOf(group).length + group[0].figure.length));
  // A thin view is as high as its column of labels, and the plan as high as the key beside it.
  const keyLines = 5 + Number(!!tapePoint) + Number(added.length > 0);
  const [leastPlan, leastElevation] = [
    Math.max(keyLines, columns[0].length - 1) * LINE,
    (columns[1].length - 1) * LINE,
  ];
  const scaleFor = (box: Box): number => {
    const [length, width, height] = [0, side, up].map((axis) => boxSize(box)[axis]);
    const free = room - 2 * ABOVE - UNDER_PLAN - UNDER;
    return Math.min(
      (WIDTH - left - BETWEEN - RIGHT) / (length + width),
      (WIDTH - left - BETWEEN - KEY) / length,
      free / (width + height),
      Math.max(free - leastPlan, 40) / height,
      Math.max(free - leastElevation, 40) / width,
    );
  };
  const showsHook = scaleFor(withHook) >= LEAST_SHARE * scaleFor(ofLoad);
  const shown = showsHook ? withHook : ofLoad;
  const [low, high] = [shown.slice(0, 3), shown.slice(3)] as Vec3[];
  const scale = scaleFor(shown);
  const span = (axis: number): number => high[axis] - low[axis];

  const endLeft = left + scale * span(0) + BETWEEN;
  const keyLeft = Math.max(endLeft, left + 190);
  const planBottom = ABOVE + Math.max(leastPlan, scale * span(side));
  const elevationTop = planBottom + UNDER_PLAN + ABOVE;
  const ground = elevationTop + Math.max(leastElevation, scale * span(up));
  const along = (point: Vec3, axis: number): number => scale * (point[axis] - low[axis]);
  // With Y up, Z runs down the plan and towards the eye in front. No view is a mirror image.
  const hand = up === 2 ? 1 : -1;
  const plan: Projection = (p) => [
    left + along(p, 0),
    hand > 0 ? planBottom - along(p, side) : ABOVE + along(p, side),
    along(p, up),
  ];
  const front: Projection = (p) => [left + along(p, 0), ground - along(p, up), -hand * along(p, side)];
  const end: Projection = (p) => [endLeft + along(p, side), ground - along(p, up), hand * along(p, 0)];
  const on = (project: Projection) => (point: Vec3) => project(point).slice(0, 2) as Spot;

  const edges = load.surfaces.flatMap(edgesOf);
  const view = (project: Projection, across: number, upwards: number): string => {
    const spotOf = on(project);
    const [corner, opposite] = [spotOf([0, 0, 0]), spotOf(far)];
    /** The share of the way between two points that is in this view. */
    const shareInView = (from: Vec3, to: Vec3): number => {
      const shares = [across, upwards].map((axis) => {
        const limit = to[axis] >= from[axis] ? high[axis] + STUB / scale : low[axis];
        return Math.abs((limit - from[axis]) / (to[axis] - from[axis]));
      });
      return Math.min(1, ...shares);
    };
    const hasHook = hook && shareInView(centre, hook) === 1;
    const rise = project === plan ? -hand : -1;
    const axisNames: Spot[] = [[corner[0] + 24, corner[1] - 9 * rise], [corner[0] - 8, corner[1] + 24 * rise]]; // prettier-ignore
    const signs = [centre, hook ?? centre, tapePoint ?? centre].map(spotOf);
    const slingOf = (pick: Vec3, to: Vec3): string => {
      const share = shareInView(pick, to);
      return line('sling', spotOf(pick), spotOf(pick.map((value, axis) => value + share * (to[axis] - value)) as Vec3));
    };
    return [
      line('box', corner, [corner[0], opposite[1]], opposite, [opposite[0], corner[1]], corner),
      `<path class="edge" d="${visibleEdges(load.triangles, edges, project, 3 - across - upwards)}"/>`,
      ...(hook ? picks.map((pick) => slingOf(pick, hook)) : []),
      hasHook ? line('plumb', spotOf(hook), spotOf(centre)) + placed(spotOf(hook), SIGNS.hook) : '',
      axisArrow(corner, 0, 'XYZ'[across], axisNames[0]),
      axisArrow(corner, 90 * rise, 'XYZ'[upwards], axisNames[1]),
      placed(corner, SIGNS.corner),
      tapePoint ? placed(spotOf(tapePoint), SIGNS.tape) : '',
      ...added.map((point) => placed(spotOf(point), SIGNS.added)),
      placed(spotOf(centre), SIGNS.centre),
      numberedPicks(
        picks.map(spotOf),
        [...signs, corner, ...axisNames],
        [spotOf(low), spotOf(high), [corner[0] + AXIS, corner[1]]],
      ),
    ].join('');
  };
  const [base, sizeRight] = [ground + 17, Math.max(end(high)[0], end([0, 0, 0])[0] + AXIS) + 14];
  const [frontFrom, frontTo, endFrom, endTo] = [front, end].flatMap((project) => [project([0, 0, 0]), project(far)]);
  const used = Math.max(keyLeft + KEY, sizeRight - 14 + RIGHT);
  const key = [
    [SIGNS.corner, 'Corner of the load’s dotted box'],
    ...(tapePoint ? [[SIGNS.tape, 'R, a corner of the load itself']] : []),
    ...(added.length > 0 ? [[SIGNS.added, 'Added mass']] : []),
    [SIGNS.centre, 'G, centre of gravity'],
    ...(hook ? [[SIGNS.pick, 'Pick, with its leg’s number'], [SIGNS.hook, showsHook ? 'Hook' : 'Hook, beyond these views']] : []), // prettier-ignore
    ['', `Distances from the corner (${units})`],
    ['', 'Do not scale from this drawing'],
  ];
  const parts = [
    ordinatesAlong(0, ordinatesOf(0, on(plan)), planBottom + 4, [0, used]),
    ordinatesAlong(1, ordinatesOf(side, on(plan)), left - 2, [ABOVE - LINE, planBottom + LINE]),
    ordinatesAlong(1, ordinatesOf(up, on(front)), left - 2, [elevationTop - LINE, ground + LINE]),
    overall([frontFrom[0], base], [frontTo[0], base], tapeFigure(size[0], units)),
    overall([endFrom[0], base], [endTo[0], base], tapeFigure(size[1], units)),
    overall([sizeRight, endFrom[1]], [sizeRight, endTo[1]], tapeFigure(size[2], units)),
    view(plan, 0, side),
    view(front, 0, up),
    view(end, side, up),
    label('start title', [left, 10], 'Plan'),
    label('start title', [left, elevationTop - 24], 'Front'),
    label('start title', [endLeft, elevationTop - 24], hand > 0 ? 'Right end' : 'Left end'),
    ...key.map(([sign, text], i) => placed([keyLeft, 12 + 15 * i], sign + label('start key', [12, 0], text))),
  ];
  const [width, total] = [Math.ceil(used), Math.ceil(ground + UNDER)];
  return `<svg role="img" aria-label="Plan and two elevations" width="${width}" height="${total}" viewBox="0 0 ${width} ${total}">${parts.join('\n')}</svg>`;
}
