/** Shells that add nothing to an element. */
import type { Note } from '../../common/notes.ts';
import type { Tolerances } from '../linking/tolerances.ts';
import { sumOf } from '../maths/lists.ts';
import { boxHolds, boxSize, distance, dot, length } from '../maths/vector.ts';
import type { Vec3 } from '../types.ts';
import { Enclosures } from './enclosures.ts';
import { MOSTLY_CAP } from './measure-shell.ts';
import { boxOf, hasBentCap, hasRim, isBody, spreadOf, type Shell } from './shell.ts';

/** Copies that were rounded to float32 apart still agree to this share. */
const ALIKE = 1e-5;

const SKEW: Vec3 = [0.5381, 0.2917, 0.7907];

/** Drops each solid that fills the very same space as an earlier one. */
export function withoutCopies(shells: Shell[], notes: Set<Note>): Shell[] {
  // Sorted along a skew line, only neighbours can be copies, even among thousands of equal balusters.
  const stationOf = ({ centroid }: Shell): number => dot(centroid, SKEW);
  const order = shells.filter(isBody).sort((p, q) => stationOf(p) - stationOf(q));
  const copies = new Set<Shell>();
  order.forEach((shell, i) => {
    const slack = ALIKE * Math.sqrt(shell.area);
    for (let j = i + 1; j < order.length && !copies.has(shell); j++) {
      const other = order[j];
      if (!(stationOf(other) - stationOf(shell) <= slack)) break;
      if (!isCopy(shell, other, slack)) continue;
      // Where only some faces are doubled, the whole shell tells the winding.
      const isPart = shell.patch.closed !== other.patch.closed;
      if (other.inward !== shell.inward && !isPart) shell.twoSided = true;
      else notes.add('duplicate-faces');
      copies.add(isPart && other.patch.closed ? shell : other);
    }
  });
  return shells.filter((shell) => !copies.has(shell));
}

function isCopy(a: Shell, b: Shell, slack: number): boolean {
  if (Math.abs(a.volume - b.volume) > ALIKE * a.volume || distance(a.centroid, b.centroid) > slack) return false;
  const [first, second] = [boxOf(a), boxOf(b)];
  if (!boxHolds(first, second, slack) || !boxHolds(second, first, slack)) return false;
  // The two bars of a cross brace agree in all of that, and differ in this.
  const [p, q] = [spreadOf(a), spreadOf(b)];
  return p.every((value, i) => Math.abs(value - q[i]) <= ALIKE * (p[0] + p[1] + p[2]));
}

/** Exporters draw a round bar of up to this many seam widths (5 mm) with two facets, which lie on each other. */
const COLLAPSED_BAR = 50;

/** Drops the sheets that are narrower than a seam, and the ribbons that thin bars have collapsed to. */
export function withoutSlivers(shells: Shell[], { seam }: Tolerances, notes: Set<Note>): Shell[] {
  return shells.filter((shell) => {
    if (isBody(shell)) return true;
    const width = widthOf(shell);
    const isRibbon = width > seam && shell.twoSided && width <= COLLAPSED_BAR * seam;
    if (isRibbon) notes.add('collapsed');
    return width > seam && !isRibbon;
  });
}

/** A share of an element's volume that closing its seams may change anyway. */
const NEGLIGIBLE = 1e-5;

/** Where seams cross, stitching may leave a splinter that encloses a little. It would count as a solid or a cavity. */
export function withoutSplinters(shells: Shell[], { seam }: Tolerances): Shell[] {
  const least = NEGLIGIBLE * sumOf(shells.filter(isBody), ({ volume }) => volume);
  return shells.filter((shell) => !(isBody(shell) && shell.volume < least && widthOf(shell) <= seam));
}

/** A few faces whose caps would be most of a solid are only sheets, where they lie on or in another. */
export function sinkHalfShells(shells: Shell[], tolerances: () => Tolerances): void {
  const halves = shells.filter(
    (shell) => shell.capArea > MOSTLY_CAP * shell.area && isBody(shell) && hasBentCap(shell),
  );
  if (halves.length === 0) return;
  const enclosures = new Enclosures(shells.filter(isBody), tolerances().seam);
  for (const half of halves) if (enclosures.around(half).length > 0) half.kind = 'sheet';
}

/**
 * Leaves out the sheets that lie on a solid. Flat ones in a solid are `inner`, and add nothing either. The rest are
 * `loose`: one that is bent may be what is left of a cavity.
 */
export function sortSheets(
  sheets: Shell[],
  enclosures: Enclosures,
  notes: Set<Note>,
): { loose: Shell[]; inner: Shell[] } {
  const [loose, inner]: Shell[][] = [[], []];
  for (const sheet of sheets) {
    const place = enclosures.placeOf(sheet);
    const isBent = sheet.volume > enclosures.seam * sheet.area || hasBentCap(sheet) || hasRim(sheet, 'gap');
    if (place === 'outside' || (place === 'inside' && isBent)) loose.push(sheet);
    // A closed one is the two faces with which solids touch, and no fault.
    else if (!sheet.patch.closed) notes.add('inner-faces');
    if (place === 'inside' && !isBent) inner.push(sheet);
  }
  return { loose, inner };
}

function widthOf(shell: Shell): number {
  return shell.area / length(boxSize(boxOf(shell)));
}
