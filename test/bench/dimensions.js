// Lengths and areas against those that the models state, and how often a cause is named for a figure that is simply wrong.
import { dimensionsOf } from '../../src/comparing/dimensions/dimensions.ts';
import { roleOf } from '../../src/comparing/dimensions/roles.ts';
import { judgeFace, judgeLength } from '../../src/comparing/dimensions/verdicts.ts';
import { readModel } from '../../src/node/read-path.ts';
import { random } from '../support/placements.ts';
import { reportOn } from '../support/models.ts';
import { corpusFolder } from './king-street.js';
import { printHeadings, printLine, share } from './table.js';

const MODELS = {
  Revit: ['house', 'jay-street', 'king-street'].map((name) => `svf/${name}`),
  IFC: [
    'bonsai-simple',
    'duplex',
    'fzk-haus',
    'pcert-bridge',
    'revit26-4x3',
    'schep-precast',
    'schep-structure',
    'whale-large',
  ]
    .map((name) => `ifc/${name}.ifc`)
    .concat('more/schep-steel.ifc'),
};

const isWall = ({ finding }) => roleOf(finding.element) === 'wall';

/** Each is a title, its figure, and which entries it is of. */
const KINDS = [
  ['Areas', 'faceArea', ({ row }) => row.hostFaceArea],
  ['Lengths of bars', 'length', (entry) => entry.row.hostLength && !isWall(entry)],
  ['Lengths of walls', 'length', (entry) => entry.row.hostLength && isWall(entry)],
];

/** With a host's figure that is 2 to 20 % off ours, either way. */
function isFalselyExplained({ finding, row }, key, next) {
  const host = row[key] * (1 + (next() < 0.5 ? -1 : 1) * (0.02 + 0.18 * next()));
  const { run, face } = dimensionsOf(finding);
  return (
    (key === 'length' ? judgeLength(finding, run, [host], 0.01) : judgeFace(finding, face, [host], 0.01)).cause !== null
  );
}

export async function printDimensions() {
  printHeadings([
    'Figures',
    'Stated',
    'Match',
    'Explained',
    'Differ',
    'None of ours',
    'Match or explained',
    'False causes',
  ]);
  for (const [source, paths] of Object.entries(MODELS)) {
    const entries = [];
    for (const path of paths) {
      const model = await readModel(corpusFolder(path));
      entries.push(...(await reportOn(model.elements, { dimensions: true }, model)).entries);
    }
    for (const [title, key, isOfIt] of KINDS) {
      const [own, next] = [entries.filter(isOfIt), random(1)];
      const counts = ['match', 'explained', 'differs', null].map(
        (verdict) => own.filter(({ row }) => row[`${key}Verdict`] === verdict).length,
      );
      const measured = own.filter(({ row }) => row[key]);
      const wrongly = measured.filter((entry) => isFalselyExplained(entry, key, next));
      printLine([
        `${title}, ${source}`,
        own.length,
        ...counts,
        share(counts[0] + counts[1], own.length),
        share(wrongly.length, measured.length),
      ]);
    }
  }
}
