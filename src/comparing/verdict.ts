/** Compares a measured volume with the host's. A cause is named only if it fits in sign and in size. */
import { boxSize } from '../geometry/maths/vector.ts';
import type { Faceting } from '../geometry/moments/faceting.ts';
import { DEFAULTS } from '../model/options.ts';
import { EQUAL, EXACT, slackOf, type Split } from './evidence.ts';
import { FACETING_FIT, fitFaceting } from './faceting-fit.ts';
import { fitPrisms } from './host-prisms.ts';
import type { Finding } from './survey.ts';

export type Verdict = 'match' | 'explained' | 'differs';
export type Cause = 'faceting' | 'clipped' | 'rounding' | 'gross' | 'split' | 'units';

export interface Comparison {
  hostVolume: number | null;
  /** volume / hostVolume - 1 */
  deviation: number | null;
  verdict: Verdict | null;
  cause: Cause | null;
  /** The cause in a sentence. */
  reason: string | null;
}

export const DEFAULT_TOLERANCE = DEFAULTS.tolerance / 100;

/** What was cut off, at the size of the cut face, may be this many times as long as what is left. */
const LONGEST_OFFCUT = 10;

interface Case extends Finding {
  volume: number;
  host: number;
  /** m³ by which the host's figure may have been rounded. */
  slack: number;
  /** Whether a figure equals another. */
  equals(figure: number, other: number): boolean;
}

const WITH_ROUNDING = "This fits only with the rounding of the host's figure, which has few digits.";

const percent = (share: number): string => `${Math.abs(100 * share).toFixed(1)} %`;

/** The most m³ of a gap that facets can account for. */
const mostOf = (faceting: Faceting | null, gap: number): number =>
  FACETING_FIT[1] * Math.max(0, ...(faceting ?? []).map((end) => end * Math.sign(gap)));

function facetsOfHost({ survey, element, volume, host, slack }: Case): string | false {
  const { roundVolume } = element.meshing;
  if (!roundVolume || survey.prismsRefuted) return false;
  const sides = fitPrisms(roundVolume * survey.scale ** 3, volume, host, slack);
  return (
    sides.length > 0 &&
    `The facets are the host's: its figure is that of circles drawn with ${sides.join(' or ')} sides. The measured volume is that of the true circles.`
  );
}

function facetsOfMesh({ survey, element, examination: { faceting }, volume, host, slack }: Case): string | false {
  const fit = faceting && !survey.facetingRefuted.has(element.category) && fitFaceting(faceting, volume, host, slack);
  if (!fit) return false;
  const [low, high] = fit.map((end) => percent(end / host));
  const gap = Math.abs(100 * (volume / host - 1));
  const effect = `Curved faces are drawn as flat facets, which ${volume < host ? 'loses' : 'gains'}`;
  // The estimate need only be near the difference to fit.
  if (low === high ? percent(volume / host - 1) !== low : gap < parseFloat(low) || gap > parseFloat(high))
    return `${effect} roughly this much by the mesh's own curvature.`;
  return `${effect} ${low === high ? `about ${low}` : `roughly ${low} to ${high}`} by the mesh's own curvature.`;
}

function grossMesh({ element, examination: { faceting }, volume, host, slack, equals }: Case): string | false {
  const { grossVolume } = element.stated;
  return (
    grossVolume !== null &&
    grossVolume > host &&
    volume > host &&
    equals(volume, grossVolume) &&
    Math.abs(volume - grossVolume) <= EXACT * grossVolume + slack + mostOf(faceting, grossVolume - volume) &&
    "The mesh equals the host's gross volume: the cuts that make the net volume are not in it."
  );
}

function grossHost({ survey, element, volume, host, slack, equals }: Case): string | false {
  const uncut = (element.meshing.uncutVolume ?? 0) * survey.scale ** 3;
  return (
    volume < host &&
    equals(uncut, host) &&
    Math.abs(uncut - host) <= EXACT * host + slack &&
    'The host states only a gross volume, which is that of the body before its openings are cut.'
  );
}

/** Each gives its sentence if it fits. The stricter tests come first. */
const EXPLANATIONS: Record<Cause, (subject: Case) => string | false | null> = {
  units: ({ survey: { unitFactor }, volume, host, equals }) =>
    unitFactor !== null &&
    equals(volume * unitFactor, host) &&
    'The whole model is off from the host by one unit factor.',

  gross: (subject) => grossMesh(subject) || grossHost(subject),

  rounding: ({ volume, host, slack }) =>
    Math.abs(volume - host) <= slack &&
    "The measured volume rounds to the host's figure, which has too few digits to differ.",

  split: ({ split, host, equals }) =>
    split &&
    equals(split.volume, host) &&
    `This is one of ${split.pieces} pieces that each state the volume of the whole. Together they match it.`,

  faceting: (subject) => facetsOfHost(subject) || facetsOfMesh(subject),

  clipped: ({ cutArea, examination: { bounds }, volume, host }) =>
    volume < host &&
    host - volume <= cutArea * LONGEST_OFFCUT * Math.max(...boxSize(bounds!)) &&
    `The view's crop cut ${percent(volume / host - 1)} off this element. The centroid is that of the cut shape.`,
};

/** Of several figures that the host states, the first counts unless another gets a better verdict. */
export function compare(finding: Finding, tolerance: number): Comparison {
  const { element } = finding;
  const first = compareWithOne(finding, tolerance);
  if (first.verdict === 'match') return first;
  const all = [
    first,
    ...element.stated.otherVolumes.map((volume) =>
      compareWithOne({ ...finding, element: { ...element, stated: { ...element.stated, volume } } }, tolerance),
    ),
  ];
  const best = all.find(({ verdict }) => verdict === 'match') ?? all.find(({ cause }) => cause) ?? first;
  if (best === first) return first;
  const excess = first.hostVolume! / best.hostVolume! - 1;
  const several = `The host states several volumes. Its first is ${percent(excess)} ${excess > 0 ? 'larger' : 'smaller'} than this one, and does not fit.`;
  return { ...best, reason: best.reason ? `${several} ${best.reason}` : several };
}

function compareWithOne(finding: Finding, tolerance: number): Comparison {
  const { volume, status } = finding.examination;
  const host = finding.element.stated.volume?.value ?? null;
  const comparison: Comparison = { hostVolume: host, deviation: null, verdict: null, cause: null, reason: null };
  if (host === null) return comparison;
  // The host has a solid, and the mesh has none.
  if (volume === null) return { ...comparison, verdict: status === 'surface' ? 'differs' : null };

  comparison.deviation = volume / host - 1;
  if (Math.abs(comparison.deviation) <= tolerance) return { ...comparison, verdict: 'match' };
  const equals = (figure: number, other: number): boolean => Math.abs(figure / other - 1) <= Math.min(tolerance, EQUAL);
  const subject = { ...finding, volume, host, slack: slackOf(finding.element, finding.survey), equals };
  for (const cause of Object.keys(EXPLANATIONS) as Cause[]) {
    const sentence = EXPLANATIONS[cause](subject);
    if (!sentence) continue;
    const needsRounding = cause !== 'rounding' && !EXPLANATIONS[cause]({ ...subject, slack: 0 });
    return {
      ...comparison,
      verdict: 'explained',
      cause,
      reason: needsRounding ? `${sentence} ${WITH_ROUNDING}` : sentence,
    };
  }
  return { ...comparison, verdict: 'differs' };
}

type Compared = Comparison & { volume: number | null };

/** A host's figure that is off by this factor is of something else, or in another unit, and one such would swamp a total. */
export const FAR_OFF = 100;

export function isHostFarOff({ volume, hostVolume, cause }: Compared): boolean {
  return Boolean(volume && hostVolume) && !cause && Math.max(volume! / hostVolume!, hostVolume! / volume!) >= FAR_OFF;
}

/** m³, or null if it is not compared. The pieces of a split each state the whole, and share it by their volumes. */
export function comparedHostVolume(row: Compared, split: Split | null): number | null {
  const { volume, hostVolume } = row;
  if (!volume || !hostVolume || isHostFarOff(row)) return null;
  const isPiece = split && Math.abs(split.volume / hostVolume - 1) <= EQUAL;
  return isPiece ? (hostVolume * volume) / split.volume : hostVolume;
}
