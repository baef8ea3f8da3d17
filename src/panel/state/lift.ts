/** Elements as a load with the user's choices, the sheets of all units, and what is drawn of a lift. */
import { formatCount } from '../../common/text.ts';
import { mapSliced, type Control } from '../../common/time-slices.ts';
import { sumOf } from '../../geometry/maths/lists.ts';
import { IDENTITY, invert, multiply, transformPoint } from '../../geometry/maths/matrix.ts';
import { add } from '../../geometry/maths/vector.ts';
import type { Vec3 } from '../../geometry/types.ts';
import { InputError } from '../../model/input-error.ts';
import { shownNames } from '../../model/source.ts';
import { relocate, type Placement } from '../../report/datum.ts';
import { isPartial, loadOf, unweighedIn, type Load, type LoadOptions } from '../../lifting/load.ts';
import { planLift } from '../../lifting/plan.ts';
import type { LiftPlan } from '../../lifting/rigging.ts';
import { documentOf, pageOf } from '../../lifting/sheet.ts';
import { liftsOfUnits } from '../../lifting/unit-lifts.ts';
import { massDoubt } from '../../report/labels.ts';
import { readableQuantity } from '../../display/readable-units.ts';
import { massText } from '../../report/mass-text.ts';
import { entryOf, type Entry } from '../../report/row.ts';
import type { Controller } from './controller.ts';
import { loadKey, memberKey, type Choices } from './lift-memory.ts';
import type { Reading } from './reading.ts';
import { axesOf, displacementOf, type Scene } from './scene.ts';

/** A load's surface is searched on the main thread. */
const MOST_TRIANGLES = 300_000;

export const leftOutOf = (entries: Entry[], { leftOut }: Choices): Entry[] =>
  unweighedIn(entries).filter(({ finding }) => leftOut.includes(memberKey(finding)));

/** `rest` are the other members of the reading's assemblies. */
export function loadIn({ judgement }: Controller, reading: Reading, choices: Choices, rest: Entry[]): Load {
  const { together, fromDatum, totals, entries } = reading;
  checkSize(entries);
  const placed = entries.map(({ finding }) => relocate(entryOf(finding, judgement), together));
  const net =
    totals.netCenterOfGravity && leftOutOf(entries, choices).length === 0
      ? { netMass: totals.netMass, netCenterOfGravity: transformPoint(fromDatum, totals.netCenterOfGravity) }
      : undefined;
  return loadWith(placed, together, choices, { net, rest });
}

function checkSize(entries: Entry[]): void {
  if (sumOf(entries, ({ row }) => row.triangles) > MOST_TRIANGLES)
    throw new InputError(`A load may have up to ${formatCount(MOST_TRIANGLES)} triangles here, and this has more.`);
}

function loadWith(entries: Entry[], together: Placement, choices: Choices, options: LoadOptions = {}): Load {
  const leftOut = leftOutOf(entries, choices);
  return loadOf(
    entries.filter((entry) => !leftOut.includes(entry)),
    together,
    { ...options, leftOut, added: choices.added },
  );
}

/** One document for all assemblies on show, each with what the user has chosen for it. Progress is told for measuring, planning and drawing. */
export async function sheetsOfUnits(controller: Controller, control: Control): Promise<string> {
  const { engine, lifts, units, judgement, state } = controller;
  const { signal } = control;
  const inRound = (round: number) => (done: number, total: number) =>
    control.onProgress?.(round * total + done, 3 * total);
  const findings = await engine.findAll(false, { signal, onProgress: inRound(0) });
  const entries = await mapSliced(findings, (finding) => entryOf(finding, judgement), signal);
  // A unit is within one model, and its picks are kept in that model's coordinates.
  const together: Placement = () => IDENTITY;
  const planOf = (members: Entry[]): LiftPlan => {
    checkSize(members);
    const choices = lifts.choicesFor(loadKey(members.map(({ finding }) => finding)));
    const plan = planLift(loadWith(members, together, choices), { ...lifts.slings, ...choices }, units);
    return { ...plan, doubts: [...plan.doubts, ...members[0].finding.survey.model.warnings] };
  };
  const planned = await liftsOfUnits(entries, planOf, { signal, onProgress: inRound(1) });
  const date = new Date();
  const pages = await mapSliced(
    planned,
    (lift, done) => (inRound(2)(done, planned.length), pageOf(lift, { units, date })),
    signal,
  );
  return documentOf(`Lift sheets: ${shownNames(state.surveys.map(({ model }) => model)).join(', ')}`, pages);
}

export const loadDoubt = (load: Load): string | null => (isPartial(load) ? 'only a part' : massDoubt(load));

export function liftScene(controller: Controller, { reference }: Reading, { load, hook, legs }: LiftPlan): Scene {
  const toWorld = controller.engine.toWorld(reference);
  const moved = displacementOf(controller, load.entries[0].finding);
  const world = (point: Vec3): Vec3 => add(transformPoint(toWorld, point), moved);
  const fromLocal = multiply(toWorld, invert(load.axes.toLocal));
  const scene = axesOf(load.axes, (point) => add(transformPoint(fromLocal, point), moved));
  const label = [massText(load, controller.units), loadDoubt(load)].filter(Boolean).join(', ');
  // Above it, a pick's number could run into the mass.
  scene.markers.push({
    kind: 'gravity',
    at: world(load.centre),
    label,
    isLabelBelow: true,
    isPartial: isPartial(load),
  });
  for (const { mass, at } of load.added)
    scene.markers.push({
      kind: 'element',
      at: world(at),
      label: `+ ${readableQuantity(mass, 'mass', controller.units)}`,
    });
  if (!hook) return scene;
  scene.strokes.push({ kind: 'plumb', points: [world(load.centre), world(hook)] });
  for (const [i, { pick }] of legs.entries()) {
    scene.strokes.push({ kind: 'sling', points: [world(pick), world(hook)] });
    scene.markers.push({ kind: 'pick', at: world(pick), label: String(i + 1) });
  }
  scene.markers.push({ kind: 'hook', at: world(hook), label: 'Hook' });
  return scene;
}
