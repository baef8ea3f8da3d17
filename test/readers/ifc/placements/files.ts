// Writes a small IFC file, opens it, and reads placements from it.
import { option, StepWriter, typed } from '../../../../sample/step.ts';
import { IfcFile } from '../../../../src/readers/ifc/ifc-file.ts';
import { placementReader } from '../../../../src/readers/ifc/placements/object-placement.ts';
import { Reference } from '../../../../src/readers/ifc/step/attributes.ts';
import { expectNear } from '../../../support/placements.ts';

export const [YES, NO] = [option('T'), option('F')];
export const parameter = (value) => typed('IfcParameterValue', value);

function writers(step) {
  const add = (...line) => step.add(...line);
  const point = (at) => add('IfcCartesianPoint', at);
  const direction = (ratios) => (ratios ? add('IfcDirection', ratios) : null);
  const flat = (at = [0, 0], x = null) => add('IfcAxis2Placement2D', point(at), direction(x));
  const axes = (at, z = null, x = null) => add('IfcAxis2Placement3D', point(at), direction(z), direction(x));
  const local = (placement, parent = null) => add('IfcLocalPlacement', parent, placement);
  const polyline = (...points) => add('IfcPolyline', points.map(point));
  const line = (at = [0, 0], x = [1, 0], size = 1) => add('IfcLine', point(at), add('IfcVector', direction(x), size));
  const circle = (radius, at = [0, 0]) => add('IfcCircle', flat(at), radius);
  return { step, add, point, direction, flat, axes, local, polyline, line, circle };
}

/** What `read` makes of the line that `fill` returns. Angles are in degrees. */
export async function readFrom(fill, read, schema = 'IFC4X3') {
  const step = new StepWriter();
  const value = Number(fill(writers(step)).text.slice(1));
  return read(new IfcFile(Buffer.from(step.text('model').replace('IFC4', schema))), new Reference(value));
}

export const placed = (fill, schema = 'IFC4X3') =>
  readFrom(fill, (file, attribute) => placementReader(file, Math.PI / 180)(attribute), schema);

/** Checks the columns that `expected` names. */
export function expectFrame(matrix, expected, within = 1e-9) {
  ['x', 'y', 'z', 'origin'].forEach((name, i) => {
    if (expected[name]) expectNear(matrix.slice(4 * i, 4 * i + 3), expected[name], within);
  });
}
