// Run by run.js: prints by how many bytes measuring raises the peak of resident memory.
import { readFileSync, writeFileSync } from 'node:fs';
import { measureElements } from '../../dist/index.js';
import { geometryBytes, SUBJECTS } from './subjects.js';

const [, size, make] = SUBJECTS[process.argv[2]];
const [elements, practice] = [await make(size), await make(Math.ceil(size / 100))];
// The compiler's own memory is not the method's, so it does its work first.
for (let i = 0; i < Math.min(100, size); i++) measureElements(practice);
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
