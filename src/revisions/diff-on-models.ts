/** From two models that are read in full, and the command's options, to what has changed between them. */
import { listOf } from '../common/text.ts';
import type { Finding, Survey } from '../comparing/survey.ts';
import { mapBoth, type Both } from '../geometry/maths/lists.ts';
import { InputError } from '../model/input-error.ts';
import { isCounted, type SourceModel } from '../model/source.ts';
import { unfoundText } from '../report/by-material.ts';
import { chooseElements, idsIn, namer } from '../report/filter.ts';
import { measureModels, reportOnMeasured, type ReportChoices, type Services } from '../report/report-on-models.ts';
import type { Report } from '../report/report.ts';
import { diffOf, framesOf, type Diff } from './diff.ts';
import { matchRevisions } from './match.ts';

export async function diffOnModels(
  models: Both<SourceModel>,
  choices: ReportChoices,
  services: Services,
): Promise<Diff> {
  const chosen = new Set(chooseElements(models, choices).flat());
  const all = models.map(({ elements }) =>
    elements.filter((element) => chosen.has(element) || isCounted(element, choices.spaces)),
  );
  const measured = await measureModels(models, { ...choices, groupBy: [] }, services, all);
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
      { ...choices, groupBy: [] },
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
  const [missing] = unfoundInBoth(reports);
  if (missing) throw new InputError(unfoundText(missing, [...reports[0].all, ...reports[1].all]));
  return diffOf(reports, matching, choices.groupBy);
}

const unfoundInBoth = ([before, after]: Both<Report>): string[] =>
  before.materials?.unfound.filter((text) => after.materials!.unfound.includes(text)) ?? [];
