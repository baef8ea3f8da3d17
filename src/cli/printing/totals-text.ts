/** The totals under the table. */
import { plural } from '../../common/text.ts';
import {
  formatDeviation,
  formatError,
  pointText,
  quantityIn,
  readableQuantity,
  readableUnit,
  sizeText,
  type Quantity,
} from '../../display/format.ts';
import type { DisplayUnit } from '../../model/units.ts';
import { materialList } from '../../report/by-material.ts';
import { floorsText, withinText } from '../../report/cut/boundary.ts';
import { datumLabel } from '../../report/datum.ts';
import { columnsOf, figureOf } from '../../report/fields.ts';
import { sizeRemarks, tallyText } from '../../report/labels.ts';
import { centreErrorText, massRangeText, massText, netWeightOf, weighedShareText } from '../../report/mass-text.ts';
import type { Report } from '../../report/report.ts';
import { doubtOfNet } from '../../report/row.ts';
import { trustOf, type Label } from '../../report/trust.ts';
import { labelledLines } from './layout.ts';

export function totalsText(
  { entries, totals, axes, datum, materials, conditions, boundary, net }: Report,
  units: DisplayUnit,
  width: number,
): string {
  const unit = readableUnit(totals.volume, 'volume', units);
  const volume = (value: number | null): string => quantityIn(value, unit);
  const within = (error: number | null): string => (error ? ` ${formatError(error, unit)}` : '');
  const { centroid, netCentroid, centerOfGravity, principalMoments, hostVolume, comparedVolume, volumeError } = totals;
  const { netCenterOfGravity } = totals;
  const [range, reach] = [
    massRangeText(totals.massRange, units, readableUnit(totals.mass, 'mass', units)),
    centreErrorText(totals.centerOfGravityError, units),
  ];
  const trust = trustOf(entries);
  const isPartial = trust.mass === 'in part';
  const said = (label: Label | null): string => (label ? `, ${label}` : '');
  const ofPart = isPartial ? ', of what is weighed' : '';
  const lines: [string, string | null | false | undefined][] = [
    ['Total', `${plural(totals.elements, 'element')}: ${tallyText(totals.statuses)}`],
    ['Only', boundary?.sides.length ? `what lies in ${withinText(boundary)}` : null],
    ['Cut at', boundary && floorsText(boundary)],
    ['Where', conditions.map(({ text }) => text).join(' and ')],
    ['Materials', materials && materialList(materials.names)],
    ['Size', axes && sizeText(axes, units)],
    ['Volume', volume(totals.volume) + within(volumeError) + said(trust.volume)],
    ['Centroid', centroid && `${pointText(centroid, units)} ${datumLabel(datum)}`],
    [
      'Net volume',
      netCentroid &&
        `${volume(totals.netVolume)}${within(doubtOfNet(totals))} at ${pointText(netCentroid, units)}${totals.netVolumeError ? ', partly sampled' : ''}`,
    ],
    ['Priority', net?.priority.join(', ')],
    [
      'Against the host',
      hostVolume !== null &&
        `${volume(comparedVolume)} beside its ${volume(hostVolume)} (${formatDeviation(figureOf('deviation', { entries, totals }))}): ${tallyText(totals.verdicts)}`,
    ],
    ...sizeRemarks({ entries, totals }).map(([key, remark]): [string, string] => {
      const [{ heading, quantity }] = columnsOf(key);
      return [heading, readableQuantity(totals[key]!, quantity as Quantity, units) + (remark && ` (${remark})`)];
    }),
    ['Weighed', isPartial && (weighedShareText(totals.weighedShare) ?? 'all that has a volume')],
    [
      'Mass',
      totals.mass === null
        ? 'unknown'
        : massText(totals, units) + (range ? `, or ${range}` : '') + (ofPart || said(trust.mass)),
    ],
    [
      'Centre of gravity',
      centerOfGravity && pointText(centerOfGravity, units) + (ofPart || (reach ? `, within ${reach}` : '')),
    ],
    [
      'Net mass',
      netCenterOfGravity &&
        `${massText(netWeightOf(totals), units)} at ${pointText(netCenterOfGravity, units)}${ofPart}`,
    ],
    ['Principal moments', principalMoments?.map((value) => readableQuantity(value, 'inertia', units)).join(', ')],
    ...trust.caveats.map(({ text }, i): [string, string] => [i === 0 ? 'Warnings' : '', text]),
  ];
  return labelledLines(lines, width);
}
