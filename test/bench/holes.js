// Run by run.js: how the time to read and measure an IFC file grows with its holes and openings.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { measureElements } from '../../src/index.ts';
import { readModel } from '../../src/node/read-path.ts';
import { ifcText } from '../support/ifc-files.ts';
import { perforated, squareHoles } from '../support/ifc-holes.ts';
import { printHeadings, printLine } from './table.js';
import { median, verdict } from './timing.js';

const COUNT = 5000;
const ROUNDS = 5;

const alone = (write) => (w, plate) => w.product([w.shape(write(w, plate))]);
const tools = (w, owner, { holes }) => holes.forEach(([x, y]) => w.opening(owner, [w.shape(w.box([x, y, -1, x + 1, y + 1, 2]))])); // prettier-ignore

const FILES = {
  'Square holes in a profile': alone(perforated.profile),
  'Round holes in a profile': alone((w, { holes, loops: [outline] }) =>
    w.extruded(w.outlined(w.polyline(...outline), ...holes.map((at) => w.circle(0.4, w.flat(at)))), 1),
  ),
  'Square holes in the faces of a brep': alone(perforated.brep),
  'Openings in a slab': (w, plate) =>
    tools(w, w.product([w.shape(w.box([0, 0, 0, plate.side, plate.side, 1]))]), plate),
  'Openings in an assembly of as many parts'(w, plate) {
    const parts = plate.holes.map(([x, y]) => w.product([w.shape(w.box([x - 0.4, y - 0.4, 0, x + 1.4, y + 1.4, 1]))]));
    tools(w, w.aggregate(w.product([], { className: 'IfcElementAssembly' }), ...parts), plate);
  },
};

async function timeOf(path) {
  const start = performance.now();
  measureElements((await readModel(path)).elements.map(({ parts }) => parts));
  return performance.now() - start;
}

const folder = mkdtempSync(join(tmpdir(), 'bim-centroid-bench-'));
console.log(`Reading and measuring ${COUNT.toLocaleString('en')} holes or openings, and a tenth of them`);
printHeadings(['File', 'A tenth', 'All', 'Ratio', 'At most']);
try {
  for (const [name, write] of Object.entries(FILES)) {
    const paths = [COUNT / 10, COUNT].map((count) => {
      const path = join(folder, `${count}.ifc`);
      writeFileSync(path, ifcText((w) => write(w, squareHoles(count)))); // prettier-ignore
      return path;
    });
    const times = [[], []];
    for (let round = 0; round < ROUNDS; round++) for (const i of [0, 1]) times[i].push(await timeOf(paths[i]));
    const [tenth, all] = times.map(median);
    const shown = [tenth, all].map((time) => `${time.toFixed(0)} ms`);
    printLine([name, ...shown, (all / tenth).toFixed(1), `15: ${verdict(all <= 15 * tenth)}`]);
  }
} finally {
  rmSync(folder, { recursive: true });
}
