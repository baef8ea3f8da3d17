/** The Densities tab: edits, imports and exports the user's table, and lists the materials that need a density. */
import type { VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { plural } from '../../../../common/text.ts';
import { figureIn } from '../../../../display/format.ts';
import { InputError, messageOf } from '../../../../model/input-error.ts';
import type { SourceModel } from '../../../../model/source.ts';
import { keyOf, unmatchedRules } from '../../../../weighing/densities.ts';
import {
  amountOf,
  QUANTITY_NAMES,
  ruleUnitOf,
  typedRule,
  withRule,
  type DensityRule,
  type RuleQuantity,
} from '../../../../weighing/density-rules.ts';
import { densitiesToCsv, parseDensities } from '../../../../weighing/table/density-file.ts';
import { Button, Link, Notice, RemoveButton, TextInput, type Props } from '../../controls.tsx';
import { download } from '../../export.ts';
import { NewAmount } from './new-amount.tsx';
import { WantedLists } from './wanted-lists.tsx';

/** The names of the elements that rules name by their id. */
function namesByKey(rules: DensityRule[], models: SourceModel[]): Map<string, string> {
  const matches = new Set(rules.map(({ match }) => match));
  const names = new Map<string, string>();
  for (const model of models) {
    for (const element of model.elements) {
      const key = keyOf(element, model);
      if (matches.has(key)) names.set(key, element.name);
    }
  }
  return names;
}

export function DensitiesTab({ controller }: Props): VNode {
  const { units, state, surveys, models } = controller;
  const { densities: rules, semicolons } = controller.settings;
  const picker = useRef<HTMLInputElement>(null);
  const [newMatch, setNewMatch] = useState('');
  const [message, setMessage] = useState<{ text: string; undo?: DensityRule[] } | null>(null);
  const unmatched = useMemo(() => new Set(models.length > 0 ? unmatchedRules(rules, models) : []), [surveys, rules]);
  const names = useMemo(() => namesByKey(rules, models), [surveys, rules]);

  const save = (densities: DensityRule[]): void => {
    setMessage(null);
    controller.changeSettings({ densities });
  };
  const add = (added: DensityRule[], taken = 0): void => {
    save(added.reduce(withRule, rules));
    if (taken > 0)
      setMessage({ text: `${plural(taken, 'suggestion')} taken. Their masses keep their ranges.`, undo: rules });
  };
  const typed = (match: string, quantity: RuleQuantity, text: string): DensityRule =>
    typedRule(match, quantity, text, ruleUnitOf(quantity, units));
  const addRule = (text: string, quantity: RuleQuantity): void => {
    if (!newMatch.trim()) throw new InputError(`first say what it is the ${QUANTITY_NAMES[quantity].toLowerCase()} of`);
    add([typed(newMatch.trim(), quantity, text)]);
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

  return (
    <>
      <div class="bc-scroll bc-densities">
        <section>
          <h4>Your table</h4>
          <p class="bc-muted">
            A row applies to elements by their id or type, or by part of their material, category or name.
          </p>
          {!state.remembered && <Notice>This browser cannot remember the table. Export it to keep it.</Notice>}
          {rules.map((rule, i) => {
            const { match, by, shape } = rule;
            const { quantity, value } = amountOf(rule);
            const remarks = [
              names.has(match) ? 'This element only' : by && `This ${by} only`,
              !names.has(match) && rule.mass && 'Mass of each',
              rule.range && 'Suggested',
              unmatched.has(rule) && 'Not in this model',
            ].filter(Boolean);
            return (
              <div key={`${by} ${match}`} class="bc-rule">
                <span title={match}>
                  {names.get(match) ?? match}
                  {remarks.length > 0 && <span class="bc-muted bc-below">{remarks.join(' · ')}</span>}
                </span>
                <RemoveButton label={`Remove ${match}`} onClick={() => save(rules.toSpliced(i, 1))} />
                <TextInput
                  numeric
                  label={`${QUANTITY_NAMES[quantity]} of ${match}`}
                  value={figureIn(value, ruleUnitOf(quantity, units))}
                  onCommit={(text) => save(rules.with(i, { ...typed(match, quantity, text), by, shape }))}
                />
                <span class="bc-unit">{ruleUnitOf(quantity, units).label}</span>
              </div>
            );
          })}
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
        <WantedLists controller={controller} onAdd={add} />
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
