// What a user waits for: `report` from the command to the finished CSV, beside a script that checks nothing.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { corpusFolder } from '../king-street.js';
import { printHeadings, printLine } from '../table.js';
import { median, verdict } from '../timing.js';
import { writeRepeated } from './repeated-ifc.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const COMMAND = here('../../../dist/cli/main.js');

/** Makes a process tell its peak of resident memory, in kB, as its last words. */
const TELL_MEMORY = `data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))`;

/** Exports of Revit (two), ArchiCAD, Tekla and a tessellating program. */
const REPEATED = ['duplex', 'whale-large', 'fzk-haus', 'schep-precast', 'pcert-bridge'];

function run(args) {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ['--import', TELL_MEMORY, ...args], { encoding: 'utf8' });
  if (status !== 0) throw new Error(`${args.join(' ')} failed:\n${stderr}`);
  return { seconds: (performance.now() - start) / 1000, megabytes: stderr.trim().split('\n').at(-1) / 1000 };
}

/** The two take turns, each time in a new process. A machine's speed drifts, so the ratio is taken round by round. */
function compare(name, model, output, { rounds, most }) {
  const script = here(model.endsWith('.svf') ? 'svf-script.js' : 'ifc-script.js');
  const runs = Array.from({ length: rounds }, () => ({
    ours: run([COMMAND, 'report', model, '-o', output]),
    theirs: run([script, model, output]),
  }));
  const seconds = (side) => `${median(runs.map((round) => round[side].seconds)).toFixed(1)} s`;
  const ratio = median(runs.map(({ ours, theirs }) => ours.seconds / theirs.seconds));
  const memory = `${Math.max(...runs.map(({ ours }) => ours.megabytes)).toFixed(0)} MB`;
  const target = most ? `${most}: ${verdict(ratio <= most)}` : '';
  printLine([name, seconds('ours'), seconds('theirs'), ratio.toFixed(2), target, memory]);
}

export function wait() {
  const folder = mkdtempSync(join(tmpdir(), 'bim-centroid-bench-'));
  const [output, large] = [join(folder, 'report.csv'), join(folder, 'large.ifc')];
  const sizeOf = (path) => `${(statSync(path).size / 1e6).toFixed(0)} MB`;
  const repeated = (name, bytes) => {
    writeRepeated(corpusFolder(`ifc/${name}.ifc`), large, bytes);
    compare(`${name}, repeated to ${sizeOf(large)}`, large, output, { rounds: 3, most: 1 });
  };
  console.log('From the command to the finished CSV, beside a script that reads with svf-utils or web-ifc, and sums');
  printHeadings(['Model', 'report', 'Script', 'Ratio', 'At most', 'Memory']);
  try {
    const svf = readdirSync(corpusFolder('svf/king-street'), { recursive: true }).find((name) => name.endsWith('.svf'));
    compare('king-street (SVF)', corpusFolder('svf/king-street', svf), output, { rounds: 11, most: 1.5 });
    compare('The sample', here('../../../dist/sample.ifc'), output, { rounds: 11 });
    for (const name of REPEATED) repeated(name, 15e6);
    repeated('duplex', 150e6);
    for (const path of process.env.BIM_CENTROID_BENCH_IFC?.split(delimiter).filter(Boolean) ?? [])
      compare(`${basename(path)}, ${sizeOf(path)}`, path, output, { rounds: 3, most: 1 });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
