/** What unfolds above the table on demand: its details, filters, columns and options. */
import type { ComponentChildren, VNode } from 'preact';
import { NO_FILTER, isFiltered } from '../../../state/listing.ts';
import { assign } from '../../../state/signals.ts';
import { Choice, Link, Switch, type Props } from '../../controls.tsx';
import { SavedLink } from '../properties/chosen.tsx';
import { SizesSwitch } from '../sizes.tsx';
import type { TableColumn } from './columns.ts';
import type { Shown } from './head.tsx';
import { PartChoice } from './part.tsx';
import { Counts, Histogram } from './summary.tsx';

const DRAWERS = ['Details', 'Filter', 'Columns', 'Options'] as const;

export function DrawerBar({ controller, children }: Props & { children: ComponentChildren }): VNode {
  const { state } = controller;
  return (
    <div class="bc-drawers">
      {DRAWERS.map((name) => (
        <button
          key={name}
          type="button"
          aria-expanded={state.drawer === name}
          onClick={() => (state.drawer = state.drawer === name ? null : name)}
        >
          <span class="bc-fold" />
          {name}
        </button>
      ))}
      {children}
    </div>
  );
}

export function ClearFilters({ controller: { query } }: Props): VNode | null {
  return isFiltered(query) ? (
    <Link aria-label="Clear filters" onClick={() => assign(query, NO_FILTER)}>
      Clear
    </Link>
  ) : null;
}

function PropertyLink({ controller: { state }, text }: Props & { text: string }): VNode {
  return (
    <p>
      <Link onClick={() => (state.chooser = 'properties')}>{text}</Link>
    </p>
  );
}

/** `shown` is what the search and the material leave. */
export function Filters({ controller, shown: { entries, totals } }: Shown): VNode {
  const { query, say } = controller;
  return (
    <section>
      {entries.length > 0 && <Counts {...{ totals, query, say }} />}
      <Histogram {...{ entries, query, say }} />
      <PropertyLink controller={controller} text="Filter by a property…" />
    </section>
  );
}

export function ColumnChoices({ controller, columns }: Props & { columns: TableColumn[] }): VNode {
  const { tableColumns } = controller.settings;
  // The others stay as they are seen, or one would spring into the room of another.
  const choose = (chosen: TableColumn['key'], isOn: boolean): void => {
    const seen = columns.flatMap(({ key, isShown }) => (typeof key === 'string' ? [[key, isShown]] : []));
    controller.changeSettings({ tableColumns: { ...tableColumns, ...Object.fromEntries(seen), [chosen]: isOn } });
  };
  return (
    <section>
      <div class="bc-actions" role="group" aria-label="Columns">
        {columns.map(
          ({ key, heading, isShown }) =>
            typeof key === 'string' &&
            key !== 'name' && (
              <Switch
                key={key}
                label={heading.replace(/ \(.*/, '')}
                checked={isShown}
                onChange={(on) => choose(key, on)}
              />
            ),
        )}
        {Object.keys(tableColumns).length > 0 && (
          <Link onClick={() => controller.changeSettings({ tableColumns: {} })}>As many as fit</Link>
        )}
      </div>
      <PropertyLink controller={controller} text="Add a property…" />
    </section>
  );
}

export function Options({ controller }: Props): VNode {
  const { state } = controller;
  return (
    <section>
      <div class="bc-actions">
        <Choice<typeof state.colour>
          label="Colour"
          value={state.colour}
          options={[
            ['', 'Off'],
            ['verdict', 'Verdict'],
            ['status', 'Status'],
          ]}
          onChange={(key) => (state.colour = key)}
        />
        <PartChoice controller={controller} />
        <SizesSwitch controller={controller} />
        <Switch label="Overlaps once" checked={state.netOfAll} onChange={(on) => (state.netOfAll = on)} />
        <SavedLink controller={controller} />
      </div>
    </section>
  );
}
