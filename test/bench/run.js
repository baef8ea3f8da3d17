// `npm run bench [wait] [options] [peers] [scaling] [holes] [revisions] [memory] [browser]`: all of them unless some are named.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import loadManifold from 'manifold-3d';
import { measureElements } from '../../dist/index.js';
import { readKingStreet } from './king-street.js';
import { bareSum, uncheckedLoop, withManifold } from './peers.js';
import { SUBJECTS } from './subjects.js';
import { machine, race, verdict } from './timing.js';
import { options } from './wait/options.js';
import { wait } from './wait/wait.js';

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
    `  ${slower.toFixed(2)} times the unchecked loop (at most 4: ${verdict(slower <= 4)}); first runs: ${(ours.first / loop.first).toFixed(2)}`,
  );
  console.log(
    `  ${faster.toFixed(1)} times as fast as manifold-3d; first runs: ${(manifold.first / ours.first).toFixed(1)}`,
  );
}

/** Each subject gets a process of its own, so that none meets the heap that another has left. */
const inProcess = (name, subject) => JSON.parse(execFileSync(process.execPath, ['--expose-gc', script(name), subject]));
const label = ([name, size]) => `${size.toLocaleString('en')} ${name}`.padEnd(48);

function scaling() {
  console.log('Ten times the input (at most 15 times as long)');
  SUBJECTS.forEach((subject, i) => {
    const { tenth, whole } = inProcess('scaling.js', i);
    const ratio = whole / tenth;
    console.log(
      `  ${label(subject)}${ms(tenth)}${ms(whole)}  ${ratio.toFixed(1).padStart(4)}  ${verdict(ratio <= 15)}`,
    );
  });
}

function memory() {
  console.log('Rise in peak resident memory (at most twice the input plus 64 MB), and the input');
  if (process.platform !== 'linux') return console.log('  Measured on Linux only.');
  const mb = (bytes) => `${(bytes / 1e6).toFixed(0)} MB`.padStart(10);
  SUBJECTS.forEach((subject, i) => {
    const { working, input } = inProcess('memory.js', i);
    console.log(`  ${label(subject)}${mb(working)}${mb(input)}  ${verdict(working <= 2 * input + 64e6)}`);
  });
}

const withTypes = (name) => execFileSync(process.execPath, ['--import', 'tsx', script(name)], { stdio: 'inherit' });
const holes = () => withTypes('holes.js');
const revisions = () => withTypes('revisions.js');
const parts = () => withTypes('parts.js');
const browser = () => withTypes('browser.js');

console.log(machine());
for (const part of [wait, options, peers, scaling, holes, revisions, parts, memory, browser]) {
  if (process.argv.length > 2 && !process.argv.includes(part.name)) continue;
  console.log();
  await part();
}
