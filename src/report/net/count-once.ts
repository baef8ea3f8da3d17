/** Gives each shared region to one of the entries that hold it, and lists the pairs that overlap. */
import type { Finding } from '../../comparing/survey.ts';
import { append, groupBy, isNear, sumOf } from '../../geometry/maths/lists.ts';
import { transformPoint } from '../../geometry/maths/matrix.ts';
import type { Placement } from '../datum.ts';
import type { Entry, Loss } from '../row.ts';
import { fillingsAt, type Filling } from '../spots.ts';
import { withLosses } from './losses.ts';
import { inPriority, ranksOf } from './priority.ts';
import type { Region, Shared } from './shared.ts';

export interface Overlap {
  /** The first keeps the space. */
  findings: [Finding, Finding];
  volume: number;
  /** They are one shape in one place. */
  duplicate: boolean;
}

export interface Net {
  /** The largest first. */
  overlaps: Overlap[];
  /** The categories of those, the first of which keeps shared space. */
  priority: string[];
}

/** An entry's hold on a region. It fills less than all where it is some layers that have no known place. */
interface Claim {
  entry: Entry;
  solid: Region['solids'][0];
  fillings: Filling[];
  share: number;
  density: number;
}

/** The share by which two copies may miss each other. */
const SAME = 0.01;

/** Only the entries take part, so nothing is lost to what a filter has left out. `placement` leads into their coordinates. */
export function countOnce(
  entries: Entry[],
  { findings, regions }: Shared,
  texts: string[],
  placement: Placement,
): { entries: Entry[]; net: Net } {
  const ranks = ranksOf([...findings], texts);
  const pieces = groupBy(entries, ({ finding }) => finding);
  const losses = new Map<Entry, Loss[]>();
  const pairs = new Map<number, Overlap>();

  for (const { solids, band, volume, error } of regions) {
    const claims = solids
      .flatMap((solid) =>
        claimOf(
          pieces.get(solid.finding)?.find((entry) => (entry.band ?? 0) === band),
          solid,
        ),
      )
      .sort((a, b) => ranks.get(a.solid.finding)! - ranks.get(b.solid.finding)! || b.density - a.density);
    const densestFirst = claims.toSorted((a, b) => b.density - a.density);
    const isUnsure = claims.some(({ share }) => share < 1 - 1e-9);
    for (const claim of claims.length > 1 ? claims : []) {
      const { entry, solid, fillings } = claim;
      const own = claims.filter((other) => other.entry === entry);
      const [toOthers, toItself, toDenser] = [claims, own, densestFirst].map((order) => takenFrom(claim, order));
      for (const { portion, share, density } of fillings) {
        append(losses, entry, {
          place: portion && portion.place,
          volume: volume * share * toOthers,
          ownVolume: volume * share * toItself,
          mass: volume * share * toDenser * density,
          at: transformPoint(placement(solid.finding.survey), solid.at),
          error: toOthers && ((error + (isUnsure ? Math.abs(volume) : 0)) * share) / claim.share,
        });
      }
    }
    const holding = claims.filter((claim, i) => claim.entry !== claims[i - 1]?.entry);
    holding.forEach((first, i) => {
      for (const second of holding.slice(i + 1)) {
        const both: Overlap['findings'] = [first.solid.finding, second.solid.finding];
        const key = ranks.get(both[0])! * ranks.size + ranks.get(both[1])!;
        if (!pairs.has(key)) pairs.set(key, { findings: both, volume: 0, duplicate: false });
        pairs.get(key)!.volume += volume * first.share * second.share;
      }
    });
  }

  const counted = entries.map((entry) => withLosses(entry, losses.get(entry) ?? []));
  const counts = groupBy(counted, ({ finding }) => finding);
  const overlaps = [...pairs.values()].filter(({ volume }) => volume > 0).sort((a, b) => b.volume - a.volume);
  for (const overlap of overlaps) {
    const [a, b] = overlap.findings.map(({ examination }) => examination.volume!);
    const fills = (finding: Finding): boolean =>
      overlap.volume > (1 - SAME) * sumOf(counts.get(finding)!, ({ row }) => row.netVolume!);
    overlap.duplicate = isNear(a, b, SAME) && overlap.findings.every(fills);
  }
  const categories = overlaps.flatMap((overlap) => overlap.findings.flatMap(({ element }) => element.category ?? []));
  return { entries: counted, net: { overlaps, priority: inPriority(categories, texts) } };
}

function claimOf(entry: Entry | undefined, solid: Claim['solid']): Claim[] {
  const fillings = entry ? fillingsAt(entry, solid) : [];
  const share = Math.min(
    1,
    sumOf(fillings, (filling) => filling.share),
  );
  return entry && share > 0
    ? [{ entry, solid, fillings, share, density: sumOf(fillings, (each) => each.share * each.density) / share }]
    : [];
}

/** The share of a region that those before a claim have. */
const takenFrom = (claim: Claim, order: Claim[]): number =>
  1 - order.slice(0, order.indexOf(claim)).reduce((free, { share }) => free * (1 - share), 1);
