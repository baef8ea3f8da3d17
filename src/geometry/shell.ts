import { addTensor, integrate, secondMoments, type Faces, type Tensor } from './moments.ts';
import type { Patch } from './patches.ts';
import { capOf, findRims, type Rim } from './rims.ts';
import { scratch } from './scratch.ts';
import type { Tolerances } from './tolerances.ts';
import type { Box, Vec3 } from './types.ts';
import { add, dot, emptyBox, growBox, length, normalize, normalOf, pointAt, scale } from './vector.ts';

/** A patch with caps on its rims, and what it encloses. All in the element's frame. */
export interface Shell {
  patch: Patch;
  tolerances: () => Tolerances;
  /** For each rim, the note that it earns. */
  holes: readonly Hole[];
  kind: 'solid' | 'cavity' | 'sheet';
  /** Never negative. */
  volume: number;
  centroid: Vec3;
  /** Of the patch; a sheet that has both its sides counts once. */
  area: number;
  capArea: number;
  /** By how much its gaps, or doubt about its kind, may change the element's volume. */
  doubt: number;
  /** Most of it is wound inwards. */
  inward: boolean;
  /** It came in both windings. */
  twoSided: boolean;
  /** For a cavity, the solid that it is in. */
  parent: Shell | null;
  /** For `boxOf` and `rimsOf`. Few shells need them again, and an element may have thousands. */
  box: Box | null;
  rims: Rim[] | null;
}

type Hole = 'seams' | 'capped' | 'gap';

/** A closed shell can be a two-sided sheet only if it is thinner than this share of its size. */
const THIN = 1e-4;

/** With caps of more than this share of its own area, a patch is a sheet rather than a solid with gaps. */
const MOSTLY_CAP = 2 / 3;

/** So it is with half as much cap, if the gaps could change its volume this many times over. */
const HOPELESS = 5;

/** So it is when this share of it can be seen from one side, as with terrain. */
const ONE_SIDED = 0.95;

const NO_HOLES: readonly Hole[] = [];

export function shellOf(patch: Patch, tolerances: () => Tolerances): Shell {
  const { points, corners } = patch.soup;
  if (patch.mixed) followMajority(patch);
  const rims = patch.closed ? [] : findRims(patch, tolerances());

  const origin = pointAt(points, corners[3 * patch.triangles[0]]);
  const own = integrate(points, ownFaces(patch), origin);
  const capped = patch.closed ? null : integrate(points, capFaces(rims), origin);
  const volume = own.volume + (capped?.volume ?? 0);
  const shell: Shell = {
    patch,
    tolerances,
    holes: patch.closed ? NO_HOLES : rims.map((rim) => holeOf(rim, tolerances())),
    kind: 'solid',
    volume: Math.abs(volume),
    centroid: add(origin, scale(capped ? add(own.moment, capped.moment) : own.moment, volume ? 1 / volume : 0)),
    area: own.area,
    capArea: rims.reduce((sum, { area, outer }) => sum + (outer ? -area : area), 0),
    doubt: 0,
    inward: volume < 0,
    twoSided: false,
    parent: null,
    box: null,
    rims: null,
  };
  const hollowed = shell.volume <= THIN * own.area ** 1.5 && shell.volume <= (own.area * tolerances().noise) / 4;
  for (let i = 0; i < rims.length; i++) if (shell.holes[i] === 'gap') shell.doubt += rims[i].area * rims[i].radius;
  if (hollowed || (capped && isSheet(shell, rims))) shell.kind = 'sheet';
  if (hollowed && shell.capArea < own.area / 2) [shell.area, shell.twoSided] = [own.area / 2, true];
  return shell;
}

export function rimsOf(shell: Shell): Rim[] {
  return (shell.rims ??= shell.patch.closed ? [] : findRims(shell.patch, shell.tolerances()));
}

function holeOf(rim: Rim, tolerances: Tolerances): Hole {
  // A narrow flat hole may be the open end of a thin plate, so it is a seam only where rounding explains it.
  if (isHairline(rim, rim.flat ? tolerances.noise : tolerances.seam)) return 'seams';
  return isGap(rim, tolerances) ? 'gap' : 'capped';
}

/**
 * Whether a rim has no single right cap. The missing surface is then taken to stay within the rim's radius of the cap.
 * A flat rim with many corners, which the surface curves into, is where a dome was.
 */
function isGap(rim: Rim, { seam }: Tolerances): boolean {
  if (isHairline(rim, seam)) return false;
  return !rim.flat || (rim.curving && rim.vertices.length > 4);
}

export function isHairline({ area, perimeter }: Rim, width: number): boolean {
  return 2 * area <= width * perimeter;
}

function isSheet({ patch, area, capArea, volume, doubt }: Shell, rims: Rim[]): boolean {
  const largest = rims.reduce((best, rim) => (rim.area > best.area ? rim : best));
  // A tray has as much cap as a sheet has, but it has walls.
  if (largest.flat) return largest.grazing && capArea > MOSTLY_CAP * area;
  if (capArea > MOSTLY_CAP * area || (capArea > area / 2 && doubt > HOPELESS * volume)) return true;
  if (capArea < area / 5) return false;

  const { points, corners } = patch.soup;
  const normals = Array.from(patch.triangles, (t) =>
    scale(normalOf(points, corners[3 * t], corners[3 * t + 1], corners[3 * t + 2]), patch.signs[t]),
  );
  const side = normalize(normals.reduce(add));
  const seen = normals.reduce((sum, normal) => sum + (dot(normalize(normal), side) > 0.01 ? length(normal) / 2 : 0), 0);
  return seen > ONE_SIDED * area;
}

/** Winds a patch the way that most of its area was wound. */
export function followMajority({ soup: { points, corners }, triangles, signs }: Patch): void {
  let balance = 0;
  for (const t of triangles) {
    balance += signs[t] * length(normalOf(points, corners[3 * t], corners[3 * t + 1], corners[3 * t + 2]));
  }
  if (balance < 0) for (const t of triangles) signs[t] *= -1;
}

function ownFaces({ soup, triangles, signs }: Patch): Faces {
  return { corners: soup.corners, triangles, signs };
}

function facesOf(shell: Shell, withCaps: boolean): Faces[] {
  const own = ownFaces(shell.patch);
  return withCaps && !shell.patch.closed ? [own, capFaces(rimsOf(shell))] : [own];
}

function capFaces(rims: Rim[]): Faces {
  const count = rims.reduce((sum, { vertices }) => sum + Math.max(0, vertices.length - 2), 0);
  const faces = {
    corners: scratch(Int32Array, 3 * count),
    triangles: scratch(Int32Array, count),
    signs: scratch(Int8Array, count).fill(1),
  };
  let filled = 0;
  for (const rim of rims) for (const corner of capOf(rim)) faces.corners[filled++] = corner;
  for (let t = 0; t < count; t++) faces.triangles[t] = t;
  return faces;
}

/** The corners of a shell's triangles, wound outwards, with or without its caps. */
export function cornersOf(shell: Shell, withCaps: boolean): Int32Array {
  const lists = facesOf(shell, withCaps);
  const out = scratch(Int32Array, 3 * lists.reduce((sum, { triangles }) => sum + triangles.length, 0));
  let filled = 0;
  for (const { corners, triangles, signs } of lists) {
    for (let i = 0; i < triangles.length; i++) {
      const t = triangles[i];
      const turned = signs[t] < 0 !== shell.inward;
      out[filled++] = corners[3 * t];
      out[filled++] = corners[3 * t + (turned ? 2 : 1)];
      out[filled++] = corners[3 * t + (turned ? 1 : 2)];
    }
  }
  return out;
}

export function boxOf(shell: Shell): Box {
  if (shell.box) return shell.box;
  const { points, corners } = shell.patch.soup;
  const { triangles } = shell.patch;
  const box = emptyBox();
  for (let i = 0; i < triangles.length; i++) {
    for (let h = 3 * triangles[i], last = h + 2; h <= last; h++) {
      growBox(box, points[3 * corners[h]], points[3 * corners[h] + 1], points[3 * corners[h] + 2]);
    }
  }
  return (shell.box = box);
}

/** ∫ x xᵀ dV over what the shell encloses, about its centroid. */
export function spreadOf(shell: Shell): Tensor {
  const { patch, centroid, inward } = shell;
  const spread: Tensor = [0, 0, 0, 0, 0, 0];
  for (const faces of facesOf(shell, true)) {
    addTensor(spread, secondMoments(patch.soup.points, faces, centroid), inward ? -1 : 1);
  }
  return spread;
}
