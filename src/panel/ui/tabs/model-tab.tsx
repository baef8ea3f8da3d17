/** The Model tab: measures every element, then filters the results, and colours or isolates them in the view. */
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { formatCount, plural } from '../../../common/text.ts';
import { notationOf } from '../../../display/columns.ts';
import { figureIn, formatError } from '../../../display/format.ts';
import { materialList, unfoundText } from '../../../report/by-material.ts';
import { filterEntries } from '../../../report/filter.ts';
import type { ChosenFields } from '../../../report/properties/chosen-fields.ts';
import { fieldWarnings } from '../../../report/properties/field-warnings.ts';
import { listed } from '../../../report/report.ts';
import { hasSizes, type Entry } from '../../../report/row.ts';
import { trustOf } from '../../../report/trust.ts';
import { materialWarnings } from '../../../report/warnings.ts';
import { tintsOf } from '../../state/colours.ts';
import { EVERYTHING, isFiltered, NO_FILTER, sortEntries } from '../../state/listing.ts';
import type { Reading } from '../../state/reading.ts';
import { assign } from '../../state/signals.ts';
import { Choice, Disclosure, Doubt, Link, Notice, Progress, Remarks, Switch, type Props } from '../controls.tsx';
import { InertiaTables, Point } from '../figures.tsx';
import { useIsolation, useTints } from '../view-effects.ts';
import { Caveats, HostTotal, NetFigures } from './combined-figures.tsx';
import { Compare } from './compare/compare.tsx';
import { ModelExports } from './model-exports.tsx';
import { GroupChoices, MaterialField, SearchField, StoreyOffers, ValueOffers } from './model-filters.tsx';
import { NetLine, Overlaps, useShared } from './model-overlaps.tsx';
import { AwaitedPart, PartChoice, PartNotice } from './model-part.tsx';
import { Counts, Histogram } from './model-summary.tsx';
import { Table } from './model-table.tsx';
import { Chosen, useFields } from './properties/chosen.tsx';
import { PropertyList } from './properties/property-list.tsx';
import { SavedTakeOffs } from './properties/saved-take-offs.tsx';
import { Sizes, SizesSwitch } from './sizes.tsx';
import { Unmeasured } from './unmeasured.tsx';
import { Weight } from './weight.tsx';

export function ModelTab({ controller }: Props): VNode {
  const { state, all, comparison } = controller;
  const { result: reading, progress } = all.now;
  const isComparing = comparison.isOn && state.models.length > 1;
  const View = isComparing ? Compare : Results;
  const query = isComparing ? comparison : controller.query;
  const fields = useFields(controller, query);
  const part = !isComparing && (state.isInSection || state.isCutAtLevels) ? controller.part.now.result : reading;
  return (
    <div class="bc-tab" hidden={state.tab !== 'Model'}>
      {state.models.length > 1 && (
        <div class="bc-views" role="group" aria-label="View">
          <button type="button" aria-pressed={!isComparing} onClick={() => controller.compare(false)}>
            Together
          </button>
          <button type="button" aria-pressed={isComparing} onClick={() => controller.compare(true)}>
            Compare
          </button>
        </div>
      )}
      {reading && (
        <div class="bc-tab" hidden={!!state.chooser}>
          {!part ? (
            <AwaitedPart controller={controller} />
          ) : fields ? (
            <View {...{ controller, fields }} reading={part} />
          ) : (
            <Progress
              task={controller.properties}
              title="Reading the properties…"
              onCancel={() => assign(query, EVERYTHING)}
            />
          )}
        </div>
      )}
      {reading && state.chooser === 'properties' && (
        <PropertyList {...{ controller, query }} entries={(part ?? reading).entries} />
      )}
      {reading && state.chooser === 'saved' && <SavedTakeOffs {...{ controller, query }} />}
      {progress && <Progress task={all} onCancel={controller.cancelAll} />}
      {!reading && !progress && <Unmeasured controller={controller} />}
    </div>
  );
}

function Results({ controller, reading, fields }: Props & { reading: Reading; fields: ChosenFields }): VNode {
  const { engine, units, state, query } = controller;
  const { colour, isolate, priority } = state;
  const { search, material, statuses, verdicts, bin, sort } = query;
  const { columns, conditions, groupBy } = fields;
  const properties = search.trim() ? controller.properties.now.result : undefined;
  // Sorted first, so that typing a search does not sort again.
  const sorted = useMemo(
    () => ({ ...reading, entries: sortEntries(reading.entries, sort, columns) }),
    [reading, sort, columns],
  );
  const found = useMemo(
    () => listed(sorted, { ...fields, groupBy: [], search, properties, material }),
    [sorted, fields, search, properties, material],
  );
  const [shared, sharing] = useShared({ controller }, reading, found);
  const [isListing, setListing] = useState(false);
  const shown = useMemo(() => {
    // What is left of a layered element has other figures to be sorted by.
    const entries = found.materials ? sortEntries(found.entries, sort, columns) : found.entries;
    return listed({ ...found, entries }, { statuses, verdicts, bin, groupBy, shared, priority });
  }, [found, statuses, verdicts, bin, groupBy, shared, priority]);
  const { entries, totals, materials } = shown;
  const warnings = useMemo(() => fieldWarnings(shown), [shown]);

  useTints(controller, () => (colour ? tintsOf(engine, reading.entries, colour) : null), [colour, reading]);
  useIsolation(controller, () => (isolate ? entries : []), [isolate, entries]);

  const searchedOnly = (): Entry[] => filterEntries(reading.entries, { conditions, search, properties }).entries;
  const members = { controller, entries, totals };
  // Of all the model's entries, so that no filter changes a column's unit.
  const notation = useMemo(
    () =>
      notationOf(
        reading.entries.map(({ row }) => row),
        units,
      ),
    [reading, units],
  );
  const { unit } = notation.volume;
  const hasMore = state.showsMore || state.dimensions || state.netOfAll || !!reading.boundary;
  const headline = (
    <span class="bc-total">
      <span class="bc-line">
        <span class="bc-value">
          {figureIn(totals.volume, unit)}{' '}
          <span class="bc-unit">
            {!!totals.volumeError && `${formatError(totals.volumeError, unit)} `}
            {unit.label}
          </span>{' '}
          <Doubt
            word={trustOf(entries).volume}
            title={trustOf(entries).caveats.find(({ figure }) => figure === 'volume')?.text}
          />
        </span>
        <span class="bc-muted">
          {isFiltered(query) && `${formatCount(totals.elements)} of `}
          {plural(reading.totals.elements, 'element')}
          {reading.boundary?.sides.length ? ' in the section' : ''}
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
              {hasSizes(shown) && <Sizes {...members} />}
              <Weight {...members} />
              <NetFigures {...members} />
              {totals.inertia ? <InertiaTables totals={totals} units={units} /> : <Caveats {...members} />}
            </>
          )}
        </Disclosure>
        <section class={isListing && shown.net ? 'bc-brief' : undefined}>
          <PartNotice reading={reading} />
          {state.netOfAll && (
            <NetLine {...{ controller, shown, unit, isListing }} task={sharing} onListing={setListing} />
          )}
          {materials && entries.length > 0 && <p class="bc-muted">Only {materialList(materials.names)}</p>}
          {materials?.names.length === 0 && searchedOnly().length > 0 && (
            <p class="bc-muted">{unfoundText(material[0], searchedOnly())}</p>
          )}
          {entries.length > 0 && <Remarks texts={materialWarnings(shown, units)} />}
          <Remarks texts={warnings} />
          <Caveats {...members} only={({ code, figure }) => code === 'overlap' || figure === 'host'} />
          {found.entries.length > 0 && <Counts totals={found.totals} query={query} />}
          <Histogram entries={found.entries} query={query} />
          <div class="bc-line">
            <SearchField query={query} />
            <MaterialField reading={reading} query={query} />
            {isFiltered(query) && (
              <Link aria-label="Clear filters" onClick={() => assign(query, NO_FILTER)}>
                Clear
              </Link>
            )}
          </div>
          <StoreyOffers found={found.entries} query={query} />
          <ValueOffers entries={reading.entries} properties={properties} query={query} />
          <Chosen controller={controller} query={query}>
            {!hasMore && (
              <Link
                title="Cut the model, measure lengths and areas, or count overlaps once"
                onClick={() => (state.showsMore = true)}
              >
                More quantities…
              </Link>
            )}
          </Chosen>
          <div class="bc-line bc-tools">
            <GroupChoices query={query} onProperty={() => (state.chooser = 'properties')} />
            <Choice<typeof colour>
              label="Colour"
              value={colour}
              options={[
                ['', 'Off'],
                ['verdict', 'Verdict'],
                ['status', 'Status'],
              ]}
              onChange={(key) => (state.colour = key)}
            />
            <Switch label="Isolate" checked={isolate} onChange={(on) => (state.isolate = on)} />
            {hasMore && (
              <>
                <PartChoice controller={controller} />
                <SizesSwitch controller={controller} />
                <Switch label="Overlaps once" checked={state.netOfAll} onChange={(on) => (state.netOfAll = on)} />
              </>
            )}
          </div>
          {query.groupBy.includes('assembly') && (
            <Switch
              label="Measure each from its own corner"
              checked={state.datum === 'local'}
              onChange={(on) => (state.datum = on ? 'local' : 'model')}
            />
          )}
        </section>
      </div>
      {isListing && shown.net ? (
        <Overlaps controller={controller} shown={shown} />
      ) : (
        <Table controller={controller} reading={reading} shown={shown} notation={notation} />
      )}
      <ModelExports controller={controller} shown={shown} />
    </>
  );
}
