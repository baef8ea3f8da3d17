/** Takes the sets of an earlier run out of an IFC file. */
import { isResultSet } from '../model/result-sets.ts';
import { latin1 } from '../readers/bytes.ts';
import type { IfcFile } from '../readers/ifc/ifc-file.ts';
import { references, text } from '../readers/ifc/step/attributes.ts';
import { END, FIELDS, ID, placeOf, START, writtenAt } from '../readers/ifc/step/line-index.ts';

/** The stretches of the file's text that stay, in order. */
export function withoutEarlierResults(file: IfcFile): Uint8Array[] {
  const { lines } = file.index;
  const places = [...linesOfResults(file)].map((id) => placeOf(file.index, id)).sort((a, b) => a - b);
  const kept: Uint8Array[] = [];
  let from = 0;
  for (const place of places) {
    const start = file.text.lastIndexOf('#'.charCodeAt(0), lines[FIELDS * place + START]);
    if (start > from) kept.push(file.text.subarray(from, start));
    from = lines[FIELDS * place + END] + 1;
    from += /^\r?\n?/.exec(latin1(file.text, from, from + 2))![0].length;
  }
  return [...kept, file.text.subarray(from)];
}

/** Our sets, their relationships, properties and units, less any that another program has since made use of. */
function linesOfResults(file: IfcFile): Set<number> {
  const sets = file.all('IfcPropertySet').filter(({ Name }) => isResultSet(text(Name)));
  const ours = new Set(sets.map(({ expressID }) => expressID));
  if (ours.size === 0) return ours;
  for (const { expressID, RelatingPropertyDefinition } of file.all('IfcRelDefinesByProperties')) {
    const related = references(RelatingPropertyDefinition);
    if (related.length > 0 && related.every((id) => ours.has(id))) ours.add(expressID);
  }
  for (const { expressID, Unit } of sets.flatMap(({ HasProperties }) => file.followSound(HasProperties))) {
    ours.add(expressID);
    for (const unit of file.followSound(Unit)) ours.add(unit.expressID);
  }
  const keepAllUsedBy = (place: number): void => {
    for (const [, id] of writtenAt(file.text, file.index, place)
      .replace(/'[^']*'/g, '')
      .matchAll(/#(\d+)/g))
      if (ours.delete(Number(id))) keepAllUsedBy(placeOf(file.index, Number(id)));
  };
  const { lines } = file.index;
  for (let place = 0; FIELDS * place < lines.length; place++)
    if (!ours.has(lines[FIELDS * place + ID])) keepAllUsedBy(place);
  return ours;
}
