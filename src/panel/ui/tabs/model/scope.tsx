/** The choice of which elements the Model tab is on, with the way back to seeing all of them. */
import type { VNode } from 'preact';
import { formatCount, plural } from '../../../../common/text.ts';
import type { Scope } from '../../../../model/panel-options.ts';
import { Link, type Props } from '../../controls.tsx';

const NAMES: Record<Scope, string> = { all: 'Everything', shown: 'What is shown', selection: 'The selection' };

export function ShowAll({ controller: { host, visibility } }: Props): VNode | null {
  const isAnyHidden = visibility.hidden.value.size > 0 || visibility.isPointingOut;
  return isAnyHidden ? <Link onClick={() => host.showAll()}>Show all</Link> : null;
}

/** `count` is that of the elements that the figures are of. */
export function ScopeBar({ controller, count }: Props & { count?: number }): VNode {
  const { state } = controller;
  const all = controller.all.now.result?.totals.elements ?? 0;
  return (
    <div class="bc-scope">
      <select
        aria-label="Scope"
        value={state.scope}
        onChange={(event) => (state.scope = event.currentTarget.value as Scope)}
      >
        {Object.entries(NAMES).map(([scope, name]) => (
          <option key={scope} value={scope}>
            {name}
          </option>
        ))}
      </select>
      <span class="bc-counted">
        {count !== undefined &&
          (count < all ? `${formatCount(count)} of ` : '') + plural(Math.max(all, count), 'element')}
      </span>
      <ShowAll controller={controller} />
    </div>
  );
}
