/** The flags of the commands, with their help texts and the checks on their values. */
import { InvalidArgumentError, Option } from 'commander';
import type { Vec3 } from '../geometry/types.ts';
import { LENGTH_UNITS, type LengthUnit } from '../model/units.ts';
import { ONSHAPE_DEFAULTS, ONSHAPE_RANGES, type ReadOptions } from '../readers/reader.ts';
import type { ElementChoice } from '../report/filter.ts';
import type { Datum } from '../report/datum.ts';
import { GROUP_KEYS, MOST_GROUP_KEYS, REVISION_KEYS, type GroupKey } from '../report/groups.ts';
import type { AddedMass } from '../lifting/load.ts';
import { DISPLAY_UNITS, type DisplayUnit } from '../display/format.ts';

interface SourceOptions extends Omit<ReadOptions, 'onProgress' | 'onMessage'> {
  modelUnits?: LengthUnit;
}

export interface MeasuringOptions extends SourceOptions, ElementChoice {
  output?: string;
  units: DisplayUnit;
  densities?: string;
  net?: boolean;
}

export const REPORT_FORMATS = ['table', 'csv', 'json', 'xlsx', 'ifc'] as const;

export interface ReportOptions extends MeasuringOptions {
  format?: (typeof REPORT_FORMATS)[number];
  /** Percent. */
  tolerance: number;
  semicolons?: boolean;
  datum: Datum;
  groupBy?: GroupKey[];
  material?: string[];
  check?: boolean;
}

export interface LiftOptions extends MeasuringOptions {
  format?: 'table' | 'json' | 'html';
  pick?: Vec3[];
  hookHeight?: number;
  slingAngle?: number;
  slingLength?: number;
  anchors?: true | string;
  addMass?: AddedMass[];
  each?: 'assembly';
  factor: number;
}

export interface ViewOptions extends SourceOptions {
  port?: number;
  open: boolean;
  viewer: 'builtin' | 'aps';
  upload?: boolean;
  onshapePanel?: boolean;
}

export const reportOptions = (): Option[] =>
  takeOffOptions(REPORT_FORMATS, GROUP_KEYS, 'exit with 1 if a row differs or failed, or a file is damaged');

export const diffOptions = (): Option[] =>
  takeOffOptions(
    REPORT_FORMATS.filter((format) => format !== 'ifc'),
    REVISION_KEYS,
    'exit with 1 if anything has changed, or a file is damaged',
  );

function takeOffOptions(formats: readonly string[], keys: readonly GroupKey[], check: string): Option[] {
  return [
    new Option('--format <format>', 'by default table, or what the ending of --output says').choices(formats),
    ...measuringOptions(),
    new Option('--semicolons', 'CSV with semicolons and decimal commas'),
    new Option('--tolerance <percent>', 'how far from the host a volume still matches')
      .argParser(numberIn(0, 100, 'a percentage from 0 to 100'))
      .default(1),
    new Option('--datum <datum>', 'measure from: model, shared, corner, local, or a point x,y,z in metres')
      .argParser(parseDatum)
      .default('model'),
    new Option('--spaces', 'measure rooms and spaces too'),
    new Option(
      '--material <text>',
      'only materials that contain this, and only those layers; may be repeated',
    ).argParser(collectText),
    new Option('--group-by <keys>', `subtotals by up to three of ${keys.join(', ')}, with commas between`).argParser(
      (text, earlier?: GroupKey[]) => parseGroupKeys(text, keys, earlier),
    ),
    new Option('--check', check),
    ...sourceOptions(),
  ];
}

export function liftOptions(): Option[] {
  return [
    new Option('--pick <x,y,z>', 'a pick point, in metres and model coordinates; may be repeated').argParser(
      (text, earlier: Vec3[] = []) => [...earlier, parsePoint(text, 'three numbers such as 12.5,0,3')],
    ),
    new Option(
      '--anchors [text]',
      'picks at the lifting anchors, or at the members whose name or type holds the text',
    ).conflicts('pick'),
    new Option('--sling-length <metres>', 'all legs are this long, and the load may tilt')
      .argParser(numberIn(0.001, 1000, 'from 0.001 to 1000'))
      .conflicts(['slingAngle', 'hookHeight']),
    new Option('--hook-height <metres>', "the hook's height above the highest pick")
      .argParser(numberIn(0.001, 1000, 'from 0.001 to 1000'))
      .conflicts('slingAngle'),
    new Option('--sling-angle <degrees>', 'the least angle of a leg from the horizontal; 60 by default').argParser(
      numberIn(1, 89, 'from 1 to 89'),
    ),
    new Option('--add-mass <kg@x,y,z>', 'a mass that is not in the model, at a point; may be repeated').argParser(
      (text, earlier: AddedMass[] = []) => [...earlier, parseAddedMass(text)],
    ),
    new Option('--each <what>', 'a page for each assembly, with picks at its lifting anchors')
      .choices(['assembly'])
      .conflicts(['pick', 'addMass']),
    new Option('--factor <factor>', 'multiplies the forces').argParser(numberIn(1, 100, 'from 1 to 100')).default(1),
    new Option('--format <format>', 'by default table, or what the ending of --output says').choices([
      'table',
      'json',
      'html',
    ]),
    ...measuringOptions(),
    ...sourceOptions(),
  ];
}

function measuringOptions(): Option[] {
  return [
    new Option('-o, --output <file>', 'write to a file, which is replaced only by a complete report'),
    new Option('--units <unit>', 'units of the table, CSV and workbook; JSON is always SI')
      .choices(DISPLAY_UNITS)
      .default('m'),
    new Option('--densities <file>', 'CSV or workbook with the columns match, density or mass, and optionally unit'),
    new Option('--net', 'also give the figures with overlaps counted once'),
    new Option('--category <text>', 'only categories that contain this; may be repeated').argParser(collect),
    new Option(
      '--id <ids>',
      'only these elements or groups, by id, external id or mark, with commas between',
    ).argParser(collect),
  ];
}

export function viewOptions(): Option[] {
  return [
    new Option('--port <number>', 'by default 7420, or a free one if that is taken').argParser(
      numberIn(0, 65535, 'a port from 0 to 65535', true),
    ),
    new Option('--no-open', 'only print the URL'),
    new Option('--viewer <viewer>', 'aps is the Autodesk Viewer, for SVF; cloud models always open in it')
      .choices(['builtin', 'aps'])
      .default('builtin'),
    new Option('--upload', 'send the file to Autodesk, who may charge for translating it, and open the result'),
    new Option(
      '--onshape-panel',
      "serve the panel for Onshape's right panel, and print the address to register",
    ).conflicts(['viewer', 'upload', 'modelUnits', 'up', 'volumeProperty']),
    ...sourceOptions(),
  ];
}

function sourceOptions(): Option[] {
  return [
    new Option('--model-units <unit>', "the unit of the model's coordinates, if it states none or a wrong one").choices(
      LENGTH_UNITS,
    ),
    new Option('--up <axis>', "which of the model's axes is up, if it states none or a wrong one").choices(['y', 'z']),
    new Option('--volume-property <name>', "the property that holds the host's volume"),
    new Option('--chord-tolerance <mm>', 'Onshape: the most between a mesh and the true surface')
      .argParser(numberIn(...ONSHAPE_RANGES.chordTolerance))
      .default(ONSHAPE_DEFAULTS.chordTolerance),
    new Option('--angle-tolerance <degrees>', 'Onshape: the most that one facet spans')
      .argParser(numberIn(...ONSHAPE_RANGES.angleTolerance))
      .default(ONSHAPE_DEFAULTS.angleTolerance),
    new Option('--timeout <seconds>', 'Onshape: how long to wait for one call')
      .argParser(numberIn(...ONSHAPE_RANGES.timeout))
      .default(ONSHAPE_DEFAULTS.timeout),
  ];
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function collectText(value: string, earlier: string[] = []): string[] {
  if (!value.trim()) throw new InvalidArgumentError('It must not be empty.');
  return [...earlier, value];
}

function parseGroupKeys(text: string, allowed: readonly GroupKey[], earlier: GroupKey[] = []): GroupKey[] {
  const given = text.split(',').map((key) => key.trim() as GroupKey);
  if (!given.every((key) => allowed.includes(key)))
    throw new InvalidArgumentError(`Allowed choices are ${allowed.join(', ')}.`);
  const keys = [...new Set([...earlier, ...given])];
  if (keys.length > MOST_GROUP_KEYS) throw new InvalidArgumentError(`There can be at most ${MOST_GROUP_KEYS} keys.`);
  return keys;
}

function numberIn(
  least: number,
  most: number,
  what = `from ${least} to ${most}`,
  whole = false,
): (text: string) => number {
  return (text) => {
    const value = Number(text.replace(/\s*%$/, '') || NaN);
    if (value >= least && value <= most && (!whole || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`It must be ${what}.`);
  };
}

function parseDatum(text: string): Datum {
  if (text === 'model' || text === 'shared' || text === 'corner' || text === 'local') return text;
  return parsePoint(text, 'model, shared, corner, local, or three numbers such as 12.5,0,3');
}

function parseAddedMass(text: string): AddedMass {
  const what = 'kilograms above 0 and a point, such as 250@12.5,0,3';
  const [, mass, point] = /^(.*?)\s*(?:kg)?\s*@(.*)$/.exec(text) ?? ['', '', ''];
  return { mass: numberIn(Number.MIN_VALUE, 1e9, what)(mass), at: parsePoint(point, what) };
}

function parsePoint(text: string, what: string): Vec3 {
  const point = text.split(',').map((figure) => Number(figure.trim() || NaN));
  if (point.length === 3 && point.every(Number.isFinite)) return point as Vec3;
  throw new InvalidArgumentError(`It must be ${what}.`);
}
