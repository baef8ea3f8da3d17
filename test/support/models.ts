// Made-up models, and model files.
import { createLocalRunner } from '../../src/comparing/examine.ts';
import { Survey } from '../../src/comparing/survey.ts';
import { hostVolume, sourceElement, sourceModel } from '../../src/model/source.ts';
import { choose, measureModels, reportOnMeasured } from '../../src/report/report-on-models.ts';
import { entryOf } from '../../src/report/row.ts';
import { densityLookup } from '../../src/weighing/densities.ts';
import { DEFAULTS } from '../../src/model/options.ts';
import { partOf } from './shapes.ts';

/** An element, or what is known of one, with `more` laid over it. `stated` and the like keep their other fields. */
export function amended(known, more) {
  const within = ['meshing', 'makeup', 'stated', 'links'].map((key) => [key, { ...known[key], ...more[key] }]);
  return { ...known, ...more, ...Object.fromEntries(within) };
}

/** `host` is in m³. */
export function element(id, triangles, host = 0, more = {}) {
  const known = { id, name: `Element ${id}`, parts: [partOf(triangles)], stated: { volume: hostVolume(host, 1) } };
  return sourceElement(amended(known, more));
}

/** The entries of `only`, or of all the elements. */
export async function entriesOf(
  elements,
  { tolerance = 0.01, densities = [], only = elements, modelUnits = undefined, ...model } = {},
) {
  const survey = new Survey(sourceModel({ name: 'Model', elements, ...model }), createLocalRunner(), modelUnits);
  return (await survey.measure(only)).map((finding) =>
    entryOf(finding, { tolerance, densities: densityLookup(densities) }),
  );
}

/** Those that a report has unless others are given. */
export const OPTIONS = { ...DEFAULTS, table: { rules: [], warnings: [] } };

/** `choices` are those of a report, with the rules of a table as `densities`. */
export async function reportOn(elements, { densities = [], ...choices } = {}, model = {}) {
  const all = { ...OPTIONS, ...choices, table: { rules: densities, warnings: [] } };
  const services = { run: createLocalRunner() };
  const models = [sourceModel({ name: 'Model', elements, ...model })];
  const { fields, chosen } = await choose(models, all);
  const withRest = all.withRest || fields.groupBy.includes('assembly');
  const measured = await measureModels(models, chosen, { ...all, withRest }, services);
  return reportOnMeasured(measured, all, fields, services);
}

export const rowsOf = async (...args) => (await entriesOf(...args)).map(({ row }) => row);

export function textStl(triangles, name = 'part') {
  const facet = (corners) =>
    `facet normal 0 0 0\n outer loop\n${corners.map((p) => `  vertex ${p.join(' ')}\n`).join('')} endloop\nendfacet\n`;
  return `solid ${name}\n${triangles.map(facet).join('')}endsolid ${name}\n`;
}

export function binaryStl(triangles, header = '') {
  const bytes = Buffer.alloc(84 + 50 * triangles.length);
  bytes.write(header);
  bytes.writeUInt32LE(triangles.length, 80);
  triangles.forEach((corners, t) =>
    corners.flat().forEach((value, i) => bytes.writeFloatLE(value, 96 + 50 * t + 4 * i)),
  );
  return bytes;
}

/** An object for each entry, with indices that count back. */
export function obj(objects) {
  const face = (corners) =>
    `${corners.map((p) => `v ${p.join(' ')}\n`).join('')}f ${corners.map((_, i) => i - corners.length).join(' ')}\n`;
  return Object.entries(objects)
    .map(([name, faces]) => `o ${name}\n${faces.map(face).join('')}`)
    .join('');
}

/** The JSON of a glTF with one node, whose points are in a data URI. */
export function embeddedGltf(points) {
  const bytes = Buffer.from(Float32Array.from(points.flat()).buffer);
  return {
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
    accessors: [{ bufferView: 0, componentType: 5126, type: 'VEC3', count: points.length }],
    bufferViews: [{ buffer: 0, byteLength: bytes.length }],
    buffers: [{ byteLength: bytes.length, uri: `data:application/octet-stream;base64,${bytes.toString('base64')}` }],
  };
}
