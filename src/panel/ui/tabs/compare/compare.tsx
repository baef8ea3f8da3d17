/** The Model tab's other view: what has changed between two of the models. */
import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { formatCount } from '../../../../common/text.ts';
import { messageOf } from '../../../../model/input-error.ts';
import { materialList, unfoundText } from '../../../../report/by-material.ts';
import type { Survey } from '../../../../comparing/survey.ts';
import { REVISION_KEYS } from '../../../../report/groups.ts';
import { countsOf, materialsIn } from '../../../../revisions/summary/figures.ts';
import { detailsOf, headlinesOf } from '../../../../revisions/summary/headlines.ts';
import { diffNotes } from '../../../../revisions/summary/sentences.ts';
import { CHANGE_KINDS } from '../../../../revisions/changes.ts';
import type { Both } from '../../../../revisions/classes.ts';
import { latestOf, type Diff } from '../../../../revisions/diff.ts';
import { revisionsAmong } from '../../../../revisions/resemblance.ts';
import { tinted } from '../../../state/colours.ts';
import { EVERYTHING, type Query } from '../../../state/listing.ts';
import type { Reading } from '../../../state/reading.ts';
import { differOf } from '../../../state/revisions.ts';
import { Choice, Doubt, Notice, Placeholder, Swatch, Switch, type Props } from '../../controls.tsx';
import { exportDiffCsv, exportDiffWorkbook } from '../../export.ts';
import { useIsolation, useTints } from '../../view-effects.ts';
import { Exports } from '../model-exports.tsx';
import { GroupChoices, MaterialField, type Querying } from '../model-filters.tsx';
import { ChangeList, Subtotals } from './change-list.tsx';

type Outcome<T> = { value?: T; error?: string };

/** The outcome of some work, which starts again with new `inputs`. The last one stands until then. */
function useOutcome<T>(work: (signal: AbortSignal) => Promise<T> | undefined, inputs: unknown[]): Outcome<T> {
  const [outcome, setOutcome] = useState<Outcome<T>>({});
  useEffect(() => {
    const task = new AbortController();
    const take = (next: Outcome<T>): unknown => task.signal.aborted || setOutcome(next);
    work(task.signal)?.then(
      (value) => take({ value }),
      (error) => take({ error: messageOf(error) }),
    );
    return () => task.abort();
  }, inputs);
  return outcome;
}

export function Compare({ controller, reading }: Props & { reading: Reading }): VNode {
  const { surveys } = reading;
  const [chosen, setChosen] = useState(() => revisionsAmong(surveys) ?? (surveys.slice(0, 2) as Both<Survey>));
  const [query, setQuery] = useState(EVERYTHING);
  const querying = { query, onQuery: (change: Partial<Query>) => setQuery({ ...query, ...change }) };
  if (surveys.length < 2) return <Placeholder title="Only one of the models has anything to measure" />;

  const choose = (side: number, survey: Survey): void =>
    setChosen((survey === chosen[1 - side] ? chosen.toReversed() : chosen.with(side, survey)) as Both<Survey>);
  const choices = (
    <div class="bc-revisions">
      {['Before', 'After'].map((label, side) => (
        <Choice
          key={label}
          label={label}
          value={`${surveys.indexOf(chosen[side])}`}
          options={surveys.map((survey, i) => [`${i}`, controller.nameOf(survey)])}
          onChange={(i) => choose(side, surveys[Number(i)])}
        />
      ))}
    </div>
  );
  // With a key, so that the changes of one pair never stand under the names of another.
  const key = chosen.map((survey) => surveys.indexOf(survey)).join();
  return (
    <>
      {choices}
      <OfPair key={key} controller={controller} reading={reading} pair={chosen} {...querying} />
    </>
  );
}

function OfPair({ pair, ...props }: Props & Querying & { reading: Reading; pair: Both<Survey> }): VNode {
  const { controller, reading, query } = props;
  const differ = useOutcome((signal) => differOf(controller, reading, pair, signal), [reading]);
  const diff = useOutcome((signal) => differ.value?.(query, signal), [differ, query]);
  const error = differ.error ?? diff.error;
  if (diff.value && !error) return <Changes {...props} diff={diff.value} />;
  return (
    <Placeholder title={error ? 'These cannot be compared' : 'Matching…'}>
      {error ? <Notice kind="error">{error}</Notice> : <progress aria-label="Progress" />}
    </Placeholder>
  );
}

function Changes({
  controller,
  reading,
  diff,
  ...querying
}: Props & Querying & { reading: Reading; diff: Diff }): VNode {
  const { engine, units } = controller;
  const [kinds, setKinds] = useState<string[]>([]);
  const [isolate, setIsolate] = useState(true);
  const shown = useMemo(
    () => diff.changes.filter(({ change }) => kinds.length === 0 || kinds.includes(change)),
    [diff, kinds],
  );
  const { headlines, notes, counts } = useMemo(
    () => ({ headlines: headlinesOf(diff, units), notes: diffNotes(diff, units), counts: countsOf(diff) }),
    [diff, units],
  );

  // The two revisions lie in each other, so the earlier one shows only what it has lost.
  const membersOf = (kind: string): Diff['unchanged'] =>
    kind === 'unchanged' ? diff.unchanged : diff.changes.filter(({ change }) => change === kind).map(latestOf);
  useTints(controller, () => Object.keys(counts).flatMap((kind) => tinted(engine, membersOf(kind), kind)), [diff]);
  useIsolation(controller, () => [...shown.map(latestOf), ...(isolate && shown.length > 0 ? [] : diff.unchanged)], [
    shown,
    isolate,
  ]);

  const materials = materialsIn(diff);
  const toggle = (kind: string): void =>
    setKinds(kinds.includes(kind) ? kinds.filter((other) => other !== kind) : [...kinds, kind]);
  return (
    <>
      <div class="bc-scroll bc-compare">
        <section>
          {materials?.length === 0 && (
            <p class="bc-muted">{unfoundText(diff.sides[0].materials!.texts[0], reading.entries)}</p>
          )}
          {!!materials?.length && <p class="bc-muted">Only {materialList(materials)}</p>}
          {materials?.length !== 0 &&
            headlines.map((headline) => (
              <div key={headline.label} class="bc-headline" role="group" aria-label={headline.label}>
                <h4>{headline.label}</h4>
                <span class="bc-value">
                  <Doubt word={headline.doubt} /> {headline.gainText}
                </span>
                <p class="bc-muted">
                  {detailsOf(headline).map((detail, i) => [i > 0 && ' · ', <span key={i}>{detail}</span>])}
                </p>
              </div>
            ))}
          {notes.map((note) => (
            <p key={note} class="bc-remark">
              {note}
            </p>
          ))}
        </section>
        <section>
          <div class="bc-chips" role="group" aria-label="Filter by change">
            {CHANGE_KINDS.filter((kind) => counts[kind] > 0 || kinds.includes(kind)).map((kind) => (
              <button
                key={kind}
                type="button"
                class="bc-chip"
                aria-pressed={kinds.includes(kind)}
                onClick={() => toggle(kind)}
              >
                <Swatch value={kind} />
                {formatCount(counts[kind])} {kind}
              </button>
            ))}
            <span>{formatCount(counts.unchanged)} unchanged</span>
          </div>
          <div class="bc-line bc-tools">
            <MaterialField reading={reading} {...querying} />
            <GroupChoices keys={REVISION_KEYS} {...querying} />
            <Switch label="Isolate" checked={isolate} onChange={setIsolate} />
          </div>
        </section>
        {diff.groups && <Subtotals groups={diff.groups} units={units} />}
        <ChangeList controller={controller} all={diff.changes} shown={shown} />
      </div>
      <Exports
        what="all changes"
        exports={[
          {
            text: 'CSV',
            label: 'Export changes as CSV',
            title: 'Every column, in full precision',
            write: () => exportDiffCsv(controller, diff),
          },
          {
            text: 'Workbook',
            label: 'Export changes as a workbook',
            title: 'For Excel: a summary and the changes',
            write: () => exportDiffWorkbook(controller, diff),
          },
        ]}
      />
    </>
  );
}
