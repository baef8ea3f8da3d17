/** The pick points of a lift: at anchors, clicked, typed or proposed. */
import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { plural } from '../../../../common/text.ts';
import { groupBy } from '../../../../geometry/maths/lists.ts';
import { invert, transformPoint } from '../../../../geometry/maths/matrix.ts';
import { distance } from '../../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import { mainMemberOf } from '../../../../lifting/load.ts';
import { MOST_PICKS } from '../../../../lifting/plan.ts';
import { proposePicks } from '../../../../lifting/propose-picks.ts';
import type { LiftPlan } from '../../../../lifting/rigging.ts';
import { heightsAt } from '../../../../lifting/surface.ts';
import { messageOf } from '../../../../model/input-error.ts';
import { bareName } from '../../../../model/source.ts';
import type { Placement } from '../../../../report/datum.ts';
import type { Choices } from '../../../state/lift-memory.ts';
import type { PickedPoint } from '../../../state/reading.ts';
import { Button, Choice, Link, Notice, Remarks, type Props } from '../../controls.tsx';
import { PointRow } from './point-row.tsx';

interface PicksProps extends Props {
  plan: LiftPlan;
  together: Placement;
  choices: Choices;
  isKept: boolean;
  onChange(change: Partial<Choices>): void;
}

/** Metres within which a click is meant for an anchor, which may be sunk out of sight. */
const SNAP = 0.15;

export function Picks({ controller, plan, together, choices, isKept, onChange }: PicksProps): VNode {
  const { units, state } = controller;
  const { load, picks, anchors } = plan;
  const { toLocal, up } = load.axes;
  const [refusal, setRefusal] = useState('');
  const isPicking = state.picking?.what === 'picks';
  const isFull = picks.length >= MOST_PICKS;
  const change = (next: Partial<Choices>): void => (setRefusal(''), onChange(next));
  const snapped = (point: Vec3): Vec3 =>
    anchors
      .filter((anchor) => distance(anchor, point) < SNAP)
      .sort((a, b) => distance(a, point) - distance(b, point))[0] ?? point;
  const addPick = (point: Vec3): void =>
    change({ picks: [...picks.filter((pick) => distance(pick, point) > 0), point] });
  const stop = (): void => void (state.picking = null);
  const take = ({ survey, point }: PickedPoint): void => addPick(snapped(transformPoint(together(survey), point)));
  const start = (): void => void (state.picking = { what: 'picks', take });
  // The next click adds to the picks as they are by then.
  useLayoutEffect(() => void (isPicking && (isFull ? stop() : start())), [picks]);
  useLayoutEffect(() => stop, []);

  const propose = (count: 2 | 4): void => {
    try {
      const proposed = proposePicks(load, count);
      change({ picks: proposed, proposed });
    } catch (error) {
      setRefusal(messageOf(error));
    }
  };
  const addAbove = (): void => {
    const centre = transformPoint(toLocal, load.centre);
    const top = centre.with(up, heightsAt(load, centre)[0] ?? load.axes.size[2]) as Vec3;
    change({ picks: [...picks, transformPoint(invert(toLocal), top)] });
  };
  const isAtAnchors = choices.picks === null && anchors.length > 0;
  return (
    <section role="group" aria-label="Picks">
      <h4>
        Picks: X, Y and Z from the corner <span class="bc-unit">({units})</span>
      </h4>
      <AnchorChoice
        plan={plan}
        text={choices.anchorText}
        onChange={(anchorText) => change({ anchorText, picks: null })}
      />
      {picks.map((pick, i) => (
        <PointRow
          key={i}
          name={`Pick ${i + 1}`}
          sign={`${i + 1}`}
          point={pick}
          load={load}
          units={units}
          onMove={(point) => change({ picks: picks.with(i, point) })}
          onRemove={() => change({ picks: picks.toSpliced(i, 1) })}
        />
      ))}
      {isAtAnchors && (
        <p class="bc-muted">
          They are at{' '}
          {choices.anchorText ? 'the members that you chose' : `its ${plural(anchors.length, 'lifting anchor')}`}.
        </p>
      )}
      <Remarks isMuted texts={membersTexts(plan)} />
      <div class="bc-actions">
        <Button disabled={isFull} onClick={isPicking ? stop : start}>
          {isPicking ? 'Stop picking' : 'Pick in view'}
        </Button>
        {anchors.length > 0 && !isAtAnchors && <Link onClick={() => change({ picks: null })}>Use its anchors</Link>}
        {!isFull && <Link onClick={addAbove}>Type one</Link>}
        {([2, 4] as const).map((count) => (
          <Link key={count} onClick={() => propose(count)}>
            Propose {count}
          </Link>
        ))}
      </div>
      {refusal && <Notice>{refusal}</Notice>}
      {!isKept && <p class="bc-muted">This browser cannot remember picks.</p>}
    </section>
  );
}

/** Such as "1, 2: on Lifting anchor". A load of one member needs none. */
function membersTexts({ legs, load }: LiftPlan): string[] {
  const numbers = groupBy([...legs.keys()], (i) => legs[i].member);
  return [...numbers].flatMap(([member, some]) =>
    member && load.entries.length > 1 ? `${some.map((i) => i + 1).join(', ')}: on ${member}` : [],
  );
}

/** Any members that share a name, and are few enough, may be the anchors. */
function AnchorChoice(props: {
  plan: LiftPlan;
  text: string | null;
  onChange(text: string | null): void;
}): VNode | null {
  const {
    plan: { load, anchors },
    text,
    onChange,
  } = props;
  const others = load.entries.toSpliced(mainMemberOf(load), 1);
  const kinds = [...groupBy(others, ({ finding }) => bareName(finding.element))].filter(
    ([name, { length }]) => name && length <= MOST_PICKS,
  );
  if (kinds.length === 0) return null;
  return (
    <Choice
      label="Anchors"
      value={text ?? ''}
      options={[
        ['', text === null && anchors.length === 0 ? 'None found by name' : 'Found by name'],
        ...kinds.map(([name, { length }]): [string, string] => [name, `${name} (${length})`]),
      ]}
      onChange={(name) => onChange(name || null)}
    />
  );
}
