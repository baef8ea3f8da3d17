/** The Model tab before anything is measured: the offer to measure all, and a search of the elements' names. */
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatCount } from '../../../common/text.ts';
import { givenName } from '../../../model/source.ts';
import { searched } from '../../state/listing.ts';
import { Notice, Placeholder, type Props } from '../controls.tsx';
import { SearchField, type Querying } from './model-filters.tsx';

const MOST_LISTED = 100;

export function Unmeasured({ controller, ...querying }: Props & Querying): VNode {
  const { host, engine, state } = controller;
  const { search } = querying.query;
  const found = useMemo(() => {
    if (!search.trim()) return null;
    const all = state.surveys.flatMap((survey) => survey.model.elements.map((element) => ({ survey, element })));
    return searched(all, (subject) => subject, search);
  }, [search, state.surveys]);
  const measureAll = (
    <button type="button" class="bc-button bc-primary" onClick={() => controller.measureAll()}>
      Measure all
    </button>
  );
  return (
    <>
      <section>
        <div class="bc-line">
          <SearchField {...querying} />
        </div>
      </section>
      {!found && (
        <Placeholder title="The whole model">
          {state.all.phase === 'failed' && <Notice kind="error">{state.all.message}</Notice>}
          <p>Measure every element, compare each with the host's volume, and see which need a look.</p>
          {measureAll}
        </Placeholder>
      )}
      {found && (
        <>
          <div class="bc-table bc-found" role="group" aria-label="Found">
            {found.length === 0 && (
              <p class="bc-muted bc-none">
                {state.surveys.length > 0 ? 'No element fits this search.' : 'Waiting for the model'}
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
