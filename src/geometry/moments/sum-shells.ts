/** Sums an element's shells into figures that hold for every placement of it. */
import type { Note } from '../../common/notes.ts';
import { weightedCentre, type Tensor } from '../maths/integrals.ts';
import { sumOf } from '../maths/lists.ts';
import { add, between, length, normalOf, pointAt, scale } from '../maths/vector.ts';
import { checkShells } from '../rays/check-shells.ts';
import type { FoundShells } from '../shells/find-shells.ts';
import { isBody, isSheet, signedVolume, spreadOf, type Shell } from '../shells/shell.ts';
import type { Status, Vec3 } from '../types.ts';
import { packBodies, type Body } from './bodies.ts';
import { overlapOf, type Overlap } from './overlap.ts';

/** In the unit and coordinates of the element's frame. */
export interface Shape {
  status: Status;
  notes: Note[];
  solids: number;
  volume: number | null;
  volumeError: number | null;
  area: number | null;
  centroid: Vec3 | null;
  /** These two are worked out on request only. The bodies are packed. */
  overlap: Overlap | null;
  bodies: Float64Array;
}

/** Shares of the area at which solids no longer make an element one: among many sheets (a tree's trunk), or beside a few. */
const MOSTLY_SHEETS = { many: 0.9, few: 0.99 };
const MANY_SHEETS = 8;

const REPAIRS: Note[] = ['flipped-faces', 'inside-out', 'duplicate-faces', 'inner-faces', 'collapsed', 'capped'];
const DOUBTS: Note[] = [
  'gap',
  'loose-sheets',
  'nested-inside-out',
  'inward-tube',
  'likely-bore',
  'solid-or-cavity',
  'void-through-face',
  'crossed-faces',
  'unlined-opening',
  'wide-cracks',
  'tangled-solids',
];

const RIM_NOTES = { seam: 'seams', hole: 'capped', gap: 'gap' } as const;

/** Where a shell has two readings, the other lies at the very end of the bound, and must stay within it. */
const ROUNDED_UP = 1 + 1e-6;

const NO_BODIES = new Float64Array(0);

export function noShape(status: Status, note: Note): Shape {
  const unknown = { volume: null, volumeError: null, area: null, centroid: null };
  return { status, notes: [note], solids: 0, ...unknown, overlap: null, bodies: NO_BODIES };
}

export function sumShells(found: FoundShells, detail: boolean): Shape {
  const { shells, notes } = found;
  const [bodies, sheets] = [shells.filter(isBody), shells.filter(isSheet)];
  const sheetArea = sumOf(sheets, ({ area }) => area);
  const sheetShare = sheetArea / (sheetArea + sumOf(bodies, ({ area }) => area));
  if (bodies.length === 0 || sheetShare > MOSTLY_SHEETS[sheets.length >= MANY_SHEETS ? 'many' : 'few'])
    return asSurface(shells);
  const twice = checkShells(found);
  const volume = sumOf(bodies, signedVolume);
  if (!(volume > 0)) return asSurface(shells);

  for (const shell of shells) noteRepairs(shell, notes);
  const has = (note: Note): boolean => notes.has(note);
  const status = DOUBTS.some(has) ? 'estimated' : REPAIRS.some(has) ? 'repaired' : 'closed';
  const centroid = weightedCentre(bodies, signedVolume, (shell) => shell.centroid)!;
  return {
    status,
    notes: [...notes].sort(),
    solids: bodies.filter(({ kind }) => kind === 'solid').length,
    volume,
    volumeError: ROUNDED_UP * sumOf(shells, ({ doubt }) => doubt),
    area: sheetArea + sumOf(bodies, areaOf),
    centroid,
    overlap: twice && detail ? overlapOf(bodies, twice, centroid, found.tolerances().seam) : null,
    bodies: detail ? packBodies(bodies.map(bodyOf)) : NO_BODIES,
  };
}

/** The caps on the bore of a capped solid are holes in that solid's caps. */
function areaOf({ area, capArea, parent }: Shell): number {
  return parent && !parent.patch.closed ? area - capArea : area + capArea;
}

function bodyOf(shell: Shell): Body {
  const { soup, triangles } = (shell.parent ?? shell).patch;
  const spread = spreadOf(shell);
  return {
    volume: signedVolume(shell),
    centroid: shell.centroid,
    spread: shell.kind === 'cavity' ? (spread.map((value) => -value) as Tensor) : spread,
    part: soup.parts.of(triangles[0]),
  };
}

function noteRepairs(shell: Shell, notes: Set<Note>): void {
  if (shell.kind === 'sheet') return void notes.add('loose-sheets');
  if (shell.kind === 'cavity') notes.add('cavity');
  if (shell.twoSided) notes.add('duplicate-faces');
  else if (shell.mixed) notes.add('flipped-faces');
  for (const { kind } of shell.rims) notes.add(RIM_NOTES[kind]);
}

function asSurface(shells: Shell[]): Shape {
  const area = sumOf(shells, (shell) => shell.area);
  if (!(area > 0)) return noShape('surface', 'no-area');
  const centroid = weightedCentre(shells, (shell) => shell.area, areaCentroid);
  return { ...noShape('surface', 'no-inside'), area, centroid };
}

function areaCentroid({ patch: { soup, triangles } }: Shell): Vec3 {
  const { points, corners } = soup;
  const origin = corners[3 * triangles[0]];
  let moment: Vec3 = [0, 0, 0];
  let total = 0;
  for (let i = 0; i < triangles.length; i++) {
    const h = 3 * triangles[i];
    const weight = length(normalOf(points, corners[h], corners[h + 1], corners[h + 2]));
    for (let k = 0; k < 3; k++) moment = add(moment, scale(between(points, origin, corners[h + k]), weight));
    total += 3 * weight;
  }
  return add(pointAt(points, origin), scale(moment, total ? 1 / total : 0));
}
