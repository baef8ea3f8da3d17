/** The options of `report`, and the checks on them: a program in JavaScript has no compiler to find its slips. */
import type { Vec3 } from '../geometry/types.ts';
import { InputError } from '../model/input-error.ts';
import type { UpAxis } from '../model/source.ts';
import { LENGTH_UNITS, type LengthUnit } from '../model/units.ts';
import type { NamedFile } from '../readers/named-files.ts';
import { ONSHAPE_RANGES } from '../readers/reader.ts';
import type { Datum } from '../report/datum.ts';
import { GROUP_KEYS, MOST_GROUP_KEYS, type GroupKey } from '../report/groups.ts';
import { DISPLAY_UNITS, type DisplayUnit } from '../display/format.ts';

type Some<T> = T | readonly T[];

/** Those of `bim-centroid report`, in camel case. docs/command-line.md describes them. */
export interface ReportOptions {
  id?: Some<string | number>;
  category?: Some<string>;
  material?: Some<string>;
  spaces?: boolean;
  groupBy?: Some<GroupKey>;
  datum?: Datum;
  /** Percent. */
  tolerance?: number;
  net?: boolean;
  /** A CSV or a workbook, or in Node its path. */
  densities?: NamedFile | string;
  modelUnits?: LengthUnit;
  up?: UpAxis;
  volumeProperty?: string;
  /** Of the figures that warnings quote. All others are SI. */
  units?: DisplayUnit;
  /** For an Onshape address: millimetres, degrees and seconds. */
  chordTolerance?: number;
  angleTolerance?: number;
  timeout?: number;
}

type Checked = Omit<ReportOptions, 'id' | 'category' | 'material' | 'groupBy'> &
  Partial<Record<'id' | 'category' | 'material', string[]> & { groupBy: GroupKey[] }>;

/** `read` gives undefined for a value that is not `what` it must be. */
type Check = [what: string, read: (value: unknown) => unknown];

const only = (what: string, isFit: (value: unknown) => boolean): Check => [
  what,
  (value) => (isFit(value) ? value : undefined),
];
const oneOf = (names: readonly unknown[]): Check =>
  only(`one of ${names.join(', ')}`, (value) => names.includes(value));
const within = (least: number, most: number): Check =>
  only(`a number from ${least} to ${most}`, (value) => typeof value === 'number' && value >= least && value <= most);
const FLAG = only('true or false', (value) => typeof value === 'boolean');

const isText = (value: unknown): value is string => typeof value === 'string' && value.trim() !== '';

export function isNamedFile(value: unknown): value is NamedFile {
  const { name, bytes } = (value ?? {}) as Record<string, unknown>;
  return isText(name) && (ArrayBuffer.isView(bytes) || bytes instanceof ArrayBuffer || bytes instanceof Blob);
}

/** An empty list is refused, as it would choose everything where a program has found nothing to ask for. */
function textsIn(value: unknown): string[] | undefined {
  const texts = [value].flat().map((each) => (Number.isFinite(each) ? String(each) : each));
  return texts.length > 0 && texts.every(isText) ? texts : undefined;
}
const TEXTS: Check = ['a text or a list of texts, and not empty', textsIn];

function keysIn(value: unknown): GroupKey[] | undefined {
  const keys = [...new Set([value].flat().flatMap((each) => String(each).trim().split(/ *, */)))] as GroupKey[];
  return keys.length <= MOST_GROUP_KEYS && keys.every((key) => GROUP_KEYS.includes(key)) ? keys : undefined;
}

function datumIn(value: unknown): Datum | undefined {
  if (value === 'model' || value === 'shared' || value === 'corner' || value === 'local') return value;
  const point = isText(value) ? value.split(',').map((figure) => Number(figure.trim() || NaN)) : value;
  return Array.isArray(point) && point.length === 3 && point.every(Number.isFinite) ? (point as Vec3) : undefined;
}

const CHECKS: Record<keyof ReportOptions, Check> = {
  id: TEXTS,
  category: TEXTS,
  material: TEXTS,
  spaces: FLAG,
  groupBy: [`up to ${MOST_GROUP_KEYS} of ${GROUP_KEYS.join(', ')}`, keysIn],
  datum: ['model, shared, corner, local, or three numbers', datumIn],
  tolerance: within(0, 100),
  net: FLAG,
  densities: only('{ name, bytes }, or in Node a path', (value) => isText(value) || isNamedFile(value)),
  modelUnits: oneOf(LENGTH_UNITS),
  up: oneOf(['y', 'z']),
  volumeProperty: only('a text', isText),
  units: oneOf(DISPLAY_UNITS),
  chordTolerance: within(...ONSHAPE_RANGES.chordTolerance),
  angleTolerance: within(...ONSHAPE_RANGES.angleTolerance),
  timeout: within(...ONSHAPE_RANGES.timeout),
};

export function checkedOptions(options: ReportOptions): Checked {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    given.map(([name, value]) => {
      if (!Object.hasOwn(CHECKS, name))
        throw new InputError(`There is no option ${name}. The options are ${Object.keys(CHECKS).join(', ')}.`);
      const [what, read] = CHECKS[name as keyof ReportOptions];
      const checked = read(value);
      if (checked === undefined) throw new InputError(`The option ${name} must be ${what}.`);
      return [name, checked];
    }),
  );
}
