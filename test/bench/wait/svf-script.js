// What one would write without this project: `svf-script.js model.svf out.csv` reads with svf-utils, and sums unchecked.
import { writeFileSync } from 'node:fs';
import svfUtils from 'svf-utils';
import { Matrix4, Quaternion, Vector3 } from 'three';
import { uncheckedLoop } from '../peers.js';

const [path, output] = process.argv.slice(2);
const reader = await svfUtils.SVFReader.FromFileSystem(path);
const [fragments, geometries, properties] = [
  await reader.readFragments(),
  await reader.readGeometries(),
  await reader.getPropertyDb(),
];
const packs = [];
for (let pack = 0; pack < reader.getMeshPackCount(); pack++) packs.push(await reader.readMeshPack(pack));

function matrixOf({ matrix: m, t = { x: 0, y: 0, z: 0 }, q, s }) {
  if (m) return [m[0], m[1], m[2], 0, m[3], m[4], m[5], 0, m[6], m[7], m[8], 0, t.x, t.y, t.z, 1];
  const turn = q ? new Quaternion(q.x, q.y, q.z, q.w) : new Quaternion();
  return new Matrix4().compose(t, turn, s ?? new Vector3(1, 1, 1)).elements;
}

const elements = new Map();
for (const { dbID, geometryID, transform } of fragments) {
  const { packID, entityID } = geometries[geometryID];
  const mesh = packs[packID][entityID];
  if (!mesh || mesh.isLines || mesh.isPoints) continue;
  if (!elements.has(dbID)) elements.set(dbID, []);
  elements.get(dbID).push({
    mesh: { positions: mesh.vertices, indices: mesh.indices },
    transform: matrixOf(transform ?? {}),
  });
}
const lines = [...elements].map(([id, parts]) => {
  const { volume, centroid } = uncheckedLoop(parts);
  return [id, volume, ...centroid, properties.getProperties(id).Volume].join();
});
writeFileSync(output, lines.join('\n'));
