/** Compares two of the models that the panel has measured. */
import type { Survey } from '../../comparing/survey.ts';
import { listed } from '../../report/report.ts';
import { mapBoth, type Both } from '../../revisions/classes.ts';
import { diffOf, framesOf, type Diff } from '../../revisions/diff.ts';
import { matchRevisions } from '../../revisions/match.ts';
import type { Controller } from './controller.ts';
import type { Query } from './listing.ts';
import { readingOf, type Reading } from './reading.ts';

/** Gives the changes for a material and some groups, without matching again. */
export type Differ = (query: Query, signal: AbortSignal) => Promise<Diff>;

export async function differOf(
  { engine, judgement, state }: Controller,
  all: Reading,
  surveys: Both<Survey>,
  signal: AbortSignal,
): Promise<Differ> {
  const findings = mapBoth(surveys, (survey) =>
    all.entries.flatMap(({ finding }) => (finding.survey === survey ? finding : [])),
  );
  // Both must have the same datum, and a picked point is in the viewer's placing of one of them.
  const isOfBoth =
    state.datum === 'shared' ? surveys.every((each) => each.sharedTransform) : typeof state.datum === 'string';
  const datum = isOfBoth ? (state.datum as Extract<typeof state.datum, string>) : 'model';
  const readingOfSide = (side: number): Promise<Reading> =>
    readingOf(engine, findings[side], { ...judgement, datum, signal });
  const readings: Both<Reading> = [await readingOfSide(0), await readingOfSide(1)];
  const matching = await matchRevisions(findings, framesOf(surveys, datum), signal);
  return ({ material, groupBy }, signal) => {
    const reports = mapBoth(readings, (reading) => listed(reading, { material: material.trim() ? [material] : [] }));
    return diffOf(reports, matching, groupBy, signal);
  };
}
