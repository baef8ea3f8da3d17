/** The slings' reach and the factor, and the table of the legs that follow. */
import type { VNode } from 'preact';
import { tapeFigure, unitOf } from '../../../../display/format.ts';
import { parseLength, parseNumber } from '../../../../display/typed-figures.ts';
import { forceColumnsOf, hasWorstCase } from '../../../../lifting/forces.ts';
import { DEFAULT_SLING_ANGLE } from '../../../../lifting/plan.ts';
import type { LiftPlan, Slings as Chosen } from '../../../../lifting/rigging.ts';
import type { Reach } from '../../../../lifting/statics/hang.ts';
import { InputError } from '../../../../model/input-error.ts';
import type { DisplayUnit } from '../../../../model/units.ts';
import { Choice, TextInput } from '../../controls.tsx';
import { typedLength } from './point-row.tsx';

const LABELS = { slingAngle: 'Sling angle', hookHeight: 'Hook height', slingLength: 'Sling length' };
type By = keyof typeof LABELS;

interface Shown {
  plan: LiftPlan;
  units: DisplayUnit;
}

export function Slings({ plan, units, onChange }: Shown & { onChange(change: Partial<Chosen>): void }): VNode {
  const { reach, factor, hook, legs, picks, load } = plan;
  const [[by, value]] = Object.entries(reach) as [By, number][];
  const set = (name: By, figure: number): void => onChange({ reach: { [name]: figure } as Reach });
  // Another way to set them starts from how they are now.
  const { up, size } = load.axes;
  const height = hook ? hook[up] - Math.max(...picks.map((pick) => pick[up])) : 0;
  const now = {
    slingAngle: DEFAULT_SLING_ANGLE,
    hookHeight: height > 0 ? height : size[0],
    slingLength: hook ? Math.max(...legs.map(({ length }) => length)) : size[0],
  };
  const setReach = (text: string): void => {
    const typed =
      by === 'slingAngle' ? parseNumber(text.replace(/°$/, '')) : parseLength(text, unitOf('length', units).size);
    if (typed <= 0 || (by === 'slingAngle' && typed >= 90))
      throw new InputError(`"${text}" is not ${by === 'slingAngle' ? 'between 0° and 90°' : 'above 0'}`);
    set(by, typed);
  };
  const setFactor = (text: string): void => {
    if (parseNumber(text) < 1) throw new InputError(`"${text}" is under 1, which would lessen the load`);
    onChange({ factor: parseNumber(text) });
  };
  return (
    <>
      <div class="bc-rule">
        <Choice<By>
          label="Set"
          value={by}
          options={[
            ['slingAngle', 'Least sling angle (°)'],
            ['hookHeight', `Hook above picks (${units})`],
            ['slingLength', `Length of all slings (${units})`],
          ]}
          onChange={(name) => set(name, now[name])}
        />
        <TextInput
          key={by}
          numeric
          label={LABELS[by]}
          value={by === 'slingAngle' ? String(value) : typedLength(value, units)}
          onCommit={setReach}
        />
      </div>
      <div class="bc-rule">
        <span>Factor on the weight</span>
        <TextInput numeric label="Factor" value={String(factor)} onCommit={setFactor} />
      </div>
    </>
  );
}

export function Legs({ plan, units }: Shown): VNode {
  const isShared = hasWorstCase(plan);
  const [force, tons] = forceColumnsOf(plan, units);
  // A narrow panel has no room for "short tons" in each cell.
  const areShort = tons.label !== 't';
  return (
    <>
      <table class="bc-grid bc-legs" aria-label="Legs">
        <tr>
          <th>Leg</th>
          <th>Length {units}</th>
          <th>Angle</th>
          {(isShared ? ['Elastic', 'Worst'] : ['Force']).map((name) => (
            <th key={name}>
              {name} {force.label}
            </th>
          ))}
        </tr>
        {plan.legs.map(({ length, angle, tension, maxTension }, i) => (
          <tr key={i}>
            <th>{i + 1}</th>
            <td>{tapeFigure(length, units)}</td>
            <td>{angle.toFixed(1)}°</td>
            {(isShared ? [tension, maxTension] : [tension]).map((newtons, k) => (
              <td key={k}>
                {force.figure(newtons)}{' '}
                <span class="bc-muted bc-below">
                  {tons.figure(newtons)} {areShort ? 'tons' : 't'}
                </span>
              </td>
            ))}
          </tr>
        ))}
      </table>
      <p class="bc-muted">
        {'slingLength' in plan.reach && `The load tilts by ${plan.tilt!.toFixed(1)}°. `}
        Angles are from the horizontal{areShort && `, and tons are ${tons.label}`}.
        {isShared && ' Elastic is the share with every sling at just its length. Worst is with another leg slack.'}
      </p>
    </>
  );
}
