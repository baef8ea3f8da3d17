/** What `report` and `lift` share: from the paths of models to weighed entries. */
import { listOf } from '../common/text.ts';
import { InputError } from '../model/input-error.ts';
import type { SourceModel } from '../model/source.ts';
import { readBytes } from '../readers/files.ts';
import { causeOf } from '../readers/read-model.ts';
import { restOfAssemblies } from '../report/assemblies.ts';
import { Survey, type Finding } from '../report/comparing/survey.ts';
import { DEFAULT_TOLERANCE } from '../report/comparing/verdict.ts';
import type { Placement } from '../report/datum.ts';
import { withNet, type Net } from '../report/net/net-figures.ts';
import type { DensityTable } from '../report/output/density-csv.ts';
import { entryOf, type Entry } from '../report/row.ts';
import { densityLookup, unmatchedRules } from '../report/weighing/densities.ts';
import type { DensityRule } from '../report/weighing/density-rules.ts';
import { chooseElements } from './choose.ts';
import type { MeasuringOptions } from './options.ts';
import { readModels } from './read-models.ts';
import { showProgress } from './terminal.ts';
import { createThreadPool } from './threads/thread-pool.ts';

/** A Boolean union of this many triangles takes several seconds. More are sampled. */
const MOST_UNITED = 200_000;

/**
 * The entries are in their models' own coordinates. `withRest` also measures what the filters left out of their assemblies.
 * `damaged` names the models of which some lines could not be read.
 */
export async function measureModels(
  paths: string[],
  options: MeasuringOptions,
  withRest = false,
): Promise<{ entries: Entry[]; rest: Entry[]; rules: DensityRule[]; warnings: string[]; damaged: string[] }> {
  const models = await readModels(paths, { ...options, colours: false });
  const { rules, warnings } = await readDensities(options.densities, models);
  const judgement = {
    tolerance: (options.tolerance ?? 100 * DEFAULT_TOLERANCE) / 100,
    densities: densityLookup(rules),
  };
  const chosen = chooseElements(models, options);
  const pool = createThreadPool();
  let [entries, rest]: Entry[][] = [[], []];
  try {
    for (const [index, model] of models.entries()) {
      const survey = new Survey(model, pool.run, options.modelUnits, judgement.tolerance);
      const onProgress = (done: number, total: number): void => showProgress(`Measuring ${model.name}`, done / total);
      const findings = await survey.measure(chosen[index], { onProgress });
      const rowOf = (finding: Finding, done: number): Entry => {
        showProgress(`Weighing ${model.name}`, done / findings.length);
        return entryOf(finding, judgement);
      };
      entries = entries.concat(findings.map(rowOf));
      if (withRest) {
        const others = await survey.measure(restOfAssemblies(model, chosen[index]), { onProgress });
        rest = rest.concat(others.map((finding) => entryOf(finding, judgement)));
      }
      const unitWarning = survey.unitWarning && `${survey.unitWarning} Set the model's unit with --model-units.`;
      for (const warning of [unitWarning, ...model.warnings]) if (warning) warnings.push(`${model.name}: ${warning}`);
    }
  } finally {
    pool.close();
  }
  const unmatched = unmatchedRules(rules, models).map(({ match }) => `"${match}"`);
  if (unmatched.length > 0) warnings.push(`Nothing in the model matches ${listOf(unmatched)} of your table.`);
  return { entries, rest, rules, warnings, damaged: models.flatMap(({ name, isDamaged }) => (isDamaged ? name : [])) };
}

/** Only with `--net`. */
export async function countOverlapsOnce(
  entries: Entry[],
  placement: Placement,
  { net }: MeasuringOptions,
): Promise<{ entries: Entry[]; whole?: Net }> {
  if (!net) return { entries };
  const library = await (await import('manifold-3d')).default();
  library.setup();
  const onProgress = (done: number, total: number): void => showProgress('Taking out overlaps', done / total);
  return withNet({ library, mostTriangles: MOST_UNITED }, entries, placement, { onProgress });
}

async function readDensities(path: string | undefined, models: SourceModel[]): Promise<DensityTable> {
  if (path === undefined) return { rules: [], warnings: [] };
  const { namesIn, parseDensities } = await import('../report/output/density-csv.ts');
  try {
    return parseDensities(await readBytes(path), namesIn(models));
  } catch (error) {
    throw new InputError(`Cannot use the densities in ${path}: ${causeOf(error)}.`);
  }
}
