/** Meshes each curved shell once, though exporters write it out again for every place where it stands. */
import { translation } from '../../../../geometry/maths/matrix.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import { remembered, unlessDamaged, type IfcFile } from '../../ifc-file.ts';
import { Reference, references, Typed, type Attribute } from '../../step/attributes.ts';
import type { Source } from '../curves/read-curve.ts';
import type { CurvedShells } from '../faceted/explicit-pieces.ts';
import type { Piece } from '../piece.ts';
import { curvedShell } from './curved-shell.ts';

/** Steps in a metre. Points are rounded to them, so that what a subtraction leaves tells no two copies apart. */
const STEPS = 1e9;

/** The lines of a shell, in an order that is the same for every copy, with its points taken from `origin`. */
interface Content {
  lines: Map<number, Attribute[]>;
  origin: Vec3;
}

function contentOf({ file, metres }: Source, shell: number): Content {
  const lines = new Map<number, Attribute[]>();
  // What a swept surface is made from lies in that surface's own axes, if it has any.
  const [placed, local] = [new Set([shell]), new Set<number>()];
  for (const ids of [placed, local]) {
    for (const id of ids) {
      const values = lines.get(id) ?? lines.set(id, file.attributesOf(id)).get(id)!;
      const hasAxes = values[1] instanceof Reference && file.isA(id, 'IfcSweptSurface');
      values.forEach((value, place) => {
        for (const inner of references(value)) (hasAxes && place !== 1 ? local : ids).add(inner);
      });
    }
  }
  const points = [...placed].filter((id) => file.classOf(id).startsWith('IfcCartesianPoint'));
  const coordinatesOf = (id: number): Vec3 => lines.get(id)![0] as Vec3;
  const canMove = (id: number): boolean =>
    !local.has(id) && file.isA(id, 'IfcCartesianPoint') && coordinatesOf(id).length === 3;
  if (points.length === 0 || !points.every(canMove)) return { lines, origin: [0, 0, 0] };
  const [origin, steps] = [coordinatesOf(points[0]), STEPS * metres];
  for (const id of points)
    lines.set(id, [coordinatesOf(id).map((value, k) => Math.round((value - origin[k]) * steps) / steps + 0)]);
  return { lines, origin };
}

function textOf(file: IfcFile, lines: Content['lines']): string {
  const places = new Map([...lines.keys()].map((id, place) => [id, place]));
  const written = (value: Attribute): string => {
    if (value instanceof Reference) return `#${places.get(value.id)}`;
    if (value instanceof Typed) return value.type + written(value.value);
    return Array.isArray(value) ? `(${value.map(written)})` : `${value}`;
  };
  return [...lines].map(([id, values]) => file.classOf(id) + written(values)).join('');
}

/** A mesh depends on the content alone, and not on which copy came first. `sag` is how far a chord may be from its arc. */
export function curvedShellReader(source: Source, sag: number): CurvedShells {
  const byContent = new Map<string, Piece>();
  const read = (shell: number, isVoid: boolean): Piece => {
    // A line that is damaged may be one that the mesh does not need.
    const content = unlessDamaged(() => contentOf(source, shell));
    if (!content) return curvedShell(source, shell, isVoid, sag);
    const key = isVoid + textOf(source.file, content.lines);
    if (!byContent.has(key))
      byContent.set(key, curvedShell({ ...source, file: source.file.withLines(content.lines) }, shell, isVoid, sag));
    return { ...byContent.get(key)!, transform: translation(...content.origin) };
  };
  const [outers, voids] = [false, true].map((isVoid) => remembered((shell) => read(shell, isVoid)));
  return (shell, isVoid) => (isVoid ? voids : outers)(shell);
}
