/** The table of all elements. Only the rows in sight exist, so its length does not matter. */
import type { VNode } from 'preact';
import { useId, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Notation } from '../../../display/columns.ts';
import { isSum } from '../../../report/fields.ts';
import { innermost, pathOf, type Group } from '../../../report/groups.ts';
import type { Field } from '../../../report/properties/field.ts';
import { hasSizes } from '../../../report/row.ts';
import { groupKey, linesOf, type TableLine } from '../../state/listing.ts';
import type { Reading } from '../../state/reading.ts';
import type { Props } from '../controls.tsx';
import { cellName, cellsOf, headingOf, shownKeys } from './model-cells.tsx';
import type { Querying } from './model-filters.tsx';

/** Pixels, as in model-table.css. */
const ROW = 26;

/** Rows kept ready on either side of those in sight. */
const MARGIN = 8;

/** Rows wait for the second frame: laid out with all else that is new in the first, they would make it a long task. */
const UNSEEN = { top: 0, height: 0 };

interface TableProps extends Props {
  reading: Reading;
  /** What the query leaves of it. */
  shown: Reading;
  notation: Notation;
}

export function Table({ controller, reading, shown, notation }: TableProps): VNode {
  const { host, engine, query } = controller;
  const hidden = controller.state.tab !== 'Model';
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [view, setView] = useState(UNSEEN);
  const [cursor, setCursor] = useState(0);
  // Groups of groups begin open, so that all subtotals are in sight.
  const [opened, setOpened] = useState(new Map<string, boolean>());
  const isOpen = (group: Group): boolean => opened.get(groupKey(group)) ?? !!group.subgroups;
  const { entries, groups, columns } = shown;
  const lines = useMemo<TableLine[]>(() => (groups ? linesOf(groups, isOpen) : entries), [shown, opened]);
  // No figure is longer than the total's, or than that of a speck.
  const longest = (quantity: 'volume' | 'mass'): number =>
    Math.max(...[reading.totals[quantity], Number.MIN_VALUE].map((value) => notation[quantity].figure(value).length));
  const selection = controller.selection.now.result;
  const selected = useMemo(() => new Set(selection?.entries.map(({ finding }) => finding.element)), [selection]);
  const isSelected = (line: TableLine | undefined): boolean =>
    !!line && !isSum(line) && selected.has(line.finding.element);

  const look = (): void => setView({ top: scroller.current!.scrollTop, height: scroller.current!.clientHeight });
  const moveTo = (index: number): void => {
    const [box, at] = [scroller.current!, Math.max(0, Math.min(lines.length - 1, index))];
    setCursor(at);
    // One row's height is under the header.
    box.scrollTop = Math.max((at + 2) * ROW - box.clientHeight, Math.min(at * ROW, box.scrollTop));
  };
  const fold = (some: Group[], open: boolean): void =>
    setOpened(new Map([...opened, ...some.map((group) => [groupKey(group), open] as const)]));
  const choose = (line: TableLine, adding: boolean): void => {
    const picks = engine.picksOf(isSum(line) ? line.entries : [line]);
    host.select(adding ? [...host.selection(), ...picks] : picks);
    if (!adding) host.fit(picks);
  };

  useLayoutEffect(() => {
    const observer = new ResizeObserver(look);
    observer.observe(scroller.current!);
    return () => observer.disconnect();
  }, []);
  // What is selected in the view is brought into sight.
  useLayoutEffect(() => {
    const home = selected.size === 1 && innermost(groups ?? []).find((group) => group.entries.some(isSelected));
    if (home && !pathOf(home).every(isOpen)) fold(pathOf(home), true);
  }, [selected]);
  useLayoutEffect(() => {
    const index = hidden || selected.size !== 1 || isSelected(lines[cursor]) ? -1 : lines.findIndex(isSelected);
    if (index >= 0) moveTo(index);
    else if (cursor >= lines.length) setCursor(0);
  }, [selected, lines, hidden]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== scroller.current || lines.length === 0) return;
    const page = Math.floor(view.height / ROW) - 1;
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: Infinity, Home: -Infinity }[
      event.key
    ];
    const line = lines[cursor];
    if (step) moveTo(cursor + step);
    else if (event.key === 'Enter' || event.key === ' ') choose(line, event.ctrlKey || event.metaKey || event.shiftKey);
    else if (isSum(line) && /^Arrow(Left|Right)$/.test(event.key)) fold([line], event.key === 'ArrowRight');
    else return;
    event.preventDefault();
  };

  const first = Math.max(0, Math.min(lines.length, Math.floor(view.top / ROW)) - MARGIN);
  const inSight = view === UNSEEN ? [] : lines.slice(first, first + Math.ceil(view.height / ROW) + 2 * MARGIN);
  return (
    <div
      ref={scroller}
      class={columns.length > 0 || hasSizes(reading) || shown.net ? 'bc-table bc-wide' : 'bc-table'}
      style={{
        '--bc-volume-digits': longest('volume'),
        '--bc-mass-digits': longest('mass'),
        '--bc-chosen-columns': columns.length + (hasSizes(reading) ? 1.5 : 0) + (shown.net ? 1 : 0),
      }}
      role="grid"
      tabIndex={0}
      aria-label="Elements"
      aria-rowcount={lines.length + 1}
      aria-activedescendant={`${id}-${cursor}`}
      onScroll={look}
      onKeyDown={onKeyDown}
    >
      <Header
        notation={notation}
        keys={shownKeys(columns, hasSizes(reading), !!shown.net)}
        columns={columns}
        query={query}
      />
      {lines.length === 0 && <p class="bc-muted bc-none">No element fits these filters.</p>}
      <div role="rowgroup" style={{ height: `${lines.length * ROW}px`, paddingTop: `${first * ROW}px` }}>
        {inSight.map((line, i) => {
          const index = first + i;
          const open = isSum(line) && isOpen(line);
          const onClick = (event: MouseEvent): void => {
            setCursor(index);
            if (isSum(line) && (event.target as Element).closest('.bc-fold')) fold([line], !open);
            else choose(line, event.ctrlKey || event.metaKey || event.shiftKey);
          };
          return (
            <div
              key={index}
              id={`${id}-${index}`}
              role="row"
              class={`bc-row${isSum(line) ? ' bc-group' : ''}${isSum(line) && line.outer ? ' bc-inner' : ''}${index === cursor ? ' bc-cursor' : ''}`}
              style={{ '--bc-depth': isSum(line) ? pathOf(line).length - 1 : query.groupBy.length }}
              aria-rowindex={index + 2}
              aria-selected={isSelected(line)}
              aria-expanded={isSum(line) ? open : undefined}
              onClick={onClick}
            >
              {Object.entries(cellsOf(line, notation, columns)).map(([key, cell]) => (
                <span key={key} role="gridcell" class={`bc-${key}`} title={typeof cell === 'string' ? cell : undefined}>
                  {cell}
                </span>
              ))}
            </div>
          );
        })}
      </div>
    </div>
  );
}

function Header({
  notation,
  keys,
  columns,
  query,
}: Querying & { notation: Notation; keys: ReturnType<typeof shownKeys>; columns: Field[] }): VNode {
  const { sort } = query;
  return (
    <div role="row" class="bc-row bc-header" aria-rowindex={1}>
      {keys.map((key) => {
        const on = sort?.key === key;
        return (
          <span
            key={key}
            role="columnheader"
            class={`bc-${cellName(key)}`}
            title={typeof key === 'number' ? headingOf(key, notation, columns) : undefined}
            aria-sort={on ? (sort.descending ? 'descending' : 'ascending') : 'none'}
          >
            <button type="button" onClick={() => (query.sort = { key, descending: on && !sort.descending })}>
              {headingOf(key, notation, columns)}
              {on && <span aria-hidden="true">{sort.descending ? ' ↓' : ' ↑'}</span>}
            </button>
          </span>
        );
      })}
    </div>
  );
}
