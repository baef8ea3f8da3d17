/** The CSV of assemblies: a row for each, with its mark, size, mass and centre of gravity. */
import { unitOf, type Quantity } from '../display/format.ts';
import { readableQuantity } from '../display/readable-units.ts';
import { differingMassOf, markOf } from '../report/assemblies.ts';
import { datumLabel, type Datum } from '../report/datum.ts';
import type { Group } from '../report/groups.ts';
import { isOpenEnded, massDoubt, mostMassOf, partText } from '../report/labels.ts';
import { caveatsOf } from '../report/totals.ts';
import { writeCsv, type CsvOptions } from './csv.ts';

export function shippingList(groups: Group[], { units = 'm', semicolons = false }: CsvOptions, datum: Datum): string {
  const heading = (name: string, quantity: Quantity, remark = ''): string =>
    `${name} (${unitOf(quantity, units).label}${remark})`;
  const scaled = (quantity: Quantity, values: (number | null | undefined)[]): (number | null)[] =>
    values.map((value) => (typeof value === 'number' ? value / unitOf(quantity, units).size : null));
  const from = datum === 'model' ? '' : ` ${datumLabel(datum)}`;
  const header = [
    ...['Model', 'Id', 'Mark', 'Name', 'Elements'],
    ...['Length', 'Width', 'Height'].map((name) => heading(name, 'length')),
    heading('Volume', 'volume'),
    ...['Mass', 'Least mass', 'Most mass'].map((name) => heading(name, 'mass')),
    ...['X', 'Y', 'Z'].map((axis) => heading(`Centre of gravity ${axis}`, 'length', from)),
    heading('Centre of gravity error', 'length'),
    'Notes',
    heading('Host mass', 'mass'),
    'Weighed (% of volume)',
    'Members left out',
    heading('Mass of the whole unit', 'mass'),
  ];
  const rowOf = (group: Group): (string | number | null | undefined)[] => {
    const { assembly, part, entries, totals } = group;
    const stated = part ? null : differingMassOf(assembly, totals);
    const most = mostMassOf(group);
    const centreError = isOpenEnded(group) ? null : totals.centerOfGravityError;
    const whole = part?.whole ?? group;
    const notes = [
      part && partText(part, units),
      stated && `The unit states ${readableQuantity(stated, 'mass', units)}, which is not what its members weigh.`,
      caveatsOf(totals)
        .map(({ text }) => text)
        .join('; '),
    ];
    return [
      assembly && entries[0].row.model,
      assembly?.id,
      part ? `Part of ${markOf(part.assembly)}` : assembly?.mark,
      assembly?.name ?? 'In no assembly',
      totals.elements,
      ...scaled('length', assembly?.size ?? [null, null, null]),
      ...scaled('volume', [totals.volume]),
      ...scaled('mass', [totals.mass, totals.massRange?.[0], most && Math.max(most, stated ?? 0)]),
      ...scaled('length', [...(totals.centerOfGravity ?? [null, null, null]), centreError]),
      notes.filter(Boolean).join(' '),
      ...scaled('mass', [assembly?.hostMass]),
      totals.weighedShare && 100 * totals.weighedShare,
      assembly && (part?.membersLeftOut ?? 0),
      ...scaled('mass', [assembly && massDoubt(whole) !== 'in part' ? whole.totals.mass : null]),
    ];
  };
  return writeCsv([header, ...groups.map(rowOf)], semicolons);
}
