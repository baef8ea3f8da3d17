/** The Lift tab: the selection as a load, its slings, and its sheet. */
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { plural } from '../../../common/text.ts';
import { transformPoint } from '../../../geometry/maths/matrix.ts';
import type { Vec3 } from '../../../geometry/types.ts';
import { messageOf } from '../../../model/input-error.ts';
import type { SourceElement } from '../../../model/source.ts';
import { unweighedIn, type Load } from '../../../report/lifting/load.ts';
import { DEFAULT_SLING_ANGLE, planLift, type LiftPlan, type Rigging } from '../../../report/lifting/plan.ts';
import { sheetOf } from '../../../report/lifting/sheet.ts';
import { formatFigure, sizeText, type DisplayUnit } from '../../../report/output/format.ts';
import { massDoubt } from '../../../report/output/labels.ts';
import { columnOf } from '../../../report/output/readable-units.ts';
import type { Entry } from '../../../report/row.ts';
import { loadIn } from '../../state/lift.ts';
import type { Reading } from '../../state/reading.ts';
import { Doubt, Notice, Placeholder, Progress, type Props } from '../controls.tsx';
import { download } from '../export.ts';
import { Figure, Point } from '../figures.tsx';
import { Picks, Slings } from './rigging.tsx';
import { WeightEditor } from './weight-editor.tsx';

/** What the user has chosen for one selection. It is there again when that is selected again. */
interface Choices {
  picks: Vec3[];
  leftOut: SourceElement[];
}

const NO_CHOICES: Choices = { picks: [], leftOut: [] };

/** Members without a mass that are listed at a time. */
const MOST_LISTED = 5;

export function LiftTab({ controller, hidden }: Props & { hidden: boolean }): VNode | null {
  const { selection, surveys } = controller.state;
  const [slings, setSlings] = useState<Omit<Rigging, 'picks'>>({
    reach: { slingAngle: DEFAULT_SLING_ANGLE },
    factor: 1,
  });
  const [chosen, setChosen] = useState<Record<string, Choices>>({});
  useLayoutEffect(() => setChosen({}), [surveys[0]]);
  if (hidden) return null;
  if (selection.phase === 'measuring')
    return <Progress task={selection} onCancel={() => controller.cancel('selection')} />;
  if (selection.phase !== 'ready') {
    return (
      <Placeholder title="Select a load">
        {selection.phase === 'failed' && <Notice kind="error">{selection.message}</Notice>}
        <p>Select all that is lifted as one, to place its picks and print its sheet.</p>
      </Placeholder>
    );
  }
  const { reading } = selection;
  const key = reading.entries.map(({ row }) => `${row.model} ${row.id}`).join();
  const { picks, leftOut } = chosen[key] ?? NO_CHOICES;
  return (
    <Lift
      key={key}
      controller={controller}
      reading={reading}
      rigging={{ ...slings, picks }}
      leftOut={leftOut}
      onSlings={(change) => setSlings({ ...slings, ...change })}
      onChoices={(change) => setChosen({ ...chosen, [key]: { picks, leftOut, ...change } })}
    />
  );
}

interface LiftProps extends Props {
  reading: Reading;
  rigging: Rigging;
  leftOut: SourceElement[];
  onSlings(change: Partial<Rigging>): void;
  onChoices(change: Partial<Choices>): void;
}

function Lift({ controller, reading, rigging, leftOut, onSlings, onChoices }: LiftProps): VNode {
  const { units } = controller;
  const omitted = unweighedIn(reading.entries).filter(({ finding }) => leftOut.includes(finding.element));
  const members = reading.entries.filter((entry) => !omitted.includes(entry));
  const unweighed = unweighedIn(members);
  const load = useMemo((): Load | string => {
    try {
      return loadIn(controller, reading, members);
    } catch (error) {
      return messageOf(error);
    }
  }, [reading, omitted.length]);
  const plan = useMemo(() => {
    if (typeof load === 'string') return null;
    const planned = planLift(load, rigging, units, omitted);
    return { ...planned, doubts: [...planned.doubts, ...reading.warnings] };
  }, [load, JSON.stringify(rigging), units]);
  useLayoutEffect(() => {
    controller.set({ lift: plan });
    return () => controller.set({ lift: null });
  }, [plan]);
  // The warnings take their room from what scrolls, and must not push the field that caused them out of sight.
  const scroller = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    scroller.current?.querySelector('input:focus')?.scrollIntoView({ block: 'nearest' });
  }, [plan?.dangers.length]);

  const leaveOut = (entries: Entry[]): void =>
    onChoices({ leftOut: [...leftOut, ...entries.map(({ finding }) => finding.element)] });
  if (unweighed.length > 0) return <Unweighed controller={controller} entries={unweighed} onLeaveOut={leaveOut} />;
  const takeBack = omitted.length > 0 && (
    <button type="button" class="bc-link" onClick={() => onChoices({ leftOut: [] })}>
      Take back what is left out
    </button>
  );
  if (!plan) {
    return (
      <Placeholder title="No lift can be planned">
        <Notice kind="error">{load as string}</Notice>
        {takeBack}
      </Placeholder>
    );
  }
  const { title, axes, mass, centre } = plan.load;
  const save = (): void => download(`${title} lift.html`, [sheetOf(plan, { units, date: new Date() })], 'text/html');
  return (
    <>
      <div class="bc-scroll" ref={scroller}>
        <section>
          <h3>{title}</h3>
          <p class="bc-muted">{sizeText(axes.size, units)}</p>
          <Figure label="Mass" quantity="mass" value={mass} units={units}>
            <Doubt word={massDoubt(plan.load)} />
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
          {takeBack}
        </section>
        <Picks
          controller={controller}
          load={plan.load}
          together={reading.together}
          picks={rigging.picks}
          onChange={(picks) => onChoices({ picks })}
        />
        {plan.legs.length > 0 && (
          <section>
            <Slings rigging={rigging} plan={plan} units={units} onChange={onSlings} />
            <Legs plan={plan} units={units} />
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
      <footer>
        <button type="button" class="bc-button bc-primary" onClick={save}>
          Download sheet
        </button>
      </footer>
    </>
  );
}

function Unweighed(props: Props & { entries: Entry[]; onLeaveOut(entries: Entry[]): void }): VNode {
  const { controller, entries, onLeaveOut } = props;
  return (
    <>
      <div class="bc-scroll">
        <Notice kind="error">
          There is no mass for {plural(entries.length, 'member')} of the load. Give one, or leave it out.
        </Notice>
        {entries.slice(0, MOST_LISTED).map((entry) => (
          <section key={`${entry.row.model} ${entry.row.id}`}>
            <div class="bc-line">
              <span>{entry.row.name}</span>
              <button type="button" class="bc-link" onClick={() => onLeaveOut([entry])}>
                Leave out
              </button>
            </div>
            <WeightEditor controller={controller} entry={entry} />
          </section>
        ))}
      </div>
      {entries.length > 1 && (
        <footer>
          <button type="button" class="bc-button" onClick={() => onLeaveOut(entries)}>
            Leave out all {entries.length}
          </button>
        </footer>
      )}
    </>
  );
}

function Legs({ plan: { legs }, units }: { plan: LiftPlan; units: DisplayUnit }): VNode {
  const isShared = legs.length > 3;
  const forces = columnOf(
    legs.flatMap(({ tension, maxTension }) => [tension, maxTension]),
    'force',
    units,
  );
  const force = forces.unit.label;
  return (
    <>
      <table class="bc-grid" aria-label="Legs">
        <tr>
          <th>Leg</th>
          <th>Length {units}</th>
          <th>Angle</th>
          <th>{`${isShared ? 'Elastic' : 'Force'} ${force}`}</th>
          {isShared && <th>Worst {force}</th>}
        </tr>
        {legs.map(({ length, angle, tension, maxTension }, i) => (
          <tr key={i}>
            <th>{i + 1}</th>
            <td>{formatFigure(length, 'length', units)}</td>
            <td>{angle.toFixed(1)}°</td>
            <td>{forces.figure(tension)}</td>
            {isShared && <td>{forces.figure(maxTension)}</td>}
          </tr>
        ))}
      </table>
      <p class="bc-muted">
        Angles are from the horizontal.
        {isShared && ' Elastic is the share with every sling cut to its length. Worst is with another leg slack.'}
      </p>
    </>
  );
}
