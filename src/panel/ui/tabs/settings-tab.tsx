/** The Settings tab: display units, the comparison with the host, and each model's unit and up axis. */
import type { VNode } from 'preact';
import { plural } from '../../../common/text.ts';
import type { Survey } from '../../../comparing/survey.ts';
import { InputError } from '../../../model/input-error.ts';
import { checkedOptions, numberIn, REPORT_OPTIONS } from '../../../model/options.ts';
import { shownName, type UpAxis } from '../../../model/source.ts';
import { LENGTH_UNITS, nearestLengthUnit, UNIT_NAMES, type LengthUnit } from '../../../model/units.ts';
import type { Settings } from '../../state/settings.ts';
import { Choice, Notice, Switch, TextInput, type Props } from '../controls.tsx';

const UNIT_CHOICES: [Settings['units'], string][] = [
  ['model', 'As in the model'],
  ['m', 'Metric: m, kg'],
  ['mm', 'Metric: mm, kg'],
  ['ft', 'Imperial: ft, lb'],
  ['in', 'Imperial: in, lb'],
];

export function SettingsTab({ controller }: Props): VNode {
  const { settings, surveys, models, state } = controller;
  const change = (what: Partial<Settings>): void => controller.changeSettings(what);
  const setTolerance = (text: string): void => {
    const refusal = (): Error => new InputError(`"${text}" is not a percentage from 0 to 100`);
    change(checkedOptions(REPORT_OPTIONS, { tolerance: numberIn(text.replace(',', '.')) }, refusal));
  };
  return (
    <div class="bc-scroll bc-settings">
      <section>
        {!state.remembered && (
          <Notice>This browser cannot remember settings, so they last until the page is closed.</Notice>
        )}
        <h4>Display and export</h4>
        <Choice label="Units" value={settings.units} options={UNIT_CHOICES} onChange={(units) => change({ units })} />
        <Switch
          label="CSV with semicolons and decimal commas"
          checked={settings.semicolons}
          onChange={(semicolons) => change({ semicolons })}
        />
      </section>
      <section>
        <h4>{controller.say('Comparison with the host')}</h4>
        <label class="bc-field">
          <span>Tolerance (%)</span>
          <TextInput numeric label="Tolerance (%)" value={String(settings.tolerance)} onCommit={setTolerance} />
        </label>
        {controller.host.namesProperties && (
          <label class="bc-field">
            <span>Volume property</span>
            <TextInput
              label="Volume property"
              placeholder="Volume, in any language"
              value={settings.volumeProperty}
              onCommit={(volumeProperty) => change({ volumeProperty })}
            />
          </label>
        )}
        {controller.host.namesProperties && surveys.length > 0 && <HostVolumes surveys={surveys} />}
        <Switch
          label="Include rooms and spaces in “Measure all”"
          checked={settings.spaces}
          onChange={(spaces) => change({ spaces })}
        />
      </section>
      {surveys.length > 0 && (
        <section>
          <h4>Unit of the coordinates</h4>
          {surveys.map((survey, i) => (
            <ModelUnitChoice key={i} controller={controller} survey={survey} label={shownName(survey.model, models)} />
          ))}
          <p class="bc-muted">For a model that states no unit, or a wrong one.</p>
        </section>
      )}
      {surveys.length > 0 && (
        <section>
          <h4>Axis that points up</h4>
          {surveys.map((survey, i) => (
            <UpChoice key={i} controller={controller} survey={survey} label={shownName(survey.model, models)} />
          ))}
        </section>
      )}
    </div>
  );
}

export function countHostVolumes(surveys: Survey[]): number {
  return surveys.flatMap(({ model }) => model.elements.filter(({ stated, isSpace }) => stated.volume && !isSpace))
    .length;
}

/** Tells at once whether a property's name was right. */
function HostVolumes({ surveys }: { surveys: Survey[] }): VNode {
  const count = countHostVolumes(surveys);
  return (
    <p class={count > 0 ? 'bc-muted' : 'bc-remark'}>
      {count > 0 ? `Found for ${plural(count, 'element')}.` : 'Found for no element, so nothing is compared.'}
    </p>
  );
}

export function ModelUnitChoice({ controller, survey, label }: Props & { survey: Survey; label: string }): VNode {
  const { unitScale, unitAssumed } = survey.model;
  const own = `${UNIT_NAMES[nearestLengthUnit(unitScale)]}, as ${unitAssumed ? 'assumed' : 'stated'}`;
  return (
    <Choice<LengthUnit | ''>
      label={label}
      value={survey.modelUnits ?? ''}
      options={[['', own], ...LENGTH_UNITS.map((unit): [LengthUnit, string] => [unit, UNIT_NAMES[unit]])]}
      onChange={(unit) => controller.changeModel(survey, { modelUnits: unit || undefined })}
    />
  );
}

export function UpChoice({ controller, survey, label }: Props & { survey: Survey; label: string }): VNode {
  const { upAxis, upAssumed } = survey.model;
  const options: [UpAxis | '', string][] = [
    ['y', 'Y is up'],
    ['z', 'Z is up'],
  ];
  return (
    <Choice<UpAxis | ''>
      label={label}
      value={upAssumed ? '' : upAxis}
      options={upAssumed ? [['', `${upAxis.toUpperCase()}, as assumed`], ...options] : options}
      onChange={(up) => controller.changeModel(survey, { up: up || undefined })}
    />
  );
}
