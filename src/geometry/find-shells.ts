/** From an element's parts to its solids, cavities and sheets. docs/method.md describes the steps. */
import { halveDoubledPieces } from './doubles.ts';
import { linkEdges, type Linked } from './edges.ts';
import { Enclosures } from './enclosures.ts';
import type { Frame } from './frame.ts';
import { untieKnots } from './knots.ts';
import { findCavities, isSound, isTube } from './nesting.ts';
import { findPatches } from './patches.ts';
import { resetScratch } from './scratch.ts';
import { followMajority, shellOf, type Shell } from './shell.ts';
import { subset } from './soup.ts';
import { stitch } from './stitch.ts';
import { dropCopies, dropSlivers } from './surplus.ts';
import { SEAM, tolerancesOf, type Tolerances } from './tolerances.ts';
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
export function findShells(parts: Part[], frame: Frame, seam = SEAM): Shells {
  resetScratch();
  const notes = new Set<string>();
  const { soup, spare } = weld(parts, frame);
  let known: Tolerances | undefined;
  const tolerances = (): Tolerances => (known ??= tolerancesOf(soup, parts, frame, seam));

  const shells = split(linkEdges(soup, spare), tolerances, notes);
  const { bodies, sheets } = nest(shells, tolerances, notes);
  return { bodies, sheets, notes, tolerances };
}

function split(soup: Linked, tolerances: () => Tolerances, notes: Set<string>): Shell[] {
  if (!soup.crossed) return repair(soup, tolerances, notes);
  // Flipped faces look like seams. So what is closed but for them is set aside, where no tolerance can touch it.
  const patches = findPatches(soup);
  const shells = patches.filter(({ closed }) => closed).map((patch) => shellOf(patch, tolerances));
  const open = patches.filter(({ closed }) => !closed).map(({ triangles }) => triangles);
  return open.length > 0 ? shells.concat(repair(linkEdges(subset(soup, open)), tolerances, notes)) : shells;
}

/** Each step costs next to nothing where the soup does not have its kind of fault. */
function repair(soup: Linked, tolerances: () => Tolerances, notes: Set<string>): Shell[] {
  const halved = halveDoubledPieces(soup);
  if (halved?.hadPlainCopies) notes.add('duplicate-faces');
  const single = halved ? linkEdges(subset(soup, [halved.kept])) : soup;

  const stitched = stitch(single, tolerances);
  if (stitched !== single) notes.add('seams');

  let patches = findPatches(stitched);
  if (stitched.knots.length > 0) {
    for (const patch of patches) if (patch.mixed) followMajority(patch);
    untieKnots(stitched, patches);
    patches = findPatches(stitched);
  }
  return patches.map((patch) => {
    const shell = shellOf(patch, tolerances);
    shell.twoSided ||= halved !== null && halved.isTwoSided(stitched.corners[3 * patch.triangles[0]]);
    return shell;
  });
}

function nest(shells: Shell[], tolerances: () => Tolerances, notes: Set<string>): Pick<Shells, 'bodies' | 'sheets'> {
  if (shells.length > 1) shells = dropCopies(shells, notes);
  const bodies = shells.filter(({ kind }) => kind !== 'sheet');
  let sheets = shells.filter(({ kind }) => kind === 'sheet');
  if (bodies.length > 0 && sheets.length > 0) sheets = dropSlivers(sheets, tolerances(), notes);
  const isPlain = sheets.length === 0 && bodies.every(isSound) && bodies.filter(isTube).length < 2;
  if (bodies.length === 0 || isPlain) return { bodies, sheets };

  const enclosures = new Enclosures(bodies, tolerances());
  const fillings = findCavities(bodies, enclosures, notes);
  const loose = sheets.filter((sheet) => {
    const place = enclosures.placeOf(sheet);
    // One that is bent may be what is left of a cavity.
    if (place === 'outside' || (place === 'inside' && isBent(sheet, tolerances()))) return true;
    // A closed one is the two faces with which solids touch, and no fault.
    if (!sheet.patch.closed) notes.add('inner-faces');
    return false;
  });
  return { bodies: bodies.concat(fillings), sheets: loose };
}

function isBent({ holes, volume, area }: Shell, { seam }: Tolerances): boolean {
  return volume > seam * area || holes.includes('gap');
}
