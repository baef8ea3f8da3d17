/** `bim-centroid/report` in Node. Its types are those of the entry for pages too. */
import type { JsonDiff, JsonReport } from '../exports/json.ts';
import { InputError } from '../model/input-error.ts';
import { causeOf, pathBeside, readBytes } from '../node/disk.ts';
import { readModel } from '../node/read-path.ts';
import { NODE } from '../node/runtime.ts';
import { onThreads } from '../node/threads/thread-pool.ts';
import { diffWith, reportWith, type DiffOptions, type Model, type Platform, type ReportOptions } from './report.ts';

export type { NamedFile } from '../readers/named-files.ts';
export type { JsonDiff as Diff, JsonGroup as Group, JsonReport as Report } from '../exports/json.ts';
export type { Row } from '../report/row.ts';
export type { Totals } from '../report/sum.ts';
export type { DiffOptions, Model, ReportOptions };

const PLATFORM: Platform = {
  runtime: NODE,
  readModel,
  readBytes: (path) => readBytes(path).catch((cause) => Promise.reject(new InputError(causeOf(cause), { cause }))),
  pathBeside,
  withRunner: onThreads,
};

/**
 * What `bim-centroid report --format json` prints. Bad input is rejected with an error whose `name` is "InputError".
 *
 * @example
 * const { totals, warnings } = await report([{ name: 'house.ifc', bytes }], { material: 'concrete' });
 */
export function report(models: Model | readonly Model[], options?: ReportOptions): Promise<JsonReport> {
  return reportWith(PLATFORM, models, options);
}

/**
 * What `bim-centroid diff --format json` prints.
 *
 * @example
 * const { changes, warnings } = await diff('last-week.ifc', 'today.ifc', { material: 'concrete' });
 */
export function diff(before: Model, after: Model, options?: DiffOptions): Promise<JsonDiff> {
  return diffWith(PLATFORM, before, after, options);
}
