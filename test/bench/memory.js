// Run by run.js in a process of its own: prints by how many bytes measuring raises the peak of resident memory.
import { readFileSync, writeFileSync } from 'node:fs';
import { measureElements } from '../../dist/index.js';
import { readKingStreet } from './king-street.js';
import { distinctCopies, geometryBytes, SUBJECTS } from './subjects.js';

const subject = SUBJECTS[process.argv[2]];
const elements = subject ? subject[2](subject[1]) : distinctCopies(await readKingStreet(), Number(process.argv[3]));
// The compiler's own memory is not the method's, so it does its work first.
const practice = subject ? subject[2](subject[1] / 100) : elements.slice(0, 14_000);
for (let i = 0; i < (subject ? 100 : 1); i++) measureElements(practice);
for (let i = 0; i < 3; i++) {
  globalThis.gc();
  await new Promise((resolve) => setTimeout(resolve, 200));
}
const status = (key) =>
  1024 * Number(new RegExp(`${key}:\\s*(\\d+)`).exec(readFileSync('/proc/self/status', 'utf8'))[1]);
// This makes Linux forget the peak so far.
writeFileSync('/proc/self/clear_refs', '5');
const before = status('VmRSS');
measureElements(elements);
console.log(JSON.stringify({ working: status('VmHWM') - before, input: geometryBytes(elements) }));
