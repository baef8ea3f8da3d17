/** What the Densities tab asks the user for, and the rows that an answer makes. */
import { hasNote } from '../../common/notes.ts';
import { groupBy, sumOf } from '../../geometry/maths/lists.ts';
import type { Material } from '../../model/source.ts';
import type { Entry } from '../../report/row.ts';
import { assumedDensity, type AssumedDensity } from '../../weighing/assumed/assumed-density.ts';
import { densityLookup, keyOf, type Subject } from '../../weighing/densities.ts';
import type { DensityRule, RuleQuantity } from '../../weighing/density-rules.ts';
import { natureOf, type Kind } from '../../weighing/envelopes/kinds.ts';

/** A material, a type or a category that has no mass which can be relied on. */
export interface Wanted {
  match: string;
  /** Why it is not asked for by its material. */
  remark: string | null;
  /** What such a thing is mostly weighed by. */
  quantity: RuleQuantity;
  members: Entry[];
  /** m³ of them all. */
  volume: number;
  assumed: AssumedDensity | null;
}

const WEIGHED_BY: Partial<Record<Kind, RuleQuantity>> = {
  conduit: 'massPerLength',
  profile: 'massPerLength',
  member: 'massPerLength',
  sheet: 'massPerArea',
};

/** The largest volume first. */
export function wantedDensities(entries: Entry[]): Wanted[] {
  return [...groupBy(entries.flatMap(wantedFor), ({ match }) => match).values()]
    .map((items) => ({
      ...items[0],
      members: [...new Set(items.flatMap(({ members }) => members))],
      volume: sumOf(items, ({ volume }) => volume),
    }))
    .sort((a, b) => b.volume - a.volume);
}

const subjectOf = ({ row, finding }: Entry): Subject => ({ element: finding.element, modelName: row.model });

/** Those of the entries that the rules apply to, beside the wanted ones. */
export function othersReached(rules: DensityRule[], { members }: Wanted, entries: Entry[]): Entry[] {
  const [lookUp, wanted] = [densityLookup(rules), new Set(members)];
  return entries.filter((entry) => {
    const subject = subjectOf(entry);
    const isOwn = (material?: Material): boolean => lookUp.densityOf(subject, material)?.source === 'user';
    return (
      !wanted.has(entry) && (lookUp.massRuleOf(subject) || isOwn() || subject.element.makeup.materials.some(isOwn))
    );
  });
}

/**
 * The rows that give a typed figure to just the wanted elements. A category or a type may hold others, which would lose the
 * mass that they have, so it is narrowed to types and then to ids. The density of a material is meant for all of it.
 */
export function rulesFor(rule: DensityRule, wanted: Wanted, entries: Entry[]): DensityRule[] {
  const others = othersReached([rule], wanted, entries);
  const isOfMaterial =
    rule.density && wanted.members[0].finding.element.makeup.materials.some(({ name }) => name === rule.match);
  if (isOfMaterial || others.length === 0) return [rule];
  return [...groupBy(wanted.members, ({ finding }) => finding.element.type)].flatMap(([type, members]) =>
    type && othersReached([{ ...rule, match: type }], wanted, entries).length === 0
      ? { ...rule, match: type }
      : members.map((member) => ({ ...rule, match: keyOf(subjectOf(member)) })),
  );
}

function wantedFor(entry: Entry): Wanted[] {
  const {
    row,
    finding: { element },
    weight,
  } = entry;
  const isSettled = weight && weight.source !== 'assumed' && !hasNote(row, 'unweighed-layers');
  if (row.volume === null || isSettled) return [];
  const { type, category, name } = element;
  const { materials } = element.makeup;
  const isEnvelope = hasNote(row, 'envelope');
  if (!weight && (isEnvelope || (!row.layers && materials.length > 1))) {
    const remark = isEnvelope ? 'modelled solid' : 'of several materials';
    const quantity = WEIGHED_BY[natureOf(element).kind] ?? 'mass';
    return [{ match: type ?? name, remark, quantity, members: [entry], volume: row.volume, assumed: null }];
  }

  const main = materials.find((material) => weight?.assumed.includes(assumedDensity(material.name)!)) ?? materials[0];
  const portions = row.layers ?? [{ material: main?.name, volume: row.volume, density: row.density }];
  const isPartlyNamed = !weight && !row.layers && hasNote(row, 'several-materials');
  return portions.flatMap(({ material, volume, density }): Wanted | [] => {
    const assumed = weight?.assumed.find((each) => each === assumedDensity(material ?? '')) ?? null;
    if (density !== null && !assumed) return [];
    const remark = !material ? 'no material named' : isPartlyNamed ? 'with layers that are not named' : null;
    return { match: material || category || name, remark, quantity: 'density', members: [entry], volume, assumed };
  });
}
