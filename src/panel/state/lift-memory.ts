/** What the user has chosen for each load, kept in the browser. docs/extension.md describes the stored format. */
import { signal } from '@preact/signals';
import type { Finding } from '../../comparing/survey.ts';
import type { Vec3 } from '../../geometry/types.ts';
import type { AddedMass } from '../../lifting/load.ts';
import { DEFAULT_SLING_ANGLE } from '../../lifting/plan.ts';
import type { Rigging, Slings } from '../../lifting/rigging.ts';
import type { Entry } from '../../report/row.ts';
import { keyOf } from '../../weighing/densities.ts';

export interface Choices extends Required<Omit<Rigging, keyof Slings>> {
  added: AddedMass[];
  /** Members without a mass, as `memberKey` names them. */
  leftOut: string[];
  /** Its own, where it does not take the default ones. */
  slings?: Slings;
}

interface Stored {
  /** The default. */
  slings: Slings;
  /** The one that was changed last comes last. */
  loads: [key: string, choices: Choices][];
}

const KEY = 'bim-centroid-lifts';
const FORMAT = 1;
const MOST_LOADS = 1000;

const NO_CHOICES: Choices = { picks: null, proposed: [], anchorText: null, added: [], leftOut: [] };

export const memberKey = ({ element, survey }: Finding): string => keyOf(element, survey.model);

function hashOf(texts: string[]): number {
  let hash = 0;
  for (const letter of texts.sort().join()) hash = (Math.imul(hash, 31) + letter.charCodeAt(0)) | 0;
  return hash;
}

/**
 * Its first member, and hashes of where its members are and of their boxes. It is another when a member changes or moves, so that no
 * pick outlives the shape that it was placed on.
 */
export function loadKey(entries: Entry[]): string {
  const findings = entries.map(({ finding }) => finding);
  const hash = (figuresOf: (examination: Finding['examination']) => number[] | null): number =>
    hashOf(
      findings.map(
        (each) => `${memberKey(each)} ${figuresOf(each.examination)?.map((metres) => Math.round(1000 * metres))}`,
      ),
    );
  const first = findings.map(memberKey).reduce((least, other) => (other < least ? other : least));
  return `${first} ${hash(({ centroid }) => centroid)}/${hash(({ bounds, volume }) => bounds && [...bounds, Math.cbrt(volume ?? 0)])}`;
}

/** A key may be stored without its last hash. It then holds for any shape in that place, until something is chosen for one. */
const isFor = (stored: string, key: string): boolean => stored === key || stored === key.slice(0, key.lastIndexOf('/'));

const choicesIn = ({ loads }: Stored, key: string): Choices =>
  loads.find(([other]) => isFor(other, key))?.[1] ?? NO_CHOICES;

export class LiftMemory {
  private readonly stored = signal<Stored>({
    slings: { reach: { slingAngle: DEFAULT_SLING_ANGLE }, factor: 1 },
    loads: [],
  });
  /** False once the browser has refused, or holds what cannot be understood, which is then left as it is. */
  isKept = true;

  constructor() {
    this.stored.value = this.read();
  }

  /** For when another tab has stored something. */
  readonly refresh = ({ key }: StorageEvent): void => void (key === KEY && (this.stored.value = this.read()));

  choicesFor(key: string): Choices {
    return choicesIn(this.stored.value, key);
  }

  riggingFor(key: string): Rigging {
    const choices = this.choicesFor(key);
    return { ...choices, ...(choices.slings ?? this.stored.value.slings) };
  }

  /** Where nothing is chosen for a load yet, the masses that were added to the last one with the same first member. */
  addedEarlier(key: string): AddedMass[] {
    const firstOf = (each: string): string => each.slice(0, each.lastIndexOf(' '));
    const earlier = this.stored.value.loads.findLast(([other]) => firstOf(other) === firstOf(key));
    return earlier && this.choicesFor(key) === NO_CHOICES ? earlier[1].added : [];
  }

  /** Makes a load's own slings the default. */
  shareSlings(key: string): void {
    this.write((stored) => ({ ...stored, slings: choicesIn(stored, key).slings ?? stored.slings }));
    this.choose(key, { slings: undefined });
  }

  choose(key: string, change: Partial<Choices>): void {
    this.write((stored) => {
      const others = stored.loads.filter(([other]) => !isFor(other, key)).slice(1 - MOST_LOADS);
      return { ...stored, loads: [...others, [key, { ...choicesIn(stored, key), ...change }]] };
    });
  }

  private read(): Stored {
    try {
      const text = localStorage.getItem(KEY);
      const saved = text
        ? (JSON.parse(text) as Stored & { format: unknown })
        : { ...this.stored.value, format: FORMAT };
      this.isKept &&= saved.format === FORMAT && isWhole(saved);
      return this.isKept ? saved : this.stored.value;
    } catch {
      this.isKept = false;
      return this.stored.value;
    }
  }

  /** On top of what other tabs have stored. */
  private write(change: (stored: Stored) => Stored): void {
    this.stored.value = change(this.read());
    try {
      if (this.isKept) localStorage.setItem(KEY, JSON.stringify({ ...this.stored.value, format: FORMAT }));
    } catch {
      this.isKept = false;
    }
  }
}

/** It may also throw for what is not. */
function isWhole({ slings, loads }: Stored): boolean {
  const isPoint = (point: Vec3): boolean => point.length === 3 && point.every(Number.isFinite);
  const areSound = ({ factor, reach }: Slings): boolean => factor >= 1 && Object.values(reach)[0] > 0;
  return (
    areSound(slings) &&
    loads.every(
      ([, { picks, proposed, added, leftOut, slings: own }]) =>
        areSound(own ?? slings) &&
        [...(picks ?? []), ...proposed].every(isPoint) &&
        added.every(({ mass, at }) => mass > 0 && isPoint(at)) &&
        Array.isArray(leftOut),
    )
  );
}
