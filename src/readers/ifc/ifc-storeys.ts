/** The heights of a file's storeys, in the model's coordinates. */
import type { SourceModel } from '../../model/source.ts';
import type { IfcFile } from './ifc-file.ts';
import { optionalPlacements } from './placements/object-placement.ts';
import { figure, text } from './step/attributes.ts';

/**
 * `metres` is the file's unit of length. An Elevation counts from the building's own zero, so the placement wins. But some exporters
 * place all storeys at that zero.
 */
export function elevationsOf(file: IfcFile, metres: number, radians: number): SourceModel['elevations'] {
  const placementOf = optionalPlacements(file, radians);
  const storeys = file.all('IfcBuildingStorey').map(({ Name, Elevation, ObjectPlacement }) => {
    return {
      name: text(Name),
      stated: figure(Elevation),
      placed: ObjectPlacement ? (placementOf(ObjectPlacement)?.[14] ?? null) : null,
    };
  });
  const areAtZero =
    storeys.every(({ placed }) => placed === storeys[0].placed) &&
    storeys.some(({ stated }) => stated !== storeys[0].stated);
  return storeys.flatMap(({ name, stated, placed }): SourceModel['elevations'] => {
    const height = areAtZero && stated !== null ? (placed ?? 0) + stated : (placed ?? stated);
    return name && height !== null ? [[name, height * metres]] : [];
  });
}
