/** Estimates the volume between a mesh's flat facets and the curved faces that they stand for. */
import { frameOf } from '../linking/frame.ts';
import { nextEdge, triangleOf } from '../linking/triangle-soup.ts';
import { add, between, cross, dot, length, normalize, normalOf, scale } from '../maths/vector.ts';
import type { Patch } from '../repair/orient-patches.ts';
import { oncePerShape } from '../shape-cache.ts';
import { findShells } from '../shells/find-shells.ts';
import { isBody } from '../shells/shell.ts';
import type { Part, Vec3 } from '../types.ts';

/** m³, positive where the mesh is too small. The two ends differ as far as neighbouring facets differ in width. */
export type Faceting = [cautious: number, generous: number];

/** Triangles that lie in one plane, or nearly so. */
interface Facet {
  normal: Vec3;
  vertices: number[];
  bends: Bend[];
}

/** Where two facets meet at a gentle angle. */
interface Bend {
  facets: [Facet, Facet];
  /** The unit vector that the normal turns about. */
  hinge: Vec3;
  /** Radians. */
  angle: number;
  /** The length of the edges along the hinge, negative where the bend is hollow. */
  run: number;
  /** The widths of the two facets across the hinge. */
  narrow: number;
  wide: number;
}

/** Cosine of 46°. A sharper bend than an octagon's is taken to be a corner that was meant. */
const SHARPEST_CURVE = Math.cos(0.8);

/** Cosine of 1.7°. Exporters cut twisted facets into triangles that differ by this much. */
const SAME_FACET = Math.cos(0.03);

/** A neighbour that is more than this many times wider is no facet of the curve, but a flat face beside a fillet. */
const WIDEST_NEIGHBOUR = 3;

/** Cosine of 40°. Facets as coarse as an octagon's are equal, so there a wider neighbour is flat too. */
const COARSE_CURVE = Math.cos(0.7);

/** Cosine of 63°. Hinges this near to parallel bend the same way across a facet, as all of an even triangle's do. */
const SAME_WAY = 0.45;

/** Vertices that are enough to tell how wide a facet is. */
const OUTLINE = 64;

/** In the unit of the frame. */
const lossOfShape = oncePerShape((parts, frame) => {
  const total: Faceting = [0, 0];
  for (const shell of findShells(parts, frame).shells.filter(isBody)) {
    const sign = shell.inward === (shell.kind === 'cavity') ? 1 : -1;
    lossOf(shell.patch).forEach((loss, end) => (total[end] += sign * loss));
  }
  return total;
});

export function facetingOf(parts: Part[]): Faceting {
  const frame = frameOf(parts);
  return lossOfShape(parts, frame).map((loss) => loss * frame.unit ** 3) as Faceting;
}

/** A facet of width w on an arc that turns by θ cuts off w²θ/12 of area, and each bend stands for one facet. */
function lossOf(patch: Patch): Faceting {
  const bends = findBends(patch);
  const inCurve = new Set(bends.filter(isInCurve));
  const loss: Faceting = [0, 0];
  for (const bend of bends) {
    const { facets, run, narrow, wide } = bend;
    const angle = inCurve.has(bend) ? bend.angle : angleAtEnd(bend, inCurve);
    const wedge = (run * angle * narrow) / 12;
    const isFlat = !areAlike(bend) || dot(facets[0].normal, facets[1].normal) < COARSE_CURVE;
    loss[0] += wedge * narrow;
    loss[1] += wedge * (isFlat ? narrow : wide);
  }
  return loss;
}

/**
 * One blunt corner or one chamfer is no curve: that takes two facets of like width in a row, each bent on both sides.
 * Only bends that run the same way count, since a cone is curved around its axis and straight along its slope.
 */
function isInCurve(bend: Bend): boolean {
  const isBentAgain = ({ bends }: Facet): boolean => bends.some((other) => runsLike(other, bend));
  return areAlike(bend) && bend.facets.every(isBentAgain);
}

/** An arc turns into its last facet as into the others, and by half that into a flat face. Any more is a crease. */
function angleAtEnd(bend: Bend, inCurve: Set<Bend>): number {
  let most = 0;
  for (const { bends } of bend.facets) {
    for (const other of bends) if (inCurve.has(other) && runsLike(other, bend)) most = Math.max(most, other.angle);
  }
  return Math.min(bend.angle, areAlike(bend) ? most : most / 2);
}

function areAlike({ narrow, wide }: Bend): boolean {
  return wide <= WIDEST_NEIGHBOUR * narrow;
}

function runsLike(other: Bend, bend: Bend): boolean {
  return other !== bend && Math.abs(dot(other.hinge, bend.hinge)) > SAME_WAY;
}

function findBends(patch: Patch): Bend[] {
  const { points, corners, mates } = patch.soup;
  const facets = findFacets(patch);
  const bends: Bend[] = [];
  for (const t of patch.triangles) {
    for (let h = 3 * t; h < 3 * t + 3; h++) {
      if (mates[h] < h) continue;
      const [left, right] = [facets.get(t)!, facets.get(triangleOf(mates[h]))!];
      if (left === right || dot(left.normal, right.normal) < SHARPEST_CURVE) continue;
      let bend = (left.bends.length < right.bends.length ? left : right).bends.find(
        ({ facets }) => facets.includes(left) && facets.includes(right),
      );
      if (!bend) {
        const turn = cross(left.normal, right.normal);
        const hinge = normalize(turn);
        const [narrow, wide] = [left, right].map((facet) => widthOf(facet, hinge, points)).sort((a, b) => a - b);
        bend = { facets: [left, right], hinge, angle: Math.asin(length(turn)), run: 0, narrow, wide };
        for (const list of [bends, left.bends, right.bends]) list.push(bend);
      }
      const sign = bend.facets[0] === left ? patch.signs[t] : -patch.signs[t];
      bend.run += sign * dot(between(points, corners[h], corners[nextEdge(h)]), bend.hinge);
    }
  }
  return bends;
}

/** By triangle. Each facet grows from the largest triangle that has none yet. */
function findFacets({ soup: { points, corners, mates }, triangles, signs }: Patch): Map<number, Facet> {
  const normals = new Map<number, Vec3>();
  for (const t of triangles) {
    normals.set(t, scale(normalOf(points, corners[3 * t], corners[3 * t + 1], corners[3 * t + 2]), signs[t]));
  }
  const facets = new Map<number, Facet>();
  const bySize = Array.from(normals, ([seed, normal]) => ({ seed, normal, size: dot(normal, normal) }));
  for (const { seed, normal } of bySize.sort((a, b) => b.size - a.size)) {
    if (facets.has(seed)) continue;
    const facet: Facet = { normal: [0, 0, 0], vertices: [], bends: [] };
    const [queue, plane] = [[seed], normalize(normal)];
    facets.set(seed, facet);
    for (const t of queue) {
      facet.normal = add(facet.normal, normals.get(t)!);
      for (let h = 3 * t; h < 3 * t + 3; h++) {
        facet.vertices.push(corners[h]);
        const next = triangleOf(mates[h]);
        if (mates[h] < 0 || facets.has(next) || dot(normalize(normals.get(next)!), plane) < SAME_FACET) continue;
        facets.set(next, facet);
        queue.push(next);
      }
    }
    facet.normal = normalize(facet.normal);
  }
  return facets;
}

function widthOf({ normal, vertices }: Facet, hinge: Vec3, points: ArrayLike<number>): number {
  const across = cross(hinge, normal);
  let [low, high] = [0, 0];
  for (let i = 0; i < vertices.length; i += Math.ceil(vertices.length / OUTLINE)) {
    const offset = dot(across, between(points, vertices[0], vertices[i]));
    [low, high] = [Math.min(low, offset), Math.max(high, offset)];
  }
  return high - low;
}
