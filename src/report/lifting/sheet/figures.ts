/** The row of main figures at the head of a sheet. */
import { transformPoint } from '../../../geometry/maths/matrix.ts';
import { subtract } from '../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../geometry/types.ts';
import { STANDARD_GRAVITY } from '../../../model/units.ts';
import { formatQuantity, sizeText, tapeFigure, type DisplayUnit } from '../../output/format.ts';
import { massRangeText, massText } from '../../output/weight-text.ts';
import { DEGREE } from '../statics/cut-slings.ts';
import { isPartial } from '../load.ts';
import type { LiftPlan } from '../rigging.ts';

export function figuresOf(
  { load, legs, hook, factor, tilt, reach }: LiftPlan,
  tapePoint: Vec3 | null,
  units: DisplayUnit,
): string {
  const { up, toLocal } = load.axes;
  const lengths = (values: number[]): string =>
    `${values.map((value) => tapeFigure(value, units)).join(', ')} ${units}`;
  const weight = formatQuantity(load.mass * STANDARD_GRAVITY, 'force', units);
  const centre = transformPoint(toLocal, load.centre);
  const height = hook && Math.min(...legs.map(({ length, angle }) => length * Math.sin(angle * DEGREE)));
  const figures = [
    [
      `${load.totals.netMass === null ? 'Mass' : 'Net mass'}${isPartial(load) ? ' of a part' : ''}`,
      massText(load, units),
      massRangeText(load.massRange, units) ?? '',
    ],
    [
      'Centre of gravity G',
      lengths(centre),
      `X, Y, Z from the corner${tapePoint ? `<br><strong>${lengths(subtract(centre, tapePoint))}</strong> from point R` : ''}`,
    ],
    ['Size', sizeText(load.axes, units), `along X, Y, Z; ${'XYZ'[up]} is up`],
    ...('slingLength' in reach && hook ? [['Tilt', `${tilt!.toFixed(1)}°`, 'as it hangs']] : []),
    ...(height === null
      ? [['Weight', weight, '']]
      : [
          ['Hook height', lengths([height]), 'above the highest pick'],
          ['Factor', `${factor}`, `on ${weight}`],
        ]),
  ];
  return `<dl>${figures.map(([name, figure, note]) => `<div><dt>${name}</dt><dd><b>${figure}</b>${note}</dd></div>`).join('')}</dl>`;
}
