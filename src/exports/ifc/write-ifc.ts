/** Writes a copy of an IFC file with our results in sets of their own. Every other line stays byte for byte. */
import { inRuns } from '../../geometry/maths/lists.ts';
import { InputError } from '../../model/input-error.ts';
import { isResultSet, RESULT_SETS, type Result, type ResultSet } from '../../model/result-sets.ts';
import { latin1, utf8Bytes } from '../../readers/bytes.ts';
import { IfcFile } from '../../readers/ifc/ifc-file.ts';
import { projectUnits } from '../../readers/ifc/ifc-units.ts';
import { references, text } from '../../readers/ifc/step/attributes.ts';
import { END, FIELDS, ID, placeOf, START, writtenAt } from '../../readers/ifc/step/line-index.ts';
import { stepBytes } from '../../readers/ifc/step/step-text.ts';
import { globalIdFrom, stepReal, stepString } from './step-values.ts';

const MEASURES = {
  area: 'IFCAREAMEASURE',
  volume: 'IFCVOLUMEMEASURE',
  mass: 'IFCMASSMEASURE',
  coordinate: 'IFCLENGTHMEASURE',
};

/** For a file that declares no such unit. */
const SI_UNITS = {
  area: 'IFCSIUNIT(*,.AREAUNIT.,$,.SQUARE_METRE.)',
  volume: 'IFCSIUNIT(*,.VOLUMEUNIT.,$,.CUBIC_METRE.)',
  mass: 'IFCSIUNIT(*,.MASSUNIT.,.KILO.,.GRAM.)',
};

const [HASH, QUOTE] = [35, 39];

/** Other programs read no larger number, so none can be meant. */
const HIGHEST_LINE = 2 ** 31;

/** Keeps each string far below the longest that there can be. */
const LINES_A_PIECE = 10_000;

/** `bytes` are those of an .ifc or .ifczip file. Returns the pieces of an .ifc file. Errors are clauses. */
export async function ifcWithResults(bytes: Uint8Array, sets: ResultSet[]): Promise<Uint8Array[]> {
  const file = new IfcFile(await stepBytes(bytes));
  const earlier = linesOfResults(file);
  const kept = withoutLines(file, earlier);
  const lines = resultLines(file, sets, highestNumberIn(file, earlier) + 1);

  // Ours go before the ENDSEC that follows the last line, which is in the last stretch.
  const last = kept.pop()!;
  const lastEnd = file.index.lines.at(END - FIELDS)! + 1;
  const tail = latin1(file.text, lastEnd);
  const gap = /^(?:\s|\/\*[^]*?\*\/)*/.exec(tail)![0].length;
  const at = last.length - Math.min(last.length, tail.length - gap);
  const newline = latin1(file.text, 0, 1024).includes('\r\n') ? '\r\n' : '\n';
  const chunks = inRuns(lines, LINES_A_PIECE).map((run) => utf8Bytes(run.join(newline) + newline));
  return [...kept, last.subarray(0, at), ...chunks, last.subarray(at)];
}

/** Of references too: in a damaged file, one to a missing line must not come to mean a line of ours. What a string holds is neither. */
function highestNumberIn({ text, index: { lines } }: IfcFile, without: Set<number>): number {
  let highest = 0;
  for (let line = 0; line < lines.length; line += FIELDS) {
    if (without.has(lines[line + ID])) continue;
    highest = Math.max(highest, lines[line + ID]);
    let isInString = false;
    for (let at = lines[line + START]; at < lines[line + END]; at++) {
      if (text[at] === QUOTE) isInString = !isInString;
      if (text[at] !== HASH || isInString) continue;
      let number = 0;
      while (text[at + 1] >= 48 && text[at + 1] <= 57) number = 10 * number + text[++at] - 48;
      if (number < HIGHEST_LINE) highest = Math.max(highest, number);
    }
  }
  return highest;
}

function resultLines(file: IfcFile, sets: ResultSet[], firstId: number): string[] {
  const lines: string[] = [];
  const add = (entity: string): string => {
    const name = `#${firstId + lines.length}`;
    lines.push(`${name}=${entity};`);
    return name;
  };
  const declared = projectUnits(file);
  const named = new Map<string, string>();
  const valueAndUnit = ([, kind, value]: Result): string => {
    if (kind === 'label' || kind === 'text')
      return `${kind === 'label' ? 'IFCLABEL' : 'IFCTEXT'}(${stepString(String(value))}),$`;
    if (kind === 'count') return `IFCINTEGER(${value}),$`;
    if (kind === 'coordinate') return `${MEASURES[kind]}(${stepReal(Number(value))}),$`;
    const size = declared[kind];
    if (!size && !named.has(kind)) named.set(kind, add(SI_UNITS[kind]));
    return `${MEASURES[kind]}(${stepReal(Number(value) / (size || 1))}),${named.get(kind) ?? '$'}`;
  };

  const [anyHistory] = file.schema === 'IFC2X3' ? file.ids('IfcOwnerHistory') : [];
  for (const { id, externalId, of, results } of sets) {
    const product = file.soundLine(id);
    // A line that is damaged can be given nothing.
    if (!product && file.written(id)) continue;
    if (!product || !file.isA(id, 'IfcProduct') || text(product.GlobalId) !== externalId)
      throw new InputError('it has changed since it was measured, so open it again');
    const history = references(product.OwnerHistory).find((line) => file.has(line)) ?? anyHistory;
    const rooted = (role: string): string =>
      `'${globalIdFrom(`${externalId} ${id} ${of} ${role}`)}',${history ? `#${history}` : '$'}`;
    const properties = results.map((result) =>
      add(`IFCPROPERTYSINGLEVALUE(${stepString(result[0])},$,${valueAndUnit(result)})`),
    );
    const set = add(`IFCPROPERTYSET(${rooted('set')},'${RESULT_SETS[of]}',$,(${properties.join()}))`);
    add(`IFCRELDEFINESBYPROPERTIES(${rooted('relationship')},$,$,(#${id}),${set})`);
  }
  return lines;
}

/** The stretches of the file's text that stay, in order. */
function withoutLines(file: IfcFile, ids: Set<number>): Uint8Array[] {
  const { lines } = file.index;
  const places = [...ids].map((id) => placeOf(file.index, id)).sort((a, b) => a - b);
  const kept: Uint8Array[] = [];
  let from = 0;
  for (const place of places) {
    const start = file.text.lastIndexOf(HASH, lines[FIELDS * place + START]);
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
