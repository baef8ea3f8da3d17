// What webpack has bundled and minified, run as the workers that it is. A minifier once cut layers in the wrong places.
import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { unpackBodies } from '../../src/geometry/moments/bodies.ts';
import { distPath } from '../support/cli.ts';
import { expectNear } from '../support/placements.ts';
import { box, partOf } from '../support/shapes.ts';

test.each(['BimCentroid.js', '../build/worker.js'])('%s cuts a slab into its layers', (name) => {
  let answer;
  const self = { postMessage: (examinations) => ([answer] = examinations) };
  runInNewContext(readFileSync(distPath(name), 'utf8'), {
    self,
    WorkerGlobalScope: {},
    TextDecoder,
    TextEncoder,
    setTimeout,
    navigator: {},
  });
  const layers = { normal: [0, 0, 1], start: 1, thicknesses: [0.25, 0.125, 0.0625] };
  const { mesh } = partOf(box([0, 0, 1], [4, 3, 1.4375]));
  const job = { parts: [{ mesh: 0 }], hostVolume: null, viewBox: null, layers };
  self.onmessage({ data: { run: 1, meshes: [mesh], jobs: [job], endsLot: true } });
  const figures = unpackBodies(answer.slices).flatMap(({ volume, centroid }) => [volume, centroid[2]]);
  expectNear(figures, [3, 1.125, 1.5, 1.3125, 0.75, 1.40625], 1e-9);
});

test('the extension is under 250 kB gzipped', () =>
  expect(gzipSync(readFileSync(distPath('BimCentroid.js'))).length).toBeLessThan(250_000));
