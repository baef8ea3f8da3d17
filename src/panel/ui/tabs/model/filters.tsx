/** What chooses the rows of the Model tab, and their groups. */
import type { VNode } from 'preact';
import { useId, useMemo, useState } from 'preact/hooks';
import { capitalised, formatCount, plural } from '../../../../common/text.ts';
import { groupBy } from '../../../../geometry/maths/lists.ts';
import { writeCondition } from '../../../../model/conditions.ts';
import { GROUP_KEYS, MOST_GROUP_KEYS } from '../../../../model/options.ts';
import {
  hasMaterial,
  materialList,
  materialsByVolume,
  unfoundText,
  type MaterialFinds as Finds,
} from '../../../../report/by-material.ts';
import type { HeldProperty } from '../../../../report/properties/field.ts';
import type { Entry } from '../../../../report/row.ts';
import { ONE_STOREY, storeyOf, valuesFound } from '../../../../report/search.ts';
import type { Query } from '../../../state/listing.ts';
import type { Reading } from '../../../state/reading.ts';
import { assign } from '../../../state/signals.ts';
import { Choice, Link } from '../../controls.tsx';

export interface Querying {
  query: Query;
}

export function SearchField({ query }: Querying): VNode {
  return (
    <input
      type="search"
      aria-label="Search"
      title="By name, mark, level, id or the value of any property"
      placeholder="Search"
      value={query.search}
      onInput={(event) => (query.search = event.currentTarget.value)}
    />
  );
}

const MOST_STOREYS = 3;

/** Where a search fits a storey's name and has found more than that storey. */
export function StoreyOffers({ found, query }: Querying & { found: Entry[] }): VNode | null {
  const text = query.search.trim().toLowerCase();
  const storeys = text ? [...new Set(found.map(({ finding }) => storeyOf(finding)))] : [];
  const fitting = storeys.filter((name) => name.toLowerCase().includes(text)).sort();
  if (storeys.length < 2 || fitting.length === 0) return null;
  return (
    <p class="bc-remark">
      Found on {storeys.length} storeys
      {fitting.slice(0, MOST_STOREYS).map((name) => (
        <span key={name}>
          {' · '}
          <Link onClick={() => (query.search = ONE_STOREY + name)}>Only {name}</Link>
        </span>
      ))}
    </p>
  );
}

const MOST_VALUES = 2;

/** The values that hold the search, the closest first. A click makes a condition of one. */
export function ValueOffers({
  entries,
  properties,
  query,
}: Querying & { entries: Entry[]; properties?: HeldProperty[] }): VNode | null {
  const { search, where } = query;
  const offers = useMemo(() => {
    if (!properties || search.trim().length < 2) return [];
    const measured = new Set(entries.map(({ finding }) => finding.element));
    const found = valuesFound(properties, search);
    return [...groupBy(found, ({ name, value }) => `${name}\n${value}`).values()]
      .map((alike) => ({
        ...alike[0],
        count: new Set(alike.flatMap(({ holders }) => holders.filter((each) => measured.has(each)))).size,
      }))
      .filter(({ count }) => count > 0)
      .sort((a, b) => a.value.length - b.value.length || b.count - a.count)
      .slice(0, MOST_VALUES);
  }, [entries, properties, search]);
  const choose = (name: string, value: string): void =>
    assign(query, { search: '', where: [...where, writeCondition({ name, operator: '=', values: [value] })] });
  return offers.length === 0 ? null : (
    <div class="bc-value-offers">
      {offers.map(({ name, value, count }) => (
        <Link key={name + value} onClick={() => choose(name, value)}>
          Only {name} = {value} ({formatCount(count)})
        </Link>
      ))}
    </div>
  );
}

/** More are of no use as suggestions. */
const MOST_SUGGESTED = 100;

export function MaterialField({ reading, query }: Querying & { reading: Reading }): VNode | null {
  const id = useId();
  // Ranking them takes as long as all the rest of the table's first rendering, so it waits until they are wanted.
  const [isWanted, setWanted] = useState(false);
  const names = useMemo(
    () => (isWanted ? materialsByVolume(reading.entries).slice(0, MOST_SUGGESTED) : []),
    [reading, isWanted],
  );
  if (!useMemo(() => reading.entries.some(hasMaterial), [reading])) return null;
  return (
    <>
      <input
        type="search"
        aria-label="Only the material"
        title="Count only materials whose name holds this, and of a layered element only those layers"
        placeholder="Material"
        list={id}
        value={query.material[0] ?? ''}
        onFocus={() => setWanted(true)}
        onInput={(event) => (query.material = [event.currentTarget.value])}
      />
      <datalist id={id}>
        {names.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </>
  );
}

/** What a filter by material counts, with the offer of what the model calls by other names. `entriesOf` gives what was searched. */
export function MaterialFinds({
  finds,
  entriesOf,
  query,
}: Querying & { finds: Finds[]; entriesOf(): Entry[] }): VNode | null {
  const all = (namesOf: (each: Finds) => string[]): string[] => [...new Set(finds.flatMap(namesOf))];
  const [names, kindred] = [all((each) => each.names), all((each) => each.kindred.names)];
  const entries = names.length > 0 ? [] : entriesOf();
  if (names.length + entries.length === 0) return null;
  const take = (): unknown => (query.material = [...(names.length > 0 ? query.material : []), ...kindred]);
  return (
    <p class="bc-muted">
      {names.length > 0 ? `Only ${materialList(names)}` : unfoundText(finds[0].texts[0], entries)}{' '}
      {kindred.length > 0 && (
        <Link title={materialList(kindred)} onClick={take}>
          {names.length > 0 ? 'Add' : 'Count'}{' '}
          {kindred.length > 1 || kindred[0].length > 30 ? plural(kindred.length, 'other name') : kindred[0]}
        </Link>
      )}
    </p>
  );
}

const LABELS = ['Group', 'then', 'and'];

/** No name of a property is blank. */
const ANY_PROPERTY = ' ';

/** Each key that is chosen brings up the choice of the next. */
export function GroupChoices(props: Querying & { keys?: readonly string[]; onProperty(): void }): VNode {
  const { query, keys = GROUP_KEYS, onProperty } = props;
  const { groupBy } = query;
  const choose = (depth: number, key: string): void => {
    if (key === ANY_PROPERTY) onProperty();
    query.groupBy = [...new Set(key.trim() ? groupBy.toSpliced(depth, 1, key) : groupBy.toSpliced(depth, 1))];
  };
  return (
    <>
      {LABELS.slice(0, Math.min(groupBy.length + 1, MOST_GROUP_KEYS)).map((label, depth) => (
        <Choice
          key={label}
          label={label}
          value={groupBy[depth] ?? ''}
          options={[
            ['', 'None'],
            ...[...new Set([...keys, ...query.column, ...groupBy])]
              .filter((key) => !groupBy.slice(0, depth).includes(key))
              .map((key): [string, string] => [key, capitalised(key)]),
            [ANY_PROPERTY, 'Property…'],
          ]}
          onChange={(key) => choose(depth, key)}
        />
      ))}
    </>
  );
}
