/** A lift as a table, and as the fields of its JSON. */
import { formatQuantity, pointText, sizeText } from '../../display/format.ts';
import { sumOf } from '../../geometry/maths/lists.ts';
import { transformPoint } from '../../geometry/maths/matrix.ts';
import type { Vec3 } from '../../geometry/types.ts';
import { forceColumnsOf, hasWorstCase } from '../../lifting/forces.ts';
import { loadLabel } from '../../lifting/load.ts';
import type { LiftPlan } from '../../lifting/rigging.ts';
import { looseLines, type UnitLift } from '../../lifting/unit-lifts.ts';
import type { DisplayUnit } from '../../model/units.ts';
import { commonAssemblyOf } from '../../report/assemblies.ts';
import { massText } from '../../report/mass-text.ts';
import type { Entry } from '../../report/row.ts';
import { printable } from '../terminal.ts';

export function liftJson({ units, plan, refusal }: UnitLift): object {
  const assemblies = units.map(commonAssemblyOf);
  const load = plan?.load;
  return {
    mark: assemblies[0]?.mark ?? null,
    ids: assemblies.flatMap((assembly) => assembly?.id ?? []),
    count: units.length,
    membersLeftOut: load ? sumOf(load.parts, (part) => part.membersLeftOut) + load.leftOut.length : null,
    mass: load?.mass ?? null,
    massRange: load?.massRange ?? null,
    centerOfGravity: load?.centre ?? null,
    addedMasses: load?.added ?? [],
    hook: plan?.hook ?? null,
    tilt: plan?.tilt ?? null,
    legs: (plan?.legs ?? []).map(({ pick, length, angle, tension, maxTension, member }) => ({
      pick,
      length,
      angle,
      tension,
      maxTension,
      member,
    })),
    warnings: plan ? [...plan.dangers, ...plan.doubts] : [refusal],
  };
}

export function liftTable({ title, units, plan, refusal }: UnitLift, display: DisplayUnit): string {
  const lines = [
    ['Load', units.length > 1 ? `${title}, ${units.length} alike units` : title],
    ...(plan ? linesOf(plan, display) : [['Warning', refusal]]),
  ];
  return `${lines.map(([label, value]) => printable(label.padEnd(19) + value)).join('\n')}\n`;
}

function linesOf(plan: LiftPlan, units: DisplayUnit): string[][] {
  const { load, hook, tilt, legs, factor, dangers, doubts } = plan;
  const both = (point: Vec3): string =>
    `${pointText(point, units)} in the model, ${pointText(transformPoint(load.axes.toLocal, point), units)} from its corner`;
  const label = loadLabel(load);
  const columns = forceColumnsOf(plan, units);
  const force = (tension: number | null): string => {
    const [own, tons] = columns.map(({ label, figure }) => `${figure(tension)} ${label}`);
    return tension === null ? '–' : `${own} (${tons})`;
  };
  return [
    ['Size', `${sizeText(load.axes, units)} along X, Y and Z, with ${'XYZ'[load.axes.up]} up`],
    ['Mass', massText(load, units) + (label ? `, ${label}` : '')],
    ...load.added.map(({ mass, at }) => ['Of that, added', `${formatQuantity(mass, 'mass', units)} at ${both(at)}`]),
    ['Centre of gravity', both(load.centre)],
    ...(hook ? [['Hook', both(hook)], ['Tilt', `${tilt!.toFixed(1)}°`], ['Factor', String(factor)]] : []), // prettier-ignore
    ...legs.flatMap(({ pick, member, length, angle, tension, maxTension }, i) => [
      [`Pick ${i + 1}`, both(pick) + (member ? `, on ${member}` : '')],
      [
        `Leg ${i + 1}`,
        `${formatQuantity(length, 'length', units)} at ${angle.toFixed(1)}° from the horizontal: ` +
          (hasWorstCase(plan)
            ? `${force(tension)} as its elastic share, at worst ${force(maxTension)}`
            : force(tension)),
      ],
    ]),
    ...dangers.map((danger) => ['Warning', danger]),
    ...doubts.map((doubt) => ['Note', doubt]),
  ];
}

export const looseTable = (loose: Entry[]): string =>
  looseLines(loose)
    .map((line, i) => `${printable((i ? '' : 'In no assembly').padEnd(19) + line)}\n`)
    .join('');
