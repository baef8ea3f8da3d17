/** What the Densities tab asks the user for, what it suggests, and the rows that an answer makes. */
import { hasNote } from '../../common/notes.ts';
import type { Finding } from '../../comparing/survey.ts';
import { groupBy, sumOf } from '../../geometry/maths/lists.ts';
import { bareName } from '../../model/source.ts';
import type { Entry } from '../../report/row.ts';
import { assumedDensity, type AssumedDensity } from '../../weighing/assumed/assumed-density.ts';
import { densityLookup, keyOf } from '../../weighing/densities.ts';
import { fold, type DensityRule, type RuleQuantity } from '../../weighing/density-rules.ts';
import type { Kind } from '../../model/kinds.ts';
import { natureOf } from '../../weighing/envelopes/kinds.ts';
import { shapeOf } from '../../weighing/users-rows.ts';
import { weigh } from '../../weighing/weigh.ts';

/** A material, or some elements of one type or name, without a mass that can be relied on. */
export interface Wanted {
  name: string;
  isMaterial: boolean;
  /** Why it is not asked for by its material. */
  remark: string | null;
  /** What such a thing is mostly weighed by. */
  quantity: RuleQuantity;
  members: Entry[];
  /** m³ of them all. */
  volume: number;
  /** What it is weighed by until then. */
  assumed: AssumedDensity | null;
  /** What it would be weighed by, if it were all of the one material that it names, or that its type does. */
  suggested: AssumedDensity | null;
}

const WEIGHED_BY: Partial<Record<Kind, RuleQuantity>> = {
  conduit: 'massPerLength',
  profile: 'massPerLength',
  member: 'massPerLength',
  sheet: 'massPerArea',
};

export const keyOfWanted = ({ isMaterial, name, remark }: Wanted): string => `${isMaterial} ${name} ${remark}`;

/** The largest volume first. */
export function wantedDensities(entries: Entry[]): Wanted[] {
  return [...groupBy(entries.flatMap(wantedFor), keyOfWanted).values()]
    .map((items) => ({
      ...items[0],
      members: [...new Set(items.flatMap(({ members }) => members))],
      volume: sumOf(items, ({ volume }) => volume),
      suggested: items.every(({ suggested }) => suggested === items[0].suggested) ? items[0].suggested : null,
    }))
    .sort((a, b) => b.volume - a.volume);
}

/** Ids that are shorter than a GlobalId come again in other files. */
const UNIQUE_ID = /^[\w$-]{22,}$/;

/** A figure for just this element. A mass is for the shape that it has now, and so is anything under an id that is not unique. */
export function forElement(rule: DensityRule, { element, survey, examination }: Finding): DensityRule {
  const match = keyOf(element, survey.model);
  return { ...rule, match, by: 'id', ...((rule.mass || !UNIQUE_ID.test(match)) && { shape: shapeOf(examination) }) };
}

/** The rows that give a figure to just what is wanted: to its material, to its type if no other element has that, or else to each one. */
export function rulesFor(rule: DensityRule, { name, isMaterial, members }: Wanted): DensityRule[] {
  if (isMaterial && rule.density) return [{ ...rule, match: name, by: 'material' }];
  const wanted = new Set(members.map(({ finding }) => finding.element));
  const models = new Set(members.map(({ finding }) => finding.survey.model));
  const others = new Set(
    [...models]
      .flatMap(({ elements }) => elements.filter((each) => !wanted.has(each)))
      .map(({ type }) => fold(type ?? '')),
  );
  return [...groupBy(members, ({ row }) => row.type)].flatMap(([type, some]): DensityRule[] =>
    type && !others.has(fold(type))
      ? [{ ...rule, match: type, by: 'type' }]
      : some.map(({ finding }) => forElement(rule, finding)),
  );
}

export const suggestedRules = (wanted: Wanted): DensityRule[] =>
  rulesFor({ match: wanted.name, density: wanted.suggested!.value, range: wanted.suggested!.range }, wanted);

const NO_TABLE = densityLookup([]);

/** None where it would then be hollow or framed, or has layers, whose order one density would lose. */
function suggestionFor({ row, finding }: Entry): AssumedDensity | null {
  const { element } = finding;
  const { materials } = element.makeup;
  const name = materials.length > 0 ? materials[0].name : (element.type ?? bareName(element));
  if (row.layers || materials.length > 1 || !assumedDensity(name)) return null;
  const makeup = { materials: [{ name, density: null }], layers: null, layering: null };
  const { weight } = weigh({ ...finding, element: { ...element, makeup } }, NO_TABLE, null);
  return weight?.source === 'assumed' ? weight.assumed[0] : null;
}

function wantedFor(entry: Entry): Wanted[] {
  const { row, finding, weight } = entry;
  const { element } = finding;
  const isSettled = weight && weight.source !== 'assumed' && !hasNote(row, 'unweighed-layers');
  if (row.volume === null || isSettled) return [];
  const { materials } = element.makeup;
  const asElement = (remark: string, quantity: RuleQuantity): Wanted[] => {
    const [name, suggested] = [element.type ?? bareName(element), weight ? null : suggestionFor(entry)];
    return [
      { name, isMaterial: false, remark, quantity, members: [entry], volume: row.volume!, assumed: null, suggested },
    ];
  };
  const usual = WEIGHED_BY[natureOf(element).kind] ?? 'mass';
  if (!weight && hasNote(row, 'envelope')) return asElement('modelled solid', usual);
  if (!weight && finding.examination.misfit) return asElement('whose layers do not fit it', 'density');
  if (hasNote(row, 'too-light')) return asElement('too light as stated', 'density');
  if (!weight && !row.layers && materials.length > 1) return asElement('of several materials', usual);
  if (!weight && !row.layers && hasNote(row, 'several-materials'))
    return asElement('with layers that are not named', 'density');

  const main = materials.find((material) => weight?.assumed.includes(assumedDensity(material.name)!)) ?? materials[0];
  const portions = row.layers ?? [{ material: main?.name, volume: row.volume, density: row.density }];
  const named = portions.flatMap(({ material, volume, density }): Wanted | [] => {
    const assumed = weight?.assumed.find((each) => each === assumedDensity(material ?? '')) ?? null;
    if (!material || (density !== null && !assumed)) return [];
    return {
      name: material,
      isMaterial: true,
      remark: null,
      quantity: 'density',
      members: [entry],
      volume,
      assumed,
      suggested: null,
    };
  });
  const lacksName = portions.some(({ material, density }) => !material && density === null);
  return lacksName
    ? [...named, ...asElement(row.layers ? 'with a layer that has no material' : 'no material named', 'density')]
    : named;
}
