/** Caps a rim that lies in two or three planes, as when neighbouring faces of a box are missing. */
import { sumOf } from '../maths/lists.ts';
import { fan } from '../maths/triangulate.ts';
import { add, between, cross, dot, length, normalize, pointAt, scale, subtract } from '../maths/vector.ts';
import type { Vec3 } from '../types.ts';

/** In a cap's corners, this stands for the point where three planes meet, which is no vertex of the mesh. */
export const APEX = -1;

export interface PlaneCaps {
  corners: number[];
  apex: Vec3 | null;
  area: number;
  /**
   * No other choice of as few planes encloses another volume. Nor could a face beside the rim have gone on where the cap
   * does not, unless the cap is two faces at a right angle.
   */
  isSure: boolean;
}

/** A corner of a loop, and the normal of the face beside the edge that leaves it: null on a fold of the cap. */
interface Corner {
  vertex: number;
  point: Vec3;
  beside: Vec3 | null;
}

/** A flat part of a cap. */
interface Piece {
  loop: Corner[];
  /** As long as its area. */
  vectorArea: Vec3;
  /** It lies in the plane of a face beside it. */
  continues: boolean;
  /** It does not, and faces lean towards it from two sides, so it may cut off an edge in which they met. */
  chamfers: boolean;
  /** The corners at which its outline turns; and whether it does so gently at several, as a curve does. */
  turns: number;
  curved: boolean;
}

/** The search takes the square of this. A longer rim is hardly ever the outline of three faces. */
const MOST_CORNERS = 96;

/** Cosines: of 0.25°, within which planes or edges are in line, and of 46°, under which an outline is a curve. */
const IN_LINE = 0.99999;
const GENTLE = 0.695;

/** Null unless every plane is borne out: by a fourth corner that lies in it, or by a face that it continues. */
export function capInPlanes(
  points: ArrayLike<number>,
  vertices: number[],
  beside: Vec3[],
  seam: number,
): PlaneCaps | null {
  if (vertices.length > MOST_CORNERS) return null;
  const loop = vertices.map((vertex, i) => ({
    vertex,
    point: between(points, vertices[0], vertex),
    beside: beside[i],
  }));
  const cuts = cutsOf(loop, seam);
  const closing = (pieces: Piece[], rest: Corner[]): Piece[][] => {
    const last = flatRun(rest, 0, seam) === rest.length && pieceOf(rest);
    return last && isBorneOut(last) ? [[...pieces, last]] : [];
  };
  let readings = cuts.flatMap(([piece, rest]) => closing([piece], rest));
  if (readings.length === 0) {
    readings = cuts.flatMap(([first, others]) =>
      cutsOf(others, seam).flatMap(([second, rest]) => closing([first, second], rest)),
    );
    readings.push(...aroundApex(loop, seam));
  }
  if (readings.length === 0) return null;

  const pieces = readings.reduce((best, reading) => (areaOf(reading) < areaOf(best) ? reading : best));
  const area = areaOf(pieces);
  const apex = pieces[0].loop.find(({ vertex }) => vertex === APEX);
  return {
    corners: pieces.flatMap((piece) => fan(piece.loop.map(({ vertex }) => vertex))),
    apex: apex ? add(pointAt(points, vertices[0]), apex.point) : null,
    area,
    isSure:
      // Between two curves, a curved face is as likely to be missing as flat ones.
      pieces.filter(({ curved }) => curved).length < 2 &&
      !pieces.some(({ chamfers }) => chamfers) &&
      readings.every((other) => Math.abs(volumeOf(other) - volumeOf(pieces)) <= seam * area) &&
      (isSquareFold(pieces) ||
        !cuts.some(([rival]) => rival.continues && !pieces.some((piece) => cosine(piece, rival) > IN_LINE))),
  };
}

const areaOf = (pieces: Piece[]): number => sumOf(pieces, ({ vectorArea }) => length(vectorArea));
const volumeOf = (pieces: Piece[]): number =>
  sumOf(pieces, ({ vectorArea, loop }) => dot(vectorArea, loop[0].point) / 3);
const cosine = (a: Piece, b: Piece): number => dot(normalize(a.vectorArea), normalize(b.vectorArea));
const isSquare = (cos: number): boolean => cos * cos < 1 - IN_LINE;
const isSquareFold = (pieces: Piece[]): boolean => pieces.length === 2 && isSquare(cosine(pieces[0], pieces[1]));
const isBorneOut = ({ turns, continues }: Piece): boolean => turns > 3 || continues;

/** Each way to cut a flat piece off a loop, with the loop that is left. */
function cutsOf(loop: Corner[], seam: number): [Piece, Corner[]][] {
  const runs = loop.map((_, start) => flatRun(loop, start, seam));
  const cuts: [Piece, Corner[]][] = [];
  runs.forEach((count, start) => {
    const isTail = runs.at(start - 1)! > count;
    const piece = !isTail && count < loop.length && pieceOf(endInFold(slice(loop, start, count)));
    if (piece && isBorneOut(piece))
      cuts.push([piece, endInFold(slice(loop, start + count - 1, loop.length - count + 2))]);
  });
  return cuts;
}

/** Each way to share a loop among three planes that meet in a point, and are square or continue the faces beside them. */
function aroundApex(loop: Corner[], seam: number): Piece[][] {
  return loop.flatMap((_, first) => {
    const starts = [first];
    for (let k = 0; k < 3; k++) starts.push(starts[k] + flatRun(loop, starts[k], seam) - 1);
    if (starts[3] !== first + loop.length) return [];
    const runs = [0, 1, 2].map((k) => slice(loop, starts[k], starts[k + 1] - starts[k] + 1));
    const normals = runs.map((run) => normalize(vectorAreaOf(run)));
    const edges = normals.map((_, k) => cross(normals[(k + 1) % 3], normals[(k + 2) % 3]));
    const squareness = dot(normals[0], edges[0]);
    if (Math.abs(squareness) < 1 - IN_LINE) return [];
    const point = edges.map((edge, k) => scale(edge, dot(normals[k], runs[k][0].point) / squareness)).reduce(add);
    const pieces = runs.flatMap((run) => pieceOf([...endInFold(run), { vertex: APEX, point, beside: null }]) ?? []);
    return pieces.length === 3 && (Math.abs(squareness) > IN_LINE || pieces.every(({ continues }) => continues))
      ? [pieces]
      : [];
  });
}

/** How many corners in a row lie in one plane. */
function flatRun(loop: Corner[], start: number, seam: number): number {
  const origin = loop[start % loop.length].point;
  const first = subtract(loop[(start + 1) % loop.length].point, origin);
  // The widest triangle so far gives the plane.
  let normal: Vec3 = [0, 0, 0];
  for (let count = 2; count < loop.length; count++) {
    const offset = subtract(loop[(start + count) % loop.length].point, origin);
    const size = length(normal);
    if (size > seam * length(first) && Math.abs(dot(normal, offset)) > seam * size) return count;
    const other = cross(first, offset);
    if (length(other) > size) normal = other;
  }
  return loop.length;
}

/** Null for a piece that lies back on a face beside it. */
function pieceOf(loop: Corner[]): Piece | null {
  const vectorArea = vectorAreaOf(loop);
  const normal = normalize(vectorArea);
  let [leaning, turns, gentleTurns, continues] = [0, 0, 0, false];
  let side = normalize(subtract(loop[loop.length - 1].point, loop[loop.length - 2].point));
  for (let i = 0; i < loop.length; i++) {
    const { point, beside } = loop[i];
    const bend = beside ? dot(beside, normal) : 0;
    if (bend < -IN_LINE) return null;
    if (bend > IN_LINE) continues = true;
    if (bend > 0 && !isSquare(bend)) leaning++;
    const next = normalize(subtract(point, loop[(i || loop.length) - 1].point));
    const turn = dot(next, side);
    if (Math.abs(turn) < IN_LINE) turns++;
    if (turn < IN_LINE && turn > GENTLE) gentleTurns++;
    side = next;
  }
  return { loop, vectorArea, continues, chamfers: !continues && leaning > 1, turns, curved: gentleTurns > 1 };
}

function vectorAreaOf(loop: Corner[]): Vec3 {
  let sum = cross(loop[loop.length - 1].point, loop[0].point);
  for (let i = 1; i < loop.length; i++) sum = add(sum, cross(loop[i - 1].point, loop[i].point));
  return scale(sum, 1 / 2);
}

function slice(loop: Corner[], start: number, count: number): Corner[] {
  const run: Corner[] = [];
  for (let i = start; i < start + count; i++) run.push(loop[i % loop.length]);
  return run;
}

function endInFold(run: Corner[]): Corner[] {
  const { vertex, point } = run[run.length - 1];
  return run.with(-1, { vertex, point, beside: null });
}
