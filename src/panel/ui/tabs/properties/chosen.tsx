/** The columns and conditions that are chosen on the Model tab, and the fields that they stand for. */
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { parseCondition } from '../../../../model/conditions.ts';
import { filterPhrases } from '../../../../report/filter.ts';
import { chooseFields, propertyNamesIn, type ChosenFields } from '../../../../report/properties/chosen-fields.ts';
import type { Controller } from '../../../state/controller.ts';
import type { Query } from '../../../state/listing.ts';
import { assign } from '../../../state/signals.ts';
import { Link, RemoveButton, type Props } from '../../controls.tsx';

export interface Choosing extends Props {
  query: Query;
}

/** Null while the properties that it names are being read. Where that has failed, the model has none. */
export function useFields({ properties, units }: Controller, { column, where, groupBy }: Query): ChosenFields | null {
  const { result, error } = properties.now;
  const names = { column, where, groupBy };
  const isNeeded = propertyNamesIn(names).length > 0;
  return useMemo(
    () => (isNeeded && !result && !error ? null : chooseFields(names, result ?? [], units)),
    [column, where, groupBy, isNeeded && (result ?? error), units],
  );
}

export const without = (texts: string[], text: string): string[] => texts.filter((other) => other !== text);

export const removeColumn = (query: Query, text: string): void =>
  assign(query, { column: without(query.column, text), sort: typeof query.sort?.key === 'number' ? null : query.sort });

const SIGNS: Record<string, string> = { '!=': '≠', '<=': '≤', '>=': '≥', '~': 'contains' };

function conditionLabel(text: string): string {
  const { name, operator, values } = parseCondition(text)!;
  return `${name} ${SIGNS[operator] ?? operator} ${values.map((value) => value || 'no value').join(' or ')}`;
}

function Tag({ text, kind, onRemove }: { text: string; kind: string; onRemove(): void }): VNode {
  return (
    <span class="bc-tag" title={text}>
      <span>
        <span class="bc-muted">{kind}</span> {text}
      </span>
      <RemoveButton label={`Remove ${text}`} onClick={onRemove} />
    </span>
  );
}

export function Tags({ query }: Pick<Choosing, 'query'>): VNode {
  const { where, column, statuses, verdicts, bin } = query;
  const chips = Object.entries({ statuses, verdicts, bin }).flatMap(([key, value]) =>
    filterPhrases({ [key]: value }).map((text) => [key, text]),
  );
  return (
    <div class="bc-tags">
      {chips.map(([key, text]) => (
        <Tag key={key} kind="Only" text={text} onRemove={() => assign(query, { [key]: key === 'bin' ? null : [] })} />
      ))}
      {where.map((text) => (
        <Tag key={text} kind="Only" text={conditionLabel(text)} onRemove={() => (query.where = without(where, text))} />
      ))}
      {column.map((text) => (
        <Tag key={text} kind="Column" text={text} onRemove={() => removeColumn(query, text)} />
      ))}
    </div>
  );
}

export function SavedLink({ controller: { state } }: Props): VNode {
  return (
    <Link title="Save this take-off, or open one" onClick={() => (state.chooser = 'saved')}>
      Saved take-offs…
    </Link>
  );
}
