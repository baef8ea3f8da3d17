/** Boolean operations on pieces, by manifold-3d. */
import type { Manifold, ManifoldToplevel } from 'manifold-3d';
import { notesIf } from '../../../../common/notes.ts';
import { sumOf } from '../../../../geometry/maths/lists.ts';
import { determinant, invert, multiply, translation } from '../../../../geometry/maths/matrix.ts';
import { boxesMeet, boxMiddle, boxSize, length } from '../../../../geometry/maths/vector.ts';
import { roughBoundsOf } from '../../../../geometry/outlines/extent.ts';
import type { Box, Mesh } from '../../../../geometry/types.ts';
import { boxIn, type Piece } from '../piece.ts';
import { miscutVolume } from './check-cut.ts';
import { flushWith } from './flush-faces.ts';
import { oncePerCut } from './known-cuts.ts';
import { joinMeshes, solidOf, withSheetsJoined } from './operands.ts';

/** Metres within which a tool's face is meant to lie in a face of what it cuts. */
const FLUSH = 1e-5;

/** The share of a volume under which a cut has changed nothing. */
const UNTOUCHED = 1e-7;

/** The share of the slack within which a coordinate is taken as 0. Float32 would keep what rounding has left of that. */
const NOUGHT = 1e-3;

type Cut = { mesh: Required<Mesh>; left: number; miscut: number };

export class Cutter {
  private readonly onceOutside = oncePerCut<Cut | null>();
  private readonly onceInside = oncePerCut<Cut | null>();

  constructor(
    private readonly library: ManifoldToplevel,
    private readonly metres: number,
  ) {}

  subtract(subjects: Piece[], tools: Piece[]): Piece[] {
    return tools.length === 0 ? subjects : this.cutAll(subjects, tools, false);
  }

  intersect(subjects: Piece[], tools: Piece[]): Piece[] {
    return this.cutAll(subjects, tools, true);
  }

  private cutAll(subjects: Piece[], tools: Piece[], inside: boolean): Piece[] {
    const [solids, cutting] = [subjects, tools].map((pieces) => withSheetsJoined(pieces, this.metres));
    return solids.flatMap((subject) => this.cut(subject, cutting, inside));
  }

  /** Keeps what lies `inside` the tools, or else what lies outside them. */
  private cut(subject: Piece, allTools: Piece[], inside: boolean): Piece[] {
    // The library takes float32, so all is moved into the subject's own coordinates, about its middle.
    const own = roughBoundsOf([{ mesh: subject.mesh }]);
    const transform = multiply(subject.transform, translation(...boxMiddle(own)));
    const into = invert(transform);
    const box = boxIn(into, subject);
    const slack = Math.max(
      FLUSH / this.metres / Math.cbrt(Math.abs(determinant(transform))),
      4e-7 * length(boxSize(box)),
    );
    const tools = allTools.filter((tool) => boxesMeet(box, boxIn(into, tool), -slack));
    if (tools.length === 0) return inside ? [] : [subject];

    const solid = solidOf(subject, into, this.metres);
    const cutting = tools.map((tool) => solidOf(tool, into, this.metres));
    // What cannot be cut, or cut with, is at most what the boxes share.
    const shared = (tool: Piece): number => sharedVolume(box, boxIn(into, tool));
    const uncut = (rest: Piece[], piece: Piece): Piece =>
      rest.length === 0
        ? piece
        : { ...piece, doubt: piece.doubt + sumOf(rest, shared), notes: [...piece.notes, 'uncut'] };
    const usable = cutting.filter((tool) => tool !== null);
    if (solid) flushWith(solid, usable, slack);
    const result =
      solid &&
      usable.length > 0 &&
      this.checkedCut(
        solid.meshes,
        usable.flatMap(({ meshes }) => meshes),
        inside,
        box,
        slack,
      );
    if (!result) return [uncut(tools, subject)];
    const unusable = tools.filter((_, i) => !cutting[i]);
    if (Math.abs(1 - result.left) < UNTOUCHED) return [uncut(unusable, subject)];
    if (result.mesh.indices.length === 0) return [];

    const { miscut } = result;
    const piece: Piece = {
      mesh: result.mesh,
      transform,
      items: subject.items,
      sound: true,
      hasArcs: [subject, ...tools].some(({ hasArcs }) => hasArcs),
      left: result.left * (subject.left ?? 1),
      doubt: sumOf([solid, ...usable], ({ doubt }) => doubt) + miscut,
      notes: [
        ...solid.notes,
        ...usable.flatMap(({ doubt, notes }) => (doubt > 0 ? notes : [])),
        ...notesIf(miscut > 0 && 'uncut'),
      ],
    };
    return [uncut(unusable, piece)];
  }

  private checkedCut(
    solids: Required<Mesh>[],
    tools: Required<Mesh>[],
    inside: boolean,
    box: Box,
    slack: number,
  ): Cut | null {
    for (const { positions } of [...solids, ...tools])
      for (let i = 0; i < positions.length; i++) if (Math.abs(positions[i]) < NOUGHT * slack) positions[i] = 0;
    return (inside ? this.onceInside : this.onceOutside)([solids, tools], () => {
      const result = this.combine(solids, tools, inside);
      const isCut = result && Math.abs(1 - result.left) >= UNTOUCHED && result.mesh.indices.length > 0;
      return result && { ...result, miscut: isCut ? miscutVolume(solids, tools, result.mesh, inside, box) : 0 };
    });
  }

  /** Null if the library refuses a mesh. Solids of the subject that overlap each other stay apart, as they are summed. */
  private combine(solids: Required<Mesh>[], tools: Required<Mesh>[], inside: boolean): Omit<Cut, 'miscut'> | null {
    const { Manifold, Mesh } = this.library;
    // The library's objects live outside the garbage collector's reach.
    const made: Manifold[] = [];
    const own = (manifold: Manifold): Manifold => (made.push(manifold), manifold);
    const manifoldOf = ({ positions, indices }: Required<Mesh>): Manifold =>
      own(
        new Manifold(
          new Mesh({ numProp: 3, vertProperties: new Float32Array(positions), triVerts: new Uint32Array(indices) }),
        ),
      );
    try {
      const tool = own(Manifold.union(tools.map(manifoldOf)));
      const before = solids.map(manifoldOf);
      const after = before.map((solid) => own(inside ? solid.intersect(tool) : solid.subtract(tool)));
      if (after.some((solid) => solid.status() !== 'NoError')) return null;
      const [whole, left] = [before, after].map((some) => sumOf(some, (solid) => solid.volume()));
      const meshes = after.filter((solid) => solid.volume() > UNTOUCHED * whole).map((solid) => solid.getMesh());
      const mesh = joinMeshes(
        meshes.map(({ vertProperties, triVerts }) => ({ positions: vertProperties, indices: triVerts })),
      );
      return { mesh, left: left / whole };
    } catch {
      return null;
    } finally {
      for (const manifold of made) manifold.delete();
    }
  }
}

function sharedVolume(a: Box, b: Box): number {
  return [0, 1, 2].reduce(
    (volume, axis) => volume * (Math.min(a[axis + 3], b[axis + 3]) - Math.max(a[axis], b[axis])),
    1,
  );
}
