/** Turns the edges of a loop so that each starts where the last one ends, whatever their orientation is said to be. */
import { sumOf } from '../../../../geometry/maths/lists.ts';
import { distance } from '../../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import { Unsupported } from '../../placements/unsupported.ts';
import { lengthOf, reversed, type Path } from '../curves/path.ts';

export interface Edge {
  from: Vec3;
  to: Vec3;
  /** Empty if it is straight. */
  path: Path;
  /** Its curve is trimmed to start and end at one point, which makes a full turn or none. */
  isAllOrNothing?: boolean;
  /** Its ends are in the other order than its curve and its sense say. */
  isSwapped?: boolean;
}

interface Step {
  edge: Edge;
  forwards: boolean;
}

export type Loop = Step[];

/** The share of the way round a loop that its edges may leave open, where their ends are written with few digits. */
const OPEN = 1e-2;

export const turned = ({ edge, forwards }: Step): Step => ({ edge, forwards: !forwards });
const startOf = ({ edge, forwards }: Step): Vec3 => (forwards ? edge.from : edge.to);
const endOf = (step: Step): Vec3 => startOf(turned(step));

export const pathAround = (loop: Loop): Path =>
  loop.flatMap(({ edge: { from, to, path }, forwards }) => {
    const own = path.length > 0 ? path : [{ from, to }];
    return forwards ? own : reversed(own);
  });

const gapsIn = (loop: Loop): number =>
  sumOf([...loop.keys()], (i) => distance(endOf(loop.at(i - 1)!), startOf(loop[i])));

export function linked(stated: Loop): Loop {
  if (gapsIn(stated) === 0) return stated;
  const widest = OPEN * sumOf(pathAround(stated), lengthOf);
  const chainFrom = (first: Step): Loop => {
    const chain = [first];
    for (const step of stated.slice(1)) {
      const [toStart, toEnd] = [startOf, endOf].map((end) => distance(endOf(chain.at(-1)!), end(step)));
      chain.push(toEnd < toStart ? turned(step) : step);
    }
    return chain;
  };
  // A loop of two edges can be closed either way round. The one to turn is that whose ends were swapped.
  const doubtsIn = (loop: Loop): number =>
    loop.filter(({ edge, forwards }, i) => (forwards !== stated[i].forwards) !== Boolean(edge.isSwapped)).length;
  const [best] = [stated[0], turned(stated[0])]
    .map(chainFrom)
    .filter((loop) => gapsIn(loop) <= widest)
    .sort((a, b) => doubtsIn(a) - doubtsIn(b));
  if (!best) throw new Unsupported('IfcEdgeLoop');
  return best;
}
