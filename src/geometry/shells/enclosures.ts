/** Answers where things are among the shells that enclose something. */
import { BoxTree } from '../maths/box-tree.ts';
import type { Faces } from '../maths/integrals.ts';
import { add, between, boxHolds, cross, dot, length, normalOf, pointAt, scale, subtract } from '../maths/vector.ts';
import type { Box, Vec3 } from '../types.ts';
import { boxOf, type Shell } from './shell.ts';
import { RAY, TrianglesOnRay } from './triangles-on-ray.ts';

/** Points that are tried to see whether a shell is inside another. */
const SAMPLES = 12;

export class Enclosures {
  private readonly boxes: Map<Shell, Box>;
  private readonly tree: BoxTree;
  private readonly locators = new Map<Shell, (point: Vec3) => Place>();

  constructor(
    private readonly bodies: Shell[],
    readonly seam: number,
  ) {
    this.boxes = new Map(bodies.map((shell) => [shell, boxOf(shell)]));
    this.tree = BoxTree.of([...this.boxes.values()]);
  }

  /** The shells that `shell` lies wholly inside, smallest first. It may touch them. */
  around(shell: Shell): Shell[] {
    const { boxes, seam } = this;
    const larger = this.near(shell.centroid).filter(
      (other) => other.volume > shell.volume && boxHolds(boxes.get(other)!, boxes.get(shell)!, 2 * seam),
    );
    const samples = larger.length > 0 ? [...samplePoints(shell, SAMPLES, CORNERS_TOO)] : [];
    return larger
      .filter((other) => samples.every(({ point }) => this.locate(point, other) !== 'outside'))
      .sort((p, q) => p.volume - q.volume);
  }

  /** The smallest solid that holds most of a shell, which sticks out of it. */
  aroundMostOf(shell: Shell): Shell | undefined {
    const larger = this.near(shell.centroid).filter((other) => other.kind === 'solid' && other.volume > shell.volume);
    const samples = larger.length > 0 ? [...samplePoints(shell, SAMPLES)] : [];
    const held = (other: Shell): number => samples.filter(({ point }) => this.locate(point, other) === 'inside').length;
    return larger.filter((other) => 2 * held(other) > samples.length).sort((p, q) => p.volume - q.volume)[0];
  }

  /** A sheet is outside the solids if any of it is, and on them if all of it is. */
  placeOf(sheet: Shell): Place {
    let found: Place = 'on';
    for (const { point } of samplePoints(sheet, SAMPLES)) {
      const place = this.placeOfPoint(point);
      if (place === 'outside') return place;
      if (place === 'inside') found = place;
    }
    return found;
  }

  /** Whether all of a sheet has the face of a solid within reach. */
  isHuggedBy(sheet: Shell, reach: number): boolean {
    for (const { point, normal } of samplePoints(sheet, SAMPLES, CORNERS_TOO)) {
      const step = scale(normal, reach / length(normal));
      const sides = [add(point, step), subtract(point, step)];
      if (sides.filter((side) => this.placeOfPoint(side) === 'outside').length !== 1) return false;
    }
    return true;
  }

  private placeOfPoint(point: Vec3): Place {
    let depth = 0;
    for (const shell of this.near(point)) {
      const place = this.locate(point, shell);
      if (place === 'on') return place;
      if (place === 'inside') depth += shell.kind === 'cavity' ? -1 : 1;
    }
    return depth > 0 ? 'inside' : 'outside';
  }

  private locate(point: Vec3, shell: Shell): Place {
    // In something thin, the two sides must not both be within reach.
    if (!this.locators.has(shell))
      this.locators.set(shell, locator(shell, Math.min(this.seam, shell.volume / shell.area / 4)));
    return this.locators.get(shell)!(point);
  }

  private near(point: Vec3): Shell[] {
    const found: Shell[] = [];
    this.tree.along(point, point, 2 * this.seam, (index) => found.push(this.bodies[index]));
    return found;
  }
}

type Place = 'inside' | 'on' | 'outside';

/** Returns a function that tells where a point is, by the signed count of the faces that a ray from it leaves through. */
function locator(shell: Shell, reach: number): (point: Vec3) => Place {
  const outward = shell.inward ? -1 : 1;
  const all = shell.faces.map((faces): [Faces, TrianglesOnRay] => [faces, new TrianglesOnRay(faces)]);

  return (point) => {
    let winding = 0, touching = 0; // prettier-ignore
    for (const [{ points, corners, signs }, onRay] of all) {
      for (const t of onRay.over(point)) {
        const normal = normalOf(points, corners[3 * t], corners[3 * t + 1], corners[3 * t + 2]);
        const facing = Math.sign(dot(normal, RAY));
        const depth = dot(subtract(pointAt(points, corners[3 * t]), point), normal);
        if (Math.abs(depth) <= reach * length(normal)) touching += facing * signs[t];
        else if (depth * facing > 0) winding += facing * signs[t];
      }
    }
    return touching !== 0 ? 'on' : outward * winding > 0 ? 'inside' : 'outside';
  };
}

/** Where in a triangle to take a point, as shares of two sides. */
type Spot = [number, number];

/** Off the middle, which in regular shapes is often in line with an edge of the other shell. */
const MIDDLE: Spot[] = [[0.3719, 0.2843]];

/** A shell that sticks out of another does so with its corners first. */
const CORNERS_TOO: Spot[] = [...MIDDLE, [0.0037, 0.0028], [0.9935, 0.0028], [0.0037, 0.9935]];

/** Up to `most` points spread over a shell's own triangles, by area. They are worked out only as they are asked for. */
function* samplePoints(
  { patch: { soup, triangles }, area }: Shell,
  most: number,
  spots = MIDDLE,
): Generator<{ point: Vec3; normal: Vec3 }> {
  const { points, corners } = soup;
  const step = area / Math.min(most, triangles.length);
  let due = step / 2;
  for (let i = 0, taken = 0; i < triangles.length; i++) {
    const h = 3 * triangles[i];
    const u = between(points, corners[h], corners[h + 1]);
    const v = between(points, corners[h], corners[h + 2]);
    const normal = cross(u, v);
    if ((due -= length(normal) / 2) > 0) continue;
    due = step + (due % step);
    const spot = spots[taken++ % spots.length];
    yield { point: add(pointAt(points, corners[h]), add(scale(u, spot[0]), scale(v, spot[1]))), normal };
  }
}
