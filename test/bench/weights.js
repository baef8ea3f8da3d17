// How much of each model is weighed, and how often the weights that it states lie in the range found without them.
import { sumOf } from '../../src/geometry/maths/lists.ts';
import { isCounted } from '../../src/model/source.ts';
import { amended, rowsOf } from '../support/models.ts';
import { printHeadings, printLine, share } from './table.js';

const HEADINGS = [
  'Model',
  'With a volume',
  'Weighed',
  'Weighed, by volume',
  'Envelopes',
  'With stated weight',
  'Weighed without it',
  'In range',
  'Share in range',
  'Within 5 %',
  'Median ratio',
];

/** A stated weight is rounded, and a range that rests on the model's own density has no width. */
const SLACK = 0.01;

const isInRange = ({ hostMass, massRange: [least, most] }) =>
  hostMass >= least * (1 - SLACK) && hostMass <= most * (1 + SLACK);

async function solidRows({ viewBox, unitScale }, elements) {
  const rows = await rowsOf(elements, { viewBox, unitScale, only: elements.filter((element) => isCounted(element)) });
  return rows.filter(({ volume }) => volume !== null);
}

/** The rows of the elements that state a weight, weighed as if they stated none. */
async function withWeightsHidden(model) {
  const stated = new Map(model.elements.map((element) => [element.id, element.stated.mass]));
  if (![...stated.values()].some(Boolean)) return [];
  const unstated = model.elements.map((element) => amended(element, { stated: { mass: null, override: null } }));
  return (await solidRows(model, unstated))
    .map((row) => ({ ...row, hostMass: stated.get(row.id) }))
    .filter(({ hostMass }) => hostMass);
}

/** A ratio is our mass over the stated one. */
function printFigures(name, rows, hidden) {
  const [weighed, compared] = [rows, hidden].map((some) => some.filter(({ mass }) => mass !== null));
  const ratios = compared.map(({ mass, hostMass }) => mass / hostMass).sort((a, b) => a - b);
  const inRange = compared.filter(isInRange).length;
  const volumeOf = (some) => sumOf(some, ({ volume }) => volume);
  printLine([
    name,
    rows.length,
    share(weighed.length, rows.length),
    share(volumeOf(weighed), volumeOf(rows)),
    rows.filter(({ notes }) => notes.includes('envelope')).length,
    hidden.length,
    compared.length,
    inRange,
    share(inRange, compared.length),
    share(ratios.filter((ratio) => Math.abs(ratio - 1) <= 0.05).length, compared.length),
    ratios[ratios.length >> 1]?.toFixed(3) ?? '–',
  ]);
}

/** Prints a line for each model, given by its name, and one for all of them. */
export async function printWeights(models) {
  printHeadings(HEADINGS);
  const all = { rows: [], hidden: [] };
  for (const [name, model] of models) {
    const [rows, hidden] = [await solidRows(model, model.elements), await withWeightsHidden(model)];
    printFigures(name, rows, hidden);
    all.rows = all.rows.concat(rows);
    all.hidden = all.hidden.concat(hidden);
  }
  printFigures('All', all.rows, all.hidden);
}
