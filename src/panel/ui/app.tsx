/** The panel's frame: its tabs, and the notices about each model above them. */
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Survey } from '../../comparing/survey.ts';
import { wordingFor } from '../../display/host-names.ts';
import { shownName } from '../../model/source.ts';
import { UNIT_NAMES } from '../../model/units.ts';
import { revisionWarning } from '../../report/warnings.ts';
import type { LiftState } from '../state/lift.ts';
import { Button, Link, Notice, Placeholder, type Props } from './controls.tsx';
import { DensitiesTab } from './tabs/densities/densities-tab.tsx';
import { LiftTab } from './tabs/lift/lift-tab.tsx';
import { ModelTab } from './tabs/model/model-tab.tsx';
import { SelectionTab } from './tabs/selection-tab.tsx';
import { countHostVolumes, ModelUnitChoice, SettingsTab } from './tabs/settings-tab.tsx';

export function App({ controller, lift, canWiden }: Props & { lift: LiftState; canWiden: boolean }): VNode {
  const { host, state, surveys, settings, comparison, tabs } = controller;
  const { tab } = state;
  const revisions = useMemo(() => revisionWarning(surveys), [surveys]);
  const hasModel = state.models.length > 0;
  // The property is remembered, and may have been meant for another model.
  const property = host.namesProperties && surveys.length > 0 && settings.volumeProperty;
  const isPropertyMissing = useMemo(() => !!property && countHostVolumes(surveys) === 0, [property, surveys]);

  const onTabKey = (event: KeyboardEvent): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const next = (tabs.indexOf(tab) + step + tabs.length) % tabs.length;
    state.tab = tabs[next];
    ((event.currentTarget as HTMLElement).children[next] as HTMLElement).focus();
  };
  // A viewer takes keys and the wheel as commands, wherever on the page they happen. Letters are its own, unless they are typed.
  const keep = (event: Event): void => {
    const { key = '' } = event as KeyboardEvent;
    const isTyped = (event.target as Element).matches('select, input:not([type=checkbox])');
    if (key !== 'Escape' && (isTyped || !/^[a-z]$/i.test(key))) event.stopPropagation();
  };
  const isWide = controller.isWide.value;

  return (
    <div class="bc-panel" onKeyDown={keep} onKeyUp={keep} onWheel={keep}>
      <div class="bc-tabs" role="tablist" aria-label="Volume and centroid" onKeyDown={onTabKey}>
        {tabs.map((name) => (
          <button
            key={name}
            type="button"
            role="tab"
            aria-selected={name === tab}
            tabIndex={name === tab ? 0 : -1}
            onClick={() => (state.tab = name)}
          >
            {name}
          </button>
        ))}
      </div>
      {canWiden && tab === 'Model' && controller.all.now.result && !comparison.isOn && (
        <button
          type="button"
          class="bc-copy bc-widen"
          aria-label="Widen the table"
          aria-pressed={isWide}
          title={isWide ? 'Back to the view' : 'Give the table the width of the window'}
          onClick={() => (state.wantsWide = !isWide)}
        >
          <svg viewBox="0 0 16 16" aria-hidden="true">
            <path d={isWide ? 'M0 8h6M3 5l3 3-3 3M16 8h-6M13 5l-3 3 3 3' : 'M1 8h14M4 5L1 8l3 3M12 5l3 3-3 3'} />
          </svg>
        </button>
      )}
      {tab !== 'Settings' &&
        surveys.map((survey, i) => <ModelNotices key={i} controller={controller} survey={survey} />)}
      {isPropertyMissing && ['Selection', 'Model'].includes(tab) && (
        <Notice>No element has a volume in the property “{property}”. You can change it under Settings.</Notice>
      )}
      {revisions && (tab === 'Selection' || (tab === 'Model' && !comparison.isOn)) && (
        <Notice>
          {revisions} {tabs.includes('Model') && <Link onClick={() => controller.compare(true)}>Compare them</Link>}
        </Notice>
      )}
      <div class="bc-tab" role="tabpanel" aria-label={tab}>
        {tab === 'Selection' && hasModel && <SelectionTab controller={controller} />}
        {/* Kept while hidden, and with it the model's colours. */}
        {hasModel && tabs.includes('Model') && <ModelTab controller={controller} />}
        {tab === 'Lift' && hasModel && <LiftTab lift={lift} />}
        {tab === 'Densities' && <DensitiesTab controller={controller} />}
        {tab === 'Settings' && <SettingsTab controller={controller} />}
        {['Selection', 'Model', 'Lift'].includes(tab) && !hasModel && (
          <Placeholder title={host.showsSheet() ? 'This is a 2D sheet' : 'No model is open'}>
            <p>Open a 3D {host.showsSheet() ? 'view' : 'model'} to measure volumes and centroids.</p>
          </Placeholder>
        )}
      </div>
    </div>
  );
}

function ModelNotices({ controller, survey }: Props & { survey: Survey }): VNode {
  const { unitWarning, unitFactor, likelyUnit, model } = survey;
  const say = wordingFor([model]);
  // Measuring may add to a model's warnings.
  void [controller.selection.now, controller.all.now];
  const name = controller.surveys.length > 1 ? `${shownName(model, controller.models)}: ` : '';
  return (
    <>
      {unitWarning && (
        <Notice kind={unitFactor ? 'error' : 'warning'}>
          <p>{name + say(unitWarning)}</p>
          {likelyUnit ? (
            <Button onClick={() => controller.changeModel(survey, { modelUnits: likelyUnit })}>
              Measure in {UNIT_NAMES[likelyUnit]}
            </Button>
          ) : (
            !unitFactor && <ModelUnitChoice controller={controller} survey={survey} label="The model is in" />
          )}
        </Notice>
      )}
      {model.warnings.length > 0 && (
        <Notice>
          {model.warnings.map((warning) => (
            <p key={warning}>{name + say(warning)}</p>
          ))}
        </Notice>
      )}
    </>
  );
}
