/** How much of a pipe that is drawn solid is its wall, by the diameters that the model states. */
import { joinBodies, unpackBodies } from '../../../geometry/moments/bodies.ts';
import type { Finding } from '../../comparing/survey.ts';
import { extentsOf, isNear, isThinWalled, lengthOf } from '../dimensions.ts';

/** The drawn section over that of the outer diameter. A triangle in a circle has 0.41, and a square around it 1.27. */
const DRAWN = [0.4, 1.3];

/** The wall's volume over the drawn one. Null where the bore is drawn, or the diameters are not those of this shape. */
export function wallShareOf(finding: Finding): number | null {
  const { element, examination } = finding;
  if (!element.stated.diameters || isThinWalled(examination)) return null;
  const { outer, inner } = element.stated.diameters;
  const extents = extentsOf(joinBodies(unpackBodies(examination.bodies)));
  // A stub that is shorter than it is wide has its axis along its depth.
  const length = isNear(extents.width, extents.length, 0.02) ? extents.depth : lengthOf(finding);
  if (!length) return null;
  const drawn = examination.volume! / (length * (Math.PI / 4) * outer ** 2);
  return drawn > DRAWN[0] && drawn < DRAWN[1] ? (1 - (inner / outer) ** 2) / drawn : null;
}
