/** What the cells of the model's table hold. */
import type { ComponentChildren, VNode } from 'preact';
import { hasNote } from '../../../../common/notes.ts';
import { formatCount, plural } from '../../../../common/text.ts';
import { DIMENSIONS, type Dimension } from '../../../../comparing/dimensions/drawn.ts';
import { cellText, type Notation } from '../../../../display/columns.ts';
import { readableQuantity, sizeText, tapeFigure } from '../../../../display/format.ts';
import { wordingFor } from '../../../../display/host-names.ts';
import { givenName, shortCategory } from '../../../../model/source.ts';
import type { DisplayUnit } from '../../../../model/units.ts';
import { columnsOf, figureOf, isSum, type FieldKey } from '../../../../report/fields.ts';
import type { Group } from '../../../../report/groups.ts';
import { comparedShareText, groupName, leftOutText, STATUS_TEXT, wholeMassText } from '../../../../report/labels.ts';
import { massText } from '../../../../report/mass-text.ts';
import { fieldColumn } from '../../../../report/properties/field-columns.ts';
import type { Field } from '../../../../report/properties/field.ts';
import { materialTextOf, type Row } from '../../../../report/row.ts';
import { massLabel, trustOf } from '../../../../report/trust.ts';
import type { SortKey, TableLine } from '../../../state/listing.ts';
import { Swatch } from '../../controls.tsx';

export const cellName = (key: SortKey | number): string => (typeof key === 'number' ? `field-${key}` : key);

/** A group's name takes the room of the columns that it has nothing for. `has` tells which are shown. */
export function cellsOf(
  line: TableLine,
  notation: Notation,
  chosen: Field[],
  has: (key: SortKey) => boolean,
): Record<string, ComponentChildren> {
  if (isSum(line) && line.isDetail) return { detail: detailOf(line, notation.units) };
  const textOf = (key: FieldKey): string => cellText(columnsOf(key)[0], line, notation).trimEnd();
  const say = wordingFor([(isSum(line) ? line.entries[0] : line).finding.survey.model]);
  const aside = (text: string | false | null): VNode | null => (text ? <span class="bc-cause">{text}</span> : null);
  // The tooltip has the digits that the column has no room for.
  const amount = (key: 'volume' | 'mass', label: string | false): VNode => (
    <span title={readableQuantity(figureOf(key, line), key, notation.units)}>
      {textOf(key)}
      {aside(label)}
    </span>
  );
  const unsound =
    !isSum(line) && !has('status') && !['closed', 'repaired'].includes(line.row.status) && line.row.status;
  const size = (key: Dimension): [string, VNode] => {
    const remark = isSum(line) ? key !== 'thickness' && leftOutText(line.totals, key) : offHostText(line.row, key);
    return [
      key,
      <span>
        {textOf(key)}
        {aside(remark && say(remark))}
      </span>,
    ];
  };
  const amounts = {
    ...Object.fromEntries((isSum(line) ? line.totals : line.row).length === undefined ? [] : DIMENSIONS.map(size)),
    volume: amount('volume', trustOf(isSum(line) ? line.entries : [line]).volume ?? unsound),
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
  const [first, second] = only || has('type') ? [name, only] : nameLines(line.row);
  return {
    name: (
      <span title={only ? `${name}: ${only}` : [name, line.row.type].filter(Boolean).join('\n')}>
        {first}
        {aside(second)}
      </span>
    ),
    ...Object.fromEntries(chosen.map((field, i) => [cellName(i), cellText(fieldColumn(field), line, notation)])),
    type: textOf('type'),
    level: givenName(line.row.level) ?? '',
    material: textOf('material'),
    category: shortCategory(textOf('category')),
    status: (
      <span title={STATUS_TEXT[status]}>
        <Swatch value={status} />
        {status}
      </span>
    ),
    ...amounts,
    deviation: (
      <span title={reason ? say(reason) : (verdict ?? undefined)}>
        {textOf('deviation')} {verdict && <Swatch value={verdict} />}
        {aside(verdict && verdict !== 'match' && (cause ?? 'no known cause'))}
      </span>
    ),
  };
}

/** Revit calls every wall "Basic Wall", and in an IFC file puts the type after a colon. So the type gets a line of its own. */
function nameLines({ name, type }: Row): [string, string | null] {
  const [, family, rest] = /^([^:]+:)(.+:\d+)$/.exec(name) ?? [];
  const typeName = type?.split(': ').at(-1);
  return family ? [family, rest] : [name, typeName && !name.includes(typeName) ? typeName : null];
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
  const stated = hostMass ? `, stated ${readableQuantity(hostMass, 'mass', units)}` : '';
  const whole = group.part ? `, whole unit ${wholeMassText(group.part, units)}` : stated;
  const centre = centerOfGravity?.map((value) => tapeFigure(value, units)).join(', ');
  const weight = [massText(group.totals, units), massLabel(group)].filter(Boolean).join(' ');
  return `${sizeText(group.assembly!, units)}${whole}\n${centre ? `${weight}, at ${centre} ${units}` : 'No mass'}`;
}
