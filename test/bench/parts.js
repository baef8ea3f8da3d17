// How the time of a cut, and of counting overlaps once, grows with the model.
import { IDENTITY, multiply, translation } from '../../src/geometry/maths/matrix.ts';
import { readModel } from '../../src/node/read-path.ts';
import { cutEntries } from '../../src/report/cut/cut-entries.ts';
import { countOnce } from '../../src/report/net/count-once.ts';
import { sharedAmong } from '../../src/report/net/shared.ts';
import { reportOn } from '../support/models.ts';
import { corpusFolder } from './king-street.js';
import { printHeadings, printLine } from './table.js';
import { verdict } from './timing.js';

const model = await readModel(corpusFolder('svf/king-street'));
const structure = model.elements.filter(({ category }) => /Walls|Floors|Framing/.test(category));

/** Side by side, each with meshes of its own. */
function copiesOf(count) {
  return Array.from({ length: count }, (_, i) => {
    const meshes = new Map();
    const own = (mesh) => meshes.get(mesh) ?? meshes.set(mesh, { ...mesh }).get(mesh);
    const move = ({ mesh, transform = IDENTITY }) => ({
      mesh: own(mesh),
      transform: multiply(translation(200 * i, 0, 0), transform),
    });
    return structure.map((element) => ({ ...element, id: `${i} ${element.id}`, parts: element.parts.map(move) }));
  }).flat();
}

async function secondsFor(count) {
  const report = await reportOn([], {}, { ...model, elements: copiesOf(count), viewBox: null });
  const { boundary } = await reportOn([], { cutAt: 'levels' }, { ...model, elements: structure.slice(0, 1) });
  const timed = async (work, start = performance.now()) => (await work(), (performance.now() - start) / 1000);
  return [
    await timed(() => cutEntries(report.entries, boundary, report.together, {})),
    await timed(async () => countOnce(report.entries, await sharedAmong(report.entries, report), [], report.together)),
  ];
}

await secondsFor(1);
const [once, tenfold] = [await secondsFor(1), await secondsFor(10)];
console.log("king-street's walls, floors and framing, once and ten times");
printHeadings(['Work', 'Once', 'Ten times', 'Ratio', 'At most']);
['Cutting at all levels', 'Counting overlaps once'].forEach((name, i) => {
  const ratio = tenfold[i] / once[i];
  printLine([
    name,
    `${once[i].toFixed(2)} s`,
    `${tenfold[i].toFixed(2)} s`,
    ratio.toFixed(1),
    `15: ${verdict(ratio <= 15)}`,
  ]);
});
