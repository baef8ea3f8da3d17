// Seeded cuts and corruption. A reader may read such a file or refuse it, but only ever with one sentence.
import { zipSync } from 'fflate';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, test, vi } from 'vitest';
import { measureElements } from '../../src/index.ts';
import { InputError } from '../../src/model/input-error.ts';
import { LIMITS } from '../../src/readers/limits.ts';
import { readModel } from '../../src/node/read-path.ts';
import { parseDensities } from '../../src/weighing/table/density-file.ts';
import { scratchFolder } from '../support/cli.ts';
import { binaryStl, embeddedGltf, obj, textStl } from '../support/models.ts';
import { random } from '../support/placements.ts';
import { cube } from '../support/shapes.ts';
import { svfFiles, writeSvf } from '../support/svf.ts';

const folder = scratchFolder();
afterAll(folder.remove);

function glb(json) {
  const binary = Buffer.from(json.buffers[0].uri.split(',')[1], 'base64');
  const text = JSON.stringify({ ...json, buffers: [{ byteLength: binary.length }] });
  const padded = Buffer.from(text.padEnd(4 * Math.ceil(text.length / 4)));
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const header = words(0x46546c67, 2, 28 + padded.length + binary.length, padded.length, 0x4e4f534a);
  return Buffer.concat([header, padded, words(binary.length, 0x004e4942), binary]);
}

function corrupt(bytes, next) {
  const copy = Buffer.from(bytes);
  for (let hits = 1 + Math.floor(3 * next()); hits > 0; hits--)
    copy[Math.floor(copy.length * next())] = next() < 0.3 ? 255 : 256 * next();
  return copy;
}

const SVF = svfFiles([{ name: 'Cube', triangles: cube(1), properties: [['Volume', '', 1, 'm^3']] }]);

// [the file, its content, whether a cut can always be told]
const SUBJECTS = [
  ['a.stl', Buffer.from(textStl(cube(1), '')), true],
  ['b.stl', binaryStl(cube(1)), true],
  ['a.obj', Buffer.from(obj({ cube: cube(1) })), false],
  ['a.gltf', Buffer.from(JSON.stringify(embeddedGltf(cube(1).flat()))), true],
  ['a.glb', glb(embeddedGltf(cube(1).flat())), true],
  ...['view/model.svf', 'view/0.pf', 'view/FragmentList.pack', 'view/GeometryMetadata.pf', 'objects_avs.json.gz'].map(
    (name) => [name, SVF[name], true],
  ),
];

test.each(SUBJECTS)('%s', async (name, bytes, tellsCuts) => {
  const main = name in SVF ? writeSvf(folder, '.', SVF) : null;
  const outcome = async (content) => {
    const path = folder.write(name, content);
    try {
      return measureElements((await readModel(main ?? path)).elements.map(({ parts }) => parts));
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toMatch(/^Cannot read [^\n]+: [^\n]+\.$/);
      return null;
    }
  };
  expect(await outcome(bytes)).toMatchObject([{ volume: 1 }]);
  const next = random(name.length);
  for (let round = 0; round < 100; round++) {
    const cut = await outcome(bytes.subarray(0, (bytes.length - 3) * next()));
    if (tellsCuts) expect(cut).toBeNull();
    const results = await outcome(corrupt(bytes, next));
    expect(results?.flatMap(({ notes }) => notes) ?? []).not.toContain('internal-error');
  }
});

test('a density table', async () => {
  const next = random(1);
  for (let round = 0; round < 300; round++) {
    try {
      const { rules } = await parseDensities(
        corrupt(Buffer.from('match;density;unit\n"Oak";700;\nSteel;7,85;g/cm3\n'), next),
      );
      expect(rules.every(({ match, density }) => match && density > 0)).toBe(true);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  }
});

test.each([
  ['fileSize', 100, () => folder.write('big.stl', binaryStl(cube(1))), /larger than the limit/],
  ['triangles', 11, () => folder.write('many.obj', obj({ cube: cube(1) })), /more than the limit of 11 triangles/],
  ['elements', 1, () => folder.write('two.obj', obj({ a: cube(1), b: cube(2) })), /more than the limit of 1 elements/],
  [
    'unpackedSize',
    1e5,
    () => folder.write('bomb.ifczip', zipSync({ 'a.ifc': new Uint8Array(2e5) })),
    /unpacks to more/,
  ],
  [
    'unpackedSize',
    1e5,
    () => writeSvf(folder, 'bomb', { ...SVF, 'view/0.pf': gzipSync(Buffer.alloc(2e5)) }),
    /unpacks to more/,
  ],
])('the limit on %s holds', async (limit, value, write, message) => {
  const lowered = vi.spyOn(LIMITS, limit, 'get').mockReturnValue(value);
  await expect(readModel(write()).finally(() => lowered.mockRestore())).rejects.toThrow(message);
});
