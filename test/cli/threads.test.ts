// A report is the same to the last digit, however many threads have worked on it.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { afterAll, expect, test } from 'vitest';
import { IfcFile } from '../../src/readers/ifc/ifc-file.ts';
import { writeRepeated } from '../bench/wait/repeated-ifc.js';
import { distPath, run, SAMPLE, scratchFolder } from '../support/cli.ts';
import { corpusPath, describeCorpus } from '../support/needs.ts';
import { cube, meshOf } from '../support/shapes.ts';

const folder = scratchFolder();
afterAll(folder.remove);

async function expectSameOnThreads(model) {
  const on = (threads) => run(['report', model, '--format', 'json'], { BIM_CENTROID_THREADS: threads });
  const [one, three] = [await on('1'), await on('3')];
  expect([one.code, three.code, three.stderr]).toEqual([0, 0, one.stderr]);
  expect(JSON.parse(three.stdout)).toEqual(JSON.parse(one.stdout));
}

/** Long enough for the other threads to start before the first has done it all. */
function repeated(source, bytes) {
  writeRepeated(source, `${folder.path}/large.ifc`, bytes);
  return `${folder.path}/large.ifc`;
}

test('many copies of the sample', () => expectSameOnThreads(repeated(SAMPLE, 2e6)));

describeCorpus('real models', () => {
  test('an SVF', () => expectSameOnThreads(corpusPath('svf/jay-street')));
  test('an IFC with mapped items, cuts and round parts', () =>
    expectSameOnThreads(repeated(corpusPath('ifc/schep-precast.ifc'), 4e6)));
});

/** The work of a thread that cannot start is done by the first, so the reports above would not show it. */
async function firstAnswer(entry, options, message = null) {
  const thread = new Worker(distPath(`cli/${entry}`), options);
  thread.postMessage(message);
  return (await once(thread, 'message').finally(() => thread.terminate()))[0];
}

test('a thread examines what it is sent', async () => {
  const jobs = [{ parts: [{ mesh: 0 }], hostVolume: null, viewBox: null }];
  const [result] = await firstAnswer(
    'examine-thread.js',
    {},
    { run: 0, meshes: [meshOf(cube(2))], jobs, endsLot: true },
  );
  expect(result.volume).toBeCloseTo(8, 9);
});

test('a thread reads the bodies that it claims', async () => {
  const file = new IfcFile(readFileSync(SAMPLE));
  const [products, claimed] = [file.ids('IfcWall'), new Int32Array(new SharedArrayBuffer(4))];
  // What comes before the header is not part of the text.
  const text = Buffer.concat([Buffer.from('\uFEFF'), file.text]).subarray(3);
  const workerData = { text, index: file.index, products, claimed, metres: 1, radians: 1 };
  const claim = await firstAnswer('body-thread.js', { workerData });
  expect(claim[0]).toMatchObject([products[0], { failure: null, parts: [expect.anything()] }]);
  expect(claimed[0]).toBeGreaterThanOrEqual(claim.length);
});

test.each(['0', 'two', '1.5'])('BIM_CENTROID_THREADS=%s is refused', async (threads) => {
  expect(await run(['report', SAMPLE], { BIM_CENTROID_THREADS: threads })).toMatchObject({
    code: 2,
    stderr: `BIM_CENTROID_THREADS must be a whole number from 1 to 99, and not "${threads}".\n`,
  });
});
