/** Where a product stands: its ObjectPlacement as a matrix, in the file's length unit. */
import { IDENTITY, multiply, type Matrix } from '../../../geometry/maths/matrix.ts';
import { InputError } from '../../../model/input-error.ts';
import type { IfcFile } from '../ifc-file.ts';
import { references } from '../step/attributes.ts';
import { axesOf } from './axes.ts';
import { gridPlacementReader, type Relative } from './grid-placement.ts';
import { linearPlacementReader } from './linear-placement.ts';
import { readOnce } from './read-once.ts';
import { Unsupported } from './unsupported.ts';

/** `radians` is the worth of the file's angle unit. The reader throws `Unsupported` for what it cannot follow. */
export function placementReader(file: IfcFile, radians: number): (attribute: unknown) => Matrix {
  const readers: Partial<Record<string, (id: number) => Relative>> = {
    IfcLocalPlacement(id) {
      const { PlacementRelTo, RelativePlacement } = file.line(id);
      return { parent: PlacementRelTo, axes: axesOf(file, RelativePlacement) };
    },
    IfcGridPlacement: gridPlacementReader(file, radians),
    IfcLinearPlacement: linearPlacementReader(file, radians, placementOf),
  };
  const placementAt = readOnce(file, (id): Matrix => {
    const className = file.classOf(file.line(id).expressID);
    const read = readers[className];
    if (!read) throw new Unsupported(className);
    const { parent, axes } = read(id);
    return multiply(placementOf(parent), axes);
  });
  function placementOf(attribute: unknown): Matrix {
    const [id] = references(attribute);
    return id ? placementAt(id) : IDENTITY;
  }
  return placementOf;
}

/** For what a model can do without: null where the placement is damaged or not supported. */
export function optionalPlacements(file: IfcFile, radians: number): (attribute: unknown) => Matrix | null {
  const placementOf = placementReader(file, radians);
  return (attribute) => {
    try {
      return placementOf(attribute);
    } catch (error) {
      if (error instanceof Unsupported || error instanceof InputError) return null;
      throw error;
    }
  };
}
