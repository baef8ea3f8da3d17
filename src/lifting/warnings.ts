/** The sentences beside a lift: what makes it dangerous, and what puts its figures in doubt. */
import { notesIf } from '../common/notes.ts';
import { listOf, plural } from '../common/text.ts';
import { readableQuantity, smallUnitOf, tapeFigure } from '../display/format.ts';
import { transformPoint } from '../geometry/maths/matrix.ts';
import { add, normalize, scale, subtract } from '../geometry/maths/vector.ts';
import type { DisplayUnit } from '../model/units.ts';
import { partText } from '../report/labels.ts';
import { centreErrorText, massRangeText } from '../report/mass-text.ts';
import type { Entry } from '../report/row.ts';
import { trustOf, type CaveatCode } from '../report/trust.ts';
import { nameAndId, type Load } from './load.ts';
import type { LiftPlan, RiggedLeg } from './rigging.ts';
import { LEVEL, type Hang } from './statics/hang.ts';
import { distanceToLoad, meetsLoad } from './surface.ts';

/** Degrees. Practice allows no flatter leg. */
const FLATTEST = 30;

/** Metres from its surface within which a pick is on the load. */
const ON_LOAD = 0.02;

/** Metres of a sling that may lie in the load, since an anchor sits in a recess. */
const RECESS = 0.15;

/** The share by which a unit may state more than its members weigh, before something may be missing from them. */
const STATED_MORE = 0.1;

/** Metres from the load beyond which a mass was likely placed in other coordinates. */
const NEAR_LOAD = 2;

const sentences = (items: unknown[]): string[] => items.filter((item) => typeof item === 'string');

const statedText = (mass: number, units: DisplayUnit): string =>
  `The model states ${readableQuantity(mass, 'mass', units)} for this unit, which is more than its members weigh here.`;

/** Whatever may make it other than the real thing. */
export function dangersOfLoad(load: Load, units: DisplayUnit): string[] {
  const { parts, leftOut, added, totals, statedMass } = load;
  const gaps = added.map(({ at }) => distanceToLoad(load, transformPoint(load.axes.toLocal, at)));
  return sentences([
    ...parts.map((part) => partText(part, units)),
    leftOut.length > 0 && `Left out, with no mass: ${listOf(leftOut.map(nameAndId))}. The real load is heavier.`,
    ...trustOf(load.entries).caveats.map(
      ({ severity, text }) => severity === 'partial' && `The load has ${text}. The real load is heavier.`,
    ),
    statedMass && statedMass > totals.mass! * (1 + STATED_MORE) && statedText(statedMass, units),
    ...gaps.map(
      (gap, i) => gap > NEAR_LOAD && `Added mass ${i + 1} is ${tapeFigure(gap, units)} ${units} from the load.`,
    ),
  ]);
}

/** `anchors` is the number of those that the model names so. */
export function dangersOfRigging(
  plan: LiftPlan,
  { tilt, isOutside, margin }: Hang,
  anchors: number,
  units: DisplayUnit,
): string[] {
  const { legs } = plan;
  const numbers = (test: (leg: RiggedLeg) => boolean): number[] => legs.flatMap((leg, i) => (test(leg) ? i + 1 : []));
  const named = (noun: string, list: number[]): string =>
    `${noun}${list.length > 1 ? 's' : ''} ${listOf(list)} ${list.length > 1 ? 'are' : 'is'}`;
  const proposed = numbers(({ origin }) => origin === 'proposed');
  const astray = anchors > 0 ? numbers(({ origin }) => origin !== 'anchor') : [];
  const slack = numbers(({ tension, maxTension }) => ('slingLength' in plan.reach ? tension : maxTension) === 0);
  const small = smallUnitOf(units);
  const tipping = margin !== null && Number(tapeFigure(margin, small)) > 0 && `${tapeFigure(margin, small)} ${small}`;
  return sentences([
    proposed.length > 0 &&
      `${named('Pick', proposed)} only proposed, from the shape alone. Nothing is known to be there that can carry the load.`,
    astray.length > 0 &&
      `The load has ${plural(anchors, 'lifting anchor')}, and ${named('pick', astray)} at none of them.`,
    isOutside &&
      'The centre of gravity is outside the picks, so the load will not hang level, and no forces can be given.',
    margin !== null &&
      `The load can roll over: its centre of gravity is ${tipping ? `not well below the picks, and only ${tipping} from tipping` : 'not well below the picks'}.`,
    margin === null && !isOutside && tilt > LEVEL && `The load will not hang level: it tilts by ${tilt.toFixed(1)}°.`,
    slack.length > 0 && `${named('Leg', slack)} slack, and the others carry the load.`,
    ...legs.map(
      ({ angle }, i) =>
        angle < FLATTEST - 1e-6 && `Leg ${i + 1} is under ${FLATTEST}° from the horizontal, at ${angle.toFixed(1)}°.`,
    ),
    ...straysOf(plan, units),
  ]);
}

function straysOf({ load, legs, hook }: LiftPlan, units: DisplayUnit): string[] {
  const { toLocal } = load.axes;
  return legs.flatMap(({ pick, origin }, i) => {
    const gap = origin === 'anchor' || origin === 'member' ? 0 : distanceToLoad(load, transformPoint(toLocal, pick));
    if (gap > ON_LOAD) return `Pick ${i + 1} is not on the load, but ${tapeFigure(gap, units)} ${units} from it.`;
    const start = add(pick, scale(normalize(subtract(hook!, pick)), RECESS));
    const isBlocked = meetsLoad(load, transformPoint(toLocal, start), transformPoint(toLocal, hook!));
    return isBlocked ? `Leg ${i + 1} runs through the load, so it would bend and its figures do not hold.` : [];
  });
}

/** A stated weight that fits the density of its one material shows that the shape is filled with that. */
const isSpreadBlindly = ({ row: { notes }, weight, finding }: Entry): boolean =>
  notes.includes('given-mass') ||
  (notes.includes('stated-weight') && (weight!.isSpreadEvenly || finding.element.makeup.materials.length !== 1));

export function doubtsOf(load: Load, hasForces: boolean, units: DisplayUnit): string[] {
  const { totals, entries, mass, massRange, statedMass } = load;
  const [range, reach] = [massRangeText(massRange, units), centreErrorText(totals.centerOfGravityError, units)];
  const isNet = totals.netMass !== null;
  // These have sentences of their own, or do not hold for a load.
  const told: CaveatCode[] = ['no-volume', 'heavier-unit', ...notesIf(isNet && 'overlap')];
  const given = entries.filter(isSpreadBlindly).length;
  const surveys = [...new Set(entries.map(({ finding }) => finding.survey))];
  const { upAssumed, upAxis } = surveys[0].model;
  const higher = Math.ceil(100 * (massRange[1] / mass - 1) - 1e-9);
  return sentences([
    ...surveys.map(({ unitWarning }) => unitWarning),
    upAssumed && `The model does not say which way is up, so ${upAxis.toUpperCase()} is assumed to be.`,
    ...trustOf(entries).caveats.map(
      ({ code, severity, text }) => severity !== 'partial' && !told.includes(code) && `The load has ${text}.`,
    ),
    statedMass && statedMass <= totals.mass! * (1 + STATED_MORE) && statedText(statedMass, units),
    range &&
      `Its mass may be ${range}${hasForces && higher > 0 ? `, so the forces may be ${higher} % higher` : ''}.` +
        (reach ? ` Its centre of gravity may move by ${reach}.` : ''),
    given > 0 &&
      `A stated or given mass is spread over the shape of ${plural(given, 'element')}, whose true centre of gravity may lie elsewhere.`,
    !isNet && entries.length > 1 && 'Space that members share, such as that of embeds, is weighed in each of them.',
  ]);
}
