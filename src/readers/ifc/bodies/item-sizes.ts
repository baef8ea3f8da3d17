/** Counts what mapped items stand for before it is made. A few lines that map one another can stand for billions of solids. */
import { sumOf } from '../../../geometry/maths/lists.ts';
import { triangleCount } from '../../../geometry/mesh.ts';
import { checkLimit, LIMITS } from '../../limits.ts';
import type { IfcFile } from '../ifc-file.ts';
import { required } from '../placements/axes.ts';
import { readOnce } from '../placements/read-once.ts';
import { Unsupported } from '../placements/unsupported.ts';
import { references } from '../step/attributes.ts';
import type { Piece } from './piece.ts';

export interface Size {
  parts: number;
  triangles: number;
}

export const totalOf = (sizes: Size[]): Size => ({
  parts: sumOf(sizes, ({ parts }) => parts),
  triangles: sumOf(sizes, ({ triangles }) => triangles),
});

export function checkSize({ parts, triangles }: Size): void {
  checkLimit('triangles', triangles);
  checkLimit('parts', parts);
}

/** The items that an IfcMappedItem places. */
export function mappedItems(file: IfcFile, source: unknown): number[] {
  const { MappedRepresentation } = required(file, source, 'IfcMappedItem');
  return references(required(file, MappedRepresentation, 'IfcRepresentationMap').Items);
}

/** `piecesOf` is asked only for items that are not mapped. */
export function sizeReader(file: IfcFile, piecesOf: (item: number) => Piece[]): (item: number) => Size {
  let depth = 0;
  const ofMapped = readOnce(file, (item): Size => {
    try {
      if (++depth > LIMITS.depth) throw new Unsupported('IfcMappedItem');
      return totalOf(mappedItems(file, file.line(item).MappingSource).map(sizeOf));
    } finally {
      depth--;
    }
  });
  const sizeOf = (item: number): Size => {
    if (file.isA(item, 'IfcMappedItem')) return ofMapped(item);
    const pieces = piecesOf(item);
    return { parts: pieces.length, triangles: sumOf(pieces, ({ mesh }) => triangleCount(mesh)) };
  };
  return sizeOf;
}
