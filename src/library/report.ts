/** The library's `report` and `diff`, for Node and a page alike. */
import * as v from 'valibot';
import { listOf } from '../common/text.ts';
import type { Runner } from '../comparing/examine.ts';
import { diffJson, plainJson, reportJson, type JsonDiff, type JsonReport } from '../exports/json.ts';
import type { Both } from '../geometry/maths/lists.ts';
import { InputError } from '../model/input-error.ts';
import {
  checkedOptions,
  CUT_OPTIONS,
  DEFAULTS,
  groupKeys,
  REPORT_OPTIONS,
  REVISION_KEYS,
  SOURCE_OPTIONS,
  type Given,
  type Option,
  type OptionTable,
} from '../model/options.ts';
import type { SourceModel } from '../model/source.ts';
import { parseTemplate, underTemplate, type Template } from '../model/template.ts';
import { bytesOf, modelsAmong, readNamed, type NamedFile } from '../readers/named-files.ts';
import { adviceFor, clauseOf, isArchive, withDistinctNames } from '../readers/read-model.ts';
import type { ReadOptions, Runtime } from '../readers/reader.ts';
import { reportOnModels, type ReportChoices } from '../report/report-on-models.ts';
import { warningsOf, type OutputOptions } from '../report/warnings.ts';
import { diffOnModels } from '../revisions/diff-on-models.ts';
import { diffNotes, revisionWarnings } from '../revisions/summary/sentences.ts';
import { parseDensities } from '../weighing/table/density-file.ts';
import type { DensityTable } from '../weighing/table/density-rows.ts';

/** One file, the files of one model, or in Node a path. */
export type Model = NamedFile | readonly NamedFile[] | string;

export interface Platform {
  runtime: Runtime;
  readModel(path: string, options: ReadOptions): Promise<SourceModel>;
  /** Its errors are clauses. */
  readBytes(path: string): Promise<Uint8Array>;
  /** The path of what a file names. */
  pathBeside(file: string, name: string): string;
  withRunner<T>(work: (run: Runner) => Promise<T>): Promise<T>;
}

function isNamedFile(value: unknown): value is NamedFile {
  const { name, bytes } = (value ?? {}) as Record<string, unknown>;
  return (
    typeof name === 'string' &&
    name.trim() !== '' &&
    (ArrayBuffer.isView(bytes) || bytes instanceof ArrayBuffer || bytes instanceof Blob)
  );
}

const file = (help: string): Option<NamedFile | string, NamedFile | string> => ({
  schema: v.custom((value) => isNamedFile(value) || (typeof value === 'string' && value.trim() !== '')),
  must: '{ name, bytes }, or in Node a path',
  help,
});

const OF_WHOLES = {
  ...REPORT_OPTIONS,
  densities: file('a CSV file or a workbook'),
  template: file('options as JSON'),
  ...SOURCE_OPTIONS,
};

const OPTIONS = { ...OF_WHOLES, ...CUT_OPTIONS };

/** Those of `bim-centroid report`, in camel case. docs/command-line.md describes them. `units` are those of the warnings. */
export type ReportOptions = Given<typeof OPTIONS>;

const DIFF_OPTIONS = { ...OF_WHOLES, groupBy: groupKeys(REVISION_KEYS) };

/** Those of `bim-centroid diff`, in camel case. */
export type DiffOptions = Given<typeof DIFF_OPTIONS>;

async function inputsOf(
  platform: Platform,
  table: OptionTable,
  chosen: ReportOptions,
  list: readonly Model[],
): Promise<[SourceModel[], ReportChoices & OutputOptions]> {
  const [unknown] =
    Object.entries(chosen).find(([name, value]) => !Object.hasOwn(table, name) && value !== undefined) ?? [];
  if (unknown) throw new InputError(`There is no option ${unknown}. The options are ${Object.keys(table).join(', ')}.`);
  const own = checkedOptions(
    table as typeof OPTIONS,
    chosen,
    (name, must) => new InputError(`The option ${name} must be ${must}.`),
  );
  const checked = underTemplate(await readTemplate(platform, own.template), own);
  const models = await readAll(platform, list, { ...checked, colours: false });
  return [
    models,
    { ...DEFAULTS, ...checked, table: await readDensities(platform, checked.densities, models), namesFlags: true },
  ];
}

export async function reportWith(
  platform: Platform,
  given: Model | readonly Model[],
  chosen: ReportOptions = {},
): Promise<JsonReport> {
  const [models, options] = await inputsOf(platform, OPTIONS, chosen, listIn(given));
  const report = await platform.withRunner((run) => reportOnModels(models, options, { run }));
  return plainJson(reportJson(report, warningsOf(report, options)));
}

export async function diffWith(
  platform: Platform,
  before: Model,
  after: Model,
  chosen: DiffOptions = {},
): Promise<JsonDiff> {
  const [models, options] = await inputsOf(platform, DIFF_OPTIONS, chosen, [before, after]);
  const diff = await platform.withRunner((run) => diffOnModels(models as Both<SourceModel>, options, { run }));
  return plainJson(diffJson(diff, [...diffNotes(diff, options.units), ...revisionWarnings(diff, options)]));
}

/** A plain list of files is one model where it is an SVF or a glTF with its companions. */
function listIn(given: Model | readonly Model[]): readonly Model[] {
  const list: readonly Model[] = Array.isArray(given) ? given : [given];
  if (list.length === 0) throw new InputError('There is no model to report on.');
  if (!list.every(isNamedFile)) return list;
  const [first, second] = modelsAmong(list);
  const hasStranger = list.some(({ name }) => adviceFor(name) && !isArchive(name));
  return !second && /\.(svf|gltf)$/i.test(first.name) && !hasStranger ? [list] : list;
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

type File = ReportOptions['densities'];

/** `what` it is, as in "the template". */
async function parseFile<T>(
  platform: Platform,
  file: NonNullable<File>,
  what: string,
  parse: (bytes: Uint8Array) => Promise<T>,
): Promise<T> {
  const isPath = typeof file === 'string';
  try {
    return await parse(await (isPath ? platform.readBytes(file) : bytesOf(file)));
  } catch (cause) {
    throw new InputError(`Cannot use ${what} ${isPath ? file : file.name}: ${clauseOf(cause)}.`, { cause });
  }
}

async function readDensities(platform: Platform, file: File, models: SourceModel[]): Promise<DensityTable> {
  if (file === undefined) return { rules: [], warnings: [] };
  return parseFile(platform, file, 'the densities in', (bytes) => parseDensities(bytes, models));
}

async function readTemplate(platform: Platform, file: File): Promise<Template> {
  if (file === undefined) return {};
  const { options } = await parseFile(platform, file, 'the template', parseTemplate);
  if (typeof file === 'string') options.densities &&= platform.pathBeside(file, options.densities);
  return options;
}
