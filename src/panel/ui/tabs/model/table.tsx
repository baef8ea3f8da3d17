/** The table of all elements. Only the rows in sight exist, so its length does not matter. */
import type { CSSProperties, VNode } from 'preact';
import { useId, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Notation } from '../../../../display/columns.ts';
import { isSum } from '../../../../report/fields.ts';
import { innermost, pathOf, type Group } from '../../../../report/groups.ts';
import { groupKey, linesOf, type SortKey, type TableLine } from '../../../state/listing.ts';
import type { Reading } from '../../../state/reading.ts';
import type { Props } from '../../controls.tsx';
import { cellName, cellsOf } from './cells.tsx';
import { rowWidthOf, type TableColumn } from './columns.ts';
import type { Querying } from './filters.tsx';

/** Pixels, as in table.css. */
const ROW = 26;

/** Rows kept ready on either side of those in sight. */
const MARGIN = 8;

/** Rows wait for the second frame: laid out with all else that is new in the first, they would make it a long task. */
const UNSEEN = { top: 0, height: 0 };

interface TableProps extends Props {
  shown: Reading;
  notation: Notation;
  columns: TableColumn[];
  onWidth(pixels: number): void;
}

const lookOf = ({ key, width, isText }: TableColumn): { class: string; style: CSSProperties } => ({
  class: `bc-${cellName(key)} ${isText ? 'bc-text' : 'bc-number'}`,
  style: { width: `${width}px` },
});

export function Table({ controller, shown, notation, columns, onWidth }: TableProps): VNode {
  const { host, engine, query } = controller;
  const hidden = controller.state.tab !== 'Model';
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [view, setView] = useState(UNSEEN);
  const [cursor, setCursor] = useState(0);
  // Groups of groups begin open, so that all subtotals are in sight.
  const [opened, setOpened] = useState(new Map<string, boolean>());
  const isOpen = (group: Group): boolean => opened.get(groupKey(group)) ?? !!group.subgroups;
  const { entries, groups } = shown;
  const lines = useMemo<TableLine[]>(() => (groups ? linesOf(groups, isOpen) : entries), [shown, opened]);
  const selection = controller.selection.now.result;
  const selected = useMemo(() => new Set(selection?.entries.map(({ finding }) => finding.element)), [selection]);
  const isSelected = (line: TableLine | undefined): boolean =>
    !!line && !isSum(line) && selected.has(line.finding.element);

  const look = ({ scrollTop, clientHeight }: Element): void => setView({ top: scrollTop, height: clientHeight });
  const moveTo = (index: number): void => {
    const [box, at] = [scroller.current!, Math.max(0, Math.min(lines.length - 1, index))];
    setCursor(at);
    // One row's height is under the header.
    box.scrollTop = Math.max((at + 2) * ROW - box.clientHeight, Math.min(at * ROW, box.scrollTop));
  };
  const fold = (some: Group[], open: boolean): void =>
    setOpened(new Map([...opened, ...some.map((group) => [groupKey(group), open] as const)]));
  const choose = (line: TableLine, { ctrlKey, metaKey, shiftKey }: MouseEvent | KeyboardEvent): void => {
    const own = isSum(line) ? line.entries : [line];
    if (!(ctrlKey || metaKey || shiftKey)) return (controller.reveal(own), host.fit(engine.picksOf(own)));
    if (!own.every(isSelected)) return host.select([...host.selection(), ...engine.picksOf(own)]);
    const leaving = new Set(own.map(({ finding }) => finding.element));
    host.select(engine.picksOf(selection!.entries.filter(({ finding }) => !leaving.has(finding.element))));
  };

  useLayoutEffect(() => {
    const box = scroller.current!;
    const observer = new ResizeObserver(() => (look(box), box.offsetWidth && onWidth(box.offsetWidth)));
    observer.observe(box);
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
    else if (event.key === 'Enter' || event.key === ' ') choose(line, event);
    else if (isSum(line) && /^Arrow(Left|Right)$/.test(event.key)) fold([line], event.key === 'ArrowRight');
    else return;
    event.preventDefault();
  };

  const has = (key: SortKey): boolean => columns.some((column) => column.key === key);
  const first = Math.max(0, Math.min(lines.length, Math.floor(view.top / ROW)) - MARGIN);
  const inSight = view === UNSEEN ? [] : lines.slice(first, first + Math.ceil(view.height / ROW) + 2 * MARGIN);
  return (
    <div
      ref={scroller}
      class="bc-table"
      role="grid"
      tabIndex={0}
      aria-label="Elements"
      aria-rowcount={lines.length + 1}
      aria-activedescendant={`${id}-${cursor}`}
      onScroll={(event) => look(event.currentTarget)}
      onKeyDown={onKeyDown}
    >
      <Header columns={columns} query={query} />
      {lines.length === 0 && <p class="bc-muted bc-none">No element fits these filters.</p>}
      <div
        role="rowgroup"
        style={{
          height: `${lines.length * ROW}px`,
          paddingTop: `${first * ROW}px`,
          minWidth: `${rowWidthOf(columns)}px`,
        }}
      >
        {inSight.map((line, i) => {
          const index = first + i;
          const open = isSum(line) && isOpen(line);
          const cells = cellsOf(line, notation, shown.columns, has);
          const onClick = (event: MouseEvent): void => {
            setCursor(index);
            scroller.current!.focus({ preventScroll: true });
            if (isSum(line) && (event.target as Element).closest('.bc-fold')) fold([line], !open);
            else choose(line, event);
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
              {'detail' in cells ? (
                <span role="gridcell" class="bc-detail">
                  {cells.detail}
                </span>
              ) : (
                columns.map((column) => {
                  const cell = cells[cellName(column.key)];
                  return (
                    cellName(column.key) in cells && (
                      <span
                        key={column.key}
                        role="gridcell"
                        {...lookOf(column)}
                        title={typeof cell === 'string' ? cell : undefined}
                      >
                        {cell}
                      </span>
                    )
                  );
                })
              )}
            </div>
          );
        })}
      </div>
    </div>
  );
}

function Header({ columns, query }: Querying & { columns: TableColumn[] }): VNode {
  const { sort } = query;
  return (
    <div role="row" class="bc-row bc-header" style={{ minWidth: `${rowWidthOf(columns)}px` }} aria-rowindex={1}>
      {columns.map((column) => {
        const { key, heading } = column;
        const on = sort?.key === key;
        return (
          <span
            key={key}
            role="columnheader"
            {...lookOf(column)}
            title={typeof key === 'number' ? heading : undefined}
            aria-sort={on ? (sort.descending ? 'descending' : 'ascending') : 'none'}
          >
            <button type="button" onClick={() => (query.sort = { key, descending: on && !sort.descending })}>
              {heading}
              {on && <span aria-hidden="true">{sort.descending ? ' ↓' : ' ↑'}</span>}
            </button>
          </span>
        );
      })}
    </div>
  );
}
