/** The model at a glance, as far as it fits the search and the material. Each count and bar is also a filter, and the swatches are the legend of the colours. */
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatCount, plural } from '../../../common/text.ts';
import { STATUS_TEXT, STATUSES } from '../../../common/notes.ts';
import type { Row } from '../../../report/row.ts';
import { BIN_EDGES, binLabel, binOf, NO_VERDICT } from '../../state/listing.ts';
import { Swatch } from '../controls.tsx';
import type { Querying } from './model-filters.tsx';

type Filtering = Querying & { rows: Row[] };

const TITLES: Record<string, string> = {
  ...STATUS_TEXT,
  match: "Within the tolerance of the host's volume.",
  explained: "Off the host's volume, for a cause that fits.",
  differs: "Off the host's volume, for no known cause.",
  [NO_VERDICT]: 'There is no host volume to compare with.',
};

export function Counts({ rows, query, onQuery }: Filtering): VNode {
  const { statuses, verdicts } = useMemo(() => {
    const tally = (values: readonly string[], valueOf: (row: Row) => string): Record<string, number> =>
      Object.fromEntries(values.map((value) => [value, rows.filter((row) => valueOf(row) === value).length]));
    return {
      statuses: tally(STATUSES, ({ status }) => status),
      verdicts: tally(['match', 'explained', 'differs', NO_VERDICT], ({ verdict }) => verdict ?? NO_VERDICT),
    };
  }, [rows]);
  const row = (label: string, key: 'statuses' | 'verdicts', counts: Record<string, number>): VNode => (
    <div class="bc-chips" role="group" aria-label={`Filter by ${label.toLowerCase()}`}>
      <span class="bc-muted">{label}</span>
      {Object.entries(counts).map(([value, count]) => {
        const on = query[key].includes(value);
        const toggle = (): void =>
          onQuery({ [key]: on ? query[key].filter((other) => other !== value) : [...query[key], value] });
        return (
          (count > 0 || on) && (
            <button key={value} type="button" class="bc-chip" aria-pressed={on} title={TITLES[value]} onClick={toggle}>
              <Swatch value={value} />
              {formatCount(count)} {value === NO_VERDICT ? 'not compared' : value}
            </button>
          )
        );
      })}
    </div>
  );
  return (
    <>
      {row('Status', 'statuses', statuses)}
      {row('Verdict', 'verdicts', verdicts)}
    </>
  );
}

export function Histogram({ rows, query, onQuery }: Filtering): VNode | null {
  const counts = useMemo(() => {
    const tally = new Array<number>(BIN_EDGES.length + 1).fill(0);
    for (const row of rows) if (row.deviation !== null) tally[binOf(row)!]++;
    return tally;
  }, [rows]);
  const most = Math.max(...counts);
  if (most === 0) return null;
  return (
    <div class="bc-histogram" role="group" aria-label="Deviations from the host, in percent">
      {counts.map((count, bin) => {
        const label = `${plural(count, 'element')} ${binLabel(bin)}`;
        const on = query.bin === bin;
        return (
          <button
            key={bin}
            type="button"
            aria-pressed={on}
            aria-label={label}
            title={label}
            disabled={count === 0 && !on}
            onClick={() => onQuery({ bin: on ? null : bin })}
          >
            <span class="bc-count">{count > 0 && formatCount(count)}</span>
            {/* Logarithmic, since the few that are off matter most. */}
            <span class="bc-bar" style={{ height: `${(20 * Math.log1p(count)) / Math.log1p(most)}px` }} />
            <span class="bc-edge">
              {bin < BIN_EDGES.length ? `${BIN_EDGES[bin] > 0 ? '+' : ''}${BIN_EDGES[bin]}` : ''}
              {bin === BIN_EDGES.length - 1 && ' %'}
            </span>
          </button>
        );
      })}
    </div>
  );
}
