/** What chooses the rows of the Model tab, and their groups. */
import type { VNode } from 'preact';
import { useId, useMemo, useState } from 'preact/hooks';
import { capitalised } from '../../../common/text.ts';
import { GROUP_KEYS, MOST_GROUP_KEYS, type GroupKey } from '../../../model/options.ts';
import { hasMaterial, materialsByVolume } from '../../../report/by-material.ts';
import type { Entry } from '../../../report/row.ts';
import { ONE_STOREY, storeyOf } from '../../../report/search.ts';
import type { Query } from '../../state/listing.ts';
import type { Reading } from '../../state/reading.ts';
import { Choice, Link } from '../controls.tsx';

export interface Querying {
  query: Query;
}

export function SearchField({ query }: Querying): VNode {
  return (
    <input
      type="search"
      aria-label="Search"
      title="By name, mark, level or id"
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
        class="bc-material"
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

const LABELS = ['Group', 'then', 'and'];

/** Each key that is chosen brings up the choice of the next. */
export function GroupChoices({ query, keys = GROUP_KEYS }: Querying & { keys?: readonly GroupKey[] }): VNode {
  const { groupBy } = query;
  const choose = (depth: number, key: GroupKey | ''): unknown =>
    (query.groupBy = [...new Set(key ? groupBy.toSpliced(depth, 1, key) : groupBy.toSpliced(depth, 1))]);
  return (
    <>
      {LABELS.slice(0, Math.min(groupBy.length + 1, MOST_GROUP_KEYS)).map((label, depth) => (
        <Choice<GroupKey | ''>
          key={label}
          label={label}
          value={groupBy[depth] ?? ''}
          options={[
            ['', 'None'],
            ...keys
              .filter((key) => !groupBy.slice(0, depth).includes(key))
              .map((key): [GroupKey, string] => [key, capitalised(key)]),
          ]}
          onChange={(key) => choose(depth, key)}
        />
      ))}
    </>
  );
}
