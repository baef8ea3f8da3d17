/** The Model tab's other view: what has changed between two of the models. */
import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { formatCount, plural } from '../../../../common/text.ts';
import { revisionsAmong } from '../../../../comparing/resemblance.ts';
import type { Survey } from '../../../../comparing/survey.ts';
import { mapBoth, type Both } from '../../../../geometry/maths/lists.ts';
import { REVISION_KEYS } from '../../../../model/options.ts';
import { shownName } from '../../../../model/source.ts';
import type { ChosenFields } from '../../../../report/properties/chosen-fields.ts';
import { fieldWarnings } from '../../../../report/properties/field-warnings.ts';
import { listed } from '../../../../report/report.ts';
import { CHANGE_KINDS } from '../../../../revisions/changes.ts';
import { diffOf, framesOf, latestOf, type Diff } from '../../../../revisions/diff.ts';
import { matchRevisions, type Matching } from '../../../../revisions/match.ts';
import { isOfKinds } from '../../../../revisions/summary/columns.ts';
import { countsOf, materialsIn } from '../../../../revisions/summary/figures.ts';
import { detailsOf, headlinesOf } from '../../../../revisions/summary/headlines.ts';
import { diffNotes } from '../../../../revisions/summary/sentences.ts';
import type { HostModel } from '../../../host.ts';
import { tinted } from '../../../state/colours.ts';
import type { Controller } from '../../../state/controller.ts';
import { readingOf, type Reading } from '../../../state/reading.ts';
import {
  Chip,
  Choice,
  Doubt,
  Link,
  Notice,
  Placeholder,
  Remarks,
  Switch,
  useTask,
  type Props,
} from '../../controls.tsx';
import { exportDiff } from '../../export.ts';
import { useIsolation, useTints } from '../../view-effects.ts';
import { Exports } from '../model/exports.tsx';
import { GroupChoices, MaterialField, MaterialFinds } from '../model/filters.tsx';
import { SavedLink, Tags } from '../properties/chosen.tsx';
import { ChangeList, changeFigures, Subtotals } from './change-list.tsx';

type Compared = Props & { reading: Reading; fields: ChosenFields };

export function Compare({ controller, reading, fields }: Compared): VNode {
  const { engine, comparison, models } = controller;
  const { surveys } = reading;
  const likely = useMemo(() => revisionsAmong(surveys) ?? (surveys.slice(0, 2) as Both<Survey>), [reading]);
  if (surveys.length < 2) return <Placeholder title="Only one of the models has anything to measure" />;

  const chosen = comparison.pair?.flatMap((model) => surveys.filter((survey) => engine.hostModelOf(survey) === model));
  const pair = chosen?.length === 2 ? (chosen as Both<Survey>) : likely;
  const choose = (side: number, survey: Survey): void => {
    const next = survey === pair[1 - side] ? pair.toReversed() : pair.with(side, survey);
    comparison.pair = next.map((each) => engine.hostModelOf(each)) as Both<HostModel>;
  };
  const places = pair.map((survey) => `${surveys.indexOf(survey)}`);
  return (
    <>
      <div class="bc-revisions">
        {['Before', 'After'].map((label, side) => (
          <Choice
            key={label}
            label={label}
            value={places[side]}
            options={surveys.map(({ model }, i) => [`${i}`, shownName(model, models)])}
            onChange={(i) => choose(side, surveys[Number(i)])}
          />
        ))}
      </div>
      {/* With a key, so that the changes of one pair never stand under the names of another. */}
      <OfPair key={places.join()} controller={controller} reading={reading} fields={fields} pair={pair} />
    </>
  );
}

function OfPair({ controller, reading, fields, pair }: Compared & { pair: Both<Survey> }): VNode {
  const { material } = controller.comparison;
  const [matched, diff] = [useTask<[Both<Reading>, Matching]>(), useTask<Diff>()];
  useEffect(() => matched.run(({ signal }) => match(controller, reading, pair, signal)), [reading]);
  // Another material or other fields need no new matching.
  useEffect(() => {
    const [readings, matching] = matched.now.result ?? [];
    if (readings)
      diff.run(({ signal }) =>
        diffOf(
          mapBoth(readings, (each) => listed(each, { ...fields, groupBy: [], material })),
          matching!,
          fields.groupBy,
          signal,
        ),
      );
  }, [matched.now.result, material, fields]);
  const error = matched.now.error ?? diff.now.error;
  if (diff.now.result && !error) return <Changes controller={controller} reading={reading} diff={diff.now.result} />;
  return (
    <Placeholder title={error ? 'These cannot be compared' : 'Matching…'}>
      {error ? <Notice kind="error">{error}</Notice> : <progress aria-label="Progress" />}
    </Placeholder>
  );
}

async function match(
  { engine, judgement, state }: Controller,
  all: Reading,
  surveys: Both<Survey>,
  signal: AbortSignal,
): Promise<[Both<Reading>, Matching]> {
  const findings = mapBoth(surveys, (survey) =>
    all.entries.flatMap(({ finding }) => (finding.survey === survey ? finding : [])),
  );
  // Both must have the same datum, and a picked point is in the viewer's placing of one of them.
  const isOfBoth = state.datum !== 'shared' || surveys.every((each) => each.sharedTransform);
  const datum = isOfBoth && typeof state.datum === 'string' ? state.datum : 'model';
  const readingOfSide = (side: number): Promise<Reading> =>
    readingOf(engine, findings[side], { ...judgement, datum, signal });
  return [
    [await readingOfSide(0), await readingOfSide(1)],
    await matchRevisions(findings, framesOf(surveys, datum), signal),
  ];
}

function Changes({ controller, reading, diff }: Props & { reading: Reading; diff: Diff }): VNode {
  const { engine, units, comparison } = controller;
  const { kinds, isolate } = comparison;
  const shown = useMemo(() => diff.changes.filter((change) => isOfKinds(change, kinds)), [diff, kinds]);
  const { headlines, notes, counts } = useMemo(
    () => ({
      headlines: headlinesOf(diff, units),
      notes: [...diffNotes(diff, units), ...fieldWarnings({ ...diff.sides[1], all: reading.all })],
      counts: countsOf(diff),
    }),
    [diff, units],
  );

  // The user may have shown all in the meantime.
  const [renewal, renew] = useState({});
  // The two revisions lie in each other, so the earlier one shows only what it has lost.
  const membersOf = (kind: string): Diff['unchanged'] =>
    kind === 'unchanged' ? diff.unchanged : diff.changes.filter(({ change }) => change === kind).map(latestOf);
  useTints(controller, () => Object.keys(counts).flatMap((kind) => tinted(engine, membersOf(kind), kind)), [diff]);
  useIsolation(controller, () => [...shown.map(latestOf), ...(isolate && shown.length > 0 ? [] : diff.unchanged)], [
    shown,
    isolate,
    renewal,
  ]);
  const figures = useMemo(() => changeFigures(diff.changes, units), [diff, units]);
  const onShow = { ...comparison, volume: figures[0], mass: figures[1] };

  const materials = materialsIn(diff);
  return (
    <>
      <div class="bc-scroll bc-compare">
        <section>
          {materials && (
            <MaterialFinds
              finds={diff.sides.map((side) => side.materials!)}
              entriesOf={() => reading.entries}
              query={comparison}
            />
          )}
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
          <Remarks texts={notes.map(controller.say)} />
        </section>
        <section>
          <div class="bc-chips" role="group" aria-label="Filter by change">
            {CHANGE_KINDS.filter((kind) => counts[kind] > 0 || kinds.includes(kind)).map((kind) => (
              <Chip
                key={kind}
                value={kind}
                text={`${formatCount(counts[kind])} ${kind}`}
                chosen={kinds}
                onChange={(chosen) => (comparison.kinds = chosen)}
              />
            ))}
            <span>{formatCount(counts.unchanged)} unchanged</span>
          </div>
          <div class="bc-line bc-tools">
            <MaterialField reading={reading} query={comparison} />
            <GroupChoices
              keys={REVISION_KEYS}
              query={comparison}
              onProperty={() => (controller.state.chooser = 'properties')}
            />
          </div>
          <Tags query={comparison} />
          <div class="bc-actions">
            <Switch
              label="Isolate"
              checked={isolate && controller.visibility.isPointingOut}
              onChange={(on) => ((comparison.isolate = on), renew({}))}
            />
            <Link onClick={() => (controller.state.chooser = 'properties')}>Properties…</Link>
            <SavedLink controller={controller} />
          </div>
        </section>
        {diff.groups && <Subtotals groups={diff.groups} units={units} />}
        <ChangeList controller={controller} all={diff.changes} shown={shown} columns={figures} />
      </div>
      <Exports
        what={kinds.length > 0 ? plural(shown.length, 'change') : 'all changes'}
        exports={[
          {
            text: 'CSV',
            label: 'Export changes as CSV',
            title: 'Every column, in full precision',
            write: () => exportDiff(controller, diff, 'changes.csv', onShow),
          },
          {
            text: 'Workbook',
            label: 'Export changes as a workbook',
            title: 'For Excel: a summary and the changes',
            write: () => exportDiff(controller, diff, 'changes.xlsx', onShow),
          },
        ]}
      />
    </>
  );
}
