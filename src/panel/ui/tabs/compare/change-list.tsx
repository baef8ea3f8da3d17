/** The subtotals of a comparison, and its changes, the largest first. */
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { Figures } from '../../../../display/format.ts';
import type { DisplayUnit } from '../../../../model/units.ts';
import { allGroups, pathOf } from '../../../../report/groups.ts';
import { groupName } from '../../../../report/labels.ts';
import { AMOUNTS, gainOf, type Amount } from '../../../../revisions/amounts.ts';
import type { Change } from '../../../../revisions/changes.ts';
import { latestOf, type Subtotal } from '../../../../revisions/diff.ts';
import { changeLine, totalLine, type ChangeLine } from '../../../../revisions/summary/columns.ts';
import { distanceText, gainColumn, signed } from '../../../../revisions/summary/figures.ts';
import { Swatch, type Props } from '../../controls.tsx';
import { More, PAGE } from '../../more.tsx';

function gainColumns<T>(items: T[], gainOf: (item: T, amount: Amount) => number | null, units: DisplayUnit): Figures[] {
  const gainsOf = (amount: Amount): (number | null)[] => items.map((item) => gainOf(item, amount));
  return AMOUNTS.map((amount) => gainColumn(gainsOf(amount), amount, units));
}

/** For the gains in volume and in mass. */
export const changeFigures = (changes: Change[], units: DisplayUnit): Figures[] => gainColumns(changes, gainOf, units);

function Header({ title, columns }: { title: string; columns: Figures[] }): VNode {
  return (
    <div class="bc-change bc-header">
      <span>{title}</span>
      <span>Volume ({columns[0].unit.label})</span>
      <span>Mass ({columns[1].unit.label})</span>
    </div>
  );
}

function Gains({ line: { gains, massDoubt }, columns }: { line: ChangeLine; columns: Figures[] }): VNode {
  const textOf = (amount: Amount, { figure }: Figures): string =>
    gains![amount] === 0 ? '0' : signed(figure(gains![amount]));
  return (
    <>
      <span>{textOf('volume', columns[0])}</span>
      <span>
        {textOf('mass', columns[1])}
        {massDoubt && !!gains!.mass && <span class="bc-cause">{massDoubt}</span>}
      </span>
    </>
  );
}

export function Subtotals({ groups, units }: { groups: Subtotal[]; units: DisplayUnit }): VNode {
  const [listed, setListed] = useState(PAGE);
  const lines = useMemo(() => allGroups(groups).map((group) => ({ group, ...totalLine('subtotal', group) })), [groups]);
  const columns = gainColumns(lines, ({ gains }, amount) => gains![amount], units);
  return (
    <div role="group" aria-label="Subtotals">
      <Header title="Subtotals" columns={columns} />
      {lines.slice(0, listed).map((line, i) => (
        <div key={i} class={line.group.subgroups ? 'bc-change bc-group' : 'bc-change'}>
          <span style={{ paddingLeft: `${10 * (pathOf(line.group).length - 1)}px` }}>{groupName(line.group)}</span>
          <Gains line={line} columns={columns} />
          <span class="bc-muted">
            {[...line.what!, !!line.moved && `centre of gravity moved ${distanceText(line.moved, units)}`]
              .filter(Boolean)
              .join(' · ')}
          </span>
        </div>
      ))}
      <More listed={listed} all={lines.length} onMore={setListed} />
    </div>
  );
}

/** `shown` is what a filter leaves of `all`. */
export function ChangeList({
  controller,
  all,
  shown,
  columns,
}: Props & { all: Change[]; shown: Change[]; columns: Figures[] }): VNode {
  const { host, engine, units, selection, state } = controller;
  const [listed, setListed] = useState(PAGE);
  const entries = selection.now.result?.entries ?? [];
  const selected = entries.length === 1 ? entries[0].finding.element : null;
  useLayoutEffect(() => {
    state.places = all.find(({ after }) => after?.finding.element === selected)?.places ?? [];
    return () => void (state.places = []);
  }, [all, selected]);
  if (shown.length === 0)
    return <p class="bc-muted bc-none">No element has changed{all.length > 0 && ' in that way'}.</p>;

  const choose = (change: Change): void => {
    host.select(engine.picksOf([latestOf(change)]));
    host.fit(engine.picksOf([latestOf(change)]));
  };
  return (
    <div role="group" aria-label="Changes">
      <Header title="Changes" columns={columns} />
      {shown.slice(0, listed).map((change, i) => {
        const line = changeLine(change, units);
        const isSelected = [change.before, change.after].some((entry) => entry?.finding.element === selected);
        return (
          <button key={i} type="button" class="bc-change" aria-pressed={isSelected} onClick={() => choose(change)}>
            <span title={line.name}>
              <Swatch value={change.change} /> {line.name}
            </span>
            <Gains line={line} columns={columns} />
            <span class="bc-muted">
              {[change.change, ...line.what!, change.matchedBy && `matched by ${change.matchedBy}`]
                .filter(Boolean)
                .join(' · ')}
            </span>
          </button>
        );
      })}
      <More listed={listed} all={shown.length} onMore={setListed} />
    </div>
  );
}
