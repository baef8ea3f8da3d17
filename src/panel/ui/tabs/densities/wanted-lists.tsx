/** What the selection or the model still lacks a mass for, with the densities that can be suggested. */
import type { VNode } from 'preact';
import { shortCategory } from '../../../../model/source.ts';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { listOf, plural } from '../../../../common/text.ts';
import { formatFigure, formatQuantity, readableQuantity } from '../../../../display/format.ts';
import type { DisplayUnit } from '../../../../model/units.ts';
import { ruleUnitOf, typedRule, type DensityRule } from '../../../../weighing/density-rules.ts';
import {
  keyOfWanted,
  rulesFor,
  suggestedRules,
  wantedDensities,
  type Wanted,
} from '../../../state/wanted-densities.ts';
import { Button, Link, Progress, type Props } from '../../controls.tsx';
import { useIsolation } from '../../view-effects.ts';
import { NewAmount } from './new-amount.tsx';

/** Of each list, the largest are shown. */
const MOST_LISTED = 200;

export function WantedLists({
  controller,
  onAdd,
}: Props & { onAdd(rules: DensityRule[], taken?: number): void }): VNode {
  const { units, state, surveys, selection, all, host, engine } = controller;
  const [wantsAll, setWantsAll] = useState(false);
  const hasSelection = state.picks.length > 0;
  const task = hasSelection && !wantsAll ? selection : all;
  // What is unweighed is listed by volume, which takes measuring it.
  useEffect(
    () => void (task === all && !state.wantsAll && surveys.length > 0 && controller.measureAll()),
    [surveys, task],
  );
  const wanted = useMemo(() => wantedDensities(task.now.result?.entries ?? []), [task.now.result]);
  const [shownKey, setShownKey] = useState<string | null>(null);
  const shown = wanted.find((item) => keyOfWanted(item) === shownKey);
  useIsolation(controller, () => shown?.members ?? [], [shown]);
  const show = (item: Wanted): void => {
    setShownKey(item === shown ? null : keyOfWanted(item));
    if (item !== shown) host.fit(engine.picksOf(item.members));
  };

  const row = (item: Wanted): VNode => (
    <div key={keyOfWanted(item)} class="bc-rule bc-wanted">
      <button
        type="button"
        aria-pressed={item === shown}
        title={item === shown ? 'Show all again' : 'Show only these'}
        onClick={() => show(item)}
      >
        {item.name}
      </button>
      <span class="bc-muted bc-below">{detailOf(item, units)}</span>
      {item.suggested && (
        <span class="bc-below">
          {suggestionText(item.suggested, units)}. <Link onClick={() => onAdd(suggestedRules(item), 1)}>Take</Link>
        </span>
      )}
      <NewAmount
        first={item.quantity}
        units={units}
        labelOf={(name) => `${name} of ${item.name}`}
        placeholder={item.assumed ? formatFigure(item.assumed.value, 'density', units) : undefined}
        onCommit={(text, quantity) =>
          onAdd(rulesFor(typedRule(item.name, quantity, text, ruleUnitOf(quantity, units)), item))
        }
      />
    </div>
  );
  const list = (title: string, items: Wanted[], action?: VNode): VNode | false =>
    items.length > 0 && (
      <section role="group" aria-label={title}>
        <h4>{title}</h4>
        {items.slice(0, MOST_LISTED).map(row)}
        {items.length > MOST_LISTED && <p class="bc-muted">and {items.length - MOST_LISTED} more</p>}
        {action}
      </section>
    );
  // Only those that are listed can have been seen.
  const suggestions = wanted.filter(({ suggested }) => suggested).slice(0, MOST_LISTED);
  const takeAll = (
    <div class="bc-actions">
      <Button onClick={() => onAdd(suggestions.flatMap(suggestedRules), suggestions.length)}>
        Take all {suggestions.length} suggestions
      </Button>
    </div>
  );
  return (
    <>
      {hasSelection && (
        <div class="bc-views" role="group" aria-label="What is listed">
          <button type="button" aria-pressed={!wantsAll} onClick={() => setWantsAll(false)}>
            The selection
          </button>
          <button type="button" aria-pressed={wantsAll} onClick={() => setWantsAll(true)}>
            The whole model
          </button>
        </div>
      )}
      {task.now.progress && (
        <Progress task={task} onCancel={task === all ? controller.cancelAll : () => host.select([])} />
      )}
      {task.now.result && wanted.length === 0 && (
        <section>
          <p class="bc-muted">All that has a volume is weighed, and no density is assumed.</p>
        </section>
      )}
      {list('Without a mass, with a suggestion', suggestions, suggestions.length > 1 ? takeAll : undefined)}
      {list(
        'Still without a mass',
        wanted.filter((item) => !item.assumed && !suggestions.includes(item)),
      )}
      {list(
        'Assumed from the name',
        wanted.filter(({ assumed }) => assumed),
      )}
    </>
  );
}

function detailOf({ name, members, volume, remark, assumed }: Wanted, units: DisplayUnit): string {
  const categories = new Set(members.flatMap(({ row }) => (row.category ? shortCategory(row.category) : [])));
  const isNews = assumed && assumed.name.toLowerCase() !== name.toLowerCase();
  const amount = `${readableQuantity(volume, 'volume', units)} in ${plural(members.length, 'element')}`;
  return [listOf([...categories]), [amount, remark, isNews && `as ${assumed.name}`].filter(Boolean).join(', ')]
    .filter(Boolean)
    .join(' · ');
}

function suggestionText({ name, value, range }: NonNullable<Wanted['suggested']>, units: DisplayUnit): string {
  const [least, most] = range.map((density) => formatFigure(density, 'density', units));
  return `If all of ${name.toLowerCase()}: ${formatQuantity(value, 'density', units)} (${least} to ${most})`;
}
