/**
 * Divides a solid exactly by the surfaces that enclose its parts. The plan is split along the edges of their faces, until
 * each column is crossed by whole faces in one order. Winding numbers up the column then tell what is inside which.
 */
import { sumOf } from '../maths/lists.ts';
import { blend, cross, dot, normalize, subtract } from '../maths/vector.ts';
import type { Box } from '../types.ts';
import { clipFace, trim, facesOfBox, flipped, heightOver, planesOfBox, type Face, type Plane } from './polyhedron.ts';
import { heightAt, isOver, onto, stepOver, turnOf, type Enclosed, type Prism } from './prisms.ts';

/** A solid, the surfaces to divide it by, a box that holds all they can share, and which surfaces a part must be in. */
export interface Dividing {
  solid: Face[];
  surfaces: Face[][];
  box: Box;
  wanted(around: number[]): boolean;
}

/** A face that is not upright. */
interface Lid {
  surface: number;
  /** 1 where the way up leads into its surface, and -1 where it leads out. */
  entering: number;
  /** It keeps what is below. */
  plane: Plane;
  /** Upright, along its edges. They keep what is over and under it. */
  walls: Plane[];
}

interface Column {
  plan: Face;
  /** The solid's faces in it. Those that are upright are left out. */
  roofs: Face[];
  /** The lids that cover all of the plan, and those that may cover some of it. */
  whole: Lid[];
  partial: Lid[];
}

/** The share of the box's size within which an edge is on a line. Float32 corners are that far off. */
const ON_LINE = 1e-7;

/** A column takes about so many steps for each face of a surface. With more of those than the steps allow, it is not tried. */
const STEPS_PER_LID = 200;

/**
 * The parts that are `wanted`, of what lies over and under a box. The surfaces are of triangles. Null if that takes more than
 * `steps`, each of which is a look at one face.
 */
export function* enclosedParts(
  { solid, box, surfaces, wanted }: Dividing,
  steps: number,
): Generator<void, Enclosed[] | null> {
  const slack = ON_LINE * Math.hypot(box[3] - box[0], box[4] - box[1], box[5] - box[2]);
  const over = surfaces.map((faces) => faces.filter((face) => isOver(face, box) && !isUpright(face, slack)));
  if (STEPS_PER_LID * sumOf(over, ({ length }) => length) > steps) return null;
  const partial = over.flatMap((faces, surface) => faces.flatMap((face) => lidOf(face, surface, slack) ?? []));
  if (partial.length === 0) return [];
  const sides = planesOfBox(box).filter(({ normal }) => !normal[2]);
  const roofs = sides.reduce(
    trim,
    solid.filter((face) => isOver(face, box) && !isUpright(face, slack)),
  );
  const found: Enclosed[] = [];
  const columns: Column[] = [{ plan: facesOfBox(box)[5], roofs, whole: [], partial }];

  for (let column; (column = columns.pop()); yield) {
    const { plan } = column;
    if ((steps -= column.partial.length + column.whole.length + column.roofs.length) < 0) return null;
    const [whole, partial, edges]: [Lid[], Lid[], Plane[]] = [[...column.whole], [], []];
    for (const lid of column.partial) {
      if (lid.walls.some((wall) => plan.every((point) => heightOver(wall, point) > -slack))) continue;
      const edge = lid.walls.find((wall) => plan.some((point) => heightOver(wall, point) > slack));
      if (edge) edges.push(edge);
      (edge ? partial : whole).push(lid);
    }
    if (whole.length + partial.length < 2) continue;
    // An uneven pick, since meshes come in regular orders.
    const divider = edges[Math.floor(0.382 * edges.length)] ?? crossingOf(whole, plan, slack);
    for (const side of divider ? [divider, flipped(divider)] : []) {
      const rest = trim(column.roofs, side);
      if (rest.length > 0) columns.push({ plan: clipFace(plan, side), roofs: rest, whole, partial });
    }
    const windings = new Map<number, number>();
    for (let i = 1; !divider && i < whole.length; i++) {
      const around = stepOver(windings, whole[i - 1].surface, whole[i - 1].entering);
      if (!wanted(around)) continue;
      steps -= column.roofs.length;
      found.push([around, prismsOf(column.roofs, whole[i - 1].plane, whole[i].plane)]);
    }
  }
  return found;
}

const isUpright = (face: Face, slack: number): boolean =>
  face.every((point, i) => i < 2 || Math.abs(turnOf(face[0], face[i - 1], point)) <= slack ** 2);

/** Null for a triangle that is too narrow in plan to cover anything. */
function lidOf(face: Face, surface: number, slack: number): Lid | null {
  const up = normalize(cross(subtract(face[1], face[0]), subtract(face[2], face[0])));
  const [plane, way] = [{ normal: up, level: dot(up, face[0]) }, Math.sign(up[2])];
  const walls = face.map((from, i): Plane => {
    const to = face[(i + 1) % 3];
    const normal = normalize([way * (to[1] - from[1]), way * (from[0] - to[0]), 0]);
    return { normal, level: dot(normal, from) };
  });
  const isNarrow = walls.some((wall, i) => !(heightOver(wall, face[(i + 2) % 3]) < -slack));
  return isNarrow ? null : { surface, entering: -way, plane: way > 0 ? plane : flipped(plane), walls };
}

/** Sorts the lids upwards, and gives the line along which two of them change places, if there is one. */
function crossingOf(lids: Lid[], plan: Face, slack: number): Plane | undefined {
  const middle = plan.reduce((mean, point, i) => blend(mean, point, 1 / (i + 1)));
  lids.sort((a, b) => heightAt(a.plane, middle) - heightAt(b.plane, middle));
  for (let i = 1; i < lids.length; i++) {
    if (plan.every((point) => heightAt(lids[i].plane, point) > heightAt(lids[i - 1].plane, point) - slack)) continue;
    const [a, b] = [lids[i].plane, lids[i - 1].plane];
    const [x, y] = [0, 1].map((k) => a.normal[k] * b.normal[2] - b.normal[k] * a.normal[2]);
    const size = Math.hypot(x, y);
    const line: Plane = {
      normal: [x / size, y / size, 0],
      level: (a.level * b.normal[2] - b.level * a.normal[2]) / size,
    };
    if ([1, -1].every((way) => plan.some((point) => way * heightOver(line, point) > slack))) return line;
  }
}

/** Metres. Rounding would put some of a face that lies in a plane on both sides of it. */
const IN_PLANE = 1e-8;

/** What a solid has between two planes: under each face that looks up lies a prism of it, and under each that looks down, one to take off. */
function prismsOf(roofs: Face[], floor: Plane, ceiling: Plane): Prism[] {
  const prisms: Prism[] = [];
  for (const roof of trim(roofs, flipped(floor))) {
    const isUnder = roof.every((point) => heightOver(ceiling, point) < IN_PLANE);
    for (const top of isUnder ? [roof] : [clipFace(roof, ceiling), onto(ceiling, clipFace(roof, flipped(ceiling)))])
      if (top.length > 0) prisms.push({ top, floor });
  }
  return prisms;
}
