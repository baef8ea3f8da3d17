/** Decides which shells are solids, and which are cavities in them. */
import type { Enclosures } from './enclosures.ts';
import type { Rim } from './rims.ts';
import { rimsOf, type Shell } from './shell.ts';
import { between, dot } from './vector.ts';

/** Wound outwards throughout, and only once. */
export function isSound({ inward, twoSided, patch }: Shell): boolean {
  return !inward && !twoSided && !patch.mixed;
}

/**
 * Marks the cavities among enclosing shells, from the largest down. Only a sound shell in a solid that is not inside
 * out stays a second solid. Returns the solids that fill a cavity exactly, which were taken for its other side.
 */
export function findCavities(shells: Shell[], enclosures: Enclosures, notes: Set<string>): Shell[] {
  const fillings: Shell[] = [];
  const anyInward = shells.some(({ inward }) => inward);
  for (const shell of shells.toSorted((p, q) => q.volume - p.volume)) {
    const around = isSound(shell) && !anyInward && !isTube(shell) ? [] : enclosures.around(shell);
    const parent = around.find((solid) => solid.kind === 'solid' && !around.some(({ parent }) => parent === solid));
    const insideOut = parent !== undefined && parent.inward && !parent.twoSided;
    if (parent && (!isSound(shell) || (insideOut && parent === around[0]))) {
      [shell.kind, shell.parent] = ['cavity', parent];
      if (shell.twoSided && !parent.twoSided) {
        shell.twoSided = shell.patch.mixed = false;
        fillings.push({ ...shell, kind: 'solid', parent: null });
      } else if (insideOut && shell.inward && !shell.twoSided && !shell.patch.mixed && !parent.patch.mixed) {
        // A cavity in a solid that was turned, or two solids that both were.
        notes.add('nested-inside-out');
        shell.doubt += 2 * shell.volume;
      }
    } else if (shell.inward && !shell.twoSided) {
      const host = !shell.patch.closed && enclosures.aroundMostOf(shell);
      if (host && !host.inward) {
        takeAsBore(shell, host, notes);
        continue;
      }
      // Open at two ends and wound inwards, it is just what the wall of a hole looks like without its solid.
      const mayBeHole = isTube(shell) && !shell.patch.mixed;
      notes.add(mayBeHole ? 'inward-tube' : 'inside-out');
      if (mayBeHole) shell.doubt += (shells.length > 1 ? 2 : 1) * shell.volume;
    } else if (parent && endsFlush(shell, parent)) takeAsBore(shell, parent, notes);
  }
  return fillings;
}

export function isTube({ holes }: Shell): boolean {
  return holes.length > 1;
}

/** Whether each open end of a tube lies in an open end of the solid around it, as a bore's do. */
function endsFlush(tube: Shell, solid: Shell): boolean {
  const { seam } = tube.tolerances();
  const { points } = tube.patch.soup;
  const liesIn = (inner: Rim, outer: Rim): boolean =>
    outer.flat &&
    inner.vertices.every(
      (vertex) => Math.abs(dot(outer.normal, between(points, outer.vertices[0], vertex))) <= 2 * seam,
    );
  return isTube(tube) && rimsOf(tube).every((inner) => rimsOf(solid).some((outer) => liesIn(inner, outer)));
}

function takeAsBore(shell: Shell, solid: Shell, notes: Set<string>): void {
  [shell.kind, shell.parent] = ['cavity', solid];
  shell.doubt += 2 * shell.volume;
  notes.add('likely-bore');
}
