// `npm run bench [peers] [scaling] [memory] [browser]`: all four unless some are named.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import loadManifold from 'manifold-3d';
import { measureElements } from '../../dist/index.js';
import { readKingStreet } from './king-street.js';
import { bareSum, uncheckedLoop, withManifold } from './peers.js';
import { distinctCopies, SUBJECTS } from './subjects.js';
import { machine, race, verdict } from './timing.js';

const ms = (time) => `${time.toFixed(time < 100 ? 1 : 0)} ms`.padStart(10);
const script = (name) => fileURLToPath(new URL(name, import.meta.url));

async function peers() {
  const elements = await readKingStreet();
  console.log(`king-street, ${elements.length} elements, one thread. Nothing is cached between runs.`);

  const library = await loadManifold();
  library.setup();
  let rejected;
  const construct = () => (rejected = elements.filter((parts) => withManifold(library, parts) === null).length);
  const [ours, loop, bare, manifold] = race(
    [() => measureElements(elements), () => elements.map(uncheckedLoop), () => bareSum(elements), construct],
    7,
  );
  console.log(`  ${''.padEnd(40)}    median first run`);
  const rows = {
    'bare sum over distinct meshes': bare,
    'unchecked three.js loop': loop,
    measureElements: ours,
    [`manifold-3d (rejects ${rejected})`]: manifold,
  };
  for (const [name, { median, first }] of Object.entries(rows))
    console.log(`  ${name.padEnd(40)}${ms(median)}${ms(first)}`);
  const [slower, faster] = [ours.median / loop.median, manifold.median / ours.median];
  console.log(
    `  ${slower.toFixed(2)} times the unchecked loop (at most 3: ${verdict(slower <= 3)}); first runs: ${(ours.first / loop.first).toFixed(2)}`,
  );
  console.log(
    `  ${faster.toFixed(1)} times as fast as manifold-3d (at least 10: ${verdict(faster >= 10)}); first runs: ${(manifold.first / ours.first).toFixed(1)}`,
  );
}

async function scaling() {
  console.log('Ten times the input (at most 12 times as long)');
  const model = await readKingStreet();
  for (const [name, size, make] of [
    ['king-streets with distinct meshes', 10, (count) => distinctCopies(model, count)],
    ...SUBJECTS,
  ]) {
    const [tenth, whole] = [size / 10, size].map(make);
    // Ten runs of the tenth, so that it too pays for collecting its garbage.
    const tenTimes = () => Array.from({ length: 10 }).forEach(() => measureElements(tenth));
    const [small, large] = race([tenTimes, () => measureElements(whole)], size === 10_000 ? 25 : 5);
    const ratio = (10 * large.median) / small.median;
    console.log(
      `  ${`${size.toLocaleString('en')} ${name}`.padEnd(46)}${ms(small.median / 10)}${ms(large.median)}  ${ratio.toFixed(1).padStart(4)}  ${verdict(ratio <= 12)}`,
    );
  }
}

function memory() {
  console.log('Rise in peak resident memory, over the size of the input geometry (under 2)');
  if (process.platform !== 'linux') return console.log('  Measured on Linux only.');
  const cases = [
    ['king-street', 'model', 1],
    ['10 king-streets with distinct meshes', 'model', 10],
    ...SUBJECTS.map(([name, size], i) => [`${size.toLocaleString('en')} ${name}`, i]),
  ];
  for (const [name, ...args] of cases) {
    const { working, input } = JSON.parse(
      execFileSync(process.execPath, ['--expose-gc', '--max-semi-space-size=1', script('memory.js'), ...args]),
    );
    const mb = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`.padStart(10);
    console.log(
      `  ${name.padEnd(46)}${mb(working)}${mb(input)}  ${(working / input).toFixed(1).padStart(4)}  ${verdict(working < 2 * input)}`,
    );
  }
}

function browser() {
  execFileSync(process.execPath, ['--import', 'tsx', script('browser.js')], { stdio: 'inherit' });
}

console.log(machine());
for (const part of [peers, scaling, memory, browser]) {
  if (process.argv.length > 2 && !process.argv.includes(part.name)) continue;
  console.log();
  await part();
}
