/** A whole report as CSV: its rows with any subtotals, or a shipping list where it is grouped by assembly. */
import { mapSliced } from '../common/time-slices.ts';
import { inRuns } from '../geometry/maths/lists.ts';
import { innermost, pathOf, type Group, type GroupKey } from '../report/groups.ts';
import type { Report } from '../report/report.ts';
import type { Entry } from '../report/row.ts';
import { csvWriter, type CsvOptions, type CsvRow } from './csv.ts';
import { groupName, massDoubtText, mostMassOf } from '../report/labels.ts';
import { shippingList } from './shipping-list.ts';

/** Rows that are written between two pauses. */
const CHUNK = 200;

/** Where a subtotal's row has the value of a key without a column of its own. */
const COLUMNS: Partial<Record<GroupKey, keyof CsvRow>> = { layer: 'material', assembly: 'name' };

export const isShippingList = ({ groupBy }: Pick<Report, 'groupBy'>): boolean => groupBy.join() === 'assembly';

export async function reportCsv(report: Report, options: CsvOptions): Promise<string> {
  const { entries, groups, datum } = report;
  if (isShippingList(report)) return shippingList(groups!, options, datum);
  const rowsOf = (list: Entry[]): CsvRow[] => list.map(({ row }) => row);
  const subtotal = (group: Group): CsvRow => ({
    ...group.totals,
    ...Object.fromEntries(
      pathOf(group).map((each) => [COLUMNS[each.by] ?? each.by, each.part ? groupName(each) : each.name]),
    ),
    status: 'subtotal',
    massRange: group.totals.massRange && [group.totals.massRange[0], mostMassOf(group)],
    notes: [massDoubtText(group) ?? []].flat(),
  });
  const rows = groups
    ? innermost(groups).flatMap((group) => [...rowsOf(group.entries), subtotal(group)])
    : rowsOf(entries);
  const { header, lines } = csvWriter(options, datum);
  return header + (await mapSliced(inRuns(rows, CHUNK), lines)).join('');
}
