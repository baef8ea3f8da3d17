/** How and where a report is written, with care that no input is replaced and no file is left half written. */
import { constants, fstatSync, writeFileSync } from 'node:fs';
import { access, realpath, stat, writeFile } from 'node:fs/promises';
import { dirname, extname, resolve } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { InputError, messageOf } from '../../model/input-error.ts';
import { isIfcName } from '../../model/result-sets.ts';
import type { SourceModel } from '../../model/source.ts';
import { REPORT_FORMATS, type ReportFlags } from '../options.ts';
import { say } from '../terminal.ts';

const STDOUT = 1;

/** The bits of a file's mode that let anyone write it. */
const WRITABLE = 0o222n;

const realOrGiven = (path: string): Promise<string> => realpath(path).catch(() => resolve(path));

/** Refuses, before any work is done, an output that cannot be written or would replace an input. */
export async function checkOutput(path: string | undefined, inputs: (string | undefined)[]): Promise<void> {
  if (path === undefined) return;
  const target = await realOrGiven(path);
  const isFolder = (name: string): Promise<boolean> =>
    stat(name).then(
      (found) => found.isDirectory(),
      () => false,
    );
  if (await isFolder(target)) throw new InputError(`Cannot write ${path}: it is a folder.`);
  if (!(await isFolder(dirname(target)))) throw new InputError(`Cannot write ${path}: its folder does not exist.`);
  // By the file itself, since two spellings of a name may be one file.
  const existing = await stat(target, { bigint: true }).catch(() => null);
  const mayWrite = (): Promise<boolean> =>
    access(target, constants.W_OK).then(
      () => true,
      () => false,
    );
  if (existing && !(existing.mode & WRITABLE && (await mayWrite())))
    throw new InputError(`Cannot write ${path}: it is read-only.`);
  for (const input of inputs) {
    const other = input ? await stat(input, { bigint: true }).catch(() => null) : null;
    const isSameFile = existing?.ino && existing.isFile() && other?.ino === existing.ino && other.dev === existing.dev;
    if (isSameFile || (input && (await realOrGiven(input)) === target))
      throw new InputError(`Cannot write ${path}: it is an input.`);
  }
}

/** To standard output, or to a file that at every moment is either as it was or complete. */
export async function writeOutput(text: string | Uint8Array[], path: string | undefined): Promise<void> {
  const pieces = [text].flat();
  try {
    if (path === undefined) {
      // To a file, the stream would pass over what a full disk has not taken.
      const isFile = fstatSync(STDOUT).isFile();
      return pieces.forEach((piece) => (isFile ? writeFileSync(STDOUT, piece) : process.stdout.write(piece)));
    }
    // A device or a pipe has nothing to lose, and must not be replaced.
    if ((await stat(path).catch(() => null))?.isFile() === false) return await writeFile(path, text);
    // The library would pass over that too, so it gets nothing to write.
    await writeFileAtomic(path, '', { tmpfileCreated: (draft) => writeFile(draft, text) });
  } catch (error) {
    throw new InputError(`Cannot write ${path ?? 'the output'}: ${messageOf(error).replace(/^\w+: |,.*/g, '')}.`);
  }
}

/** Characters of a table that goes to a file or a pipe, and the fewest that one can have. */
const [USUAL_WIDTH, LEAST_WIDTH] = [120, 80];

/** Refuses, before any work is done, what cannot be written. */
export function formatOf(paths: string[], { format, output }: ReportFlags): (typeof REPORT_FORMATS)[number] {
  const ending = extname(output ?? '')
    .slice(1)
    .toLowerCase();
  const chosen = format ?? REPORT_FORMATS.find((each) => each === ending) ?? 'table';
  if (/^(xls[mb]?|ods|pdf|docx?|ifczip)$/.test(ending))
    throw new InputError(`Cannot write ${output}: name an .xlsx, .csv, .json or .ifc file.`);
  if (ending === 'xlsx' && chosen !== 'xlsx')
    throw new InputError(`Cannot write ${output} as ${chosen}: Excel would not open it.`);
  if (chosen === 'xlsx' && !output && process.stdout.isTTY)
    throw new InputError('A workbook needs a file: add -o report.xlsx.');
  if (chosen === 'ifc' && !(paths.length === 1 && isIfcName(paths[0])))
    throw new InputError('Results are written into a copy of one IFC file, so name just one .ifc or .ifczip model.');
  return chosen;
}

export const widthFor = ({ output }: Pick<ReportFlags, 'output'>): number =>
  Math.max(LEAST_WIDTH, (!output && process.stdout.columns) || USUAL_WIDTH);

export const jsonText = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

/** With `--check`, any of the causes ends the command with exit code 1. */
export function failCheck({ check }: ReportFlags, causes: unknown[], models: SourceModel[]): void {
  const all = [...causes, ...models.map(({ name, isDamaged }) => isDamaged && `${name} is damaged`)].filter(Boolean);
  if (!check || all.length === 0) return;
  say(`Check failed: ${all.join('; ')}.`);
  process.exitCode = 1;
}
