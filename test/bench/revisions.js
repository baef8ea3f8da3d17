// Run by run.js: how long it takes to match two revisions of 100,000 elements that are measured already, and of a tenth of them.
import { compose } from '../../src/geometry/maths/matrix.ts';
import { sourceElement, sourceModel } from '../../src/model/source.ts';
import { createLocalRunner } from '../../src/comparing/examine.ts';
import { Survey } from '../../src/comparing/survey.ts';
import { matchRevisions } from '../../src/revisions/match.ts';
import { cube, meshOf } from '../support/shapes.ts';
import { printHeadings, printLine } from './table.js';

const COUNT = 100_000;
const mesh = meshOf(cube(1));
const inGrid = (i) => [2 * (i % 50), 2 * (Math.floor(i / 50) % 50), 2 * Math.floor(i / 2500)];

/** The corner and the height of each box, in the revision 0 or 1. No id survives. */
const REVISIONS = {
  'One shape, of which 1 % is moved': (i, later) => [inGrid(i).map((v) => v + (later && i % 100 === 0 ? 0.1 : 0)), 1],
  'One shape, shifted as a whole': (i, later) => [inGrid(i).map((v) => v + later * 1000.5), 1],
  'Every element changed': (i, later) => [inGrid(i), 1 + later / 10],
  'All in one place, and all changed': (i, later) => [[0, 0, 0], 1 + i / 1000 + later / 2000],
};

async function timeOf(boxOf, count) {
  const findings = [];
  for (const later of [0, 1]) {
    const elements = Array.from({ length: count }, (_, id) => {
      const [corner, height] = boxOf(later ? count - 1 - id : id, later);
      return sourceElement({
        id,
        name: 'Box',
        parts: [{ mesh, transform: compose(corner, [0, 0, 0, 1], [1, 1, height]) }],
      });
    });
    findings.push(await new Survey(sourceModel({ name: 'Model', elements }), createLocalRunner()).measure(elements));
  }
  const start = performance.now();
  const { pairs } = await matchRevisions(findings);
  return [`${((performance.now() - start) / 1000).toFixed(1)} s`, pairs.length];
}

console.log(`Matching ${COUNT.toLocaleString('en')} elements with new ids, and a tenth of them`);
printHeadings(['Revisions', 'A tenth', 'All', 'Pairs']);
for (const [name, boxOf] of Object.entries(REVISIONS))
  printLine([name, (await timeOf(boxOf, COUNT / 10))[0], ...(await timeOf(boxOf, COUNT))]);
