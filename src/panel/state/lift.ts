/** Elements as a load with the user's choices, the sheets of all units, and what is drawn of a lift. */
import { computed, effect, signal } from '@preact/signals';
import { formatCount } from '../../common/text.ts';
import { mapSliced, type Control } from '../../common/time-slices.ts';
import { readableQuantity } from '../../display/format.ts';
import { groupBy, sumOf } from '../../geometry/maths/lists.ts';
import { IDENTITY, invert, multiply, transformPoint } from '../../geometry/maths/matrix.ts';
import { add } from '../../geometry/maths/vector.ts';
import type { Vec3 } from '../../geometry/types.ts';
import { isPartial, loadLabel, loadOf, unweighedIn, type Load, type LoadOptions } from '../../lifting/load.ts';
import { planLift } from '../../lifting/plan.ts';
import type { LiftPlan } from '../../lifting/rigging.ts';
import { closingPageOf, documentOf, pageOf } from '../../lifting/sheet.ts';
import { liftsOfUnits, looseAmong } from '../../lifting/unit-lifts.ts';
import { InputError, messageOf } from '../../model/input-error.ts';
import { isCounted, shownNames } from '../../model/source.ts';
import { relocate, type Placement } from '../../report/datum.ts';
import { partsAmong } from '../../report/groups.ts';
import { massText } from '../../report/mass-text.ts';
import { entryOf, type Entry } from '../../report/row.ts';
import type { Controller } from './controller.ts';
import { LiftMemory, loadKey, memberKey, type Choices } from './lift-memory.ts';
import type { Reading } from './reading.ts';
import { axesOf, displacementOf, type Scene } from './scene.ts';
import { Task } from './signals.ts';

/** A load's surface is searched on the main thread. */
const MOST_TRIANGLES = 300_000;

const leftOutOf = (entries: Entry[], { leftOut }: Pick<Choices, 'leftOut'>): Entry[] =>
  unweighedIn(entries).filter(({ finding }) => leftOut.includes(memberKey(finding)));

/** The Lift tab's load and plan, which follow from the selection and the user's choices. A member stands for its whole unit. */
export class LiftState {
  readonly memory = new LiftMemory();
  /** The key of the selection that is lifted without the rest of its unit. */
  readonly alone = signal<string | null>(null);
  readonly units = new Task<{ of: string; whole: Reading }>(false);
  readonly dispose: () => void;

  /** `rest` are the other members of its assemblies, still to be measured. */
  readonly selected = computed(() => {
    const { state, selection, engine } = this.controller;
    const reading = state.tab === 'Lift' && selection.now.result;
    return reading ? { reading, key: loadKey(reading.entries), rest: engine.restOf(reading.entries) } : null;
  });

  /** What is lifted, and what it leaves out of its assemblies. Null until that is measured. */
  readonly subject = computed(() => {
    const [selected, units] = [this.selected.value, this.units.now.result];
    if (!selected || selected.rest.length === 0) return selected && { ...selected, rest: [], parts: [] };
    if (units?.of !== selected.key) return null;
    const parts = partsAmong(selected.reading.entries, units.whole.entries);
    if (this.alone.value !== selected.key)
      return { reading: units.whole, key: loadKey(units.whole.entries), rest: [], parts };
    const own = new Set(selected.reading.entries.map(({ finding }) => finding.element));
    return { ...selected, rest: units.whole.entries.filter(({ finding }) => !own.has(finding.element)), parts };
  });

  readonly choices = computed(() => this.memory.choicesFor(this.subject.value?.key ?? ''));

  readonly leftOut = computed(() => leftOutOf(this.subject.value?.reading.entries ?? [], this.choices.value));

  /** As text, so that a new pick does not weigh the load again. */
  private readonly loading = computed(() => JSON.stringify([this.choices.value.leftOut, this.choices.value.added]));

  /** Or the sentence that says why there is none. */
  readonly load = computed((): Load | string => {
    const [subject, [leftOut, added]] = [this.subject.value!, JSON.parse(this.loading.value)];
    const { together, fromDatum, totals, entries } = subject.reading;
    const { judgement } = this.controller;
    const net =
      totals.netCenterOfGravity && leftOutOf(entries, { leftOut }).length === 0
        ? { netMass: totals.netMass, netCenterOfGravity: transformPoint(fromDatum, totals.netCenterOfGravity) }
        : undefined;
    try {
      checkSize(entries);
      const placed = entries.map(({ finding }) => relocate(entryOf(finding, judgement), together));
      return loadWith(placed, together, { leftOut, added }, { net, rest: subject.rest });
    } catch (error) {
      return messageOf(error);
    }
  });

  readonly plan = computed((): LiftPlan | null => {
    const load = this.subject.value && this.load.value;
    if (!load || typeof load === 'string') return null;
    const plan = planLift(load, this.memory.riggingFor(this.subject.value!.key), this.controller.units);
    return { ...plan, doubts: [...plan.doubts, ...this.subject.value!.reading.warnings] };
  });

  constructor(readonly controller: Controller) {
    addEventListener('storage', this.memory.refresh);
    const stop = effect(() => {
      const { engine, state } = controller;
      const selected = this.selected.value;
      if (selected?.key !== this.alone.peek()) this.alone.value = null;
      if (!selected?.rest.length) return this.units.cancel();
      const picks = groupBy([...engine.picksOf(selected.reading.entries), ...selected.rest], ({ model }) => model);
      const joined = [...picks].map(([model, some]) => ({ model, ids: some.flatMap(({ ids }) => ids) }));
      const read = controller.reader((control) => engine.find(joined, control), { net: state.net });
      this.units.run(async (control) => ({ of: selected.key, whole: await read(control) }));
    });
    this.dispose = () => (stop(), removeEventListener('storage', this.memory.refresh));
  }
}

function checkSize(entries: Entry[]): void {
  if (sumOf(entries, ({ row }) => row.triangles) > MOST_TRIANGLES)
    throw new InputError(`A load may have up to ${formatCount(MOST_TRIANGLES)} triangles here, and this has more.`);
}

const loadWith = (
  entries: Entry[],
  together: Placement,
  choices: Pick<Choices, 'leftOut' | 'added'>,
  options: LoadOptions = {},
): Load => loadOf(entries, together, { ...options, leftOut: leftOutOf(entries, choices), added: choices.added });

/** One document for all assemblies on show, each with what the user has chosen for it. Progress is told for measuring, planning and drawing. */
export async function sheetsOfUnits({ controller, memory }: LiftState, control: Control): Promise<string> {
  const { engine, units, judgement, models } = controller;
  const { signal } = control;
  const inRound = (round: number) => (done: number, total: number) =>
    control.onProgress?.(round * total + done, 3 * total);
  const findings = await engine.findAll((element) => isCounted(element), { signal, onProgress: inRound(0) });
  const entries = await mapSliced(findings, (finding) => entryOf(finding, judgement), signal);
  // A unit is within one model, and its picks are kept in that model's coordinates.
  const together: Placement = () => IDENTITY;
  const planOf = (members: Entry[]): LiftPlan => {
    checkSize(members);
    const key = loadKey(members);
    const plan = planLift(loadWith(members, together, memory.choicesFor(key)), memory.riggingFor(key), units);
    return { ...plan, doubts: [...plan.doubts, ...members[0].finding.survey.model.warnings] };
  };
  const planned = await liftsOfUnits(entries, planOf, { signal, onProgress: inRound(1) });
  const date = new Date();
  const pages = await mapSliced(
    planned,
    (lift, done) => (inRound(2)(done, planned.length), pageOf(lift, { units, date })),
    signal,
  );
  return documentOf(`Lift sheets: ${shownNames(models).join(', ')}`, [
    ...pages,
    closingPageOf(planned, looseAmong(entries)),
  ]);
}

export function liftScene(controller: Controller, { reference }: Reading, { load, hook, legs }: LiftPlan): Scene {
  const toWorld = controller.engine.toWorld(reference);
  const moved = displacementOf(controller, load.entries[0].finding);
  const world = (point: Vec3): Vec3 => add(transformPoint(toWorld, point), moved);
  const fromLocal = multiply(toWorld, invert(load.axes.toLocal));
  const scene = axesOf(load.axes, (point) => add(transformPoint(fromLocal, point), moved));
  const label = [massText(load, controller.units), loadLabel(load)].filter(Boolean).join(', ');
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
