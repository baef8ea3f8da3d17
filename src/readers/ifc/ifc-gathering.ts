/** Makes one element of the children of a whole that alone states their volume. */
import { append, sumOf } from '../../geometry/maths/lists.ts';
import type { ElementId, Meshing, SourceElement } from '../../model/source.ts';
import { joinMaterials } from './ifc-materials.ts';
import type { Volumes } from './ifc-volumes.ts';

/**
 * A roof or slab that states a volume, while only its children have shapes and none of them a volume, is the element.
 * An only child is the same thing under another number, so it stays and takes the volume.
 */
export function gatherUnderStatedVolumes(
  elements: SourceElement[],
  physical: Set<number>,
  volumesOf: (id: number) => Volumes,
  describe: (id: number) => SourceElement,
): SourceElement[] {
  const barred = new Set(elements.flatMap(({ id, links, stated }) => (stated.volume ? [id, ...links.groups] : [id])));
  const statingAbove = ({ links }: SourceElement): number[] =>
    (links.groups as number[]).filter((up) => physical.has(up) && volumesOf(up).volume);
  // An outer whole would get only the children that the inner one leaves.
  for (const element of elements) for (const outer of statingAbove(element).slice(1)) barred.add(outer);
  const wholes = new Map<number, SourceElement>();
  const sizes = new Map<ElementId, number>();
  for (const id of elements.flatMap(({ links }) => links.groups)) sizes.set(id, (sizes.get(id) ?? 0) + 1);
  const weights = new Map<ElementId, (number | null)[]>();
  const gathered = elements.flatMap((element) => {
    const id = statingAbove(element).at(0);
    if (id === undefined || barred.has(id)) return [element];
    if (sizes.get(id) === 1) {
      const { volume, otherVolumes, grossVolume, notes } = volumesOf(id);
      const mass = element.stated.mass ?? describe(id).stated.mass;
      const stated = { ...element.stated, volume, otherVolumes, grossVolume, mass };
      return [{ ...element, stated, notes: [...element.notes, ...notes] }];
    }
    append(weights, id, element.stated.mass);
    const isNew = !wholes.has(id);
    const whole = wholes.get(id) ?? describe(id);
    const { makeup, links } = element;
    const own = makeup.materials.length === 1 && !makeup.layers ? makeup.materials[0] : undefined;
    whole.parts.push(...element.parts.map((part) => ({ ...part, material: part.material ?? own })));
    const between = links.groups.slice(0, links.groups.indexOf(id)).filter((up) => !whole.links.bodyIds.includes(up));
    whole.links.bodyIds.push(element.id, ...links.bodyIds, ...between);
    wholes.set(
      id,
      Object.assign(whole, {
        makeup: joinMaterials(whole.makeup, makeup),
        meshing: joinMeshing(whole.meshing, element.meshing),
        notes: [...new Set([...whole.notes, ...element.notes])],
        failure: whole.failure ?? element.failure,
      }),
    );
    return isNew ? [whole] : [];
  });
  // The weights of only some children are not that of the whole.
  for (const [id, whole] of wholes) {
    if (!weights.get(id)!.includes(null)) whole.stated.mass ??= sumOf(weights.get(id)!, (mass) => mass!);
  }
  return gathered;
}

function joinMeshing(whole: Meshing, child: Meshing): Meshing {
  return {
    volumeError: whole.volumeError + child.volumeError,
    // A faceting estimate would take in the true arcs too.
    hasTrueArcs: whole.hasTrueArcs || child.hasTrueArcs,
    isSurfaceModel: whole.isSurfaceModel,
    roundVolume: child.roundVolume === null ? whole.roundVolume : (whole.roundVolume ?? 0) + child.roundVolume,
    uncutVolume: null,
  };
}
