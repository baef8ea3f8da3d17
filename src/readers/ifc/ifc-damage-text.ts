/** The words for the damaged lines of an IFC file. */
import { listOf, plural } from '../../common/text.ts';
import { append } from '../../geometry/maths/lists.ts';
import { flawsOf } from './ifc-damage.ts';
import type { IfcFile } from './ifc-file.ts';
import { lineCounter } from './step/statements.ts';

/** Beyond so many, lines are only listed. */
const MOST_TOLD = 5;

/** No class has a longer name, but what stands in its place in a damaged line may. */
const LONGEST_NAME = 60;

/** Whole sentences, in the order of the file. */
export function damageWarnings(file: IfcFile): string[] {
  const flaws = flawsOf(file).sort((a, b) => a.offset - b.offset || a.id - b.id);
  if (flaws.length === 0) return [];
  const lineAt = lineCounter(file.text);
  const byLine = new Map<string, { label: string; where: string; cause: string }[]>();
  for (const { id, place, offset, cause } of flaws) {
    const line = Number.isFinite(offset) ? lineAt(offset) : null;
    const label = id > 0 ? `#${id}` : `line ${line}`;
    const where = place < 0 ? '' : `${file.reader.kindAt(place).name.slice(0, LONGEST_NAME)} in line ${line}`;
    append(byLine, label, { label, where, cause });
  }
  const told = [...byLine.values()].slice(0, MOST_TOLD).map((same) => {
    const { label, cause } = same[0];
    const places = listOf([...new Set(same.map(({ where }) => where))].filter(Boolean));
    return `The file is damaged: ${label}${places && ` (${places})`} ${cause}.`;
  });
  const rest = [...byLine.keys()].slice(MOST_TOLD);
  return rest.length > 0 ? [...told, `It has ${plural(rest.length, 'more such line')}: ${listOf(rest)}.`] : told;
}
