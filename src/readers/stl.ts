/** Reads STL: a binary file is one element, and a text file has one for each "solid". */
import { InputError } from '../model/input-error.ts';
import { sourceElement, sourceModel, type SourceElement, type SourceModel } from '../model/source.ts';
import { latin1, viewOf } from './bytes.ts';
import { joinFaces } from './faces/join-faces.ts';
import { stemOf } from './file-names.ts';
import { checkLimit } from './limits.ts';
import type { ModelFile, ReadOptions } from './reader.ts';
import { coordinate, textLines, type Lines } from './text-lines.ts';

/** Bytes: 80 of free text and the count, then for each triangle a normal, three corners and two spare. */
const HEADER = 84;
const RECORD = 50;

export async function readStl({ name: fileName, bytes }: ModelFile, { onProgress }: ReadOptions): Promise<SourceModel> {
  const name = stemOf(fileName);
  // The size tells a binary file, since its header may well begin with "solid" too.
  const isBinary = bytes.length >= HEADER && bytes.length === HEADER + RECORD * statedCount(bytes);
  const lines = !isBinary && (await textLines(bytes, onProgress));
  const elements = lines
    ? textSolids(lines, name)
    : [sourceElement({ id: 1, name, parts: [{ mesh: { positions: binaryPositions(bytes) } }] })];
  return joinFaces(sourceModel({ name: fileName, elements, unitAssumed: true, upAssumed: true }));
}

const statedCount = (bytes: Uint8Array): number => viewOf(bytes).getUint32(80, true);

function binaryPositions(bytes: Uint8Array): Float32Array {
  const count = binaryCount(bytes);
  checkLimit('triangles', count);
  const [positions, view] = [new Float32Array(9 * count), viewOf(bytes)];
  for (let i = 0; i < positions.length; i++) {
    positions[i] = view.getFloat32(HEADER + RECORD * Math.floor(i / 9) + 12 + 4 * (i % 9), true);
  }
  return positions;
}

/** The header's count of triangles, or all that the file holds where a program has left that at 0. */
function binaryCount(bytes: Uint8Array): number {
  if (bytes.length < HEADER) throw new InputError('it is too short to be an STL file');
  const [stated, room] = [statedCount(bytes), Math.floor((bytes.length - HEADER) / RECORD)];
  const record = (index: number): Uint8Array => bytes.subarray(HEADER + RECORD * index, HEADER + RECORD * (index + 1));
  let held = room;
  while (held > stated && isPadding(record(held - 1))) held--;
  if (stated === 0 && !isPadding(record(room)))
    throw new InputError('it is cut off, or no STL file: its header counts no triangles, and it ends inside one');
  if (stated === 0 || stated === held) return held;
  const cause = stated > held ? 'it is cut off, or no STL file' : 'it is damaged, or no STL file';
  throw new InputError(`${cause}: its header counts ${stated} triangles, and it holds ${held}`);
}

/** Text, or one byte over and over, or the first and then the second. A triangle is neither. */
function isPadding(record: Uint8Array): boolean {
  const filler = record.findLastIndex((byte) => byte !== record.at(-1)) + 1;
  return /^[\t\n\r -~]*$/.test(latin1(record, 0, filler));
}

/** The keywords that may follow each. */
const GRAMMAR: Record<string, string[]> = {
  start: ['solid'],
  solid: ['facet', 'endsolid'],
  facet: ['outer'],
  outer: ['vertex'],
  vertex: ['vertex', 'endloop'],
  endloop: ['endfacet'],
  endfacet: ['facet', 'endsolid'],
  endsolid: ['solid'],
};

/** An element for each "solid". */
function textSolids(lines: Lines, fileName: string): SourceElement[] {
  const elements: SourceElement[] = [];
  let [last, name, corners, coordinates] = ['start', '', 0, [] as number[]];
  for (const [words, line] of lines) {
    const keyword = words[0].toLowerCase();
    if (keyword === 'color' && last === 'solid') continue;
    if (!GRAMMAR[last].includes(keyword)) {
      if (last === 'start') throw new InputError('it is not an STL file, which as text begins with "solid"');
      throw new InputError(`line ${line} is cut off or damaged: it should begin with ${GRAMMAR[last].join(' or ')}`);
    }
    last = keyword;
    if (keyword === 'solid') [name, coordinates] = [words.slice(1).join(' ') || fileName, []];
    if (keyword === 'outer') corners = 0;
    if (keyword === 'vertex') corners++;
    if (keyword === 'vertex')
      coordinates.push(coordinate(words[1], line), coordinate(words[2], line), coordinate(words[3], line));
    if (keyword === 'endloop' && corners !== 3)
      throw new InputError(`the facet that ends in line ${line} has ${corners} corners`);
    if (keyword === 'endsolid') {
      elements.push(
        sourceElement({
          id: elements.length + 1,
          name,
          parts: [{ mesh: { positions: Float64Array.from(coordinates) } }],
        }),
      );
    }
  }
  if (last !== 'endsolid' && last !== 'start') throw new InputError('it is cut off before "endsolid"');
  return elements;
}
