/** From an element's parts to its solids, cavities and sheets. docs/method.md describes the steps. */
import type { Note } from '../../common/notes.ts';
import type { Frame } from '../linking/frame.ts';
import { linkEdges, linkSubset, type Linked } from '../linking/link-edges.ts';
import { SEAM, tolerancesOf, type Tolerances } from '../linking/tolerances.ts';
import { newStore, subset, type Soup } from '../linking/triangle-soup.ts';
import { weld } from '../linking/weld.ts';
import { sumOf } from '../maths/lists.ts';
import { resetScratch } from '../maths/scratch.ts';
import type { Rim } from '../repair/cap-rims.ts';
import { halveDoubledPieces } from '../repair/doubled-faces.ts';
import { pairFacesAroundEdges } from '../repair/non-manifold-edges.ts';
import { findPatches } from '../repair/orient-patches.ts';
import { stitch } from '../repair/stitch-seams.ts';
import type { Part } from '../types.ts';
import { sinkHalfShells, sortSheets, withoutCopies, withoutSlivers, withoutSplinters } from './drop-shells.ts';
import { Enclosures } from './enclosures.ts';
import { findCavities } from './find-cavities.ts';
import { doubtCapsBeside, doubtSheets } from './loose-sheets.ts';
import { isTangled, measureShell } from './measure-shell.ts';
import { isBody, isSheet, isSound, isTube, type Shell } from './shell.ts';
import { doubtOpenings } from './unlined-openings.ts';
import { crackWidthOf } from './wide-cracks.ts';

export interface FoundShells {
  /** Solids, cavities, and the sheets that are not in or on a solid. */
  shells: Shell[];
  notes: Set<Note>;
  /** Worked out when they are first asked for, which for most elements is never. */
  tolerances: () => Tolerances;
}

/** The result lives in scratch memory: use it before the next call. */
export function findShells(parts: Part[], frame: Frame, seam = SEAM): FoundShells {
  resetScratch();
  const found = findWithin(parts, frame, (soup) => tolerancesOf(soup, parts, frame, seam));
  const width = crackWidthOf(found.shells, found.tolerances);
  if (width === null) return found;

  const mended = findWithin(parts, frame, () => ({ ...found.tolerances(), seam: width }));
  if (!(2 * opennessOf(mended) < opennessOf(found))) return found;
  mended.notes.add('wide-cracks');
  // Closing them has moved each face by no more than they are wide.
  for (const shell of mended.shells) shell.doubt += shell.area * width;
  return mended;
}

/** The area of the sheets and gaps. */
function opennessOf({ shells }: FoundShells): number {
  return sumOf(shells, (shell) =>
    isSheet(shell) ? shell.area : sumOf(shell.rims, ({ kind, area }) => (kind === 'gap' ? area : 0)),
  );
}

function findWithin(parts: Part[], frame: Frame, tolerate: (soup: Soup) => Tolerances): FoundShells {
  const { soup, memory } = weld(parts, frame);
  let known: Tolerances | undefined;
  const tolerances = (): Tolerances => (known ??= tolerate(soup));
  let found: FoundShells = { shells: [], notes: new Set(), tolerances };
  const linked = linkEdges(soup, memory);
  addShells(linked, found);
  const mayBeTangled = linked.forks > 0 && found.shells.some((shell) => shell.mixed || !isWhole(shell));
  if (parts.length > 1 && mayBeTangled) found = partByPart(parts, frame, tolerances) ?? found;
  nest(found);
  return found;
}

function addShells(linked: Linked, found: FoundShells): void {
  const rest = linked.crossed ? takeClosed(linked, found) : linked;
  if (rest) repair(rest, found);
}

/** Solids that touch may be a part each, and then need no untangling. Null unless each part closes by itself. */
function partByPart(parts: Part[], frame: Frame, tolerances: () => Tolerances): FoundShells | null {
  const found: FoundShells = { shells: [], notes: new Set(), tolerances };
  for (const [i, part] of parts.entries()) {
    const { soup, memory } = weld([part], { ...frame, fromParts: [frame.fromParts[i]] });
    soup.parts.set(0, i);
    const known = found.shells.length;
    addShells(linkEdges(soup, memory), found);
    if (!found.shells.slice(known).every(isWhole)) return null;
  }
  return found;
}

const isWhole = (shell: Shell): boolean => isBody(shell) && shell.rims.every(({ kind }) => kind === 'seam');

/**
 * Flipped faces look like seams. So what is closed but for them is taken first, where no tolerance can touch it.
 * Returns what is left.
 */
function takeClosed(soup: Linked, { shells, tolerances }: FoundShells): Linked | null {
  const patches = findPatches(soup);
  const open = patches.filter(({ closed }) => !closed);
  if (open.length === patches.length) return linkEdges(soup, soup);
  for (const patch of patches) if (patch.closed) shells.push(measureShell(patch, tolerances));
  if (open.length === 0) return null;
  const store = newStore(sumOf(open, ({ triangles }) => triangles.length));
  const rest = subset(soup, store, (add) => open.forEach(({ triangles }) => triangles.forEach(add)));
  return linkSubset(rest, soup);
}

/** Each step costs next to nothing where the soup does not have its kind of fault. */
function repair(soup: Linked, { shells, notes, tolerances }: FoundShells): void {
  const halved = halveDoubledPieces(soup);
  if (halved?.hadPlainCopies) notes.add('duplicate-faces');
  const single = halved ? linkEdges(halved.soup, soup) : soup;

  const stitched = stitch(single, tolerances);
  if (stitched !== single) notes.add('seams');

  const forks = pairFacesAroundEdges(stitched);
  for (const patch of findPatches(stitched)) {
    const shell = measureShell(patch, tolerances);
    if (halved?.isTwoSided(stitched.corners[3 * patch.triangles[0]])) shell.twoSided = true;
    if (forks.size > 0 && isTangled(shell, forks)) {
      shell.doubt += shell.volume;
      notes.add('tangled-solids');
    }
    shells.push(shell);
  }
}

function nest(found: FoundShells): void {
  const { notes, tolerances } = found;
  if (notes.has('seams')) found.shells = withoutSplinters(found.shells, tolerances());
  if (found.shells.length > 1) found.shells = withoutCopies(found.shells, notes);
  sinkHalfShells(found.shells, tolerances);
  const bodies = found.shells.filter(isBody);
  if (bodies.length === 0) return;
  if (bodies.length < found.shells.length) found.shells = withoutSlivers(found.shells, tolerances(), notes);
  let floors: Rim[] = [];
  if (bodies.length < found.shells.length || !bodies.every(isSound) || bodies.filter(isTube).length > 1) {
    const enclosures = new Enclosures(bodies, tolerances().seam);
    const fillings = findCavities(bodies, enclosures, notes);
    const { loose, inner } = sortSheets(found.shells.filter(isSheet), enclosures, notes);
    doubtSheets(loose, enclosures, tolerances().box);
    doubtCapsBeside([...loose, ...inner], bodies);
    floors = inner.flatMap(({ rims }) => rims);
    found.shells = [...bodies, ...fillings, ...loose];
  }
  for (const body of bodies) if (body.rims.length > 0) doubtOpenings(body, floors, tolerances(), notes);
}
