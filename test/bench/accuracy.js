// `npm run accuracy`: the whole corpus, beside the plain signed sum. Prints the tables of the docs.
import { existsSync, readdirSync } from 'node:fs';
import { determinant, multiply, translation } from '../../src/geometry/maths/matrix.ts';
import { readModel } from '../../src/node/read-path.ts';
import { isCounted } from '../../src/model/source.ts';
import { rowsOf } from '../support/models.ts';
import { agrees, readReference } from '../support/reference.ts';
import { printDamagedShapes } from './damaged-shapes.js';
import { printDimensions } from './dimensions.js';
import { reportFalseCauses } from './false-causes.js';
import { corpusFolder } from './king-street.js';
import { uncheckedLoop } from './peers.js';
import { printHeadings, printLine, share } from './table.js';
import { printWeights } from './weights.js';

/** The plain sum at its best: about the middle of the element, and with mirrored parts put right. */
function plainVolume({ parts }, [x, y, z]) {
  const own = ({ mesh, transform }) =>
    Math.sign(determinant(transform)) *
    uncheckedLoop([{ mesh, transform: multiply(translation(-x, -y, -z), transform) }]).volume;
  return parts.reduce((sum, part) => sum + own(part), 0);
}

/** These state weights, and have no reference table. */
const ONLY_FOR_WEIGHTS = [
  ['more', 'schep-steel'],
  ['revisions', 'floor-a'],
];

const HEADINGS = [
  'Model',
  'Elements',
  'Closed or repaired',
  'Estimated',
  'Surface',
  'Failed',
  'With host volume',
  'Match or explained',
  'Match',
  'Plain sum: match',
  'Plain sum: off by over 1 %',
  'Agree with reference',
];
printHeadings(HEADINGS);

const named = new Map();
for (const [kind, file] of ['svf', 'ifc'].flatMap((kind) =>
  readdirSync(corpusFolder(kind)).map((file) => [kind, file]),
)) {
  const model = await readModel(corpusFolder(kind, file));
  const elements = model.elements.filter((element) => isCounted(element));
  const rows = await rowsOf(model.elements, { viewBox: model.viewBox, unitScale: model.unitScale, only: elements });
  const plain = rows.map((row, i) => plainVolume(elements[i], row.centroid ?? [0, 0, 0]));
  const count = (isSo) => rows.filter(isSo).length;
  const has = (...values) => count(({ status, verdict }) => values.includes(status) || values.includes(verdict));
  const stated = count(({ hostVolume }) => hostVolume);

  const name = file.replace('.ifc', '');
  named.set(name, model);
  const table = corpusFolder('reference', `${name}.tsv`);
  const byId = new Map(rows.map((row) => [row.id, row]));
  const checks = (existsSync(table) ? readReference(table) : [])
    .map((row) => agrees(byId.get(row.id), row))
    .filter((each) => each !== null);
  printLine([
    name,
    rows.length,
    share(has('closed', 'repaired'), rows.length),
    ...['estimated', 'surface', 'failed'].map((status) => has(status)),
    stated,
    share(has('match', 'explained'), stated),
    has('match'),
    count(({ hostVolume }, i) => hostVolume && Math.abs(plain[i] / hostVolume - 1) <= 0.01),
    count(({ volume, volumeError }, i) => volume && !volumeError && Math.abs(plain[i] / volume - 1) > 0.01),
    checks.length ? `${checks.filter(Boolean).length} of ${checks.length}` : '–',
  ]);
}

const models = [...named.values()];
for (const [folder, name] of ONLY_FOR_WEIGHTS) named.set(name, await readModel(corpusFolder(folder, `${name}.ifc`)));
console.log();
await printWeights(named);
console.log();
await reportFalseCauses(models);
console.log();
printDamagedShapes(models);
console.log();
await printDimensions();
