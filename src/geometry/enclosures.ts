import { BoxTree } from './box-tree.ts';
import { CORNERS_TOO, locator, samplePoints, type Place } from './locate.ts';
import { scratch } from './scratch.ts';
import { boxOf, type Shell } from './shell.ts';
import type { Tolerances } from './tolerances.ts';
import type { Vec3 } from './types.ts';
import { boxHolds } from './vector.ts';

/** Points that are tried to see whether a shell is inside another. */
const SAMPLES = 12;

/** Answers where things are among the shells that enclose something. */
export class Enclosures {
  private readonly tree: BoxTree;
  private readonly locators = new Map<Shell, (point: Vec3) => Place>();

  constructor(
    private readonly shells: Shell[],
    private readonly tolerances: Tolerances,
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

  /** A sheet is outside the solids if any of it is, and on them if all of it is. */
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
