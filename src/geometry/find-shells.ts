/** From an element's parts to its solids, cavities and sheets. docs/method.md describes the steps. */
import { halveDoubledPieces } from './doubles.ts';
import { linkEdges, type Linked } from './edges.ts';
import type { Frame } from './frame.ts';
import { untieKnots } from './knots.ts';
import { dropCopies, dropSlivers, Enclosures, findCavities, isSound } from './nesting.ts';
import { findPatches, type Patch } from './patches.ts';
import { resetScratch } from './scratch.ts';
import { followMajority, shellOf, type Shell } from './shell.ts';
import { subset } from './soup.ts';
import { stitch } from './stitch.ts';
import { tolerancesOf, type Tolerances } from './tolerances.ts';
import type { Part } from './types.ts';
import { weld } from './weld.ts';

export interface Shells {
  /** Solids and cavities. */
  bodies: Shell[];
  /** Those that are not in or on a solid. */
  sheets: Shell[];
  notes: Set<string>;
  tolerances: () => Tolerances;
}

/** The result lives in scratch memory: use it before the next call. */
export function findShells(parts: Part[], frame: Frame): Shells {
  resetScratch();
  const notes = new Set<string>();
  const { soup, spare } = weld(parts, frame);
  let known: Tolerances | undefined;
  const tolerances = (): Tolerances => (known ??= tolerancesOf(soup, parts, frame));

  // What is closed by now is final, so no tolerance ever touches it.
  const linked = linkEdges(soup, spare);
  const patches = findPatches(linked);
  let shells = patches.filter(({ closed }) => closed).map((patch) => shellOf(patch, tolerances));
  if (shells.length < patches.length) {
    const open = patches.filter(({ closed }) => !closed).map(({ triangles }) => triangles);
    const intact = shells.length === 0 && !patches.some(({ mixed }) => mixed);
    const rest = intact ? linked : linkEdges(subset(soup, open));
    shells = shells.concat(repair(rest, intact ? patches : null, tolerances, notes));
  }
  return { ...nest(shells, tolerances, notes), notes, tolerances };
}

/** `patches` are those of the soup, where they are at hand. */
function repair(soup: Linked, patches: Patch[] | null, tolerances: () => Tolerances, notes: Set<string>): Shell[] {
  const halved = soup.knots.length > 0 ? halveDoubledPieces(soup) : null;
  if (halved?.hadPlainCopies) notes.add('duplicate-faces');
  const single = halved ? linkEdges(subset(soup, [halved.kept])) : soup;
  const stitched = stitch(single, tolerances());
  if (stitched !== single) notes.add('seams');
  if (stitched !== soup || !patches) patches = findPatches(stitched);
  if (stitched.knots.length > 0) {
    for (const patch of patches) if (patch.mixed) followMajority(patch);
    untieKnots(stitched, patches);
    patches = findPatches(stitched);
  }
  return patches.map((patch) => {
    const shell = shellOf(patch, tolerances);
    if (halved?.isTwoSided(stitched.corners[3 * patch.triangles[0]])) shell.twoSided = true;
    return shell;
  });
}

function nest(shells: Shell[], tolerances: () => Tolerances, notes: Set<string>): Pick<Shells, 'bodies' | 'sheets'> {
  if (shells.length > 1) shells = dropCopies(shells, notes);
  const bodies = shells.filter(({ kind }) => kind !== 'sheet');
  let sheets = shells.filter(({ kind }) => kind === 'sheet');
  if (bodies.length > 0 && sheets.length > 0) sheets = dropSlivers(sheets, tolerances(), notes);
  if (bodies.length === 0 || (sheets.length === 0 && bodies.every(isSound))) return { bodies, sheets };

  const enclosures = new Enclosures(bodies, tolerances());
  const fillings = findCavities(bodies, enclosures, notes);
  const loose = sheets.filter((sheet) => !enclosures.covers(sheet));
  if (loose.length < sheets.length) notes.add('inner-faces');
  return { bodies: bodies.concat(fillings), sheets: loose };
}
