/** Meshes faces that share edges. Each edge is cut into chords once, for both of its faces, so that they leave no crack. */
import { coordinatesOf, cross, distance, length, subtract } from '../../../../geometry/maths/vector.ts';
import type { Mesh, Vec3 } from '../../../../geometry/types.ts';
import { Unsupported } from '../../placements/unsupported.ts';
import { cornersOf, isFull, resolutionOf, type Fineness } from '../curves/flatten.ts';
import { arcOf } from '../curves/path.ts';
import { addFace } from '../faceted/add-face.ts';
import type { FaceFineness } from './chart.ts';
import { fillFace } from './fill-face.ts';
import type { Edge, Loop } from './loops.ts';
import { outlinesOf } from './outlines.ts';
import type { Face } from './read-faces.ts';

export interface Meshed {
  mesh: Required<Mesh>;
  /** The volume between the faces and those of their edges that lie off them. */
  doubt: number;
  /** The volume between the triangles and their surfaces. */
  missed: number;
  /** For each triangle, the place of its face in the list. */
  owners: number[];
  /** The places of the faces for which the file's flags alone have told which part of their surface they take. */
  byFlags: Set<number>;
}

export function meshFaces(faces: Face[], fineness: FaceFineness): Meshed {
  const chords = new Map<Edge, Vec3[]>();
  const pointsOf = (loop: Loop): Vec3[] => {
    const points: Vec3[] = [];
    for (const { edge, forwards } of loop) {
      const inner = chords.get(edge) ?? chords.set(edge, innerPoints(edge, fineness)).get(edge)!;
      points.push(forwards ? edge.from : edge.to);
      for (let i = 0; i < inner.length; i++) points.push(inner[forwards ? i : inner.length - 1 - i]);
    }
    return points;
  };

  // A point is one object wherever it is used.
  const vertices = new Map<Vec3, number>();
  const vertexOf = (point: Vec3): number => vertices.get(point) ?? vertices.set(point, vertices.size).size - 1;
  const [indices, owners]: number[][] = [[], []];
  const byFlags = new Set<number>();
  let [doubt, missed] = [0, 0];
  for (const [place, { loops, surface, className, isUpright, stray }] of faces.entries()) {
    const rims = loops.map(pointsOf);
    const layout = surface && outlinesOf(surface, rims, isUpright, fineness);
    if (surface && !layout) throw new Unsupported(className);
    if (layout?.restsOnFlags) byFlags.add(place);
    const filled = layout && fillFace(layout.surface, layout.outlines, fineness);
    const points = filled?.points ?? fillFlat(rims);
    missed += filled?.missed ?? 0;
    for (let i = 0; i < points.length; i += 3) {
      const a = points[i], b = points[i + 1], c = points[i + 2]; // prettier-ignore
      if (a === b || b === c || c === a) continue;
      indices.push(vertexOf(a), vertexOf(b), vertexOf(c));
      owners.push(place);
      if (stray > 0) doubt += (stray * length(cross(subtract(b, a), subtract(c, a)))) / 2;
    }
  }
  const mesh = { positions: coordinatesOf([...vertices.keys()]), indices: new Uint32Array(indices) };
  return { mesh, doubt, missed, owners, byFlags };
}

/** Those between its ends. They lie just off the curve, so that the chords enclose as much as it does. */
function innerPoints({ from, to, path }: Edge, fineness: Fineness): Vec3[] {
  if (path.length === 0) return [];
  const apart = resolutionOf(path);
  // The chords of a full turn have no end on the curve.
  const halves = path.flatMap((segment) => {
    const { arc } = segment;
    return arc && isFull(arc.sweep) ? [0, 1].map((half) => arcOf(arc, (half * arc.sweep) / 2, arc.sweep / 2)) : segment;
  });
  const points = halves.flatMap((segment) => cornersOf(segment, 'area', fineness));
  const ends = [from, to, path.at(-1)?.to ?? to];
  return points.filter(
    (point, i) => i > 0 && distance(point, points[i - 1]) > apart && ends.every((end) => distance(point, end) > apart),
  );
}

function fillFlat(loops: Vec3[][]): Vec3[] {
  const points = loops.flat();
  const corners: number[] = [];
  let count = 0;
  addFace(coordinatesOf(points), loops.map((loop) => loop.map(() => count++)), corners); // prettier-ignore
  return corners.map((corner) => points[corner]);
}
