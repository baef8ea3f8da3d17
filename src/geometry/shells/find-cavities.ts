/** Decides which shells are solids, and which are cavities in them. */
import type { Note } from '../../common/notes.ts';
import { between, dot } from '../maths/vector.ts';
import type { Rim } from '../repair/cap-rims.ts';
import type { Enclosures } from './enclosures.ts';
import { isInsideOut, isSound, isTube, type Shell } from './shell.ts';

/**
 * Marks the cavities among enclosing shells, from the largest down. Only a sound shell in a solid that is not inside
 * out stays a second solid. Returns the solids that fill a cavity exactly, and were taken for its other side.
 */
export function findCavities(bodies: Shell[], enclosures: Enclosures, notes: Set<Note>): Shell[] {
  const anyInward = bodies.some(({ inward }) => inward);
  const fillings: Shell[] = [];
  for (const shell of bodies.toSorted((p, q) => q.volume - p.volume)) {
    const around = anyInward || !isSound(shell) || isTube(shell) ? enclosures.around(shell) : [];
    const parent = around.find((solid) => solid.kind === 'solid' && !around.some(({ parent }) => parent === solid));
    if (parent && (!isSound(shell) || (isInsideOut(parent) && parent === around[0]))) {
      if (shell.twoSided && !parent.twoSided) {
        shell.twoSided = shell.mixed = false;
        fillings.push({ ...shell });
        makeCavity(shell, parent);
      } else nestIn(shell, parent, notes);
    } else if (isInsideOut(shell)) {
      const host = !shell.patch.closed && enclosures.aroundMostOf(shell);
      if (host && !host.inward) {
        takeAsBore(shell, host, notes);
        continue;
      }
      // Open at two ends and wound inwards, it is just what the wall of a hole looks like without its solid.
      const mayBeHole = isTube(shell) && !shell.mixed;
      notes.add(mayBeHole ? 'inward-tube' : 'inside-out');
      if (mayBeHole) shell.doubt += (bodies.length > 1 ? 2 : 1) * shell.volume;
    } else if (parent && isTube(shell) && endsFlush(shell, parent, enclosures.seam)) {
      takeAsBore(shell, parent, notes);
    }
  }
  return fillings;
}

/** A cavity is wound against its solid. Without a clear winding, it may as well be a second solid. */
function nestIn(shell: Shell, solid: Shell, notes: Set<Note>): void {
  const isClear = ({ mixed, twoSided }: Shell): boolean => !mixed && !twoSided;
  const seemsSolid = !shell.inward && !shell.twoSided && isSound(solid);
  if (!seemsSolid) makeCavity(shell, solid);
  // Flipped faces in the solid put only its own winding in doubt, which is outwards more often than not.
  if (isClear(shell) && (isClear(solid) ? shell.inward !== solid.inward : shell.inward)) return;
  notes.add(isClear(shell) && isClear(solid) ? 'nested-inside-out' : 'solid-or-cavity');
  shell.doubt += 2 * shell.volume;
}

/** Whether each open end of a tube lies in one of the solid around it, as a bore's do. */
function endsFlush(tube: Shell, solid: Shell, seam: number): boolean {
  const { points } = tube.patch.soup;
  const liesIn = (inner: Rim, outer: Rim): boolean =>
    outer.flat &&
    inner.vertices.every(
      (vertex) => Math.abs(dot(outer.normal, between(points, outer.vertices[0], vertex))) <= 2 * seam,
    );
  return tube.rims.every((inner) => solid.rims.some((outer) => liesIn(inner, outer)));
}

function makeCavity(shell: Shell, solid: Shell): void {
  shell.kind = 'cavity';
  shell.parent = solid;
}

function takeAsBore(shell: Shell, solid: Shell, notes: Set<Note>): void {
  makeCavity(shell, solid);
  shell.doubt += 2 * shell.volume;
  notes.add('likely-bore');
}
