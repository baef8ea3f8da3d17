/** The model at a glance, as far as it fits the search and the material. Each count and bar is also a filter. */
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatCount, plural } from '../../../../common/text.ts';
import type { Wording } from '../../../../display/host-names.ts';
import { sumOf } from '../../../../geometry/maths/lists.ts';
import { BIN_EDGES, binLabel, binOf, NO_VERDICT } from '../../../../report/filter.ts';
import { STATUS_TEXT } from '../../../../report/labels.ts';
import type { Entry } from '../../../../report/row.ts';
import type { Totals } from '../../../../report/sum.ts';
import { Chip } from '../../controls.tsx';
import type { Querying } from './filters.tsx';

type Summed = Querying & { say: Wording };

const TITLES: Record<string, string> = {
  ...STATUS_TEXT,
  match: "Within the tolerance of the host's volume.",
  explained: "Off the host's volume, for a cause that fits.",
  differs: "Off the host's volume, for no known cause.",
  [NO_VERDICT]: 'There is no host volume to compare with.',
};

/** The counts are those of the totals, so that the screen and every export agree. */
export function Counts({ totals: { elements, statuses, verdicts }, query, say }: Summed & { totals: Totals }): VNode {
  const row = (label: string, key: 'statuses' | 'verdicts', counts: Record<string, number>): VNode => (
    <div class="bc-chips" role="group" aria-label={`Filter by ${label.toLowerCase()}`}>
      <span class="bc-muted">{label}</span>
      {Object.entries(counts).map(([value, count]) => {
        const text = `${formatCount(count)} ${value === NO_VERDICT ? 'not compared' : value}`;
        const chip = { value, text, title: say(TITLES[value]), chosen: query[key] };
        return (
          (count > 0 || chip.chosen.includes(value)) && (
            <Chip key={value} {...chip} onChange={(chosen) => (query[key] = chosen)} />
          )
        );
      })}
    </div>
  );
  return (
    <>
      {row('Status', 'statuses', statuses)}
      {row('Verdict', 'verdicts', { ...verdicts, [NO_VERDICT]: elements - sumOf(Object.values(verdicts), Number) })}
    </>
  );
}

export function Histogram({ entries, query, say }: Summed & { entries: Entry[] }): VNode | null {
  const counts = useMemo(() => {
    const tally = new Array<number>(BIN_EDGES.length + 1).fill(0);
    for (const { row } of entries) if (row.deviation !== null) tally[binOf(row)!]++;
    return tally;
  }, [entries]);
  const most = Math.max(...counts);
  if (most === 0) return null;
  return (
    <div class="bc-histogram" role="group" aria-label={say('Deviations from the host, in percent')}>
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
            onClick={() => (query.bin = on ? null : bin)}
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
