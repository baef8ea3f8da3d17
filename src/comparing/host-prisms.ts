/** Whether the host has measured an element's circles as polygons, as Tekla does: in one element, and in its model. */
import type { SourceElement } from '../model/source.ts';
import { mostDeny, slackOf, spread, type Examinable } from './evidence.ts';

/** The polygons that hosts are known to inscribe in a circle. */
const SIDES = [8, 12, 16];

/** The share of a volume by which it may miss the prism's. Both follow from formulas, so this is only float32's noise. */
const PRISM_FIT = 2e-4;

/** Round elements that are tried as witnesses. */
const ROUND_SAMPLE = 32;

/** The share of a circle that an inscribed polygon lacks. */
const lossOf = (sides: number): number => 1 - (sides * Math.sin((2 * Math.PI) / sides)) / (2 * Math.PI);

/** The numbers of sides that give the host's figure, give or take `slack`. All volumes are in m³. */
export function fitPrisms(roundVolume: number, volume: number, host: number, slack: number): number[] {
  return SIDES.filter((sides) => Math.abs(volume - roundVolume * lossOf(sides) - host) <= PRISM_FIT * volume + slack);
}

/** Where the host gives most round elements their true volume, one that has a prism's has it by chance. */
export async function arePrismsRefuted(survey: Examinable): Promise<boolean> {
  // Repeats state the same volume, and are one witness.
  const candidates = new Map<number, SourceElement>();
  for (const element of survey.model.elements) {
    if (element.meshing.roundVolume && element.stated.volume) candidates.set(element.stated.volume.value, element);
  }
  const sample = spread([...candidates.values()], ROUND_SAMPLE);
  const votes = (await survey.examine(sample)).flatMap(({ volume }, i) => {
    if (!volume) return [];
    const element = sample[i];
    const [host, slack] = [element.stated.volume!.value, slackOf(element, survey)];
    const isPrism = fitPrisms(element.meshing.roundVolume! * survey.scale ** 3, volume, host, slack).length > 0;
    const isRound = Math.abs(volume - host) <= PRISM_FIT * volume + slack;
    return isPrism === isRound ? [] : [isPrism];
  });
  return mostDeny(votes);
}
