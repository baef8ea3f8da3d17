/** Reads each line once, however many refer to it, and refuses lines that refer to one another in a circle. */
import type { IfcFile } from '../ifc-file.ts';
import { Unsupported } from './unsupported.ts';

/** A refusal is remembered too: thousands of products may stand on one curve that we cannot follow. */
export function readOnce<T>(file: IfcFile, read: (id: number) => T): (id: number) => T {
  const known = new Map<number, { value: T } | { error: unknown } | 'reading'>();
  return (id) => {
    let found = known.get(id);
    if (found === 'reading') throw new Unsupported(file.classOf(id));
    if (!found) {
      known.set(id, 'reading');
      try {
        found = { value: read(id) };
      } catch (error) {
        found = { error };
      }
      known.set(id, found);
    }
    if ('error' in found) throw found.error;
    return found.value;
  };
}
