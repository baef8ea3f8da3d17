/** The flags of the commands: the shared options, and those that only a command has. */
import { InvalidArgumentError, Option as Flag } from 'commander';
import * as v from 'valibot';
import {
  CSV_OPTIONS,
  CUT_OPTIONS,
  DEFAULTS,
  flag,
  groupKeys,
  MEASURING_OPTIONS,
  numberIn,
  oneOf,
  path,
  POINT,
  REPORT_OPTIONS,
  REVISION_KEYS,
  SOURCE_OPTIONS,
  text,
  within,
  type Checked,
  type Option,
  type OptionTable,
} from '../model/options.ts';

export const REPORT_FORMATS = ['table', 'csv', 'json', 'xlsx', 'ifc'] as const;

const FORMAT_HELP = '<format> by default table, or what the ending of --output says';

const FILES = {
  output: path('<file> write to a file, which is replaced only by a complete report'),
  densities: path('<file> CSV or workbook with the columns match, density or mass, and optionally unit'),
};

const OF_REPORT_AND_DIFF = {
  format: oneOf(REPORT_FORMATS, FORMAT_HELP),
  ...FILES,
  template: path('<file> options that were saved in the panel, as JSON; a flag overrides them'),
  ...CSV_OPTIONS,
  ...REPORT_OPTIONS,
  check: flag('exit with 1 if a row differs or failed, or a file is damaged'),
  ...SOURCE_OPTIONS,
};

export const REPORT_FLAGS = { ...OF_REPORT_AND_DIFF, ...CUT_OPTIONS };

export const DIFF_FLAGS = {
  ...OF_REPORT_AND_DIFF,
  format: oneOf(['table', 'csv', 'json', 'xlsx'], FORMAT_HELP),
  groupBy: groupKeys(REVISION_KEYS),
  check: flag('exit with 1 if anything has changed, or a file is damaged'),
};

export const PROPERTIES_FLAGS = {
  search: text('<text> only properties whose name or value holds this, with all such values'),
  format: oneOf(['table', 'json'], FORMAT_HELP),
  output: FILES.output,
  units: REPORT_OPTIONS.units,
  spaces: flag('count rooms and spaces too'),
  ...SOURCE_OPTIONS,
};

function repeated<T>(
  item: v.GenericSchema<T, T>,
  read: (typed: string) => unknown,
  must: string,
  help: string,
): Option<T[], T[]> {
  return {
    schema: v.array(item),
    must,
    help: `${help}; may be repeated`,
    fromText: (typed, earlier = []) => [...earlier, read(typed)],
  };
}

function addedMassIn(typed: string): unknown {
  const [, mass = '', at] = /^(.*?)\s*(?:kg)?\s*@(.*)$/.exec(typed) ?? [];
  return { mass: numberIn(mass), at };
}

export const LIFT_FLAGS = {
  pick: repeated(
    POINT,
    String,
    'three numbers such as 12.5,0,3',
    '<x,y,z> a pick point, in metres and model coordinates',
  ),
  anchors: text('[text] picks at the lifting anchors, or at the members whose name or type holds the text') as Option<
    string,
    string | true
  >,
  slingLength: within(0.001, 1000, '<metres> all legs are this long, and the load may tilt'),
  hookHeight: within(0.001, 1000, "<metres> the hook's height above the highest pick"),
  slingAngle: within(1, 89, '<degrees> the least angle of a leg from the horizontal; 60 by default'),
  addMass: repeated(
    v.object({ mass: v.pipe(v.number(), v.gtValue(0), v.maxValue(1e9)), at: POINT }),
    addedMassIn,
    'kilograms above 0 and a point, such as 250@12.5,0,3',
    '<kg@x,y,z> a mass that is not in the model, at a point',
  ),
  each: oneOf(['assembly'], '<what> a page for each assembly, with picks at its lifting anchors'),
  leaveOut: flag('leave out the members that have no mass, with a warning that the real load is heavier'),
  factor: within(1, 100, '<factor> multiplies the forces; 1 by default'),
  format: oneOf(['table', 'json', 'html'], FORMAT_HELP),
  ...FILES,
  ...MEASURING_OPTIONS,
  ...SOURCE_OPTIONS,
};

export const VIEW_FLAGS = {
  port: {
    schema: v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(65535)),
    must: 'a port from 0 to 65535',
    help: '<number> by default 7420, or a free one if that is taken',
    fromText: numberIn,
  },
  open: flag('only print the URL'),
  viewer: oneOf(['builtin', 'aps'], '<viewer> aps is the Autodesk Viewer, for SVF; cloud models always open in it'),
  upload: flag('send the file to Autodesk, who may charge for translating it, and open the result'),
  onshapePanel: flag("serve the panel for Onshape's right panel, and print the address to register"),
  ...SOURCE_OPTIONS,
};

export type ReportFlags = Checked<typeof REPORT_FLAGS> &
  Required<Pick<Checked<typeof REPORT_FLAGS>, keyof typeof DEFAULTS>> & { fromTemplate?: string[] };
export type PropertiesFlags = Checked<typeof PROPERTIES_FLAGS> & Pick<ReportFlags, 'units'>;
export type LiftFlags = Checked<typeof LIFT_FLAGS> & Pick<ReportFlags, 'units'>;
export type ViewFlags = Checked<typeof VIEW_FLAGS> & { open: boolean };

const CONFLICTS: Record<string, string[]> = {
  anchors: ['pick'],
  slingLength: ['slingAngle', 'hookHeight'],
  hookHeight: ['slingAngle'],
  each: ['pick', 'addMass'],
  onshapePanel: ['viewer', 'upload', 'modelUnits', 'up', 'volumeProperty'],
};

/** Those that are not spelt as their names are. */
const SPELLINGS: Record<string, string> = { output: '-o, --output', open: '--no-open' };

export function flagsOf(table: OptionTable): Flag[] {
  return Object.entries(table).map(([name, { schema, must, help, choices, fromText = String }]) => {
    const [, argument = '', description] = /^([<[].*?[>\]] )?(.*)/.exec(help)!;
    const spelling = SPELLINGS[name] ?? `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    const own = new Flag(`${spelling} ${argument}`.trim(), description).conflicts(CONFLICTS[name] ?? []);
    if (name in DEFAULTS) own.default(DEFAULTS[name as keyof typeof DEFAULTS]);
    if (choices || !argument) return choices ? own.choices(choices) : own;
    return own.argParser((typed, earlier) => {
      const { issues, output } = v.safeParse(schema, fromText(typed, earlier), { message: `It must be ${must}.` });
      if (issues) throw new InvalidArgumentError(issues[0].message);
      return output;
    });
  });
}
