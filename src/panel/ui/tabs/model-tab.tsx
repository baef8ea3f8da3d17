/** The Model tab: measures every element, then filters the results, and colours or isolates them in the view. */
import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { formatCount, plural } from '../../../common/text.ts';
import { materialList, ofMaterials, unfoundText } from '../../../report/by-material.ts';
import { figureIn, formatError } from '../../../display/format.ts';
import { materialWarnings } from '../../../report/warnings.ts';
import { listed } from '../../../report/report.ts';
import type { Entry } from '../../../report/row.ts';
import { tintsOf, type ColourKey } from '../../state/colours.ts';
import { EVERYTHING, filterEntries, isFiltered, searched, sortEntries, type Query } from '../../state/listing.ts';
import type { Reading } from '../../state/reading.ts';
import { Choice, Disclosure, Notice, Progress, Switch, type Props } from '../controls.tsx';
import { InertiaTables, Point } from '../figures.tsx';
import { useIsolation, useTints } from '../view-effects.ts';
import { Caveats, HostTotal } from './combined-figures.tsx';
import { Compare } from './compare/compare.tsx';
import { columnsOf } from './model-cells.tsx';
import { ModelExports } from './model-exports.tsx';
import { GroupChoices, MaterialField, SearchField, StoreyOffers, type Querying } from './model-filters.tsx';
import { Counts, Histogram } from './model-summary.tsx';
import { Table } from './model-table.tsx';
import { Unmeasured } from './unmeasured.tsx';
import { Weight } from './weight.tsx';

interface ModelTabProps extends Props {
  hidden: boolean;
  /** Whether it compares two of the models, rather than totals them. */
  comparing: boolean;
  onComparing(comparing: boolean): void;
}

export function ModelTab({ controller, hidden, comparing, onComparing }: ModelTabProps): VNode {
  const { all } = controller.state;
  const [query, setQuery] = useState(EVERYTHING);
  const querying = { query, onQuery: (change: Partial<Query>) => setQuery({ ...query, ...change }) };
  // What was searched for in one model says nothing of the next.
  useEffect(() => setQuery(EVERYTHING), [controller.host.models()[0]]);
  return (
    <div class="bc-tab" hidden={hidden}>
      {controller.host.models().length > 1 && (
        <div class="bc-views" role="group" aria-label="View">
          <button type="button" aria-pressed={!comparing} onClick={() => onComparing(false)}>
            Together
          </button>
          <button type="button" aria-pressed={comparing} onClick={() => onComparing(true)}>
            Compare
          </button>
        </div>
      )}
      {all.phase === 'ready' && comparing && <Compare controller={controller} reading={all.reading} />}
      {all.phase === 'ready' && !comparing && (
        <Results controller={controller} reading={all.reading} hidden={hidden} {...querying} />
      )}
      {all.phase === 'measuring' && <Progress task={all} onCancel={() => controller.cancel('all')} />}
      {(all.phase === 'idle' || all.phase === 'failed') && <Unmeasured controller={controller} {...querying} />}
    </div>
  );
}

function Results({
  controller,
  reading,
  hidden,
  query,
  onQuery,
}: Props & Querying & { reading: Reading; hidden: boolean }): VNode {
  const { engine, units, state } = controller;
  const [colour, setColour] = useState<ColourKey | ''>('');
  const [isolate, setIsolate] = useState(false);
  // Sorted first, so that typing a search does not sort again.
  const sorted = useMemo(() => sortEntries(reading.entries, query.sort), [reading, query.sort]);
  const found = useMemo(() => searched(sorted, ({ finding }) => finding, query.search), [sorted, query.search]);
  const material = query.material.trim() ? [query.material] : [];
  // The counts are of whole elements, as the filters are that they turn on.
  const counted = useMemo(() => {
    const kept = material.length > 0 && new Set(ofMaterials(found, material).entries.map(({ finding }) => finding));
    return found.filter(({ finding }) => !kept || kept.has(finding)).map(({ row }) => row);
  }, [found, query.material]);
  const shown = useMemo(() => {
    const narrowed = listed(reading, { pick: () => filterEntries(found, query), material });
    // What is left of a layered element has other figures to be sorted by.
    const pick = (some: Entry[]): Entry[] => (narrowed.materials ? sortEntries(some, query.sort) : some);
    return listed(narrowed, { pick, groupBy: query.groupBy });
  }, [found, query]);
  const { entries, totals, materials } = shown;

  useTints(controller, () => (colour ? tintsOf(engine, reading.entries, colour) : null), [colour, reading]);
  useIsolation(controller, () => (isolate ? entries : []), [isolate, entries]);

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
          {isFiltered(query) && `${formatCount(entries.length)} of `}
          {plural(reading.entries.length, 'element')}
          {totals.withoutVolume > 0 && `, ${formatCount(totals.withoutVolume)} left out`}
        </span>
      </span>
      {entries.length > 0 && <HostTotal {...members} unit={unit} />}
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
          {materials && entries.length > 0 && <p class="bc-muted">Only {materialList(materials.names)}</p>}
          {materials && counted.length === 0 && found.length > 0 && (
            <p class="bc-muted">{unfoundText(query.material, found)}</p>
          )}
          {entries.length > 0 &&
            materialWarnings(shown, units).map((warning) => (
              <p key={warning} class="bc-remark">
                {warning}
              </p>
            ))}
          <Caveats {...members} only={['overlap', 'hostFarOff', 'wholeDiffers']} />
          {counted.length > 0 && <Counts rows={counted} query={query} onQuery={onQuery} />}
          <Histogram rows={counted} query={query} onQuery={onQuery} />
          <div class="bc-line">
            <SearchField query={query} onQuery={onQuery} />
            <MaterialField reading={reading} query={query} onQuery={onQuery} />
            {isFiltered(query) && (
              <button
                type="button"
                class="bc-link"
                aria-label="Clear filters"
                onClick={() => onQuery({ ...EVERYTHING, sort: query.sort, groupBy: query.groupBy })}
              >
                Clear
              </button>
            )}
          </div>
          <StoreyOffers found={found} query={query} onQuery={onQuery} />
          <div class="bc-line bc-tools">
            <GroupChoices query={query} onQuery={onQuery} />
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
          {query.groupBy.includes('assembly') && (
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
      <ModelExports controller={controller} shown={shown} query={query} />
    </>
  );
}
