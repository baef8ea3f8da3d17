/** Shells that add nothing to an element. */
import { scratch } from './scratch.ts';
import { boxOf, spreadOf, type Shell } from './shell.ts';
import type { Tolerances } from './tolerances.ts';
import type { Vec3 } from './types.ts';
import { boxHolds, boxSize, distance, dot, length } from './vector.ts';

/** Copies that were rounded to float32 apart still agree to this share. */
const ALIKE = 1e-5;

const SKEW: Vec3 = [0.5381, 0.2917, 0.7907];

/** Drops each solid that fills the very same space as an earlier one. */
export function dropCopies(shells: Shell[], notes: Set<string>): Shell[] {
  // Sorted along a skew line, only neighbours can be copies, even among thousands of equal balusters.
  const stations = scratch(Float64Array, shells.length);
  const order: number[] = [];
  shells.forEach(({ kind, centroid }, i) => {
    stations[i] = dot(centroid, SKEW);
    if (kind === 'solid') order.push(i);
  });
  order.sort((p, q) => stations[p] - stations[q]);
  const copies = new Set<Shell>();
  order.forEach((index, i) => {
    const shell = shells[index];
    if (copies.has(shell)) return;
    const slack = ALIKE * Math.sqrt(shell.area);
    for (let j = i + 1; j < order.length && stations[order[j]] - stations[index] <= slack; j++) {
      const other = shells[order[j]];
      if (!isCopy(shell, other, slack)) continue;
      // Where only some faces are doubled, the whole shell tells the winding.
      const isPart = shell.patch.closed !== other.patch.closed;
      if (other.inward !== shell.inward && !isPart) shell.twoSided = true;
      else notes.add('duplicate-faces');
      copies.add(isPart && other.patch.closed ? shell : other);
      if (copies.has(shell)) break;
    }
  });
  return copies.size > 0 ? shells.filter((shell) => !copies.has(shell)) : shells;
}

function isCopy(a: Shell, b: Shell, slack: number): boolean {
  if (Math.abs(a.volume - b.volume) > ALIKE * a.volume || distance(a.centroid, b.centroid) > slack) return false;
  if (!boxHolds(boxOf(a), boxOf(b), slack) || !boxHolds(boxOf(b), boxOf(a), slack)) return false;
  // The two bars of a cross brace agree in all of that, and differ in this.
  const [p, q] = [spreadOf(a), spreadOf(b)];
  return p.every((value, i) => Math.abs(value - q[i]) <= ALIKE * (p[0] + p[1] + p[2]));
}

/** Exporters draw a round bar of up to this many seam widths (5 mm) with two facets, which lie on each other. */
const COLLAPSED_BAR = 50;

/** Drops the sheets that are narrower than a seam, and the ribbons that thin bars have collapsed to. */
export function dropSlivers(sheets: Shell[], { seam }: Tolerances, notes: Set<string>): Shell[] {
  return sheets.filter((sheet) => {
    const width = sheet.area / length(boxSize(boxOf(sheet)));
    if (width <= seam) return false;
    if (!sheet.twoSided || width > COLLAPSED_BAR * seam) return true;
    notes.add('collapsed');
    return false;
  });
}
