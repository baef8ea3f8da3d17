/** What an element is tells against a figure of the model's, where no material's name can. */
import { sumOf } from '../../geometry/maths/lists.ts';
import { bareName, type SourceElement } from '../../model/source.ts';
import { assumedDensity, isInsulation } from '../assumed/assumed-density.ts';
import type { Portion } from '../portions.ts';
import type { Kind } from '../../model/kinds.ts';
import { natureOf } from './kinds.ts';

/** kg/m³. Timber and aerated concrete have 300. Concrete in lb/ft³ has up to this figure, and steel in kN/m³ has 78. */
const LIGHTEST_STRUCTURE = 160;

const STRUCTURE: Kind[] = ['member', 'sheet', 'stair', 'rebar'];

/** These may well be all insulation. */
const LINING = /^Ifc(Covering|BuildingElementPart)/;

/** Whether the `portions`, with their final densities, make a solid wall, floor or member as light as a foam that it is not named as. */
export function isTooLight(element: SourceElement, portions: Portion[]): boolean {
  const solid = portions.filter(({ density }) => density);
  const mass = sumOf(solid, ({ volume, density }) => volume * density!.value);
  if (mass >= LIGHTEST_STRUCTURE * sumOf(solid, ({ volume }) => volume)) return false;
  const isUnvouched = ({ density, materials, isEnvelope }: Portion): boolean =>
    density!.source === 'model' && !isEnvelope && !materials.some(({ name }) => assumedDensity(name));
  return (
    solid.some(isUnvouched) &&
    STRUCTURE.includes(natureOf(element).kind) &&
    !LINING.test(element.category ?? '') &&
    ![bareName(element), element.type ?? ''].some(isInsulation)
  );
}
