/** A finished report as the text of a table, a CSV file or JSON. */
import type { Group } from '../../report/groups.ts';
import { rowsToCsv, type CsvRow } from '../../report/output/csv.ts';
import { massDoubtText } from '../../report/output/labels.ts';
import { shippingList } from '../../report/output/shipping-list.ts';
import type { Report } from '../../report/report.ts';
import type { Entry } from '../../report/row.ts';
import type { ReportOptions } from '../options.ts';
import { renderTable } from './table.ts';

export function render(report: Report, format: 'table' | 'csv' | 'json', options: ReportOptions): string {
  if (format === 'table') return renderTable(report, options);
  const { entries, totals, groups, warnings } = report;
  const rowsOf = (list: Entry[]): CsvRow[] => list.map(({ row }) => row);
  if (format === 'csv' && options.groupBy === 'assembly') return shippingList(groups!, options, options.datum);
  if (format === 'csv') {
    const column = options.groupBy === 'layer' ? 'material' : options.groupBy!;
    const subtotal = (group: Group): CsvRow => {
      const notes = [massDoubtText(group) ?? []].flat();
      return { ...group.totals, [column]: group.name, status: 'subtotal', notes };
    };
    const rows = groups?.flatMap((group) => [...rowsOf(group.entries), subtotal(group)]) ?? rowsOf(entries);
    return rowsToCsv(rows, options, options.datum);
  }
  const json = {
    format: 1,
    datum: options.datum,
    size: report.axes?.size,
    elements: rowsOf(entries),
    groups: groups?.map(({ name, assembly, part, totals }) => ({
      name,
      ...(assembly && {
        id: assembly.id,
        mark: assembly.mark ?? null,
        size: assembly.size,
        hostMass: assembly.hostMass ?? null,
        membersLeftOut: part?.membersLeftOut ?? 0,
      }),
      ...totals,
    })),
    totals,
    warnings,
  };
  return `${JSON.stringify(json, null, 2)}\n`;
}
