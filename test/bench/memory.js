// Run by run.js: prints by how many bytes measuring raises the peak of resident memory.
import { readFileSync, writeFileSync } from 'node:fs';
import { measureElements } from '../../dist/index.js';
import { geometryBytes, SUBJECTS } from './subjects.js';

const [, size, make] = SUBJECTS[process.argv[2]];
const [elements, practice] = [await make(size), await make(Math.ceil(size / 100))];
const pause = () => new Promise((resolve) => setTimeout(resolve, 200));
// The compiler's own 4 MB are not the method's, so it does its work first.
for (let i = 0; i < Math.min(100, size); i++) measureElements(practice);
for (let i = 0; i < 3; i++) {
  globalThis.gc();
  await pause();
}
// A forced collection throws compiled code away. Practice this small leaves no memory behind for the real run to use.
if (geometryBytes(practice) < 100_000) for (let i = 0; i < 300; i++) measureElements(practice);
await pause();
const status = (key) =>
  1024 * Number(new RegExp(`${key}:\\s*(\\d+)`).exec(readFileSync('/proc/self/status', 'utf8'))[1]);
// This makes Linux forget the peak so far.
writeFileSync('/proc/self/clear_refs', '5');
const before = status('VmRSS');
measureElements(elements);
console.log(JSON.stringify({ working: status('VmHWM') - before, input: geometryBytes(elements) }));
