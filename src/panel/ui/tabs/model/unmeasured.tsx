/** The Model tab before anything is measured: the offer to measure all, and a search of the elements' names. */
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatCount } from '../../../../common/text.ts';
import { givenName } from '../../../../model/source.ts';
import { searched } from '../../../../report/search.ts';
import { Button, Notice, Placeholder, type Props } from '../../controls.tsx';
import { SearchField } from './filters.tsx';
import { ScopeBar } from './scope.tsx';

const MOST_LISTED = 100;

export function Unmeasured({ controller }: Props): VNode {
  const { host, engine, surveys, query, all } = controller;
  const { search } = query;
  const { result: properties, error } = controller.properties.now;
  const found = useMemo(() => {
    if (!search.trim()) return null;
    const subjects = surveys.flatMap((survey) => survey.model.elements.map((element) => ({ survey, element })));
    return searched(subjects, (subject) => subject, search, properties);
  }, [search, surveys, properties]);
  const { scope } = controller.state;
  const isPart = scope === 'selection' || (scope === 'shown' && controller.visibility.hidden.value.size > 0);
  const measureAll = (
    <Button isPrimary onClick={controller.measureAll}>
      {scope === 'selection' ? 'Measure the selection' : isPart ? 'Measure what is shown' : 'Measure all'}
    </Button>
  );
  return (
    <>
      <ScopeBar controller={controller} />
      <section>
        <div class="bc-line">
          <SearchField query={query} />
        </div>
      </section>
      {!found && (
        <Placeholder title={isPart ? 'A part of the model' : 'The whole model'}>
          {all.now.error && <Notice kind="error">{all.now.error}</Notice>}
          <p>
            {controller.say("Measure every element, compare each with the host's volume, and see which need a look.")}
          </p>
          {measureAll}
        </Placeholder>
      )}
      {found && (
        <>
          <div class="bc-table bc-found" role="group" aria-label="Found">
            {found.length === 0 && (
              <p class="bc-muted bc-none">
                {properties || error ? 'No element fits this search.' : 'Waiting for the model'}
              </p>
            )}
            {found.slice(0, MOST_LISTED).map(({ survey, element }, i) => {
              const picks = [{ model: engine.hostModelOf(survey), ids: [element.id] }];
              const onClick = (): void => (host.select(picks), host.fit(picks));
              return (
                <button key={i} type="button" class="bc-row" title={element.name} onClick={onClick}>
                  <span class="bc-name">{element.name}</span>
                  <span class="bc-muted">{givenName(element.level)}</span>
                </button>
              );
            })}
            {found.length > MOST_LISTED && (
              <p class="bc-muted bc-none">and {formatCount(found.length - MOST_LISTED)} more</p>
            )}
          </div>
          <footer>{measureAll}</footer>
        </>
      )}
    </>
  );
}
