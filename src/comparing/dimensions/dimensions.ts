/** An element's length, thickness, face and outer surface. docs/dimensions.md defines each. They are worked out when they are asked for. */
import { hasNote } from '../../common/notes.ts';
import { contactsOf, outerAreas, type Way } from '../../geometry/dimensions/outer-surface.ts';
import { extentsOf, type Extents } from '../../geometry/moments/extents.ts';
import { joinBodies, unpackBodies } from '../../geometry/moments/bodies.ts';
import { invert, transformPoint } from '../../geometry/maths/matrix.ts';
import { add, dot, scale } from '../../geometry/maths/vector.ts';
import type { Vec3 } from '../../geometry/types.ts';
import type { Finding } from '../survey.ts';
import { faceOf, leastWidthFor, NO_FACE, type Face } from './face.ts';
import { NO_LENGTH, runOf, WIDEST_PLANK, type Run } from './length.ts';
import { roleOf, type Role } from './roles.ts';
import { shapeOf, type Shape } from './shapes.ts';

/** Each is its figures, or a sentence on why it has none. */
export interface Dimensions {
  run: Run | string;
  face: Face | string;
  outer: Record<Way, number> | string;
}

const NOT_MEASURED = 'It has no shape that could be measured.';

/** The share of its volume in doubt, beyond which its skin is too. */
const UNCERTAIN = 0.02;

export function dimensionsOf(finding: Finding): Dimensions {
  const { examination, element } = finding;
  if (!examination.centroid) return { run: NOT_MEASURED, face: NOT_MEASURED, outer: NOT_MEASURED };
  const [shape, role] = [shapeOf(finding), roleOf(element)];
  const run = runOf(finding, shape, role);
  // A section is a folded sheet too.
  const isSection = role === 'other' && typeof run !== 'string' && !run.bars && extentsIn(finding).width < WIDEST_PLANK;
  const face = shape.once(`flat ${role}`, () => mayBeFlat(finding, role))
    ? faceOf(finding, shape, isSection ? 'bar' : role)
    : 'not-flat';
  return {
    run: typeof run === 'string' ? NO_LENGTH[run] : run,
    face: typeof face === 'string' ? NO_FACE[face] : face,
    outer: outerOf(finding, shape),
  };
}

const extentsIn = ({ examination }: Finding): Extents => extentsOf(joinBodies(unpackBodies(examination.bodies)));

/** By its moments, which spares most furniture and fittings a closer look. */
function mayBeFlat(finding: Finding, role: Role): boolean {
  const { examination, element } = finding;
  if (role === 'wall' || role === 'sheet' || !element.category || examination.volume === null) return true;
  const { width, depth } = extentsIn(finding);
  return leastWidthFor(role) * depth < 1.2 * width;
}

function outerOf({ examination }: Finding, shape: Shape): Dimensions['outer'] {
  const { volume, volumeError, solids } = examination;
  if (volume === null) return 'It has no inside, and so no outer surface.';
  if (hasNote(examination, 'overlap')) return 'Its solids overlap, so some of their surface is inside it.';
  const areas =
    volumeError! <= UNCERTAIN * volume &&
    shape.once(`outer ${shape.up.map((value) => value.toFixed(4))}`, () => {
      const facets = shape.outer();
      return outerAreas(facets, solids > 1 ? shape.once('contacts', () => contactsOf(facets)) : [], shape.up);
    });
  return areas || 'Its skin is not known well enough.';
}

/** Metres, for a mass per length. That someone gives it one tells that it is a bar, where its category does not. */
export function lengthOf(finding: Finding): number | null {
  const role = roleOf(finding.element);
  const run =
    finding.examination.volume !== null &&
    runOf(finding, shapeOf(finding), role === 'other' || role === 'product' ? 'rebar' : role);
  return run && typeof run !== 'string' ? run.length : null;
}

/** m², for a mass per area. */
export function faceAreaOf(finding: Finding): number | null {
  const face = finding.examination.centroid && faceOf(finding, shapeOf(finding), roleOf(finding.element));
  return face && typeof face !== 'string' ? face.area : null;
}

/** The ends of a straight run, in the model's coordinates and in line with its centroid. */
export function endsOf(finding: Finding, { direction, ends }: Run): Vec3[] | null {
  if (!direction || !ends) return null;
  const { toModel } = shapeOf(finding);
  const middle = transformPoint(invert(toModel), finding.examination.centroid!);
  return ends.map((level) => transformPoint(toModel, add(middle, scale(direction, level - dot(middle, direction)))));
}
