/** Overlaps on the Model tab: finding them for what is listed, the net volume, and the list of pairs. */
import type { VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { plural } from '../../../../common/text.ts';
import { formatError, quantityIn, readableQuantity, type Unit } from '../../../../display/format.ts';
import { shortCategory } from '../../../../model/source.ts';
import type { Overlap } from '../../../../report/net/count-once.ts';
import { sharedAmong, type Shared } from '../../../../report/net/shared.ts';
import { doubtOfNet } from '../../../../report/row.ts';
import type { Reading } from '../../../state/reading.ts';
import type { Task } from '../../../state/signals.ts';
import { Link, Notice, useTask, type Props } from '../../controls.tsx';
import { More, PAGE } from '../../more.tsx';
import { useIsolation } from '../../view-effects.ts';

/** What the entries of `found` share, once that is known. What was found for more of the same reading still holds. */
export function useShared(
  { controller: { state } }: Props,
  reading: Reading,
  found: Reading,
): [Shared | undefined, Task<Shared>] {
  const [task, of] = [useTask<Shared>(), useRef<Reading>(null)];
  const { netOfAll } = state;
  const { result } = task.now;
  const holds = useMemo(
    () => of.current === reading && found.entries.every(({ finding }) => result?.findings.has(finding)),
    [reading, found, result],
  );
  useEffect(() => {
    if (holds && result) return;
    task.cancel();
    of.current = reading;
    if (netOfAll) task.run((control) => sharedAmong(found.entries, reading, control));
  }, [netOfAll, reading, found]);
  return [netOfAll && holds ? result : undefined, task];
}

interface NetProps extends Props {
  shown: Reading;
  task: Task<Shared>;
  unit: Unit;
  isListing: boolean;
  onListing(isOn: boolean): void;
}

export function NetLine({
  controller: { state },
  shown: { net, totals },
  task,
  unit,
  isListing,
  onListing,
}: NetProps): VNode {
  const { progress, error } = task.now;
  if (error) return <Notice kind="error">{error}</Notice>;
  if (!net) {
    return (
      <p class="bc-line">
        <progress aria-label="Finding overlaps" value={progress?.done || undefined} max={progress?.total} />
        <Link onClick={() => (state.netOfAll = false)}>Cancel</Link>
      </p>
    );
  }
  const duplicates = net.overlaps.filter(({ duplicate }) => duplicate).length;
  const count = plural(net.overlaps.length, 'overlap') + (duplicates > 0 ? `, ${plural(duplicates, 'duplicate')}` : '');
  return (
    <p class="bc-line bc-net" role="group" aria-label="Net volume">
      <span>
        Net <strong>{quantityIn(totals.netVolume, unit)}</strong>{' '}
        {doubtOfNet(totals) > 0 && formatError(doubtOfNet(totals), unit)}
      </span>
      <Link onClick={() => onListing(!isListing)}>{isListing ? 'Back to the elements' : count}</Link>
    </p>
  );
}

export function Overlaps({ controller, shown }: Props & { shown: Reading }): VNode {
  const { state, host, engine, units } = controller;
  const { overlaps, priority } = shown.net!;
  const [count, setCount] = useState(PAGE);
  const [chosen, setChosen] = useState<Overlap['findings'] | null>(null);
  const pair = useMemo(() => shown.all.filter(({ finding }) => chosen?.includes(finding)), [chosen]);
  // The two often lie within other elements.
  useIsolation(controller, () => pair, [pair]);
  useEffect(() => {
    if (pair.length === 0) return;
    controller.reveal(pair.filter(({ finding }) => finding === chosen![1]));
    host.fit(engine.picksOf(pair));
  }, [pair]);
  const putFirst = (category: string): unknown =>
    (state.priority = [category, ...state.priority.filter((other) => other !== category)]);

  return (
    <div class="bc-table bc-overlaps" role="group" aria-label="Overlaps">
      {overlaps.length === 0 && <p class="bc-muted bc-none">No elements overlap.</p>}
      {priority.length > 1 && (
        <section>
          <p class="bc-muted">Shared space goes to the first of these. Click one to put it first.</p>
          <div class="bc-priority" role="group" aria-label="Priority">
            {priority.map((category) => (
              <button key={category} type="button" class="bc-chip" onClick={() => putFirst(category)}>
                {shortCategory(category)}
              </button>
            ))}
          </div>
        </section>
      )}
      {overlaps.slice(0, count).map(({ findings, volume, duplicate }, i) => (
        <button
          key={i}
          type="button"
          class="bc-pair"
          aria-pressed={findings.every((each) => chosen?.includes(each))}
          onClick={() => setChosen(findings)}
        >
          <span title={findings[0].element.name}>{findings[0].element.name}</span>
          <strong>{readableQuantity(volume, 'volume', units)}</strong>
          <span class="bc-muted" title={findings[1].element.name}>
            takes from {findings[1].element.name}
          </span>
          <span>{duplicate && 'duplicate'}</span>
        </button>
      ))}
      <More listed={count} all={overlaps.length} onMore={setCount} />
    </div>
  );
}
