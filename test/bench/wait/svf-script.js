// What one would write without this project: `svf-script.js model.svf out.csv` reads with svf-utils, and sums unchecked.
import { writeFileSync } from 'node:fs';
import svfUtils from 'svf-utils';
import { addMesh, figuresOf } from './signed-sum.js';

const [path, output] = process.argv.slice(2);
const reader = await svfUtils.SVFReader.FromFileSystem(path);
const [fragments, geometries, properties] = [
  await reader.readFragments(),
  await reader.readGeometries(),
  await reader.getPropertyDb(),
];
const packs = [];
for (let pack = 0; pack < reader.getMeshPackCount(); pack++) packs.push(await reader.readMeshPack(pack));

// prettier-ignore
function matrixOf({ matrix: m, t = { x: 0, y: 0, z: 0 }, q = { x: 0, y: 0, z: 0, w: 1 }, s = { x: 1, y: 1, z: 1 } }) {
  if (m) return [m[0], m[1], m[2], 0, m[3], m[4], m[5], 0, m[6], m[7], m[8], 0, t.x, t.y, t.z, 1];
  const { x, y, z, w } = q;
  return [
    s.x * (1 - 2 * (y * y + z * z)), s.x * 2 * (x * y + z * w), s.x * 2 * (x * z - y * w), 0,
    s.y * 2 * (x * y - z * w), s.y * (1 - 2 * (x * x + z * z)), s.y * 2 * (y * z + x * w), 0,
    s.z * 2 * (x * z + y * w), s.z * 2 * (y * z - x * w), s.z * (1 - 2 * (x * x + y * y)), 0,
    t.x, t.y, t.z, 1,
  ];
}

const elements = new Map();
for (const { dbID, geometryID, transform } of fragments) {
  const { packID, entityID } = geometries[geometryID];
  const mesh = packs[packID][entityID];
  if (!mesh || mesh.isLines || mesh.isPoints) continue;
  if (!elements.has(dbID)) elements.set(dbID, [0, 0, 0, 0]);
  addMesh(elements.get(dbID), mesh.vertices, mesh.indices, matrixOf(transform ?? {}));
}
const lines = [...elements].map(([id, sums]) => [id, figuresOf(sums), properties.getProperties(id).Volume].join());
writeFileSync(output, lines.join('\n'));
