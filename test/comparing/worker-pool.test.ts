// Workers must give what each element gives alone, also when they break, and be sent each mesh only once.
import { expect, test } from 'vitest';
import { runSliced } from '../../src/common/time-slices.ts';
import { compose } from '../../src/geometry/maths/matrix.ts';
import { batchesOf, lotsOf } from '../../src/comparing/workers/batches.ts';
import { WorkerPool } from '../../src/comparing/workers/worker-pool.ts';
import { createBatchHandler } from '../../src/comparing/workers/worker-protocol.ts';
import { createExaminer } from '../../src/comparing/examine.ts';
import { expectNear, random } from '../support/placements.ts';
import * as s from '../support/shapes.ts';

/** The worker's own code, behind copied messages. It breaks after `lifetime` batches. */
function standInWorker(lifetime = Infinity) {
  const handle = createBatchHandler();
  const worker = {
    terminate() {},
    postMessage(batch) {
      const copy = structuredClone(batch);
      setImmediate(() =>
        lifetime-- > 0 ? worker.onmessage({ data: structuredClone(handle(copy)) }) : worker.onerror(),
      );
    },
  };
  return worker;
}

const next = random(5);
const meshes = [s.cube(1), s.cube(1).slice(4), s.sphere(0.4, 5).slice(20), s.flip(s.torus(1, 0.2, 8))].map(
  (triangles) => s.meshOf(triangles),
);
const jobs = Array.from({ length: 600 }, () => {
  const transform = compose(
    [next(), next(), 1e5 * next()],
    [next(), next(), next(), 1],
    next() < 0.8 ? [2, 2, -2] : [1, 2, 3],
  );
  const parts = meshes.filter(() => next() < 0.5).map((mesh) => ({ mesh, transform }));
  return { parts, hostVolume: 8, viewBox: null };
});

let alone;
const aloneAndUncached = () => (alone ??= jobs.map((job) => createExaminer()(job)));

test.each([
  ['workers', () => standInWorker()],
  ['workers that break on the way', () => standInWorker(1)],
  [
    'no workers',
    () => {
      throw new DOMException('Forbidden', 'SecurityError');
    },
  ],
])('%s give what each element gives alone and uncached', async (_, spawn) => {
  const results = new Map();
  await new WorkerPool(spawn, { workersFor: () => 3 }).run(
    jobs,
    (job) => job,
    (job, result) => results.set(job, result),
  );
  const figures = (r) => [r.volume, r.volumeError, r.area, r.centroid, r.bounds, [...r.bodies]].flat(3).map(Number);
  for (const [i, plain] of aloneAndUncached().entries()) {
    const result = results.get(jobs[i]);
    expect(result).toMatchObject({ status: plain.status, notes: plain.notes, solids: plain.solids });
    expectNear(figures(result), figures(plain), 1e-9);
  }
});

test('a mesh is sent once in a lot, and the last batch ends it', () => {
  const jobOf = (i) => ({ parts: [0, 0, 1 + Math.floor(i / 150)].map((k) => ({ mesh: meshes[k] })) });
  const batches = [...batchesOf(0, [...Array(350).keys()], jobOf)].map(([, batch]) => batch);
  expect(batches.map((batch) => batch.meshes.map((mesh) => meshes.indexOf(mesh)))).toEqual([[0, 1], [2], [], [3]]);
  expect(batches.map(({ endsLot }) => endsLot)).toEqual([false, false, false, true]);
});

test('repeats stay in one lot and in their order, and small kinds share one', async () => {
  const kinds = [0, 1, ...Array(150).fill(2), 0, 3];
  const { lots } = await runSliced(lotsOf([...kinds.keys()], (i) => ({ parts: [{ mesh: meshes[kinds[i]] }] })));
  expect(lots).toEqual([[0, 152, 1], Array.from({ length: 150 }, (_, i) => i + 2), [153]]);
});

test('a thread that joins in takes lots too, and each element is done once', async () => {
  let sent = 0;
  const spawn = () => {
    const worker = standInWorker();
    const { postMessage } = worker;
    return Object.assign(worker, { postMessage: (batch) => ((sent += batch.jobs.length), postMessage(batch)) });
  };
  const done = [];
  await new WorkerPool(spawn, { workersFor: () => 1, joinsIn: true }).run(
    jobs,
    (job) => job,
    (job) => done.push(job),
  );
  expect([done.length, new Set(done).size]).toEqual([jobs.length, jobs.length]);
  expect(sent).toBeGreaterThan(0);
  expect(sent).toBeLessThan(jobs.length);
});

test('a run can be cancelled', async () => {
  const control = new AbortController();
  let done = 0;
  const run = new WorkerPool(standInWorker, { workersFor: () => 1 }).run(
    jobs,
    (job) => job,
    () => control.abort(void done++),
    control.signal,
  );
  await expect(run).rejects.toMatchObject({ name: 'AbortError' });
  expect(done).toBeLessThan(jobs.length);
});
