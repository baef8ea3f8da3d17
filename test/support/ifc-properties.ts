// Gives IFC products their material, their properties and their type. `w` is the writer that `ifcText` hands out.
import { typed } from '../../sample/step.ts';

export function madeOf(w, product, name) {
  w.step.root('IfcRelAssociatesMaterial', null, [product], w.add('IfcMaterial', name, null, null));
  return product;
}

function propertySet({ step, add }, measure, values) {
  const single = ([name, value]) => add('IfcPropertySingleValue', name, null, typed(measure, value), null);
  return step.root('IfcPropertySet', 'Properties', Object.entries(values).map(single));
}

/** `values` has a figure for each name, as the file states it. */
export function withProperties(w, product, measure, values) {
  w.step.root('IfcRelDefinesByProperties', null, [product], propertySet(w, measure, values));
  return product;
}

export function withTypeProperties(w, product, measure, values) {
  const sets = [propertySet(w, measure, values)];
  const type = w.step.root('IfcPipeSegmentType', 'Type', null, sets, null, null, null, null);
  w.step.root('IfcRelDefinesByType', null, [product], type);
  return product;
}

/** As Tekla states a centre of gravity. `point` is in metres. */
export function withCentre(w, product, point, measure = 'IfcLengthMeasure') {
  const values = point.map((value, axis) => [`Center of gravity ${'XYZ'[axis]}`, w.size(value)]);
  return withProperties(w, product, measure, Object.fromEntries(values));
}
