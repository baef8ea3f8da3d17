/** Keeps rounding from leaving films where a tool's face lies in another face. */
import { groupBy } from '../../../../geometry/maths/lists.ts';
import { dot, length, normalize, normalOf, pointAt, scale } from '../../../../geometry/maths/vector.ts';
import type { Mesh, Vec3 } from '../../../../geometry/types.ts';
import type { Operand } from './operands.ts';

/** A tool is set flush with this many of the subject's planes, the largest first. */
const MOST_PLANES = 64;

/**
 * An opening that is as deep as its wall, but for rounding, would leave a film over the hole. So the tool's corners that
 * lie within `slack` of a face of the subject are moved: into it if float32 can hold that exactly, and else beyond it.
 */
export function flushWith(subject: Operand, tools: Operand[], slack: number): void {
  const faces = planesOf(subject.meshes, slack);
  // Two tools that meet face to face would leave a film between them.
  const own = tools.map(({ meshes }) => (tools.length > 1 ? planesOf(meshes, slack) : []));
  const byNormal = groupBy(own.flat(), ({ normal }) => keyOf(normal));
  const isMet = ({ normal, level }: Plane): boolean =>
    byNormal.get(keyOf(scale(normal, -1)))?.some((other) => Math.abs(other.level + level) < slack) ?? false;
  tools.forEach(({ meshes }, i) => {
    const planes = [...own[i].filter(isMet).map((plane) => ({ ...plane, axis: -1 })), ...faces];
    for (const { positions } of meshes) moveBeyond(planes, positions, slack);
  });
}

function moveBeyond(planes: Plane[], positions: Mesh['positions'], slack: number): void {
  for (let i = 0; i < positions.length; i += 3) {
    for (const { normal, level, axis } of planes) {
      const height = normal[0] * positions[i] + normal[1] * positions[i + 1] + normal[2] * positions[i + 2] - level;
      if (Math.abs(height) >= slack) continue;
      if (axis >= 0) positions[i + axis] = level * normal[axis];
      else for (let k = 0; k < 3; k++) positions[i + k] += (slack - height) * normal[k];
    }
  }
}

/** The same for normals that agree to four decimals. */
const keyOf = ([x, y, z]: Vec3): number => 1e10 * Math.round(1e4 * x) + 1e5 * Math.round(1e4 * y) + Math.round(1e4 * z);

interface Plane {
  normal: Vec3;
  level: number;
  /** The one that it is exactly square to, or -1. */
  axis: number;
  area: number;
}

function planesOf(meshes: Required<Mesh>[], slack: number): Plane[] {
  const planes: Plane[] = [];
  // The places in that list, by normal and then by level.
  const places = new Map<number, Map<number, number>>();
  for (const { positions, indices } of meshes) {
    for (let i = 0; i < indices.length; i += 3) {
      const across = normalOf(positions, indices[i], indices[i + 1], indices[i + 2]);
      const [normal, area] = [normalize(across), length(across) / 2];
      if (!(area > 0)) continue;
      const level = dot(normal, pointAt(positions, indices[i]));
      const parallel = places.get(keyOf(normal)) ?? places.set(keyOf(normal), new Map()).get(keyOf(normal))!;
      const place = parallel.get(Math.round(level / slack)) ?? planes.length;
      if (place < planes.length && area <= planes[place].area) continue;
      const axis = normal.filter((value) => value === 0).length === 2 ? normal.findIndex((value) => value !== 0) : -1;
      planes[place] = { normal, level, axis, area };
      parallel.set(Math.round(level / slack), place);
    }
  }
  return planes.sort((a, b) => b.area - a.area).slice(0, MOST_PLANES);
}
