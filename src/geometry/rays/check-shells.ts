/** Checks an element's solids and cavities with rays. Where the two disagree, it mends the shells and adds to their doubt. */
import type { Note } from '../../common/notes.ts';
import { addPointMass, addTensor, weightedCentre } from '../maths/integrals.ts';
import { sumOf } from '../maths/lists.ts';
import { add, boxHolds, scale, subtract } from '../maths/vector.ts';
import type { FoundShells } from '../shells/find-shells.ts';
import { hasRim, isBody, isInsideOut, signedVolume, spreadOf, type Shell } from '../shells/shell.ts';
import type { Box } from '../types.ts';
import type { SampledRegion } from './sampled-region.ts';
import { isCertain } from './star-shaped.ts';
import { tallyShells, type Tally } from './tally-shells.ts';

/** How often rays cross the shells: for a first look, to measure what that has found, and to mend a volume by. */
const [GLANCE, MEASURE, MEND] = [600, 2 ** 12, 2 ** 17];

/** Shares of the volume. A fault below the first is within what `closed` promises. Overlap above the second is noted. */
export const NEGLIGIBLE_SHARE = 1e-3;
const OVERLAP = 0.01;

/** A glance that finds under this part of either share has not just been lucky. */
const MARGIN = 1 / 4;

/** Shares of a shell that is inside out. With more than the first in other solids it may be a void, and with the last it is. */
const [SOME, MOST, ALL] = [0.01, 0.5, 0.999];

/** A lobe is taken as material. Up to this share of the volume it may also be an opening that crosses the outline. */
const DOUBTFUL_LOBE = 0.05;

/** Returns the space that the sum counts too often, if that is worth a note. */
export function checkShells({ shells, notes, tolerances }: FoundShells): SampledRegion | null {
  const bodies = shells.filter(isBody);
  const volume = sumOf(bodies, signedVolume);
  if (isCertain(bodies)) return null;
  const look = (crossings: number): Tally => tallyShells(bodies, tolerances().box, crossings);
  const isFaulty = (tally: Tally, margin: number): boolean => faultsOf(tally) > margin * NEGLIGIBLE_SHARE * volume;

  // Faces that were turned are the likeliest cause of a fault, so those shells get the closer look at once.
  if (!bodies.some(({ mixed }) => mixed) && isCentred(bodies, tolerances().box)) {
    const glance = look(GLANCE);
    if (!isFaulty(glance, MARGIN) && glance.twice.volume < MARGIN * OVERLAP * volume) return null;
  }
  let tally = look(MEASURE);
  if (isFaulty(tally, 1)) tally = look(MEND);
  if (isFaulty(tally, 1)) {
    if (findVoids(tally, notes)) tally = look(MEND);
    mendLobes(tally, volume, notes);
    clipCavities(tally, volume, notes);
    for (const [shell, region] of tally.overcapped) {
      shell.doubt += region.volume + region.error(tally.resolution);
      notes.add('gap');
    }
  }
  if (!isCentred(bodies, tolerances().box)) {
    notes.add('crossed-faces');
    for (const body of bodies) body.doubt += body.volume;
  }
  if (!(tally.twice.volume > OVERLAP * sumOf(bodies, signedVolume))) return null;
  notes.add('overlap');
  return tally.twice;
}

/** A centroid outside the box means that something was taken off which is not there, even if no ray has met it. */
function isCentred(bodies: Shell[], box: Box): boolean {
  const centroid = weightedCentre(bodies, signedVolume, (shell) => shell.centroid);
  return centroid !== null && boxHolds(box, [...centroid, ...centroid], 0);
}

/** By how much the sum may be wrong. */
function faultsOf({ lobes, overcapped, protrusions, suspects }: Tally): number {
  const sunk = [...suspects].filter(([shell, place]) => mayBeVoid(shell, place));
  return (
    2 * volumeOf(lobes) + volumeOf(overcapped) + volumeOf(protrusions) + sumOf(sunk, ([, { covered }]) => 2 * covered)
  );
}

const volumeOf = (regions: Tally['lobes']): number => sumOf([...regions.values()], ({ volume }) => volume);

/** A shell that only lacks a clear winding is as likely to overlap its neighbours as any other. */
function mayBeVoid(shell: Shell, { free, covered }: { free: number; covered: number }): boolean {
  return shell.doubt < 2 * shell.volume && covered > (isInsideOut(shell) ? SOME : ALL) * (free + covered);
}

/** Nesting finds a cavity in one solid. This finds those across several, or through a face. Returns whether it has. */
function findVoids({ suspects }: Tally, notes: Set<Note>): boolean {
  let found = false;
  for (const [shell, place] of suspects) {
    if (!mayBeVoid(shell, place)) continue;
    const share = place.covered / (place.free + place.covered);
    if (isInsideOut(shell) && share > MOST) {
      [shell.kind, shell.parent] = ['cavity', place.host];
      found = true;
    }
    if (share > ALL && isInsideOut(shell) && !shell.mixed) continue;
    shell.doubt += (1 + share) * shell.volume;
    notes.add(share > ALL ? 'solid-or-cavity' : 'void-through-face');
  }
  if (found && ![...suspects.keys()].some((shell) => shell.kind === 'solid' && isInsideOut(shell)))
    notes.delete('inside-out');
  return found;
}

function mendLobes({ lobes, resolution }: Tally, volume: number, notes: Set<Note>): void {
  if (2 * volumeOf(lobes) <= MARGIN * NEGLIGIBLE_SHARE * volume) return;
  notes.add('crossed-faces');
  for (const [shell, lobe] of lobes) {
    addRegion(shell, lobe, 2);
    // Lobes at a gap may be only the work of its cap.
    const doubtful = hasRim(shell, 'gap') ? 2 * lobe.volume : Math.min(lobe.volume, DOUBTFUL_LOBE * shell.volume);
    shell.doubt += 2 * lobe.error(resolution) + doubtful;
  }
}

function clipCavities({ protrusions, resolution }: Tally, volume: number, notes: Set<Note>): void {
  if (volumeOf(protrusions) <= MARGIN * NEGLIGIBLE_SHARE * volume) return;
  notes.add('void-through-face');
  for (const [shell, protrusion] of protrusions) {
    // It may be a solid after all.
    shell.doubt = Math.max(shell.doubt, 2 * shell.volume - protrusion.volume) + protrusion.error(resolution);
    if (protrusion.volume < shell.volume) addRegion(shell, protrusion, -1);
  }
}

/** Adds a region so many times to what a shell encloses. */
function addRegion(shell: Shell, region: SampledRegion, times: number): void {
  const before = { spread: spreadOf(shell), volume: shell.volume, centroid: shell.centroid };
  shell.volume += times * region.volume;
  shell.centroid = add(before.centroid, scale(region.momentAbout(before.centroid), times / shell.volume));
  addPointMass(before.spread, subtract(before.centroid, shell.centroid), before.volume);
  addTensor(before.spread, region.spreadAbout(shell.centroid), times);
  shell.mendedSpread = before.spread;
}
