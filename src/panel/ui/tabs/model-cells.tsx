/** What the cells of the model's table hold. */
import type { ComponentChildren, VNode } from 'preact';
import { hasNote } from '../../../common/notes.ts';
import { formatCount, plural } from '../../../common/text.ts';
import { DIMENSIONS, type Dimension } from '../../../comparing/dimensions/drawn.ts';
import { cellText, hasUnit, unitIn, type Notation } from '../../../display/columns.ts';
import { readableQuantity, sizeText, tapeFigure } from '../../../display/format.ts';
import { shortCategory } from '../../../model/source.ts';
import type { DisplayUnit } from '../../../model/units.ts';
import { columnsOf, figureOf, isSum, type FieldKey } from '../../../report/fields.ts';
import type { Group } from '../../../report/groups.ts';
import { comparedShareText, groupName, leftOutText, STATUS_TEXT, wholeMassText } from '../../../report/labels.ts';
import { massText } from '../../../report/mass-text.ts';
import { fieldColumn, fieldHeading } from '../../../report/properties/field-columns.ts';
import type { Field } from '../../../report/properties/field.ts';
import { materialTextOf, type Row } from '../../../report/row.ts';
import { massLabel } from '../../../report/trust.ts';
import type { SortKey, TableLine } from '../../state/listing.ts';
import { Swatch } from '../controls.tsx';

/** The chosen columns, by their places, follow the name. */
export const shownKeys = (chosen: Field[], hasSizes: boolean, isNet: boolean): (SortKey | number)[] => [
  'name',
  ...chosen.keys(),
  'category',
  'status',
  ...(hasSizes ? DIMENSIONS : []),
  'volume',
  ...(isNet ? ['countedVolume' as const] : []),
  'mass',
  'deviation',
];

export const cellName = (key: SortKey | number): string => (typeof key === 'number' ? `field-${key}` : key);

export function headingOf(key: SortKey | number, notation: Notation, chosen: Field[]): string {
  if (typeof key === 'number') return fieldHeading(chosen[key]);
  const [{ heading, quantity }] = columnsOf(
    key,
    key === 'deviation' ? 'To host' : key === 'countedVolume' ? 'Counted' : undefined,
  );
  return hasUnit(quantity) ? `${heading} (${unitIn(notation, quantity).label})` : heading;
}

/** A group's name takes the room of the columns that it has nothing for. */
export function cellsOf(line: TableLine, notation: Notation, chosen: Field[]): Record<string, ComponentChildren> {
  if (isSum(line) && line.isDetail) return { detail: detailOf(line, notation.units) };
  const textOf = (key: FieldKey): string => cellText(columnsOf(key)[0], line, notation);
  // The tooltip has the digits that the column has no room for.
  const amount = (key: 'volume' | 'mass', label?: string): VNode => (
    <span title={readableQuantity(figureOf(key, line), key, notation.units)}>
      {label && <span class="bc-muted">{label} </span>}
      {textOf(key)}
    </span>
  );
  const aside = (text: string | false | null): VNode | null => (text ? <span class="bc-cause">{text}</span> : null);
  const size = (key: Dimension): [string, VNode] => {
    const remark = isSum(line) ? key !== 'thickness' && leftOutText(line.totals, key) : offHostText(line.row, key);
    return [
      key,
      <span>
        {textOf(key)}
        {aside(remark)}
      </span>,
    ];
  };
  const amounts = {
    ...Object.fromEntries((isSum(line) ? line.totals : line.row).length === undefined ? [] : DIMENSIONS.map(size)),
    volume: amount('volume', textOf('volumeLabel')),
    ...((isSum(line) ? line.entries[0] : line).losses && { countedVolume: textOf('countedVolume') }),
    mass: amount('mass', textOf('massLabel')),
  };
  if (isSum(line)) {
    const share = comparedShareText(line.totals);
    return {
      name: groupCell(line),
      ...amounts,
      deviation: (
        <span>
          {textOf('deviation')}
          {aside(share && `${share} of it`)}
        </span>
      ),
    };
  }
  const { name, material, status, verdict, cause, reason } = line.row;
  const isOfMaterial =
    line.isPart && (!hasNote(line.row, 'piece') || material !== materialTextOf(line.finding.element));
  const only = [
    hasNote(line.row, 'piece') && (line.band === undefined ? 'piece' : `piece in ${line.row.level}`),
    isOfMaterial && `only ${material}`,
  ]
    .filter(Boolean)
    .join(', ');
  return {
    name: only ? (
      <span title={`${name}: ${only}`}>
        {name}
        {aside(only)}
      </span>
    ) : (
      name
    ),
    ...Object.fromEntries(chosen.map((field, i) => [cellName(i), cellText(fieldColumn(field), line, notation)])),
    category: shortCategory(textOf('category')),
    status: (
      <span title={STATUS_TEXT[status]}>
        <Swatch value={status} />
        {status}
      </span>
    ),
    ...amounts,
    deviation: (
      <span title={reason ?? verdict ?? undefined}>
        {textOf('deviation')} {verdict && <Swatch value={verdict} />}
        {aside(verdict && verdict !== 'match' && (cause ?? 'no known cause'))}
      </span>
    ),
  };
}

function offHostText(row: Row, key: Dimension): string | null {
  if (key !== 'length' && key !== 'faceArea') return null;
  return row[`${key}Verdict`] === 'differs' ? 'differs from host' : (row[`${key}Cause`] ?? null);
}

function groupCell(group: Group): VNode {
  const { elements, withoutVolume } = group.totals;
  const leftOut = withoutVolume > 0 ? `, ${formatCount(withoutVolume)} left out` : '';
  return (
    <>
      <span class="bc-fold" />
      <span class="bc-group-name" title={groupName(group)}>
        {group.by === 'category' ? shortCategory(groupName(group)) : groupName(group)}
      </span>
      <span class="bc-muted bc-group-count" title={plural(elements, 'element') + leftOut}>
        ({formatCount(elements) + leftOut})
      </span>
    </>
  );
}

function detailOf(group: Group, units: DisplayUnit): string {
  const { centerOfGravity } = group.totals;
  const { hostMass } = group.assembly!;
  const stated = hostMass ? `, host ${readableQuantity(hostMass, 'mass', units)}` : '';
  const whole = group.part ? `, whole unit ${wholeMassText(group.part, units)}` : stated;
  const centre = centerOfGravity?.map((value) => tapeFigure(value, units)).join(', ');
  const weight = [massText(group.totals, units), massLabel(group)].filter(Boolean).join(' ');
  return `${sizeText(group.assembly!, units)}${whole}\n${centre ? `${weight}, at ${centre} ${units}` : 'No mass'}`;
}
