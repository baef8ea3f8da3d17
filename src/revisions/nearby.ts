/** Pairs elements that fill nearly the same space, where no third one comes close to either. */
import { runSliced } from '../common/time-slices.ts';
import { BoxTree } from '../geometry/maths/box-tree.ts';
import { addTensor, type Tensor } from '../geometry/maths/integrals.ts';
import type { Both } from '../geometry/maths/lists.ts';
import { subtract } from '../geometry/maths/vector.ts';
import type { Box } from '../geometry/types.ts';
import type { Form } from './form.ts';

/** The most `separation` of a pair. A box has 0.4 from itself when it is moved by half its size, or made 2.5 times as long. */
const NEAR = 0.4;

/** A rival must have so many times the separation, and a little more. */
const CLEAR = { times: 3, more: 0.02 };

/** Metres, and shares of the radius. Without blur, a thin layer that is moved by its own thickness would be far off. */
const BLUR = { usual: 0.025, least: 0.03, most: 0.5 };

/** In blurs: how far outside an element's box the centroid of a partner or a rival may lie. */
const SEARCH = 4;

/** Among more neighbours than this, no partner is clear. */
const CROWD = 200;

const blurOf = ({ radius }: Form): number => Math.min(Math.max(BLUR.usual, BLUR.least * radius), BLUR.most * radius);

/** Symmetric too, and the inverse times the determinant. */
const adjugateOf = ([xx, yy, zz, xy, xz, yz]: Tensor): Tensor => [
  ...([yy * zz - yz * yz, xx * zz - xz * xz, xx * yy - xy * xy] as const),
  ...([xz * yz - xy * zz, xy * yz - xz * yy, xy * xz - xx * yz] as const),
];

function determinantOf(tensor: Tensor): number {
  const adjugate = adjugateOf(tensor);
  return tensor[0] * adjugate[0] + tensor[3] * adjugate[3] + tensor[4] * adjugate[4];
}

function blurred(form: Form): Tensor {
  const square = blurOf(form) ** 2;
  return form.spread.map((value, entry) => (entry < 3 ? value + square : value)) as Tensor;
}

/**
 * Bhattacharyya's distance of two normal distributions with the elements' centroids and spreads: 0 where they fill the same
 * space. Unlike the overlap of boxes, it tells crossing braces and slanting walls apart.
 */
function separation(a: Form, b: Form): number {
  const [one, other] = [blurred(a), blurred(b)];
  const mean: Tensor = [0, 0, 0, 0, 0, 0];
  for (const spread of [one, other]) addTensor(mean, spread, 1 / 2);
  const [x, y, z] = subtract(a.centroid, b.centroid);
  const [xx, yy, zz, xy, xz, yz] = adjugateOf(mean);
  const determinant = determinantOf(mean);
  const apart = (xx * x * x + yy * y * y + zz * z * z + 2 * (xy * x * y + xz * x * z + yz * y * z)) / determinant;
  return apart / 8 + Math.log(determinant / Math.sqrt(determinantOf(one) * determinantOf(other))) / 2;
}

interface Nearest {
  partner: Form | null;
  least: number;
  /** The separation of the nearest of the others. */
  next: number;
}

/** Each of a pair is by far the nearest to the other. So the halves of a wall that was cut in two are paired with nothing. */
export async function nearbyPairs([before, after]: Both<Form[]>, signal?: AbortSignal): Promise<Both<Form>[]> {
  const nearest = new Map<Form, Nearest>(
    [...before, ...after].map((form) => [form, { partner: null, least: Infinity, next: Infinity }]),
  );
  await runSliced(meetNeighbours(before, after, nearest), signal);
  await runSliced(meetNeighbours(after, before, nearest), signal);
  const clearPartnerOf = (form: Form): Form | null => {
    const { partner, least, next } = nearest.get(form)!;
    return least <= NEAR && next > CLEAR.times * least + CLEAR.more ? partner : null;
  };
  return before.flatMap((form) => {
    const partner = clearPartnerOf(form);
    return partner && clearPartnerOf(partner) === form ? [[form, partner] as Both<Form>] : [];
  });
}

/** Sets each of the `forms` against those `others` whose box holds its centroid. */
function* meetNeighbours(forms: Form[], others: Form[], nearest: Map<Form, Nearest>): Generator<void, void> {
  const grown = (form: Form): Box => form.box.map((end, i) => end + (i < 3 ? -SEARCH : SEARCH) * blurOf(form)) as Box;
  const tree = BoxTree.of(others.map(grown));
  const meet = (form: Form, other: Form, apart: number): void => {
    const own = nearest.get(form)!;
    if (own.partner === other) return;
    own.next = Math.min(own.next, Math.max(own.least, apart));
    if (apart < own.least) Object.assign(own, { partner: other, least: apart });
  };
  for (const form of forms) {
    yield;
    const near: Form[] = [];
    tree.along(form.centroid, form.centroid, 0, (i) => near.push(others[i]) > CROWD && BoxTree.STOP);
    if (near.length > CROWD) nearest.get(form)!.next = 0;
    else {
      for (const other of near) {
        const apart = separation(form, other);
        meet(form, other, apart);
        meet(other, form, apart);
      }
    }
  }
}
