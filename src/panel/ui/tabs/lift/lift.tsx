/** One load: its figures, its rigging and its sheet. */
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { sizeText } from '../../../../display/format.ts';
import { transformPoint } from '../../../../geometry/maths/matrix.ts';
import { loadLabel, unweighedIn } from '../../../../lifting/load.ts';
import { sheetOf } from '../../../../lifting/sheet.ts';
import { markOf } from '../../../../report/assemblies.ts';
import type { Entry } from '../../../../report/row.ts';
import { memberKey, type Choices } from '../../../state/lift-memory.ts';
import type { LiftState } from '../../../state/lift.ts';
import { Button, Choice, Doubt, Link, Notice, Placeholder, Remarks } from '../../controls.tsx';
import { download } from '../../export.ts';
import { Figure, Point } from '../../figures.tsx';
import { UpChoice } from '../settings-tab.tsx';
import { AddedMasses } from './added-masses.tsx';
import { Picks } from './picks.tsx';
import { Legs, Slings } from './slings.tsx';
import { Unweighed } from './unweighed.tsx';

export function Lift({ lift, allSheets }: { lift: LiftState; allSheets: VNode | null }): VNode {
  const { controller, memory, alone, selected } = lift;
  const { units } = controller;
  const { reading, key, parts } = lift.subject.value!;
  const [choices, plan, leftOut] = [lift.choices.value, lift.plan.value, lift.leftOut.value];
  const choose = (change: Partial<Choices>): void => memory.choose(key, change);
  const whole = parts.length === 1 ? markOf(parts[0].assembly) : `the ${parts.length} units`;
  const choice = parts.length > 0 && (
    <Choice
      label="Lift"
      value={alone.value ? 'part' : 'unit'}
      options={[
        ['unit', `All of ${whole}`],
        ['part', 'Only the selected part'],
      ]}
      onChange={(scope) => (alone.value = scope === 'part' ? selected.value!.key : null)}
    />
  );
  // The warnings take their room from what scrolls, and must not push the field that caused them out of sight.
  const scroller = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    scroller.current?.querySelector('input:focus')?.scrollIntoView({ block: 'nearest' });
  }, [plan?.dangers.length]);

  const unweighed = unweighedIn(reading.entries).filter((entry) => !leftOut.includes(entry));
  const leaveOut = (entries: Entry[]): void =>
    choose({ leftOut: [...leftOut, ...entries].map(({ finding }) => memberKey(finding)) });
  if (unweighed.length > 0)
    return <Unweighed controller={controller} entries={unweighed} choice={choice} onLeaveOut={leaveOut} />;
  const takeBack = leftOut.length > 0 && (
    <Link onClick={() => choose({ leftOut: [] })}>Take back what is left out</Link>
  );
  if (!plan) {
    return (
      <Placeholder title="No lift can be planned">
        <Notice kind="error">{lift.load.value as string}</Notice>
        {choice}
        {takeBack}
      </Placeholder>
    );
  }
  const { title, axes, mass, massRange, centre } = plan.load;
  // A figure that was refused is not in the lift, so a sheet would not be what the user means.
  const refuseIfInvalid = (event: Event): void => {
    const invalid = scroller.current?.querySelector<HTMLElement>('[aria-invalid="true"]');
    if (invalid) event.stopPropagation();
    invalid?.focus();
    invalid?.scrollIntoView({ block: 'center' });
  };
  const save = (): void => {
    // In the panel these stand above the tab.
    const ofModels = new Set(reading.entries.flatMap(({ finding }) => finding.survey.model.warnings));
    const sheet = sheetOf({ ...plan, doubts: [...plan.doubts, ...ofModels] }, { units, date: new Date() });
    download(`${title} lift.html`, sheet);
  };
  return (
    <>
      <div class="bc-scroll bc-lift" ref={scroller}>
        <section>
          <h3>{title}</h3>
          <p class="bc-muted">{sizeText(axes, units)} along X, Y and Z</p>
          {choice}
          <Figure label="Mass" quantity="mass" value={mass} range={massRange} units={units}>
            <Doubt word={loadLabel(plan.load)} />
          </Figure>
          <Point
            label="Centre of gravity from the corner"
            point={transformPoint(axes.toLocal, centre)}
            units={units}
            marker="gravity"
          />
          <Remarks texts={plan.doubts} />
          {reading.reference.model.upAssumed && (
            <UpChoice controller={controller} survey={reading.reference} label="Up" />
          )}
          {takeBack}
          {memory.addedEarlier(key).length > 0 && (
            <p class="bc-remark">The mass that you added before its shape, place or members changed is not in it.</p>
          )}
          <AddedMasses load={plan.load} units={units} onChange={(added) => choose({ added })} />
        </section>
        <Picks
          controller={controller}
          plan={plan}
          together={reading.together}
          choices={choices}
          onChange={choose}
          isKept={memory.isKept}
        />
        {plan.picks.length > 0 && (
          <section>
            <Slings
              plan={plan}
              units={units}
              onChange={(change) => choose({ slings: { reach: plan.reach, factor: plan.factor, ...change } })}
            />
            {choices.slings && (
              <p class="bc-muted">
                These are for this load only. <Link onClick={() => memory.shareSlings(key)}>Make them the default</Link>{' '}
                or <Link onClick={() => choose({ slings: undefined })}>use the default</Link>
              </p>
            )}
            {plan.hook && <Legs plan={plan} units={units} />}
          </section>
        )}
      </div>
      {/* Outside what scrolls, so that they are always in sight. */}
      {plan.dangers.length > 0 && (
        <Notice kind="error">
          {plan.dangers.map((danger) => (
            <p key={danger}>{danger}</p>
          ))}
        </Notice>
      )}
      <footer onClickCapture={refuseIfInvalid}>
        {allSheets}
        <Button isPrimary onClick={save}>
          Download sheet
        </Button>
      </footer>
    </>
  );
}
