// What one would write without this project: `ifc-lite-script.js model.ifc out.csv` has ifc-lite mesh all, and sums unchecked.
import { readFileSync, writeFileSync } from 'node:fs';
import { GeometryProcessor } from '@ifc-lite/geometry';
import { initSync } from '@ifc-lite/wasm';
import { addMesh, figuresOf } from './signed-sum.js';

const [path, output] = process.argv.slice(2);
initSync({ module: readFileSync(new URL(import.meta.resolve('@ifc-lite/wasm/ifc-lite_bg.wasm'))) });
const processor = new GeometryProcessor();
await processor.init();
const { meshes } = await processor.process(readFileSync(path));

const elements = new Map();
for (const { expressId, positions, indices, origin = [0, 0, 0] } of meshes) {
  if (!elements.has(expressId)) elements.set(expressId, [0, 0, 0, 0]);
  addMesh(elements.get(expressId), positions, indices, [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, ...origin, 1]);
}
writeFileSync(output, [...elements].map(([id, sums]) => `${id},${figuresOf(sums)}`).join('\n'));
