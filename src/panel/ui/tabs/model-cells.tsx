/** What the cells of the model's table hold. */
import type { ComponentChildren, VNode } from 'preact';
import { STATUS_TEXT } from '../../../common/notes.ts';
import { formatCount, plural } from '../../../common/text.ts';
import { formatDeviation, sizeText, tapeFigure, type DisplayUnit } from '../../../display/format.ts';
import { columnOf, readableQuantity, type Column } from '../../../display/readable-units.ts';
import type { Group } from '../../../report/groups.ts';
import { comparedShareText, groupName, massDoubt, massDoubtOf, wholeMassText } from '../../../report/labels.ts';
import { massText, shownMass } from '../../../report/mass-text.ts';
import type { Entry } from '../../../report/row.ts';
import { deviationOf } from '../../../report/totals.ts';
import type { SortKey } from '../../state/listing.ts';
import { Swatch } from '../controls.tsx';

type Cells = Record<SortKey, ComponentChildren>;

export interface Columns extends Record<'volume' | 'mass', Column> {
  units: DisplayUnit;
}

/** Give it all of the model's entries, so that no filter changes a column's unit. */
export function columnsOf(entries: Entry[], units: DisplayUnit): Columns {
  const [volume, mass] = (['volume', 'mass'] as const).map((quantity) =>
    columnOf(
      entries.map(({ row }) => row[quantity]),
      quantity,
      units,
    ),
  );
  return { units, volume, mass };
}

export function headings({ volume, mass }: Columns): Record<SortKey, string> {
  return {
    name: 'Name',
    category: 'Category',
    status: 'Status',
    volume: `Volume (${volume.unit.label})`,
    mass: `Mass (${mass.unit.label})`,
    deviation: 'To host',
  };
}

/** Its tooltip has the digits that the column has no room for. */
function figureCell(value: number | null, quantity: 'volume' | 'mass', columns: Columns, doubt?: string | null): VNode {
  return (
    <span title={value === null ? undefined : readableQuantity(value, quantity, columns.units)}>
      {doubt && <span class="bc-muted">{doubt} </span>}
      {columns[quantity].figure(value)}
    </span>
  );
}

export function rowCells(entry: Entry, columns: Columns): Cells {
  const { row } = entry;
  return {
    name: entry.isPart ? (
      <span title={`${row.name}: only ${row.material}`}>
        {row.name}
        <span class="bc-cause">only {row.material}</span>
      </span>
    ) : (
      row.name
    ),
    category: row.category ?? '',
    status: (
      <span title={STATUS_TEXT[row.status]}>
        <Swatch value={row.status} />
        {row.status}
      </span>
    ),
    volume: figureCell(row.volume, 'volume', columns),
    mass: figureCell(shownMass(row, columns.mass.unit), 'mass', columns, massDoubtOf(entry)),
    deviation: (
      <span title={row.reason ?? row.verdict ?? undefined}>
        {formatDeviation(row.deviation)} {row.verdict && <Swatch value={row.verdict} />}
        {row.verdict && row.verdict !== 'match' && <span class="bc-cause">{row.cause ?? 'no known cause'}</span>}
      </span>
    ),
  };
}

/** A group's name takes the room of the columns that it has nothing for. */
export function groupCells(group: Group, columns: Columns): Partial<Cells> {
  const { totals } = group;
  const share = comparedShareText(totals);
  const leftOut = totals.withoutVolume > 0 ? `, ${formatCount(totals.withoutVolume)} left out` : '';
  return {
    name: [
      <span key="fold" class="bc-fold" />,
      <span key="name" class="bc-group-name" title={groupName(group)}>
        {groupName(group)}
      </span>,
      <span key="count" class="bc-muted bc-group-count" title={plural(totals.elements, 'element') + leftOut}>
        ({formatCount(totals.elements) + leftOut})
      </span>,
    ],
    volume: figureCell(totals.volume, 'volume', columns),
    mass: figureCell(shownMass(totals, columns.mass.unit), 'mass', columns, massDoubt(group)),
    deviation: (
      <span>
        {formatDeviation(deviationOf(totals))}
        {share && <span class="bc-cause">{share} of it</span>}
      </span>
    ),
  };
}

export function detailCells(group: Group, units: DisplayUnit): { detail: string } {
  const { centerOfGravity } = group.totals;
  const { hostMass } = group.assembly!;
  const stated = hostMass ? `, host ${readableQuantity(hostMass, 'mass', units)}` : '';
  const whole = group.part ? `, whole unit ${wholeMassText(group.part, units)}` : stated;
  const centre = centerOfGravity?.map((value) => tapeFigure(value, units)).join(', ');
  const weight = [massText(group.totals, units), massDoubt(group)].filter(Boolean).join(' ');
  return {
    detail: `${sizeText(group.assembly!, units)}${whole}\n${centre ? `${weight}, at ${centre} ${units}` : 'No mass'}`,
  };
}
