/** What a reader of a take-off by properties would miss: a condition that finds nothing, and sets that disagree. */
import { listOf, plural } from '../../common/text.ts';
import { groupBy } from '../../geometry/maths/lists.ts';
import type { Entry } from '../row.ts';
import { nearest, tallyOf } from './catalogue.ts';
import { fieldsShown, type ChosenFields } from './chosen-fields.ts';
import { isOrdering, meets, numberOf, type Condition } from './condition.ts';
import { isOwnField, plainName, type Field } from './field.ts';

interface TakeOff extends ChosenFields {
  /** What is left, of all that was measured. */
  entries: Entry[];
  all: Entry[];
  /** Where it is cut, conditions are held against these. */
  pieces?: Entry[];
}

function valuesOffered(typed: string, { field }: Condition, all: Entry[]): string {
  const known = tallyOf(field, all).values.map(({ text }) => text);
  const near = field.unit ? [] : nearest(typed, known);
  return known.length > 0 ? ` There is ${listOf([...new Set([...near, ...known])].map((text) => `"${text}"`))}.` : '';
}

/** A sentence for each condition that no element meets, or else one if none meets them all. */
export function unmetConditions({ conditions, all }: Pick<TakeOff, 'conditions' | 'all'>): string[] {
  const sound = conditions.filter(({ fault, field }) => !fault && !field.isMissing);
  const unmet = sound.filter((condition) => !all.some((entry) => meets(entry, condition)));
  if (unmet.length > 0)
    return unmet.map(
      (each) => `No element meets the condition ${each.text}.${valuesOffered(each.tests[0][0], each, all)}`,
    );
  const isMet = all.some((entry) => sound.every((condition) => meets(entry, condition)));
  return isMet || sound.length === 0 ? [] : [`No element meets all of ${sound.map(({ text }) => text).join(' and ')}.`];
}

function conditionWarnings(condition: Condition, { conditions, entries, all }: TakeOff): (string | false)[] {
  const { text, field, operator, tests } = condition;
  if (field.isMissing || condition.fault) return [];
  const unfound = tests.filter(([typed, fits]) => typed && !all.some((entry) => fits(field.valuesOf(entry))));
  const isSlip = operator === '!=' || unfound.length < tests.length;
  const isUnjudged = (entry: Entry): boolean => {
    const values = field.valuesOf(entry);
    // Most elements lack any one property, but all have a volume and a mass.
    const isInQuestion = values.length > 0 || !!(field.own && field.unit);
    const isWanted = conditions.every((other) => other.field === field || meets(entry, other));
    return isInQuestion && isWanted && values.every((value) => numberOf(value, field) === null);
  };
  const unjudged = isOrdering(operator) ? all.filter(isUnjudged).length : 0;
  const mixed =
    field.own === 'material' ? entries.filter((entry) => !entry.isPart && field.valuesOf(entry).length > 1).length : 0;
  const models = field.own ? [] : [...groupBy(all, ({ row }) => row.model)];
  const lacking = models
    .filter(([, own]) => !own.some((entry) => field.valuesOf(entry).length > 0))
    .map(([name]) => name);
  const ours = plainName(field.text);
  return [
    lacking.length > 0 &&
      lacking.length < models.length &&
      `No element of ${listOf(lacking)} has the property ${field.text}.`,
    !field.own &&
      !!field.unit &&
      isOwnField(ours) &&
      `${field.text} is what the model states, where it does. For our own figure, write ${ours}.`,
    ...unfound.map(
      ([typed]) => isSlip && `No element has "${typed}" as its ${field.text}.${valuesOffered(typed, condition, all)}`,
    ),
    unjudged > 0 &&
      `The condition ${text} leaves out ${plural(unjudged, 'element')} whose ${field.text} is ${field.own ? 'not known' : 'no such number'}.`,
    mixed > 0 &&
      `The condition ${text} counts ${plural(mixed, 'element')} of several materials whole. The filter by material counts only their layers.`,
  ];
}

function disagreement(field: Field, entries: Entry[], effect: string): string | false {
  const rivals = entries.map(field.rivalsOf).filter(({ length }) => length > 0);
  const sets = [...new Set(rivals.flat())];
  const cause = sets.length > 1 ? `The sets ${listOf(sets)} disagree on` : `The set ${sets[0]} has several values of`;
  const remedy = sets.length > 1 ? ` To choose one, write ${sets[0]}/${field.text}.` : '';
  return rivals.length > 0 && `${cause} ${field.text} for ${plural(rivals.length, 'element')}, ${effect}.${remedy}`;
}

/** A figure in these may be summed by whoever gets the table. */
const AMOUNTS = ['m²', 'm³', 'kg'];

export function fieldWarnings(given: TakeOff): string[] {
  const takeOff = { ...given, all: given.pieces ?? given.all };
  const { conditions, faults, groupBy, entries, all } = takeOff;
  const hasParts = groupBy.includes('layer') || entries.some(({ isPart }) => isPart);
  const ofWholes = takeOff.columns.filter(({ own, unit }) => hasParts && !own && AMOUNTS.includes(unit?.si ?? ''));
  const warnings = [
    ...faults.map(([, sentence]) => sentence),
    ...unmetConditions(takeOff),
    ...conditions.flatMap((condition) => conditionWarnings(condition, takeOff)),
    ...conditions.map(({ field }) => disagreement(field, all, 'where any of the values counts for the condition')),
    ...fieldsShown(takeOff).map((field) => disagreement(field, entries, 'whose values are all shown, as text')),
    ...ofWholes.map(({ text }) => `${text} is that of the whole element, even in a row for some of its layers.`),
  ];
  return [...new Set(warnings.filter((warning) => typeof warning === 'string'))];
}
