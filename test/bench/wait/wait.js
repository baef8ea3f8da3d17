// What a user waits for: `report` from the command to the finished CSV, beside a script that checks nothing.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { corpusFolder } from '../king-street.js';
import { printHeadings, printLine } from '../table.js';
import { median, verdict } from '../timing.js';
import { writeRepeated } from './repeated-ifc.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
export const COMMAND = here('../../../dist/cli/main.js');

/** Makes a process tell its peak of resident memory, in kB, as its last words. */
const TELL_MEMORY = `data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))`;

/** Exports of Revit (three, the last of many small extrusions), ArchiCAD, Tekla and a tessellating program. */
const REPEATED = ['duplex', 'whale-large', 'schep-structure', 'fzk-haus', 'schep-precast', 'pcert-bridge'];

/** The most that `report` should take for those that are curved or much cut. */
const HARDER = 1.2;
const isHarder = (name, model) => name.startsWith('schep') || readFileSync(model).includes('IFCADVANCEDBREP(');

/** The scripts for each format, and the most that `report` should take of the time of the faster one. */
const PEERS = { svf: { scripts: ['svf'], most: 1.8 }, ifc: { scripts: ['web-ifc', 'ifc-lite'], most: 0.8 } };

export function run(args) {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ['--import', TELL_MEMORY, ...args], {
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe'],
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`${args.join(' ')} failed:\n${stderr}`);
  return { seconds: (performance.now() - start) / 1000, megabytes: stderr.trim().split('\n').at(-1) / 1000 };
}

/** They take turns, each time in a new process. A machine's speed drifts, so the ratio is taken round by round. */
function compare(name, model, output, rounds) {
  const { scripts, most: usual } = PEERS[model.endsWith('.svf') ? 'svf' : 'ifc'];
  const most = isHarder(name, model) ? HARDER : usual;
  const commands = [
    [COMMAND, 'report', model, '-o', output],
    ...scripts.map((each) => [here(`${each}-script.js`), model, output]),
  ];
  const runs = Array.from({ length: rounds }, () => commands.map(run));
  const [ours, ...theirs] = commands.map((_, i) => median(runs.map((round) => round[i].seconds)));
  const fastest = 1 + theirs.indexOf(Math.min(...theirs));
  const ratio = median(runs.map((round) => round[0].seconds / round[fastest].seconds));
  const memory = `${Math.max(...runs.map(([first]) => first.megabytes)).toFixed(0)} MB`;
  const times = [ours, theirs[0], theirs[1]].map((seconds) => (seconds ? `${seconds.toFixed(2)} s` : ''));
  printLine([name, ...times, ratio.toFixed(2), `${most}: ${verdict(ratio <= most)}`, memory]);
}

export function wait() {
  const folder = mkdtempSync(join(tmpdir(), 'bim-centroid-bench-'));
  const [output, large] = [join(folder, 'report.csv'), join(folder, 'large.ifc')];
  const sizeOf = (path) => `${(statSync(path).size / 1e6).toFixed(0)} MB`;
  const repeated = (name, bytes, rounds) => {
    writeRepeated(corpusFolder(`ifc/${name}.ifc`), large, bytes);
    compare(`${name}, repeated to ${sizeOf(large)}`, large, output, rounds);
  };
  console.log('From the command to the finished CSV, beside scripts that read with other libraries, and sum');
  printHeadings(['Model', 'report', 'svf-utils or web-ifc', 'ifc-lite', 'Ratio', 'At most', 'Memory']);
  try {
    const svf = readdirSync(corpusFolder('svf/king-street'), { recursive: true }).find((name) => name.endsWith('.svf'));
    compare('king-street (SVF)', corpusFolder('svf/king-street', svf), output, 11);
    compare('The sample', here('../../../dist/sample.ifc'), output, 11);
    for (const name of REPEATED) repeated(name, 15e6, 5);
    repeated('duplex', 150e6, 3);
    for (const path of process.env.BIM_CENTROID_BENCH_IFC?.split(delimiter).filter(Boolean) ?? [])
      compare(`${basename(path)}, ${sizeOf(path)}`, path, output, 5);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
