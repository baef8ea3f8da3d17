/** Whether flat facets account for a difference: in one element, and as a rule in its model. */
import { mapSliced } from '../common/time-slices.ts';
import { triangleCount } from '../geometry/mesh.ts';
import { facetingOf, type Faceting } from '../geometry/moments/faceting.ts';
import type { SourceElement } from '../model/source.ts';
import { mostDeny, slackOf, spread, type Examinable } from './evidence.ts';

/** The estimate is good to a few percent on regular meshes, and to about this on irregular ones. */
export const FACETING_FIT = [0.6, 1.4];

/** What it leaves unexplained may be this share of it, or else must be too small to notice. */
const FACETING_REST = 0.15;

/** The share of a volume that gets noticed: what a match allows by default. */
const NOTICEABLE = 0.01;

/** A witness has at least the triangles of an eight-sided column, and few enough not to hold up a page. */
const WITNESS_TRIANGLES = [28, 5000];

/** Elements that are tried as witnesses. Twice the usual sample, since many turn out to have no curve. */
const CURVE_SAMPLE = 64;

/** The least and the most m³ of the estimate, if it fits the host's figure give or take `slack` m³. */
export function fitFaceting(faceting: Faceting, volume: number, host: number, slack: number): number[] | null {
  const gap = Math.abs(host - volume);
  const [least, most] = faceting.map((end) => end * Math.sign(host - volume)).sort((a, b) => a - b);
  const fits = least > 0 && gap + slack >= FACETING_FIT[0] * least && gap - slack <= FACETING_FIT[1] * most;
  const rest = Math.max(least - gap, gap - most) - slack;
  return fits && rest <= Math.max(FACETING_REST * most, NOTICEABLE * host) ? [least, most] : null;
}

/** Shapes of one category that must fit, and their share of its witnesses, to stand against the rest of the model. */
const [FEWEST_FITS, MOST_FIT] = [3, 0.9];

/**
 * If the host measures true curves, every curved element is off by its estimate. Where most are not, as when the host
 * measures the same facets, one that fits does so by chance. Returns what tells that of a category: in a federated model,
 * one whose shapes do fit may be from another program than the rest.
 */
export function facetingRefuter(survey: Examinable): (category: string | null) => Promise<boolean> {
  let ofModel: Promise<boolean[]> | undefined;
  return async (category) => {
    if (!mostDeny(await (ofModel ??= votesAmong(survey.model.elements, survey)))) return false;
    const votes = await votesAmong(
      survey.model.elements.filter((element) => element.category === category),
      survey,
    );
    return votes.filter(Boolean).length < Math.max(FEWEST_FITS, MOST_FIT * votes.length);
  };
}

/** For each of some curved elements, whether it is off by its estimate. */
async function votesAmong(elements: SourceElement[], survey: Examinable): Promise<boolean[]> {
  // Repeats state the same volume, and are one witness.
  const candidates = new Map<number, SourceElement>();
  await mapSliced(elements, (element) => {
    if (!element.stated.volume || element.meshing.hasTrueArcs || candidates.has(element.stated.volume.value)) return;
    const triangles = element.parts.reduce((sum, { mesh }) => sum + triangleCount(mesh), 0);
    if (triangles >= WITNESS_TRIANGLES[0] && triangles <= WITNESS_TRIANGLES[1])
      candidates.set(element.stated.volume.value, element);
  });
  const sample = spread([...candidates.values()], CURVE_SAMPLE);
  const results = await survey.examine(sample);
  const votes = await mapSliced([...sample.keys()], (i) => {
    const [element, { volume, faceting }] = [sample[i], results[i]];
    if (!volume) return [];
    const estimate = faceting ?? facetingOf(survey.partsOf(element));
    const slack = slackOf(element, survey);
    if (Math.min(...estimate.map(Math.abs)) < NOTICEABLE * volume + slack) return [];
    return [fitFaceting(estimate, volume, element.stated.volume!.value, slack) !== null];
  });
  return votes.flat();
}
