// What one would write without this project: `web-ifc-script.js model.ifc out.csv` has web-ifc mesh all, and sums unchecked.
import { readFileSync, writeFileSync } from 'node:fs';
import { IfcAPI, LogLevel } from 'web-ifc';

/** Floats a vertex: its position, then its normal. */
const STRIDE = 6;

const [path, output] = process.argv.slice(2);
const api = new IfcAPI();
await api.Init();
api.SetLogLevel(LogLevel.LOG_LEVEL_OFF);
const model = api.OpenModel(readFileSync(path), { CIRCLE_SEGMENTS: 48 });

function volumeOf({ geometryExpressID, flatTransformation: m }) {
  const geometry = api.GetGeometry(model, geometryExpressID);
  const p = api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
  const indices = api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize());
  geometry.delete();
  let sum = 0;
  for (let i = 0; i < indices.length; i += 3) {
    const a = STRIDE * indices[i], b = STRIDE * indices[i + 1], c = STRIDE * indices[i + 2]; // prettier-ignore
    sum += p[a] * (p[b + 1] * p[c + 2] - p[b + 2] * p[c + 1]);
    sum += p[a + 1] * (p[b + 2] * p[c] - p[b] * p[c + 2]) + p[a + 2] * (p[b] * p[c + 1] - p[b + 1] * p[c]);
  }
  const scale =
    m[0] * (m[5] * m[10] - m[6] * m[9]) + m[1] * (m[6] * m[8] - m[4] * m[10]) + m[2] * (m[4] * m[9] - m[5] * m[8]);
  return (sum / 6) * Math.abs(scale);
}

const lines = [];
api.StreamAllMeshes(model, ({ expressID, geometries }) => {
  let volume = 0;
  for (let i = 0; i < geometries.size(); i++) volume += volumeOf(geometries.get(i));
  lines.push(`${expressID},${volume}`);
});
writeFileSync(output, lines.join('\n'));
