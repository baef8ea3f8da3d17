/** What the panel remembers in the browser. docs/extension.md describes the stored format. */
import * as v from 'valibot';
import {
  checkedOptions,
  CSV_OPTIONS,
  DEFAULTS,
  oneOf,
  REPORT_OPTIONS,
  SOURCE_OPTIONS,
  type Checked,
} from '../../model/options.ts';
import { DISPLAY_UNITS } from '../../model/units.ts';
import { isPair, RULE_FIELDS, RULE_QUANTITIES, type DensityRule } from '../../weighing/density-rules.ts';

const RULE = v.custom<DensityRule>((given) => {
  const rule = given as Partial<DensityRule> | null;
  const value = RULE_QUANTITIES.map((quantity) => rule?.[quantity]).find((each) => each !== undefined && each !== null);
  const hasLimits =
    (!rule?.by || RULE_FIELDS.includes(rule.by)) && [rule?.range, rule?.shape].every((pair) => !pair || isPair(pair));
  return typeof rule?.match === 'string' && rule.match !== '' && Number.isFinite(value) && value! > 0 && hasLimits;
});

const OPTIONS = {
  units: oneOf(['model', ...DISPLAY_UNITS], 'the display units'),
  tolerance: REPORT_OPTIONS.tolerance,
  ...CSV_OPTIONS,
  volumeProperty: SOURCE_OPTIONS.volumeProperty,
  spaces: REPORT_OPTIONS.spaces,
  densities: {
    schema: v.array(RULE),
    must: 'a list of { match, density } or { match, mass } with figures above 0, or with massPerLength or massPerArea in their place',
    help: "the user's table",
  },
  tableColumns: {
    schema: v.record(v.string(), v.boolean()),
    must: 'an object such as { category: true }',
    help: "the Model tab's columns that are shown or left out, whatever room there is",
  },
};

type Stored = Checked<typeof OPTIONS>;
export type Settings = Stored & Required<Omit<Stored, 'tableColumns'>>;

export const SETTING_NAMES = Object.keys(OPTIONS);

const KEY = 'bim-centroid';
const FORMAT = 1;

const UNSET: Settings = {
  units: 'model',
  tolerance: DEFAULTS.tolerance,
  semicolons: false,
  volumeProperty: '',
  spaces: false,
  densities: [],
};

export const refusal = (name: string, must: string, value: unknown): Error =>
  new TypeError(`The option "${name}" must be ${must}, not ${JSON.stringify(value)}.`);

/** The settings among `given`. Throws a TypeError that names the first bad one. */
export const checkedSettings = (given: object): Partial<Settings> => checkedOptions(OPTIONS, given, refusal);

/** Throws if what is stored cannot be understood, or the browser gives no storage. */
function stored(): object {
  const saved = JSON.parse(localStorage.getItem(KEY) ?? `{"format":${FORMAT}}`) as { format?: unknown };
  if (saved.format !== FORMAT) throw new TypeError(`Settings have the unknown format ${saved.format}.`);
  checkedSettings(saved);
  return saved;
}

/** `remembered` is false where changes will not outlast the page. */
export function loadSettings(): { settings: Settings; remembered: boolean } {
  try {
    return { settings: { ...UNSET, ...checkedSettings(stored()) }, remembered: true };
  } catch {
    return { settings: UNSET, remembered: false };
  }
}

/** Stores only what changed, so that other tabs lose nothing, and never writes over what it cannot read. */
export function saveSettings(change: Partial<Settings>): boolean {
  try {
    localStorage.setItem(KEY, JSON.stringify({ ...stored(), ...change }));
    return true;
  } catch {
    return false;
  }
}

/** Tells of the table whenever another tab has stored one, so that the next change here does not erase that. Returns what stops it. */
export function watchDensities(listener: (densities: DensityRule[]) => void): () => void {
  const onStorage = ({ key, oldValue, newValue }: StorageEvent): void => {
    const { settings, remembered } = loadSettings();
    if (key !== KEY || !remembered) return;
    const [before, after] = [oldValue, newValue].map((text) => JSON.stringify(JSON.parse(text ?? '{}').densities));
    if (before !== after) listener(settings.densities);
  };
  addEventListener('storage', onStorage);
  return () => removeEventListener('storage', onStorage);
}
