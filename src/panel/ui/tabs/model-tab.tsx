/** The Model tab: measures every element, then filters the results, and colours or isolates them in the view. */
import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { formatCount, plural } from '../../../common/text.ts';
import type { GroupKey } from '../../../report/groups.ts';
import { figureIn, formatError } from '../../../report/output/format.ts';
import { listed } from '../../../report/report.ts';
import { tintsOf, type ColourKey } from '../../state/colours.ts';
import { EVERYTHING, filterEntries, sortEntries, type Query } from '../../state/listing.ts';
import type { Reading } from '../../state/reading.ts';
import { Choice, Disclosure, Notice, Placeholder, Progress, Switch, type Props } from '../controls.tsx';
import { exportCsv } from '../export.ts';
import { InertiaTables, Point } from '../figures.tsx';
import { Caveats, HostTotal } from './combined-figures.tsx';
import { columnsOf } from './model-cells.tsx';
import { Counts, Histogram } from './model-summary.tsx';
import { Table } from './model-table.tsx';
import { Weight } from './weight.tsx';

export function ModelTab({ controller, hidden }: Props & { hidden: boolean }): VNode {
  const { all } = controller.state;
  return (
    <div class="bc-tab" hidden={hidden}>
      {all.phase === 'ready' && <Results controller={controller} reading={all.reading} hidden={hidden} />}
      {all.phase === 'measuring' && <Progress task={all} onCancel={() => controller.cancel('all')} />}
      {(all.phase === 'idle' || all.phase === 'failed') && (
        <Placeholder title="The whole model">
          {all.phase === 'failed' && <Notice kind="error">{all.message}</Notice>}
          <p>Measure every element, compare each with the host's volume, and see which need a look.</p>
          <button type="button" class="bc-button bc-primary" onClick={() => controller.measureAll()}>
            Measure all
          </button>
        </Placeholder>
      )}
    </div>
  );
}

function Results({ controller, reading, hidden }: Props & { reading: Reading; hidden: boolean }): VNode {
  const { host, engine, units, state } = controller;
  const [query, setQuery] = useState(EVERYTHING);
  const [colour, setColour] = useState<ColourKey | ''>('');
  const [isolate, setIsolate] = useState(false);
  const onQuery = (change: Partial<Query>): void => setQuery({ ...query, ...change });
  // Sorted first, so that typing a search does not sort again.
  const sorted = useMemo(() => sortEntries(reading.entries, query.sort), [reading, query.sort]);
  const shown = useMemo(
    () => listed(reading, { pick: () => filterEntries(sorted, query), groupBy: query.groupBy ? [query.groupBy] : [] }),
    [sorted, query],
  );
  const { entries, totals } = shown;
  const isFiltered = entries !== sorted;

  useEffect(() => {
    if (!colour || !state.open) return;
    host.colour(tintsOf(engine, reading.entries, colour));
    return () => host.colour(null);
  }, [colour, reading, state.open]);
  useEffect(() => {
    if (!isolate || !state.open || entries.length === 0) return;
    host.isolate(engine.picksOf(entries.map(({ finding }) => finding)));
    return () => host.isolate(null);
  }, [isolate, entries, state.open]);

  const members = { controller, entries, totals };
  const columns = useMemo(() => columnsOf(reading.entries, units), [reading, units]);
  const { unit } = columns.volume;
  const headline = (
    <span class="bc-total">
      <span class="bc-line">
        <span class="bc-value">
          {figureIn(totals.volume, unit)}{' '}
          <span class="bc-unit">
            {!!totals.volumeError && `${formatError(totals.volumeError, unit)} `}
            {unit.label}
          </span>
        </span>
        <span class="bc-muted">
          {isFiltered && `${formatCount(entries.length)} of `}
          {plural(reading.entries.length, 'element')}
          {totals.withoutVolume > 0 && `, ${formatCount(totals.withoutVolume)} left out`}
        </span>
      </span>
      <HostTotal {...members} unit={unit} />
    </span>
  );
  return (
    <>
      <div class="bc-overview">
        <Disclosure summary={headline}>
          {() => (
            <>
              {reading.warnings.map((warning) => (
                <Notice key={warning}>{warning}</Notice>
              ))}
              {totals.centroid && <Point label="Combined centroid" point={totals.centroid} units={units} />}
              <Weight {...members} />
              {totals.inertia ? <InertiaTables totals={totals} units={units} /> : <Caveats {...members} />}
            </>
          )}
        </Disclosure>
        <section>
          <Caveats {...members} only={['overlap']} />
          <Counts reading={reading} query={query} onQuery={onQuery} />
          <Histogram reading={reading} query={query} onQuery={onQuery} />
          <div class="bc-line">
            <input
              type="search"
              aria-label="Search"
              placeholder="Search name, mark, level or id"
              value={query.search}
              onInput={(event) => onQuery({ search: event.currentTarget.value })}
            />
            {isFiltered && (
              <button
                type="button"
                class="bc-link"
                onClick={() => setQuery({ ...EVERYTHING, sort: query.sort, groupBy: query.groupBy })}
              >
                Clear filters
              </button>
            )}
          </div>
          <div class="bc-line bc-tools">
            <Choice<GroupKey | ''>
              label="Group"
              value={query.groupBy ?? ''}
              options={[
                ['', 'None'],
                ['category', 'Category'],
                ['level', 'Level'],
                ['material', 'Material'],
                ['layer', 'Layer'],
                ['assembly', 'Assembly'],
                ['model', 'Model'],
              ]}
              onChange={(key) => onQuery({ groupBy: key || null })}
            />
            <Choice<ColourKey | ''>
              label="Colour"
              value={colour}
              options={[
                ['', 'Off'],
                ['verdict', 'Verdict'],
                ['status', 'Status'],
              ]}
              onChange={setColour}
            />
            <Switch label="Isolate" checked={isolate} onChange={setIsolate} />
          </div>
          {query.groupBy === 'assembly' && (
            <Switch
              label="Measure each from its own corner"
              checked={state.datum === 'local'}
              onChange={(on) => controller.change({ datum: on ? 'local' : 'model' })}
            />
          )}
        </section>
      </div>
      <Table
        controller={controller}
        reading={reading}
        shown={shown}
        columns={columns}
        query={query}
        onQuery={onQuery}
        hidden={hidden}
      />
      <footer>
        {query.groupBy === 'assembly' && (
          <button type="button" class="bc-button" onClick={() => exportCsv(controller, shown, 'assemblies')}>
            Export shipping list
          </button>
        )}
        {isFiltered && query.groupBy !== 'assembly' && (
          <button
            type="button"
            class="bc-button"
            disabled={entries.length === 0}
            onClick={() => exportCsv(controller, shown, 'filtered')}
          >
            Export {plural(entries.length, 'row')}
          </button>
        )}
        <button
          type="button"
          class="bc-button bc-primary"
          onClick={() => exportCsv(controller, { ...reading, entries: sorted }, 'all')}
        >
          Export all
        </button>
      </footer>
    </>
  );
}
