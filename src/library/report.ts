/** The library's `report`, for Node and a page alike. */
import { listOf } from '../common/text.ts';
import { InputError } from '../model/input-error.ts';
import type { SourceModel } from '../model/source.ts';
import { bytesOf, modelsAmong, readNamed, type NamedFile } from '../readers/named-files.ts';
import { adviceFor, clauseOf, withDistinctNames } from '../readers/read-model.ts';
import type { ReadOptions, Runtime } from '../readers/reader.ts';
import type { Runner } from '../comparing/examine.ts';
import { DEFAULT_TOLERANCE } from '../comparing/verdict.ts';
import { namesIn, parseDensities } from '../weighing/table/density-file.ts';
import type { DensityTable } from '../weighing/table/density-rows.ts';
import { reportJson, type JsonReport } from '../exports/json.ts';
import { COMMAND_REMEDIES, warningsOf } from '../report/warnings.ts';
import { reportOnModels } from '../report/report-on-models.ts';
import { checkedOptions, isNamedFile, type ReportOptions } from './options.ts';

/** One file, the files of one model, or in Node a path. */
export type Model = NamedFile | readonly NamedFile[] | string;

export interface Platform {
  runtime: Runtime;
  readModel(path: string, options: ReadOptions): Promise<SourceModel>;
  /** Its errors are clauses. */
  readBytes(path: string): Promise<Uint8Array>;
  withRunner<T>(work: (run: Runner) => Promise<T>): Promise<T>;
}

export async function reportWith(
  platform: Platform,
  given: Model | readonly Model[],
  options: ReportOptions = {},
): Promise<JsonReport> {
  const checked = checkedOptions(options);
  const { tolerance = 100 * DEFAULT_TOLERANCE, datum = 'model', units = 'm', densities } = checked;
  const models = await readAll(platform, listIn(given), { ...checked, colours: false });
  const { rules, warnings } = await readDensities(platform, densities, models);
  const choices = { ...checked, tolerance: tolerance / 100, datum };
  const { loadManifold } = platform.runtime;
  const report = await platform.withRunner((run) => reportOnModels(models, rules, choices, { run, loadManifold }));
  warnings.push(...warningsOf(report, { ...checked, units, rules, remedies: COMMAND_REMEDIES }));
  // Through text, so that it is what the command prints, with no field undefined and no array in two places.
  return JSON.parse(JSON.stringify(reportJson(report, warnings))) as JsonReport;
}

/** A plain list of files is one model where it is an SVF or a glTF with its companions. */
function listIn(given: Model | readonly Model[]): readonly Model[] {
  const list: readonly Model[] = Array.isArray(given) ? given : [given];
  if (list.length === 0) throw new InputError('There is no model to report on.');
  if (!list.every(isNamedFile)) return list;
  const [first, second] = modelsAmong(list);
  return !second && /\.(svf|gltf)$/i.test(first.name) && !list.some(({ name }) => adviceFor(name)) ? [list] : list;
}

async function readAll(platform: Platform, list: readonly Model[], options: ReadOptions): Promise<SourceModel[]> {
  const [models, paths]: [SourceModel[], string[]] = [[], []];
  for (const model of list) {
    if (typeof model === 'string') {
      paths.push(model);
      models.push(await platform.readModel(model, options));
      continue;
    }
    const files = [model].flat();
    if (files.length === 0 || !files.every(isNamedFile))
      throw new InputError('A model must be { name, bytes }, a list of those, or in Node a path.');
    const own = modelsAmong(files);
    const names = own.map(({ name }) => name);
    if (own.length > 1) throw new InputError(`The files of one model hold ${own.length} models: ${listOf(names)}.`);
    paths.push(...names);
    models.push(...(await readNamed(own, files, options, platform.runtime)));
  }
  return withDistinctNames(models, paths);
}

async function readDensities(
  platform: Platform,
  file: ReportOptions['densities'],
  models: SourceModel[],
): Promise<DensityTable> {
  if (file === undefined) return { rules: [], warnings: [] };
  const isPath = typeof file === 'string';
  try {
    return parseDensities(await (isPath ? platform.readBytes(file) : bytesOf(file)), namesIn(models));
  } catch (cause) {
    throw new InputError(`Cannot use the densities in ${isPath ? file : file.name}: ${clauseOf(cause)}.`, { cause });
  }
}
