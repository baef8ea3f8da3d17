/** The measured elements as a table, under a short head and what filters and groups them. */
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { notationOf } from '../../../../display/columns.ts';
import { filterEntries } from '../../../../report/filter.ts';
import type { ChosenFields } from '../../../../report/properties/chosen-fields.ts';
import { listed } from '../../../../report/report.ts';
import type { Entry } from '../../../../report/row.ts';
import { tintsOf } from '../../../state/colours.ts';
import { sortEntries } from '../../../state/listing.ts';
import type { Reading } from '../../../state/reading.ts';
import { Link, Switch, type Props } from '../../controls.tsx';
import { useTints } from '../../view-effects.ts';
import { Tags } from '../properties/chosen.tsx';
import { tableColumnsOf } from './columns.ts';
import { ClearFilters, ColumnChoices, DrawerBar, Filters, Options } from './drawers.tsx';
import { ModelExports } from './exports.tsx';
import { GroupChoices, MaterialField, MaterialFinds, SearchField, StoreyOffers, ValueOffers } from './filters.tsx';
import { Details, Head } from './head.tsx';
import { NetLine, Overlaps, useShared } from './overlaps.tsx';
import { PartNotice } from './part.tsx';
import { ScopeBar } from './scope.tsx';
import { Table } from './table.tsx';

export function TakeOff({ controller, reading, fields }: Props & { reading: Reading; fields: ChosenFields }): VNode {
  const { host, engine, units, state, query } = controller;
  const { colour, priority, drawer } = state;
  const { search, material, statuses, verdicts, bin, sort } = query;
  const { conditions, groupBy } = fields;
  const properties = search.trim() ? controller.properties.now.result : undefined;
  // Sorted first, so that typing a search does not sort again.
  const sorted = useMemo(
    () => ({ ...reading, entries: sortEntries(reading.entries, sort, fields.columns) }),
    [reading, sort, fields.columns],
  );
  const found = useMemo(
    () => listed(sorted, { ...fields, groupBy: [], search, properties, material }),
    [sorted, fields, search, properties, material],
  );
  const [shared, sharing] = useShared({ controller }, reading, found);
  const [isListing, setListing] = useState(false);
  const shown = useMemo(() => {
    // What is left of a layered element has other figures to be sorted by.
    const entries = found.materials ? sortEntries(found.entries, sort, fields.columns) : found.entries;
    return listed({ ...found, entries }, { statuses, verdicts, bin, groupBy, shared, priority });
  }, [found, statuses, verdicts, bin, groupBy, shared, priority]);
  // Of all the entries, so that no filter changes a column's unit.
  const notation = useMemo(
    () =>
      notationOf(
        reading.entries.map(({ row }) => row),
        units,
      ),
    [reading, units],
  );
  const [room, setRoom] = useState(0);
  const columns = tableColumnsOf(controller, { reading, shown, notation }, room);
  useTints(controller, () => (colour ? tintsOf(engine, reading.entries, colour) : null), [colour, reading]);

  const searchedOnly = (): Entry[] => filterEntries(reading.entries, { conditions, search, properties }).entries;
  const { unit } = notation.volume;
  return (
    <>
      <ScopeBar controller={controller} count={shown.totals.elements} />
      <div class="bc-overview">
        <Head {...{ controller, shown, unit }} />
        <PartNotice controller={controller} reading={reading} />
        {state.netOfAll && (
          <NetLine {...{ controller, shown, unit, isListing }} task={sharing} onListing={setListing} />
        )}
        {shown.materials && <MaterialFinds finds={[shown.materials]} entriesOf={searchedOnly} query={query} />}
      </div>
      <div class="bc-choosing">
        <div class="bc-line bc-tools">
          <SearchField query={query} />
          <MaterialField reading={reading} query={query} />
          <GroupChoices query={query} onProperty={() => (state.chooser = 'properties')} />
          <ClearFilters controller={controller} />
        </div>
        <StoreyOffers found={found.entries} query={query} />
        <ValueOffers entries={reading.entries} properties={properties} query={query} />
        <Tags query={query} />
        {query.groupBy.includes('assembly') && (
          <Switch
            label="Measure each from its own corner"
            checked={state.datum === 'local'}
            onChange={(on) => (state.datum = on ? 'local' : 'model')}
          />
        )}
      </div>
      <DrawerBar controller={controller}>
        <Link
          title="Show only these rows in the view"
          disabled={shown.entries.length === 0}
          onClick={() => host.isolate(engine.picksOf(shown.entries))}
        >
          Isolate
        </Link>
      </DrawerBar>
      {drawer && (
        <div key={drawer} class="bc-drawer">
          {drawer === 'Details' && <Details {...{ controller, shown, unit }} />}
          {drawer === 'Filter' && <Filters controller={controller} shown={found} />}
          {drawer === 'Columns' && <ColumnChoices {...{ controller, columns }} />}
          {drawer === 'Options' && <Options controller={controller} />}
        </div>
      )}
      {isListing && shown.net ? (
        <Overlaps controller={controller} shown={shown} />
      ) : (
        <Table
          {...{ controller, shown, notation }}
          columns={columns.filter(({ isShown }) => isShown)}
          onWidth={setRoom}
        />
      )}
      <ModelExports {...{ controller, shown, notation }} />
    </>
  );
}
