// Makes a large IFC file of a real one, since the corpus has none.
import { readFileSync, writeFileSync } from 'node:fs';

/** Lines whose real numbers are lengths. */
const OF_LENGTHS = /IFC(CARTESIANPOINT(LIST.D)?|EXTRUDEDAREASOLID|\w+PROFILEDEF|CIRCLE) ?\([^;]*;/g;

const stretched = (line, factor) =>
  line.replace(/'[^']*'|\d+\.\d*(E[-+]?\d+)?/g, (found) => {
    if (found.startsWith("'") || Number(found) === 0) return found;
    return String(Number((found * factor).toPrecision(Math.max(9, Math.min(15, found.length - 1)))))
      .replace(/^\d+(?=e|$)/, '$&.')
      .toUpperCase();
  });

/**
 * Writes all its lines again under new numbers until it has `bytes`. Each copy is a little larger than the last, so that they
 * share no line and no shape. `gap` is the least that their numbers lie apart, as those of merged files do.
 */
export function writeRepeated(source, target, bytes, gap = 0) {
  const text = readFileSync(source, 'latin1');
  const [start, end] = [text.indexOf('DATA;') + 'DATA;'.length, text.lastIndexOf('ENDSEC;')];
  const data = text.slice(start, end);
  let last = 0;
  for (const [, id] of data.matchAll(/^#(\d+)/gm)) last = Math.max(last, Number(id));
  const copies = [];
  for (let size = 0; size < bytes; size += copies.at(-1).length) {
    const shift = copies.length * Math.max(last, gap);
    const larger = data.replace(OF_LENGTHS, (line) => stretched(line, 1 + 1e-5 * copies.length));
    copies.push(larger.replace(/'[^']*'|#(\d+)/g, (found, id) => (id ? `#${Number(id) + shift}` : found)));
  }
  writeFileSync(target, text.slice(0, start) + copies.join('') + text.slice(end), 'latin1');
}
