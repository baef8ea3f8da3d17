// What an option adds to the wait for a plain report.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { corpusFolder } from '../king-street.js';
import { printHeadings, printLine } from '../table.js';
import { median, verdict } from '../timing.js';
import { writeRepeated } from './repeated-ifc.js';
import { COMMAND, run } from './wait.js';

const columns = (...names) => names.flatMap((name) => ['--column', name]);

/** Each is a name, its flags, and the most that it should take of the time of the plain report. */
const ON_KING_STREET = [
  ['Five columns', columns('Phase Created', 'System Name', 'Assembly Code', 'Mark', 'Length'), 1.2],
  ['Dimensions', ['--dimensions'], 1.33],
  ['Cut at levels', ['--cut-at', 'levels'], 2],
  [
    'Walls, floors and framing net',
    ['--net', ...['Walls', 'Floors', 'Framing'].flatMap((text) => ['--category', text])],
    5,
  ],
];
const ON_LARGE_IFC = [['Five columns', columns('Phase Created', 'FireRating', 'IsExternal', 'Mark', 'Length'), 1.2]];

export function options() {
  const folder = mkdtempSync(join(tmpdir(), 'bim-centroid-bench-'));
  const compare = (title, model, cases, rounds) => {
    const timeOf = (flags) => run([COMMAND, 'report', model, '-o', join(folder, 'report.csv'), ...flags]).seconds;
    const runs = Array.from({ length: rounds }, () => [[], ...cases.map(([, flags]) => flags)].map(timeOf));
    const seconds = (i) => `${median(runs.map((round) => round[i])).toFixed(2)} s`;
    cases.forEach(([name, , most], i) => {
      const ratio = median(runs.map((round) => round[i + 1] / round[0]));
      printLine([
        `${name}, ${title}`,
        seconds(0),
        seconds(i + 1),
        ratio.toFixed(2),
        `${most}: ${verdict(ratio <= most)}`,
      ]);
    });
  };
  console.log('A report with an option, beside one without');
  printHeadings(['Option', 'Without', 'With', 'Ratio', 'At most']);
  try {
    compare('king-street', corpusFolder('svf/king-street'), ON_KING_STREET, 7);
    writeRepeated(corpusFolder('ifc/duplex.ifc'), join(folder, 'large.ifc'), 150e6);
    compare('duplex at 152 MB', join(folder, 'large.ifc'), ON_LARGE_IFC, 3);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
