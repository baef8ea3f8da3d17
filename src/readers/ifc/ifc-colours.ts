/** The colours that an IFC file gives its representation items and materials, for display. */
import type { SourcePart } from '../../model/source.ts';
import { WAYS_TO_MATERIALS } from './ifc-definitions.ts';
import { remembered, type IfcFile } from './ifc-file.ts';
import { figure, references } from './step/attributes.ts';

type Colour = NonNullable<SourcePart['color']>;

/** The attributes that lead from a styled item, a material or its usage towards a shading. */
const WAYS_DOWN = ['Styles', 'Items', 'Representations', ...WAYS_TO_MATERIALS];

const WHITE: Colour = [1, 1, 1, 1];

/** Returns a look-up of the colour of the first of some items that has one, or else of the product's material. */
export function colourReader(file: IfcFile): (product: number, items: number[]) => Colour {
  const styles = new Map(file.all('IfcStyledItem').map(({ Item, expressID }) => [references(Item)[0], expressID]));
  const looks = new Map(
    file
      .all('IfcMaterialDefinitionRepresentation')
      .map(({ RepresentedMaterial, expressID }) => [references(RepresentedMaterial)[0], expressID]),
  );
  const materials = file.relations('IfcRelAssociatesMaterial', 'RelatedObjects', 'RelatingMaterial');

  const colourUnder = remembered((start): Colour | null => {
    const reached = new Set([start]);
    for (const id of reached) {
      const line = file.has(id) && file.soundLine(id);
      if (!line) continue;
      const [{ Red, Green, Blue } = line] = file.followSound(line.SurfaceColour);
      if (line.SurfaceColour)
        return [figure(Red) ?? 1, figure(Green) ?? 1, figure(Blue) ?? 1, 1 - (figure(line.Transparency) ?? 0)];
      for (const next of [looks.get(id) ?? [], WAYS_DOWN.flatMap((way) => references(line[way]))].flat())
        reached.add(next);
    }
    return null;
  });
  return (product, items) =>
    [...items.flatMap((item) => styles.get(item) ?? []), ...(materials.get(product) ?? [])]
      .map(colourUnder)
      .find(Boolean) ?? WHITE;
}
