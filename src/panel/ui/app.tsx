/** The panel's frame: its tabs, and the notices about each model above them. */
import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { UNIT_NAMES } from '../../model/units.ts';
import type { Survey } from '../../comparing/survey.ts';
import { revisionWarning } from '../../report/warnings.ts';
import { Notice, Placeholder, useControllerState, type Props } from './controls.tsx';
import { DensitiesTab } from './tabs/densities-tab.tsx';
import { LiftTab } from './tabs/lift/lift-tab.tsx';
import { ModelTab } from './tabs/model-tab.tsx';
import { SelectionTab } from './tabs/selection-tab.tsx';
import { countHostVolumes, ModelUnitChoice, SettingsTab } from './tabs/settings-tab.tsx';

const TABS = ['Selection', 'Model', 'Lift', 'Densities', 'Settings'] as const;
type Tab = (typeof TABS)[number];

export function App({ controller }: Props): VNode {
  const { surveys, settings } = useControllerState(controller);
  const [tab, setTab] = useState<Tab>('Selection');
  const [wantsComparing, setComparing] = useState(false);
  const { host } = controller;
  const comparing = wantsComparing && host.models().length > 1;
  const revisions = revisionWarning(surveys);
  const hasModel = host.models().length > 0;
  // The property is remembered, and may have been meant for another model.
  const property = host.namesProperties && surveys.length > 0 && settings.volumeProperty;
  const isPropertyMissing = useMemo(() => !!property && countHostVolumes(surveys) === 0, [property, surveys]);

  useEffect(() => setComparing(false), [host.models()[0]]);
  const compare = (on: boolean): void => {
    setTab('Model');
    setComparing(on);
    if (on && ['idle', 'failed'].includes(controller.state.all.phase)) controller.measureAll();
  };

  const onTabKey = (event: KeyboardEvent): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const next = (TABS.indexOf(tab) + step + TABS.length) % TABS.length;
    setTab(TABS[next]);
    ((event.currentTarget as HTMLElement).children[next] as HTMLElement).focus();
  };
  // A viewer takes keys and the wheel as commands, wherever on the page they happen.
  const keep = (event: Event): void => {
    if ((event as KeyboardEvent).key !== 'Escape') event.stopPropagation();
  };

  return (
    <div class="bc-panel" onKeyDown={keep} onKeyUp={keep} onWheel={keep}>
      <div class="bc-tabs" role="tablist" aria-label="Volume and centroid" onKeyDown={onTabKey}>
        {TABS.map((name) => (
          <button
            key={name}
            type="button"
            role="tab"
            aria-selected={name === tab}
            tabIndex={name === tab ? 0 : -1}
            onClick={() => setTab(name)}
          >
            {name}
          </button>
        ))}
      </div>
      {tab !== 'Settings' &&
        surveys.map((survey, i) => <ModelNotices key={i} controller={controller} survey={survey} />)}
      {isPropertyMissing && ['Selection', 'Model'].includes(tab) && (
        <Notice>No element has a volume in the property “{property}”. You can change it under Settings.</Notice>
      )}
      {revisions && (tab === 'Selection' || (tab === 'Model' && !comparing)) && (
        <Notice>
          {revisions}{' '}
          <button type="button" class="bc-link" onClick={() => compare(true)}>
            Compare them
          </button>
        </Notice>
      )}
      <div class="bc-tab" role="tabpanel" aria-label={tab}>
        {tab === 'Selection' && hasModel && (
          <SelectionTab controller={controller} onDensities={() => setTab('Densities')} />
        )}
        {/* Kept while hidden, and with it the filters and the model's colours. */}
        {hasModel && (
          <ModelTab controller={controller} hidden={tab !== 'Model'} comparing={comparing} onComparing={compare} />
        )}
        {tab === 'Lift' && hasModel && <LiftTab controller={controller} />}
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
  const name = controller.state.surveys.length > 1 ? `${controller.nameOf(survey)}: ` : '';
  return (
    <>
      {unitWarning && (
        <Notice kind={unitFactor ? 'error' : 'warning'}>
          <p>{name + unitWarning}</p>
          {likelyUnit ? (
            <button type="button" class="bc-button" onClick={() => controller.setModelUnits(survey, likelyUnit)}>
              Measure in {UNIT_NAMES[likelyUnit]}
            </button>
          ) : (
            !unitFactor && <ModelUnitChoice controller={controller} survey={survey} label="The model is in" />
          )}
        </Notice>
      )}
      {model.warnings.length > 0 && (
        <Notice>
          {model.warnings.map((warning) => (
            <p key={warning}>{name + warning}</p>
          ))}
        </Notice>
      )}
    </>
  );
}
