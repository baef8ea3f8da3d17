/** One load: its figures, its rigging and its sheet. */
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { transformPoint } from '../../../../geometry/maths/matrix.ts';
import { messageOf } from '../../../../model/input-error.ts';
import { unweighedIn, type Load } from '../../../../lifting/load.ts';
import { planLift } from '../../../../lifting/plan.ts';
import type { Slings as SlingChoices } from '../../../../lifting/rigging.ts';
import { sheetOf } from '../../../../lifting/sheet.ts';
import { sizeText } from '../../../../display/format.ts';
import type { Entry } from '../../../../report/row.ts';
import { loadKey, memberKey, type Choices } from '../../../state/lift-memory.ts';
import { leftOutOf, loadDoubt, loadIn } from '../../../state/lift.ts';
import type { Reading } from '../../../state/reading.ts';
import { Doubt, Notice, Placeholder, type Props } from '../../controls.tsx';
import { download } from '../../export.ts';
import { Figure, Point } from '../../figures.tsx';
import { UpChoice } from '../settings-tab.tsx';
import { AddedMasses } from './added-masses.tsx';
import { Picks } from './picks.tsx';
import { Legs, Slings } from './slings.tsx';
import { Unweighed } from './unweighed.tsx';

interface LiftProps extends Props {
  reading: Reading;
  /** The other members of its assemblies. */
  rest?: Entry[];
  /** Between the unit and the part. */
  choice?: VNode;
  allSheets: VNode | null;
}

export function Lift({ controller, reading, rest, choice, allSheets }: LiftProps): VNode {
  const { units, lifts } = controller;
  const key = useMemo(() => loadKey(reading.entries.map(({ finding }) => finding)), [reading]);
  const [, redraw] = useState({});
  const [choices, { slings }] = [lifts.choicesFor(key), lifts];
  const choose = (change: Partial<Choices>): void => (lifts.choose(key, change), redraw({}));
  const setSlings = (change: Partial<SlingChoices>): void => (lifts.setSlings(change), redraw({}));

  const load = useMemo((): Load | string => {
    try {
      return loadIn(controller, reading, choices, rest ?? []);
    } catch (error) {
      return messageOf(error);
    }
  }, [reading, rest, JSON.stringify([choices.leftOut, choices.added])]);
  const plan = useMemo(() => {
    if (typeof load === 'string') return null;
    const planned = planLift(load, { ...slings, ...choices }, units);
    return { ...planned, doubts: [...planned.doubts, ...reading.warnings] };
  }, [load, slings, choices, units]);
  useLayoutEffect(() => {
    controller.set({ lift: { plan } });
    return () => controller.set({ lift: null });
  }, [plan]);
  // The warnings take their room from what scrolls, and must not push the field that caused them out of sight.
  const scroller = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    scroller.current?.querySelector('input:focus')?.scrollIntoView({ block: 'nearest' });
  }, [plan?.dangers.length]);

  const leftOut = leftOutOf(reading.entries, choices);
  const unweighed = unweighedIn(reading.entries).filter((entry) => !leftOut.includes(entry));
  const leaveOut = (entries: Entry[]): void =>
    choose({ leftOut: [...leftOut, ...entries].map(({ finding }) => memberKey(finding)) });
  if (unweighed.length > 0)
    return <Unweighed controller={controller} entries={unweighed} choice={choice} onLeaveOut={leaveOut} />;
  const takeBack = leftOut.length > 0 && (
    <button type="button" class="bc-link" onClick={() => choose({ leftOut: [] })}>
      Take back what is left out
    </button>
  );
  if (!plan) {
    return (
      <Placeholder title="No lift can be planned">
        <Notice kind="error">{load as string}</Notice>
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
    download(`${title} lift.html`, [sheet], 'text/html;charset=utf-8');
  };
  return (
    <>
      <div class="bc-scroll bc-lift" ref={scroller}>
        <section>
          <h3>{title}</h3>
          <p class="bc-muted">{sizeText(axes, units)} along X, Y and Z</p>
          {choice}
          <Figure label="Mass" quantity="mass" value={mass} range={massRange} units={units}>
            <Doubt word={loadDoubt(plan.load)} />
          </Figure>
          <Point
            label="Centre of gravity from the corner"
            point={transformPoint(axes.toLocal, centre)}
            units={units}
            marker="gravity"
          />
          {plan.doubts.map((doubt) => (
            <p key={doubt} class="bc-remark">
              {doubt}
            </p>
          ))}
          {reading.reference.model.upAssumed && (
            <UpChoice controller={controller} survey={reading.reference} label="Up" />
          )}
          {takeBack}
          {lifts.addedEarlier(key).length > 0 && (
            <p class="bc-remark">The mass that you added before its shape, place or members changed is not in it.</p>
          )}
          <AddedMasses load={plan.load} units={units} onChange={(added) => choose({ added })} />
        </section>
        <Picks controller={controller} plan={plan} together={reading.together} choices={choices} onChange={choose} />
        {plan.picks.length > 0 && (
          <section>
            <Slings plan={plan} units={units} onChange={setSlings} />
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
        <button type="button" class="bc-button bc-primary" onClick={save}>
          Download sheet
        </button>
      </footer>
    </>
  );
}
