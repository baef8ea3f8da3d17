/** A whole report as CSV: its rows with any subtotals, or a shipping list where it is grouped by assembly. */
import { mapSliced } from '../../common/time-slices.ts';
import type { Group } from '../groups.ts';
import type { Report } from '../report.ts';
import type { Entry } from '../row.ts';
import { csvWriter, type CsvOptions, type CsvRow } from './csv.ts';
import { massDoubtText } from './labels.ts';
import { shippingList } from './shipping-list.ts';

/** Rows that are written between two pauses. */
const CHUNK = 200;

export const isShippingList = ({ groupBy }: Pick<Report, 'groupBy'>): boolean => groupBy.join() === 'assembly';

export async function reportCsv(report: Report, options: CsvOptions): Promise<string> {
  const { entries, groups, groupBy, datum } = report;
  if (isShippingList(report)) return shippingList(groups!, options, datum);
  const rowsOf = (list: Entry[]): CsvRow[] => list.map(({ row }) => row);
  const subtotal = (group: Group): CsvRow => ({
    ...group.totals,
    [groupBy[0] === 'layer' ? 'material' : groupBy[0]]: group.name,
    status: 'subtotal',
    notes: [massDoubtText(group) ?? []].flat(),
  });
  const rows = groups?.flatMap((group) => [...rowsOf(group.entries), subtotal(group)]) ?? rowsOf(entries);
  const { header, lines } = csvWriter(options, datum);
  const starts = Array.from({ length: Math.ceil(rows.length / CHUNK) }, (_, i) => i * CHUNK);
  return header + (await mapSliced(starts, (start) => lines(rows.slice(start, start + CHUNK)))).join('');
}
