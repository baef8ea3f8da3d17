/** Follows any curve with lines and circular arcs, so closely that all which holds for those holds for it. */
import { sumOf } from '../../../../geometry/maths/lists.ts';
import { distance, length } from '../../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import { arcThrough } from './conics.ts';
import { nearestShare, pointAlong, TURN, type Segment } from './path.ts';
import type { Curve } from './spans.ts';

/** The share of a curve's length by which an arc may leave it. It does so to both sides, so the area is closer still. */
const OFF_CURVE = 3e-6;

/** The share of its coordinates that is only rounding. Some edges are splines that never leave their start. */
const ROUNDING = 1e-12;

/** A line leaves a curve to one side only, and so must be this much closer. */
const FOR_LINES = 0.02;

/** Three points that are farther round than this may not tell which way the curve takes. */
const WIDEST = TURN / 4;

/** The shares of a stretch at which it is set against its arc. */
const PROBES = [0.1, 0.21, 0.36, 0.5, 0.64, 0.79, 0.9];

/** A stretch is halved at most so often, which ends the search at a cusp. */
const MOST_HALVINGS = 14;

/**
 * An arc ends at each of the rising `stops`, the first and the last of which bound the curve. It is also looked at between
 * any two `joints`, so that no detail is passed by.
 */
export function fitArcs(at: (parameter: number) => Vec3, stops: number[], joints: number[]): Curve {
  const marks = [...stops, ...joints].sort((a, b) => a - b);
  const middles = marks.slice(1).map((mark, i) => (marks[i] + mark) / 2);
  const outline = middles.flatMap((_, i) => probesIn(marks[i], marks[i + 1])).map(at);
  const way = sumOf([...outline.keys()], (i) => distance(outline[i], outline[Math.max(0, i - 1)]));
  const tolerance = OFF_CURVE * way + ROUNDING * length(outline[0]);

  const fit = (from: number, to: number, inner: number[], halvings: number): Curve => {
    const middle = (from + to) / 2;
    const [line, span] = [{ from: at(from), to: at(to) }, to - from];
    const probes = probesIn(from, to).concat(inner).map(at);
    const follows = (segment: Segment, within: number): boolean =>
      probes.every((probe) => distance(probe, pointAlong(segment, nearestShare(segment, probe))) <= within);
    if (halvings === MOST_HALVINGS || follows(line, FOR_LINES * tolerance)) return [{ ...line, span }];
    const [bend] = arcThrough([line.from, at(middle), line.to]);
    if (bend.arc && bend.arc.sweep < WIDEST && follows(bend, tolerance)) return [{ ...bend, span }];
    return [
      [from, middle],
      [middle, to],
    ].flatMap(([a, b]) => fit(a, b, among(inner, a, b), halvings + 1));
  };
  return stops.slice(1).flatMap((to, i) => fit(stops[i], to, among(middles, stops[i], to), 0));
}

const probesIn = (from: number, to: number): number[] => PROBES.map((share) => from + share * (to - from));

const among = (values: number[], from: number, to: number): number[] =>
  values.filter((value) => value > from && value < to);
