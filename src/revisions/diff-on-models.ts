/** From two models that are read in full, and the command's options, to what has changed between them. */
import { listOf } from '../common/text.ts';
import type { Finding, Survey } from '../comparing/survey.ts';
import { mapBoth, type Both } from '../geometry/maths/lists.ts';
import { InputError } from '../model/input-error.ts';
import { isCounted, type SourceModel } from '../model/source.ts';
import { idsIn, namer } from '../report/filter.ts';
import {
  checkFinds,
  choose,
  measureModels,
  reportOnMeasured,
  type ReportChoices,
  type Services,
} from '../report/report-on-models.ts';
import type { Report } from '../report/report.ts';
import { diffOf, framesOf, type Diff } from './diff.ts';
import { matchRevisions } from './match.ts';

export async function diffOnModels(
  models: Both<SourceModel>,
  choices: ReportChoices,
  services: Services,
): Promise<Diff> {
  if (choices.box || choices.cutAt)
    throw new InputError('Revisions are compared as whole elements, and the template cuts them.');
  const { fields, onUnfound, warnings, ...asked } = await choose(models, choices);
  const chosen = new Set(asked.chosen.flat());
  const all = models.map(({ elements }) =>
    elements.filter((element) => chosen.has(element) || isCounted(element, choices.spaces)),
  );
  const measured = await measureModels(models, all, choices, services);
  const surveys = measured.surveys as Both<Survey>;
  const findings = mapBoth(surveys, (survey) => measured.findings.filter((finding) => finding.survey === survey));
  services.onProgress?.(0, 1, 'Matching');
  const matching = await matchRevisions(findings, framesOf(surveys, choices.datum));

  // An element that is asked for by its id has another in the other revision.
  const ids = idsIn(models, choices.id);
  const namesOf = namer(models);
  const isNamed = ({ element }: Finding): boolean =>
    chosen.has(element) && ids.size > 0 && namesOf(element).some((id) => ids.has(id));
  const [was, is] = mapBoth(findings, (all) => all.filter(isNamed));
  const named = matching.pairs.filter((pair) => pair.findings.some(isNamed)).map((pair) => pair.findings);
  for (const { element } of named.flat()) chosen.add(element);
  const twoFaced = was.filter((a) =>
    is.some((b) => a.element.id === b.element.id && !named.some((pair) => pair[0] === a && pair[1] === b)),
  );

  const reportOn = (side: number): Promise<Report> => {
    const own = findings[side].filter(({ element }) => chosen.has(element));
    return reportOnMeasured(
      { surveys: [surveys[side]], findings: own, rest: [] },
      choices,
      { ...fields, groupBy: [] },
      services,
    );
  };
  const reports: Both<Report> = [await reportOn(0), await reportOn(1)];
  if (twoFaced.length > 0) {
    const list = listOf(twoFaced.map(({ element }) => element.id));
    reports[1].warnings.push(
      `The id ${list} is that of another element than before, and both are counted. Use an external id.`,
    );
  }
  checkFinds(reports, onUnfound);
  for (const report of reports) report.warnings.push(...warnings);
  return diffOf(reports, matching, fields.groupBy);
}
