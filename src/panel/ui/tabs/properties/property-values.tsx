/** One property: its values with their counts, and what makes a column, a key or a condition of it. */
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { capitalised, formatCount } from '../../../../common/text.ts';
import { parseCondition, writeCondition } from '../../../../model/conditions.ts';
import { MOST_GROUP_KEYS } from '../../../../model/options.ts';
import { tallyOf } from '../../../../report/properties/catalogue.ts';
import { conditionOn } from '../../../../report/properties/condition.ts';
import {
  compareValues,
  fieldNamed,
  plainName,
  type Field,
  type HeldProperty,
} from '../../../../report/properties/field.ts';
import type { Entry } from '../../../../report/row.ts';
import type { Query } from '../../../state/listing.ts';
import { Choice, Link, Switch, TextInput } from '../../controls.tsx';
import { More, PAGE } from '../../more.tsx';
import { removeColumn, without, type Choosing } from './chosen.tsx';

export interface Offer {
  text: string;
  /** None for a field of our own. */
  sets: string[];
  elements: number;
  /** The value by which a search has found it. */
  value?: string;
}

interface ValuesProps extends Choosing {
  offer: Offer;
  properties: HeldProperty[];
  entries: Entry[];
  onBack(): void;
}

/** More values than this get a search of their own. */
const FEW = 12;

export function PropertyValues({
  controller: { units },
  query,
  offer,
  properties,
  entries,
  onBack,
}: ValuesProps): VNode {
  const [text, setText] = useState(offer.text);
  const [search, setSearch] = useState('');
  const [listed, setListed] = useState(PAGE);
  const field = useMemo(() => fieldNamed(text, properties, units), [text, properties, units]);
  const all = useMemo(() => {
    const { values, elements } = tallyOf(field, entries);
    if (field.unit) values.sort((a, b) => compareValues(a.value, b.value));
    values.sort((a, b) => Number(b.text === offer.value) - Number(a.text === offer.value));
    return elements < entries.length ? [...values, { text: '', elements: entries.length - elements }] : values;
  }, [field, entries]);
  const found = all.filter((value) => plainName(value.text).includes(plainName(search)));

  const { column, groupBy, where } = query;
  const ticks = where.find((each) => parseCondition(each)!.name === text && parseCondition(each)!.operator === '=');
  const ticked = ticks ? parseCondition(ticks)!.values : [];
  const tick = (value: string, isOn: boolean): void => {
    const values = isOn ? [...ticked, value] : without(ticked, value);
    query.where = [
      ...without(where, ticks!),
      ...(values.length > 0 ? [writeCondition({ name: text, operator: '=', values })] : []),
    ];
  };
  return (
    <>
      <section>
        <Link onClick={onBack}>‹ All properties</Link>
        <h3>{offer.sets.length > 0 ? offer.text : capitalised(offer.text)}</h3>
        {offer.sets.length === 1 && <p class="bc-muted">{offer.sets[0]}</p>}
        {offer.sets.length > 1 && (
          <Choice
            label="From"
            value={text}
            options={[
              [offer.text, 'Any set'],
              ...offer.sets.map((set): [string, string] => [`${set}/${offer.text}`, set]),
            ]}
            onChange={setText}
          />
        )}
        <div class="bc-line bc-tools">
          <Switch
            label="Show as a column"
            checked={column.includes(text)}
            onChange={(isOn) => (isOn ? (query.column = [...column, text]) : removeColumn(query, text))}
          />
          <Switch
            label="Group by it"
            checked={groupBy.includes(text)}
            onChange={(isOn) =>
              (query.groupBy = isOn ? [...groupBy.slice(0, MOST_GROUP_KEYS - 1), text] : without(groupBy, text))
            }
          />
        </div>
        <div class="bc-field bc-condition">
          <span>Only</span>
          <TextInput
            label="Condition"
            value=""
            placeholder={
              field.unit
                ? `tick values, or type such as >= 2 ${field.unit.label}`
                : 'tick values, or type ~ text or != text'
            }
            onCommit={(typed) => typed && addCondition(query, field, typed)}
          />
        </div>
        {all.length > FEW && (
          <div class="bc-line">
            <input
              type="search"
              aria-label="Search the values"
              placeholder="Search the values"
              value={search}
              onInput={(event) => setSearch(event.currentTarget.value)}
            />
          </div>
        )}
      </section>
      <div class="bc-table bc-found bc-offers" role="group" aria-label="Values">
        {found.slice(0, listed).map(({ text: value, elements }) => (
          <label key={value} class="bc-row" title={value}>
            <input
              type="checkbox"
              checked={ticked.includes(value)}
              onChange={(event) => tick(value, event.currentTarget.checked)}
            />
            <span class={value ? 'bc-name' : 'bc-name bc-muted'}>{value || 'No value'}</span>
            <span class="bc-tally">{formatCount(elements)}</span>
          </label>
        ))}
        <More listed={listed} all={found.length} onMore={setListed} />
      </div>
    </>
  );
}

/** `typed` is what follows the name. Throws an error whose message is a clause. */
function addCondition(query: Query, field: Field, typed: string): void {
  const written = parseCondition(`x${/^(!=|[=~<>])/.test(typed) ? '' : '='}${typed}`);
  if (!written) throw new Error('one value must follow the sign');
  const text = writeCondition({ ...written, name: field.text });
  const { fault } = conditionOn(field, text, written);
  if (fault) throw new Error(fault);
  query.where = [...without(query.where, text), text];
}
