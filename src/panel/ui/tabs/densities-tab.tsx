/** The Densities tab: edits, imports and exports the user's table, and lists the materials that need a density. */
import type { VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { plural } from '../../../common/text.ts';
import { figureIn, formatFigure, readableQuantity } from '../../../display/format.ts';
import { InputError, messageOf } from '../../../model/input-error.ts';
import type { SourceModel } from '../../../model/source.ts';
import type { DisplayUnit } from '../../../model/units.ts';
import { keyOf, unmatchedRules } from '../../../weighing/densities.ts';
import {
  amountOf,
  QUANTITY_NAMES,
  RULE_QUANTITIES,
  ruleUnitOf,
  typedRule,
  withRule,
  type DensityRule,
  type RuleQuantity,
} from '../../../weighing/density-rules.ts';
import { densitiesToCsv, parseDensities } from '../../../weighing/table/density-file.ts';
import { othersReached, rulesFor, wantedDensities, type Wanted } from '../../state/wanted-densities.ts';
import { Button, Link, Notice, Progress, RemoveButton, TextInput, type Props } from '../controls.tsx';
import { download } from '../export.ts';

/** Of each list, the largest are shown. */
const MOST_LISTED = 200;

/** The names of the elements that rules name by their id. */
function namesByKey(rules: DensityRule[], models: SourceModel[]): Map<string, string> {
  const matches = new Set(rules.map(({ match }) => match));
  const names = new Map<string, string>();
  for (const { name: modelName, elements } of models) {
    for (const element of elements) {
      const key = keyOf({ element, modelName });
      if (matches.has(key)) names.set(key, element.name);
    }
  }
  return names;
}

export function DensitiesTab({ controller }: Props): VNode {
  const { units, state, surveys, models, all } = controller;
  const { densities: rules, semicolons } = controller.settings;
  const picker = useRef<HTMLInputElement>(null);
  const [newMatch, setNewMatch] = useState('');
  const [message, setMessage] = useState<{ text: string; undo?: DensityRule[] } | null>(null);
  // What is unweighed is listed by volume, which takes measuring it all.
  useEffect(() => void (!state.wantsAll && surveys.length > 0 && controller.measureAll()), [surveys]);
  const entries = all.now.result?.entries ?? [];
  const wanted = useMemo(() => wantedDensities(entries), [all.now.result]);
  const unmatched = useMemo(() => new Set(models.length > 0 ? unmatchedRules(rules, models) : []), [surveys, rules]);
  const names = useMemo(() => namesByKey(rules, models), [surveys, rules]);

  const save = (densities: DensityRule[]): void => {
    setMessage(null);
    controller.changeSettings({ densities });
  };
  const setRule = (match: string, quantity: RuleQuantity, text: string): void =>
    save(withRule(rules, typedRule(match, quantity, text, ruleUnitOf(quantity, units).size)));
  const answer = (item: Wanted, quantity: RuleQuantity, text: string): void => {
    const added = rulesFor(typedRule(item.match, quantity, text, ruleUnitOf(quantity, units).size), item, entries);
    save(added.reduce(withRule, rules));
    const { length } = othersReached(added, item, entries);
    if (length > 0) setMessage({ text: `“${item.match}” also fits ${plural(length, 'other element')}.`, undo: rules });
  };
  const addRule = (text: string, quantity: RuleQuantity): void => {
    if (!newMatch.trim()) throw new InputError(`first say what it is the ${QUANTITY_NAMES[quantity].toLowerCase()} of`);
    setRule(newMatch.trim(), quantity, text);
    setNewMatch('');
  };
  const importFile = async (input: HTMLInputElement): Promise<void> => {
    const [file] = input.files ?? [];
    try {
      const { rules: imported, warnings } = await parseDensities(new Uint8Array(await file.arrayBuffer()), models);
      save(imported);
      setMessage({
        text: [`${file.name} is now the table, with ${plural(imported.length, 'row')}.`, ...warnings].join(' '),
        undo: rules,
      });
    } catch (error) {
      setMessage({ text: `Cannot use ${file.name}: ${messageOf(error)}. The table is as it was.` });
    }
    input.value = '';
  };

  const list = (title: string, items: Wanted[]): VNode | false =>
    items.length > 0 && (
      <section>
        <h4>{title}</h4>
        {items.slice(0, MOST_LISTED).map((item) => (
          <WantedRow
            key={item.match}
            item={item}
            units={units}
            onCommit={(text, quantity) => answer(item, quantity, text)}
          />
        ))}
        {items.length > MOST_LISTED && <p class="bc-muted">and {items.length - MOST_LISTED} more</p>}
      </section>
    );

  return (
    <>
      <div class="bc-scroll bc-densities">
        <section>
          <h4>Your table</h4>
          <p class="bc-muted">
            A row applies to elements by their id or type, or by part of their material, category or name.
          </p>
          {!state.remembered && <Notice>This browser cannot remember the table. Export it to keep it.</Notice>}
          {rules
            .map((rule) => ({ ...rule, ...amountOf(rule) }))
            .map(({ match, mass, quantity, value }, i) => (
              <div key={match} class="bc-rule">
                <span title={match}>
                  {names.get(match) ?? match}
                  {names.has(match) ? (
                    <span class="bc-muted bc-below">This element only</span>
                  ) : (
                    mass && <span class="bc-muted bc-below">Mass of each</span>
                  )}
                  {unmatched.has(rules[i]) && <span class="bc-muted bc-below">Not in this model</span>}
                </span>
                <RemoveButton
                  label={`Remove ${match}`}
                  onClick={() => save(rules.filter((rule) => rule.match !== match))}
                />
                <TextInput
                  numeric
                  label={`${QUANTITY_NAMES[quantity]} of ${match}`}
                  value={figureIn(value, ruleUnitOf(quantity, units))}
                  onCommit={(text) => setRule(match, quantity, text)}
                />
                <span class="bc-unit">{ruleUnitOf(quantity, units).label}</span>
              </div>
            ))}
          <div class="bc-rule">
            <input
              type="text"
              aria-label="Text to look for"
              placeholder="Add a material"
              value={newMatch}
              onInput={(event) => setNewMatch(event.currentTarget.value)}
            />
            <NewAmount
              first="density"
              units={units}
              labelOf={(name) => `Its ${name.toLowerCase()}`}
              onCommit={addRule}
            />
          </div>
        </section>
        {all.now.progress && <Progress task={all} onCancel={controller.cancelAll} />}
        {list(
          'Still without a mass',
          wanted.filter(({ assumed }) => !assumed),
        )}
        {list(
          'Assumed from the name',
          wanted.filter(({ assumed }) => assumed),
        )}
      </div>
      {message && (
        <Notice kind={message.undo ? 'warning' : 'error'}>
          {message.text} {message.undo && <Link onClick={() => save(message.undo!)}>Undo</Link>}
        </Notice>
      )}
      <footer>
        <input
          ref={picker}
          type="file"
          accept=".csv,.tsv,.txt,.xlsx"
          aria-label="Density table"
          hidden
          onChange={(event) => importFile(event.currentTarget)}
        />
        <Button title="From a CSV file or a workbook" onClick={() => picker.current!.click()}>
          Import table
        </Button>
        <Button onClick={() => download('densities.csv', densitiesToCsv(rules, semicolons))}>Export table</Button>
      </footer>
    </>
  );
}

function WantedRow({ item, units, onCommit }: { item: Wanted } & Pick<NewAmountProps, 'units' | 'onCommit'>): VNode {
  const { match, members, volume, remark, quantity, assumed } = item;
  return (
    <div class="bc-rule">
      <span>{match}</span>
      <span class="bc-muted bc-below">
        {readableQuantity(volume, 'volume', units)} in {plural(members.length, 'element')}
        {remark && `, ${remark}`}
        {assumed && assumed.name.toLowerCase() !== match.toLowerCase() && `, as ${assumed.name}`}
      </span>
      <NewAmount
        first={quantity}
        units={units}
        labelOf={(name) => `${name} of ${match}`}
        placeholder={assumed ? formatFigure(assumed.value, 'density', units) : undefined}
        onCommit={onCommit}
      />
    </div>
  );
}

interface NewAmountProps {
  first: RuleQuantity;
  units: DisplayUnit;
  labelOf(quantityName: string): string;
  /** For a density. */
  placeholder?: string;
  onCommit(text: string, quantity: RuleQuantity): void;
}

/** A figure with a choice of unit. */
function NewAmount({ first, units, labelOf, placeholder, onCommit }: NewAmountProps): VNode {
  const [quantity, setQuantity] = useState(first);
  return (
    <TextInput
      numeric
      label={labelOf(QUANTITY_NAMES[quantity])}
      value=""
      placeholder={quantity === 'density' ? placeholder : undefined}
      onCommit={(text) => text && onCommit(text, quantity)}
      unit={
        <select
          aria-label={labelOf('Unit')}
          value={quantity}
          onChange={(event) => setQuantity(event.currentTarget.value as RuleQuantity)}
        >
          {RULE_QUANTITIES.map((each) => (
            <option key={each} value={each}>
              {ruleUnitOf(each, units).label}
            </option>
          ))}
        </select>
      }
    />
  );
}
