// Makes a large IFC file of a real one, since the corpus has none.
import { readFileSync, writeFileSync } from 'node:fs';

/** Writes all its lines again under new numbers until it has `bytes`. The copies share no line, and so no result. */
export function writeRepeated(source, target, bytes) {
  const text = readFileSync(source, 'latin1');
  const [start, end] = [text.indexOf('DATA;') + 'DATA;'.length, text.lastIndexOf('ENDSEC;')];
  const data = text.slice(start, end);
  let last = 0;
  for (const [, id] of data.matchAll(/^#(\d+)/gm)) last = Math.max(last, Number(id));
  const copies = [];
  for (let size = 0; size < bytes; size += copies.at(-1).length) {
    const shift = copies.length * last;
    copies.push(data.replace(/'[^']*'|#(\d+)/g, (found, id) => (id ? `#${Number(id) + shift}` : found)));
  }
  writeFileSync(target, text.slice(0, start) + copies.join('') + text.slice(end), 'latin1');
}
