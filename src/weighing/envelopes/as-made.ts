/** Corrects the densities of an element's portions where it is not made as it is drawn. */
import type { Finding } from '../../comparing/survey.ts';
import { joinBodies, unpackBodies } from '../../geometry/moments/bodies.ts';
import { DENSEST } from '../../model/units.ts';
import { hollowForm, isInsulation } from '../assumed/assumed-density.ts';
import { LIGHTEST_SOLID, type Density } from '../material-density.ts';
import { extentsOf } from '../../geometry/moments/extents.ts';
import { isNear } from '../../geometry/maths/lists.ts';
import { isThinWalled } from '../thin-walls.ts';
import { lengthOf } from '../../comparing/dimensions/dimensions.ts';
import { STONE, type Portion } from '../portions.ts';
import { covering, type Range } from '../weight.ts';
import { envelopeTest } from './envelope.ts';
import { natureOf, type Nature } from './kinds.ts';

export interface AsMade {
  portions: Portion[];
  /** It is a pipe, weighed by its diameters. */
  isByDiameters: boolean;
}

/** A bar of 8 mm is drawn over its ribs as 10 mm, and one that is drawn with eight sides lacks a tenth. */
const REBAR: Range = [0.6, 1.11];

/** Cores take no more than two thirds of a concrete floor. */
const LEAST_CONCRETE = 1 / 3;

export function asMade(finding: Finding, drawn: Portion[]): AsMade {
  const nature = natureOf(finding.element);
  const { kind } = nature;
  const wall = drawn.every(({ density }) => density) && kind !== 'product' ? wallShareOf(finding) : null;
  if (wall) return { portions: drawn.map((each) => scaled(each, wall)), isByDiameters: true };

  const isEnvelope = envelopeTest(finding, nature, drawn);
  const portions = drawn.map((portion) => {
    const { density } = portion;
    if (portion.isAir || !isEnvelope(portion))
      return kind === 'rebar' && density?.source === 'assumed' ? scaled(portion, 1, REBAR) : portion;
    if (isNamedByInsulation(kind, portion))
      return { ...portion, isEnvelope: true, could: [0, STONE] as Range, density: null };
    const could: Range = kind === 'product' ? [0, DENSEST] : rangeOfHollow(portion);
    return Object.assign({}, portion, {
      isEnvelope: true,
      could,
      density: density?.source === 'user' ? ofEnvelope(density) : null,
    });
  });
  return { portions, isByDiameters: false };
}

/** Such a wall or roof is more than its insulation, so no figure for that material speaks of the whole. */
export const isNamedByInsulation = (kind: Nature['kind'], { thickness, materials }: Portion): boolean =>
  kind === 'sheet' && !thickness && materials.some(({ name }) => isInsulation(name));

/** A density of the user's that is lighter than the material is meant for the shape with its hollows. */
const ofEnvelope = (density: Density): Density =>
  density.rival && density.value >= LIGHTEST_SOLID && density.value < density.rival[0]
    ? { ...density, rival: undefined }
    : density;

function scaled(portion: Portion, share: number, [least, most]: Range = [share, share]): Portion {
  const { value, range, rival } = portion.density!;
  const scaledRange = ([from, to]: Range): Range => [least * from, most * to];
  const density: Density = {
    ...portion.density!,
    value: share * value,
    range: scaledRange(range),
    rival: rival && scaledRange(rival),
  };
  return { ...portion, density };
}

/** At most it is solid. A layer that is named as framing or deck is not solid metal, but may be filled with concrete. */
function rangeOfHollow({ density, materials, could, thickness }: Portion): Range {
  const form = materials.length === 1 ? hollowForm(materials[0].name) : null;
  const solid = density?.assumed[0] ?? form?.ifSolid;
  const [least, most] = density ? covering(...density.range, ...(density.rival ?? [])) : (solid?.range ?? could);
  return [solid?.family === 'concrete' ? LEAST_CONCRETE * least : 0, form && thickness ? Math.min(most, STONE) : most];
}

/** The drawn section over that of the outer diameter. A triangle in a circle has 0.41, and a square around it 1.27. */
const DRAWN = [0.4, 1.3];

/** The wall's volume over the drawn one. Null where the bore is drawn, or the diameters are not those of this shape. */
function wallShareOf(finding: Finding): number | null {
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
