/** What the panel remembers in the browser. docs/extension.md describes the stored format. */
import { DEFAULT_TOLERANCE } from '../../comparing/verdict.ts';
import { DISPLAY_UNITS, type DisplayUnit } from '../../display/format.ts';
import { RULE_QUANTITIES, type DensityRule } from '../../weighing/density-rules.ts';

export interface Settings {
  units: DisplayUnit | 'model';
  /** Percent. */
  tolerance: number;
  semicolons: boolean;
  /** Empty for the usual names. */
  volumeProperty: string;
  spaces: boolean;
  densities: DensityRule[];
}

const KEY = 'bim-centroid';
const FORMAT = 1;

const DEFAULTS: Settings = {
  units: 'model',
  tolerance: 100 * DEFAULT_TOLERANCE,
  semicolons: false,
  volumeProperty: '',
  spaces: false,
  densities: [],
};

function isRule(rule: Partial<DensityRule> | null): boolean {
  const value = RULE_QUANTITIES.map((quantity) => rule?.[quantity]).find((each) => each !== undefined && each !== null);
  return typeof rule?.match === 'string' && rule.match !== '' && Number.isFinite(value) && value! > 0;
}

const CHECKS: Record<keyof Settings, [isValid: (value: unknown) => boolean, what: string]> = {
  units: [(value) => value === 'model' || DISPLAY_UNITS.some((unit) => unit === value), 'model, m, mm, ft or in'],
  tolerance: [(value) => typeof value === 'number' && value >= 0 && value <= 100, 'a percentage from 0 to 100'],
  semicolons: [(value) => typeof value === 'boolean', 'true or false'],
  volumeProperty: [(value) => typeof value === 'string', 'a string'],
  spaces: [(value) => typeof value === 'boolean', 'true or false'],
  densities: [
    (value) => Array.isArray(value) && value.every(isRule),
    'a list of { match, density } or { match, mass } with figures above 0, or with massPerLength or massPerArea in their place',
  ],
};

/** The settings among `given`. Throws a TypeError that names the first bad one. */
export function checkedSettings(given: object): Partial<Settings> {
  const known = Object.entries(given).filter(([name, value]) => Object.hasOwn(CHECKS, name) && value !== undefined);
  for (const [name, value] of known) {
    const [isValid, what] = CHECKS[name as keyof Settings];
    if (!isValid(value)) throw new TypeError(`The option "${name}" must be ${what}, not ${JSON.stringify(value)}.`);
  }
  return Object.fromEntries(known);
}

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
    return { settings: { ...DEFAULTS, ...checkedSettings(stored()) }, remembered: true };
  } catch {
    return { settings: DEFAULTS, remembered: false };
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
