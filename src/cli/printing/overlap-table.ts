/** The largest overlaps between elements, as text for a terminal. */
import { formatCount } from '../../common/text.ts';
import { readableQuantity } from '../../display/format.ts';
import type { DisplayUnit } from '../../model/units.ts';
import type { Overlap } from '../../report/net/count-once.ts';
import type { Report } from '../../report/report.ts';
import { layOut, plainColumn, type TextColumn } from './layout.ts';

const MOST_SHOWN = 10;

export function overlapTable({ net }: Report, units: DisplayUnit, width: number): string {
  const { overlaps } = net!;
  if (overlaps.length === 0) return '';
  const sideOf = (heading: string, side: number): TextColumn<Overlap>[] => [
    plainColumn('Id', ({ findings }) => findings[side].element.id, { least: 10 }),
    plainColumn(heading, ({ findings }) => findings[side].element.name, { least: 20 }),
  ];
  const columns: TextColumn<Overlap>[] = [
    plainColumn('Overlap', ({ volume }) => readableQuantity(volume, 'volume', units), { isText: false }),
    ...sideOf('Kept by', 0),
    ...sideOf('Taken from', 1),
    plainColumn('', ({ duplicate }) => (duplicate ? 'duplicate' : null)),
  ];
  const rest = overlaps.length - MOST_SHOWN;
  const more = rest > 0 ? `\n${formatCount(rest)} smaller ones are in the workbook and the JSON.` : '';
  return layOut(columns, overlaps.slice(0, MOST_SHOWN), width, []) + more;
}
