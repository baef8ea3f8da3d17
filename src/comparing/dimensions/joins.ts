/** Where the middle of a wall meets those of the walls at its ends, which is what Revit's Length runs between. */
import { facetsOf, mainDirections, rangeAlong } from '../../geometry/dimensions/facets.ts';
import { BoxTree } from '../../geometry/maths/box-tree.ts';
import { IDENTITY } from '../../geometry/maths/matrix.ts';
import { distance, dot, normalize, subtract } from '../../geometry/maths/vector.ts';
import { roughBoundsOf } from '../../geometry/outlines/extent.ts';
import type { Vec3 } from '../../geometry/types.ts';
import { upIndexOf, type SourceElement } from '../../model/source.ts';
import type { Finding, Survey } from '../survey.ts';
import { faceAreaOf } from './dimensions.ts';
import { roleOf } from './roles.ts';

const indexes = new WeakMap<Survey, { walls: SourceElement[]; tree: BoxTree; planes: Map<SourceElement, Slab[]> }>();

function wallsOf(survey: Survey): NonNullable<ReturnType<typeof indexes.get>> {
  if (!indexes.has(survey)) {
    const walls = survey.model.elements.filter((element) => roleOf(element) === 'wall' && element.parts.length > 0);
    indexes.set(survey, {
      walls,
      planes: new Map(),
      tree: BoxTree.of(walls.map((wall) => roughBoundsOf(survey.partsOf(wall)))),
    });
  }
  return indexes.get(survey)!;
}

/** Metres from an end, within which a wall is met, and across the thickest that is looked at. */
const [REACH, THICKEST] = [0.05, 1];

/** The sine of 15°. Walls that are nearer to parallel have no crossing to speak of. */
const CROSSING = 0.26;

/** The directions in which a wall is thin, each with the levels of its two sides. */
type Slab = { normal: Vec3; range: [number, number] };

function planesOf(survey: Survey, wall: SourceElement): Slab[] {
  const { planes } = wallsOf(survey);
  if (!planes.has(wall)) {
    const facets = facetsOf(survey.partsOf(wall).map(({ mesh, transform = IDENTITY }) => [mesh, transform]));
    const slabs = mainDirections(facets, 2).map((normal) => ({ normal, range: rangeAlong(facets, normal) }));
    planes.set(
      wall,
      slabs.filter(({ range }) => range[1] - range[0] < THICKEST),
    );
  }
  return planes.get(wall)!;
}

/** Every length that it would have if one end or both were at the middle plane of a wall that is there. */
export function lengthsToJoins(finding: Finding, ends: Vec3[]): number[] {
  const { survey, element, examination } = finding;
  const thickness = examination.volume! / faceAreaOf(finding)!;
  const { walls, tree } = wallsOf(survey);
  const up = upIndexOf(survey.model);
  const [starts, stops] = ends.map((end, i) => {
    const outwards = normalize(subtract(end, ends[1 - i]));
    const beyond = [0];
    const [foot, head] = [up, up + 3].map((side) => end.with(up, examination.bounds![side]) as Vec3);
    tree.along(foot, head, REACH + thickness / 2, (index) => {
      if (walls[index] === element) return;
      for (const { normal, range } of planesOf(survey, walls[index])) {
        const [[low, high], slant] = [range.map((level) => level - dot(normal, end)), dot(normal, outwards)];
        const isMet = Math.max(low, -high) < REACH + thickness / 2;
        if (isMet && Math.abs(slant) > CROSSING) beyond.push((low + high) / 2 / slant);
      }
    });
    return beyond;
  });
  return starts.flatMap((start) => stops.map((stop) => distance(ends[0], ends[1]) + start + stop));
}
