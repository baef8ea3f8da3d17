/** Decides what each shell is to the others: a solid, a cavity in one, a copy of one, or a face that adds nothing. */
import { BoxTree } from './box-tree.ts';
import { CORNERS_TOO, locator, samplePoints, type Place } from './locate.ts';
import type { Rim } from './rims.ts';
import { scratch } from './scratch.ts';
import { boxOf, spreadOf, type Shell } from './shell.ts';
import type { Tolerances } from './tolerances.ts';
import type { Vec3 } from './types.ts';
import { between, boxHolds, boxSize, distance, dot, length } from './vector.ts';

/** Copies that were rounded to float32 apart still agree to this share. */
const ALIKE = 1e-5;

const SKEW: Vec3 = [0.5381, 0.2917, 0.7907];

/** Points that are tried to see whether a shell is inside another. */
const SAMPLES = 12;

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

/** Answers where things are among the shells that enclose something. */
export class Enclosures {
  private readonly tree: BoxTree;
  private readonly locators = new Map<Shell, (point: Vec3) => Place>();

  constructor(
    private readonly shells: Shell[],
    readonly tolerances: Tolerances,
  ) {
    const boxes = scratch(Float64Array, 6 * shells.length);
    shells.forEach((shell, i) => boxes.set(boxOf(shell), 6 * i));
    this.tree = new BoxTree(boxes);
  }

  /** The shells that `shell` lies wholly inside, smallest first. It may touch them. */
  around(shell: Shell): Shell[] {
    const { seam } = this.tolerances;
    const larger = this.near(shell.centroid).filter(
      (other) => other.volume > shell.volume && boxHolds(boxOf(other), boxOf(shell), 2 * seam),
    );
    const samples = larger.length > 0 ? [...samplePoints(shell, SAMPLES, CORNERS_TOO)] : [];
    return larger
      .filter((other) => samples.every((point) => this.locate(other, point) !== 'outside'))
      .sort((p, q) => p.volume - q.volume);
  }

  /** The smallest solid that holds most of a shell, which sticks out of it. */
  aroundMostOf(shell: Shell): Shell | undefined {
    const larger = this.near(shell.centroid).filter(({ kind, volume }) => kind === 'solid' && volume > shell.volume);
    const samples = larger.length > 0 ? [...samplePoints(shell, SAMPLES)] : [];
    return larger
      .filter((other) => 2 * samples.filter((point) => this.locate(other, point) === 'inside').length > samples.length)
      .sort((p, q) => p.volume - q.volume)[0];
  }

  /** Whether a sheet lies on solids, or in them but for what is on them, or has any of itself outside. */
  placeOf(sheet: Shell): Place {
    let found: Place = 'on';
    for (const point of samplePoints(sheet, SAMPLES)) {
      const place = this.placeOfPoint(point);
      if (place === 'outside') return place;
      if (place === 'inside') found = place;
    }
    return found;
  }

  private placeOfPoint(point: Vec3): Place {
    let depth = 0;
    for (const shell of this.near(point)) {
      const place = this.locate(shell, point);
      if (place === 'on') return place;
      if (place === 'inside') depth += shell.kind === 'cavity' ? -1 : 1;
    }
    return depth > 0 ? 'inside' : 'outside';
  }

  private near(point: Vec3): Shell[] {
    const found: Shell[] = [];
    this.tree.along(point, point, 2 * this.tolerances.seam, (i) => found.push(this.shells[i]));
    return found;
  }

  private locate(shell: Shell, point: Vec3): Place {
    // In something thin, the two sides must not both be within reach.
    const reach = Math.min(this.tolerances.seam, shell.volume / shell.area / 4);
    if (!this.locators.has(shell)) this.locators.set(shell, locator(shell, reach));
    return this.locators.get(shell)!(point);
  }
}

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
      const host = !shell.patch.closed && !parent && enclosures.aroundMostOf(shell);
      if (host && !host.inward) {
        takeAsBore(shell, host, notes);
        continue;
      }
      // Open at two ends and wound inwards, it is just what the wall of a hole looks like without its solid.
      const mayBeHole = shell.rims.length > 1 && !shell.patch.mixed;
      notes.add(mayBeHole ? 'inward-tube' : 'inside-out');
      if (mayBeHole) shell.doubt += (shells.length > 1 ? 2 : 1) * shell.volume;
    } else if (parent && endsFlush(shell, parent, enclosures.tolerances.seam)) takeAsBore(shell, parent, notes);
  }
  return fillings;
}

export function isTube({ rims }: Shell): boolean {
  return rims.length > 1;
}

/** Whether each open end of a tube lies in an open end of the solid around it, as a bore's do. */
function endsFlush(tube: Shell, solid: Shell, seam: number): boolean {
  const { points } = tube.patch.soup;
  const liesIn = (inner: Rim, outer: Rim): boolean =>
    outer.flat &&
    inner.vertices.every(
      (vertex) => Math.abs(dot(outer.normal, between(points, outer.vertices[0], vertex))) <= 2 * seam,
    );
  return isTube(tube) && tube.rims.every((inner) => solid.rims.some((outer) => liesIn(inner, outer)));
}

function takeAsBore(shell: Shell, solid: Shell, notes: Set<string>): void {
  [shell.kind, shell.parent] = ['cavity', solid];
  shell.doubt += 2 * shell.volume;
  notes.add('likely-bore');
}
