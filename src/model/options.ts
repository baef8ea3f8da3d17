/** Each option once, for the command, the library, the extension and the stored settings. docs/command-line.md describes them. */
import * as v from 'valibot';
import type { Box, Vec3 } from '../geometry/types.ts';
import { parseCondition, splitAt, writeKey } from './conditions.ts';
import { DISPLAY_UNITS, LENGTH_UNITS } from './units.ts';

export const GROUP_KEYS = ['category', 'type', 'level', 'material', 'model', 'layer', 'assembly'] as const;
export type OwnKey = (typeof GROUP_KEYS)[number];

/** Each revision is one model. */
export const REVISION_KEYS = GROUP_KEYS.filter((key) => key !== 'model');

export const MOST_GROUP_KEYS = 3;

/** The model's origin, its shared or map coordinates, the lower corner of what is measured along the model's axes or its own, or a point in metres. */
export type Datum = 'model' | 'shared' | 'corner' | 'local' | Vec3;

export interface Option<Given = never, Taken = unknown> {
  schema: v.GenericSchema<Given, Taken>;
  /** The words after "must be". */
  must: string;
  /** For the command's help, such as "<percent> how far a volume may be off". */
  help: string;
  choices?: readonly string[];
  /** What the schema is to check, of a flag's text and its earlier value. */
  fromText?(text: string, earlier?: Taken): unknown;
}

export type OptionTable = Record<string, Omit<Option, 'schema'> & { schema: v.GenericSchema }>;
export type Given<T extends OptionTable> = { [K in keyof T]?: v.InferInput<T[K]['schema']> };
export type Checked<T extends OptionTable> = { [K in keyof T]?: v.InferOutput<T[K]['schema']> };

type Some<T> = T | readonly T[];

/** An option whose value is first brought into one form. A program in JavaScript has no compiler to find its slips. */
function reshaped<Given, Taken>(
  reshape: (given: Given) => unknown,
  schema: v.GenericSchema<unknown, Taken>,
): v.GenericSchema<Given, Taken> {
  return v.pipe(
    v.custom<Given>(() => true),
    v.transform(reshape),
    schema,
  );
}

export const flag = (help: string): Option<boolean, boolean> => ({ schema: v.boolean(), must: 'true or false', help });

export const text = (help: string): Option<string, string> => ({ schema: v.string(), must: 'a text', help });

const FILLED = v.pipe(v.string(), v.regex(/\S/, 'It must not be empty.'));

export const path = (help: string): Option<string, string> => ({ schema: FILLED, must: 'the name of a file', help });

export function oneOf<const T extends string>(choices: readonly T[], help: string): Option<T, T> {
  return { schema: v.picklist(choices), must: `one of ${choices.join(', ')}`, choices, help };
}

export const numberIn = (typed: string): number => Number(typed.replace(/\s*%$/, '').trim() || NaN);

export function within(least: number, most: number, help: string): Option<number, number> {
  const schema = v.pipe(v.number(), v.minValue(least), v.maxValue(most));
  return { schema, must: `a number from ${least} to ${most}`, help, fromText: numberIn };
}

/** An empty one is refused, as it would choose everything where a script has found nothing to ask for. */
function texts<T = string>(help: string): Option<Some<T>, string[]> {
  const listed = (given: Some<T>): unknown[] =>
    [given].flat().map((each) => (Number.isFinite(each) ? String(each) : each));
  const schema = reshaped(listed, v.pipe(v.array(FILLED), v.nonEmpty()));
  return {
    schema,
    must: 'a text or a list of texts, and not empty',
    help,
    fromText: (typed, earlier = []) => [...earlier, typed],
  };
}

function conditions(): Option<Some<string>, string[]> {
  const { schema, ...rest } = texts(
    '<condition> only elements with Field=A|B, or with != ~ < <= > >=, as in "Width>=200mm"; may be repeated',
  );
  const isWhole = (all: string[]): boolean => all.every(parseCondition);
  return {
    ...rest,
    schema: v.pipe(schema, v.check(isWhole)),
    must: 'a condition such as "Phase=New|Existing", "Name~pile" or "Width>=200mm"',
  };
}

/** Commas stand between them. */
const listedIn = (given: Some<string>): unknown[] => [
  ...new Set([given].flat().flatMap((each): unknown[] => (typeof each === 'string' ? splitAt(',', each) : [each]))),
];

/** `own` are those of our own keys that it takes. */
export function groupKeys(own: readonly OwnKey[]): Option<Some<string>, string[]> {
  const barred = GROUP_KEYS.filter((key) => !own.includes(key));
  const key = v.pipe(FILLED, v.notValues(barred, `There are no subtotals by ${barred} here.`));
  return {
    schema: reshaped(
      listedIn,
      v.pipe(v.array(key), v.maxLength(MOST_GROUP_KEYS, `There can be at most ${MOST_GROUP_KEYS} keys.`)),
    ),
    must: `up to ${MOST_GROUP_KEYS} of ${own.join(', ')}, or other fields or properties`,
    help: `<keys> subtotals by up to three of ${own.join(', ')} or any field or property, with commas between`,
    fromText: (typed, earlier = []) => [...earlier.map(writeKey), typed],
  };
}

const COORDINATE = v.pipe(v.number(), v.finite());

/** Numbers, or a text of them with commas between. */
const numbersIn = (given: unknown): unknown => (typeof given === 'string' ? given.split(',').map(numberIn) : given);

export const POINT = reshaped<Vec3, Vec3>(numbersIn, v.strictTuple([COORDINATE, COORDINATE, COORDINATE]));

const CORNERS = v.pipe(
  v.array(COORDINATE),
  v.length(6),
  v.check(
    (sides) => [0, 1, 2].every((axis) => sides[axis] !== sides[axis + 3]),
    'The box has no inside: its corners must differ in X, Y and Z.',
  ),
  v.transform((sides) => sides.map((side, k) => (k < 3 ? Math.min : Math.max)(side, sides[(k + 3) % 6])) as Box),
);

export const DEFAULTS = {
  units: 'm',
  tolerance: 1,
  datum: 'model',
  chordTolerance: 0.05,
  // At 5 degrees, a cylinder is 0.13 % too small.
  angleTolerance: 5,
  timeout: 120,
} as const;

/** How a model is read. */
export const SOURCE_OPTIONS = {
  modelUnits: oneOf(LENGTH_UNITS, "<unit> the unit of the model's coordinates, if it states none or a wrong one"),
  up: oneOf(['y', 'z'], "<axis> which of the model's axes is up, if it states none or a wrong one"),
  volumeProperty: text("<name> the property that holds the host's volume"),
  chordTolerance: within(1e-4, 1000, '<mm> Onshape: the most between a mesh and the true surface'),
  angleTolerance: within(0.1, 89, '<degrees> Onshape: the most that one facet spans'),
  timeout: within(0.01, 3600, '<seconds> Onshape: how long to wait for one call'),
};

/** What is measured, for a report or a lift. */
export const MEASURING_OPTIONS = {
  units: oneOf(DISPLAY_UNITS, '<unit> units of the table, CSV and workbook; JSON is always SI'),
  net: flag('also give the figures with overlaps counted once'),
  category: texts('<text> only categories that contain this; may be repeated'),
  id: texts<string | number>(
    '<ids> only these elements or groups, by id, external id, host id or mark, with commas between',
  ),
  where: conditions(),
};

export const REPORT_OPTIONS = {
  ...MEASURING_OPTIONS,
  tolerance: within(0, 100, '<percent> how far from the host a volume still matches'),
  datum: {
    schema: v.union([v.picklist(['model', 'shared', 'corner', 'local']), POINT]),
    must: 'model, shared, corner, local, or three numbers such as 12.5,0,3',
    help: '<datum> measure from: model, shared, corner, local, or a point x,y,z in metres',
  } as Option<Datum, Datum>,
  dimensions: flag('also give lengths, thicknesses and areas, and compare them with those that the model states'),
  spaces: flag('measure rooms and spaces too'),
  material: texts('<text> only materials that contain this, and only those layers; may be repeated'),
  column: texts('<field> add a column for a field or any property, as Name or Set/Name; may be repeated'),
  groupBy: groupKeys(GROUP_KEYS),
  priority: {
    schema: reshaped(listedIn, v.pipe(v.array(FILLED), v.nonEmpty())),
    must: 'a list of texts that categories hold',
    help: '<texts> as --net, with the categories that keep shared space first, with commas between',
    fromText: (typed, earlier = []) => [...earlier.map(writeKey), typed],
  } as Option<Some<string>, string[]>,
};

/** Which part of a model a report is on. */
export const CUT_OPTIONS = {
  box: {
    schema: reshaped(numbersIn, CORNERS),
    must: 'two corners that differ in X, Y and Z, as six numbers such as 0,0,0,12.5,8,3',
    help: '<x,y,z,x,y,z> only what lies between these corners, in metres and model coordinates',
  } as Option<readonly number[], Box>,
  cutAt: {
    schema: v.union([
      v.literal('levels'),
      reshaped((given) => [numbersIn(given)].flat(), v.pipe(v.array(COORDINATE), v.nonEmpty())),
    ]),
    must: 'levels, or heights in metres such as 0,3.2,6.4',
    help: '<heights> a row for each piece between the levels, or between heights z,z in metres',
  } as Option<'levels' | Some<number>, 'levels' | number[]>,
};

export const CSV_OPTIONS = { semicolons: flag('CSV with semicolons and decimal commas') };

/** Those of the `given` options that the table has. `refusal` makes the error for the first bad one. */
export function checkedOptions<T extends OptionTable>(
  table: T,
  given: object,
  refusal: (name: string, must: string, value: unknown) => Error,
): Checked<T> {
  const known = Object.entries(given).filter(([name, value]) => Object.hasOwn(table, name) && value !== undefined);
  const checked = known.map(([name, value]) => {
    const { success, output } = v.safeParse(table[name].schema, value);
    if (!success) throw refusal(name, table[name].must, value);
    return [name, output];
  });
  return Object.fromEntries(checked);
}
