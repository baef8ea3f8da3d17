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
}

interface Stored {
  slings: Slings;
  /** The one that was changed last comes last. */
  loads: [key: string, choices: Choices][];
}

const KEY = 'bim-centroid-lifts';
const FORMAT = 1;
const MOST_LOADS = 1000;

const NO_CHOICES: Choices = { picks: null, proposed: [], anchorText: null, added: [], leftOut: [] };

export const memberKey = ({ element, survey }: Finding): string => keyOf({ element, modelName: survey.model.name });

/** It is another when a member changes or moves, so that no pick outlives the shape that it was placed on. */
export function loadKey(entries: Entry[]): string {
  const findings = entries.map(({ finding }) => finding);
  const members = findings.map((finding) => {
    const centroid = finding.examination.centroid?.map((metres) => Math.round(1000 * metres));
    return `${memberKey(finding)} ${centroid}`;
  });
  let hash = 0;
  for (const letter of members.sort().join()) hash = (Math.imul(hash, 31) + letter.charCodeAt(0)) | 0;
  return `${memberKey(findings.reduce((first, other) => (memberKey(other) < memberKey(first) ? other : first)))} ${hash}`;
}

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

  get slings(): Slings {
    return this.stored.value.slings;
  }

  choicesFor(key: string): Choices {
    return this.stored.value.loads.find(([other]) => other === key)?.[1] ?? NO_CHOICES;
  }

  /** Where nothing is chosen for a load yet, the masses that were added to the last one with the same first member. */
  addedEarlier(key: string): AddedMass[] {
    const firstOf = (each: string): string => each.slice(0, each.lastIndexOf(' '));
    const earlier = this.stored.value.loads.findLast(([other]) => firstOf(other) === firstOf(key));
    return earlier && this.choicesFor(key) === NO_CHOICES ? earlier[1].added : [];
  }

  setSlings(change: Partial<Slings>): void {
    const slings = { ...this.slings, ...change };
    this.write((stored) => ({ ...stored, slings }));
  }

  choose(key: string, change: Partial<Choices>): void {
    const choices = { ...this.choicesFor(key), ...change };
    this.write(({ loads }) => ({
      slings: this.slings,
      loads: [...loads.filter(([other]) => other !== key).slice(1 - MOST_LOADS), [key, choices]],
    }));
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
  return (
    slings.factor >= 1 &&
    Object.values(slings.reach)[0] > 0 &&
    loads.every(
      ([, { picks, proposed, added, leftOut }]) =>
        [...(picks ?? []), ...proposed].every(isPoint) &&
        added.every(({ mass, at }) => mass > 0 && isPoint(at)) &&
        Array.isArray(leftOut),
    )
  );
}
