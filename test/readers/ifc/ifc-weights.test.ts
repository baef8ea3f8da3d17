// The weight and the type that an IFC product states.
import { expect, test } from 'vitest';
import { DERIVED, integer, option, typed } from '../../../sample/step.ts';
import { ifcModel, UNITS } from '../../support/ifc-files.ts';
import { expectNear } from '../../support/placements.ts';

const kilogram = (add) => add('IfcSIUnit', DERIVED, option('MASSUNIT'), option('KILO'), option('GRAM'));
const pound = (add) =>
  add(
    'IfcConversionBasedUnit',
    null,
    option('MASSUNIT'),
    'pound',
    add('IfcMeasureWithUnit', typed('IfcMassMeasure', 0.45359237), kilogram(add)),
  );
const perMetre = (add) => {
  const metre = add('IfcSIUnit', DERIVED, option('LENGTHUNIT'), null, option('METRE'));
  const elements = [
    add('IfcDerivedUnitElement', kilogram(add), integer(1)),
    add('IfcDerivedUnitElement', metre, integer(-1)),
  ];
  return add('IfcDerivedUnit', elements, option('MASSPERLENGTHUNIT'), null);
};

/** Each of these writes a set with one member. */
const quantity =
  (name, value, unit = null) =>
  ({ step, add }) =>
    step.root('IfcElementQuantity', 'Quantities', null, [
      add('IfcQuantityWeight', name, null, unit?.(add) ?? null, value, null),
    ]);
const property =
  (name, value, measure = 'IfcMassMeasure', unit = null) =>
  ({ step, add }) =>
    step.root('IfcPropertySet', 'Properties', [
      add('IfcPropertySingleValue', name, null, typed(measure, value), unit?.(add) ?? null),
    ]);
function define(w, owner, ...sets) {
  for (const set of sets) w.step.root('IfcRelDefinesByProperties', null, [owner], set(w));
  return owner;
}
const cube = (w, x = 0, className = 'IfcFurniture') =>
  w.product([w.shape(w.box([x, 0, 0, x + 1, 1, 1]))], { className });

const read = (own, { ofType = null, className = 'IfcFurniture', mass = { prefix: 'KILO' } } = {}) =>
  ifcModel(
    (w) => {
      const product = define(w, cube(w, 0, className), ...own);
      if (!ofType) return;
      const type = w.step.root(
        'IfcFurnitureType',
        'Model 7',
        null,
        ofType.map((set) => set(w)),
        null,
        null,
        null,
        null,
        null,
      );
      w.step.root('IfcRelDefinesByType', null, [product], type);
    },
    { units: { ...UNITS[1], mass } },
  );

test.each([
  ['the net weight', [quantity('GrossWeight', 90), property('Net weight', 80), property('Weight', 70)], {}, 80],
  [
    'the gross weight, if the net one is 0',
    [property('Weight', 70), quantity('NetWeight', 0), quantity('GrossWeight', 90)],
    {},
    90,
  ],
  ['a quantity before a property', [property('NetWeight', 70), quantity('NetWeight', 80)], {}, 80],
  ['grams', [property('Weight', 1500)], { mass: { prefix: null } }, 1.5],
  ['tonnes', [quantity('NetWeight', 1.5)], { mass: { prefix: 'MEGA' } }, 1500],
  ['a unit of its own', [quantity('NetWeight', 100, pound)], {}, 45.359237],
  ['that of its type', [], { ofType: [property('Weight', 60)] }, 60],
  ["its own before its type's", [property('Weight', 70)], { ofType: [quantity('NetWeight', 60)] }, 70],
])('a product weighs %s', async (_, own, options, expected) => {
  expectNear((await read(own, options)).elements[0].stated.mass, expected, 1e-9);
});

test.each([
  ['a bare number', [property('Weight', 26, 'IfcReal')], {}],
  ['a mass per length', [property('Weight', 26, 'IfcMassPerLengthMeasure')], {}],
  ['a unit per length', [property('Weight', 26, 'IfcMassMeasure', perMetre)], {}],
  ["the plain weight of a beam's type", [], { ofType: [property('Weight', 26)], className: 'IfcBeam' }],
  ['a figure with one digit left', [quantity('NetWeight', 0.03)], { mass: { prefix: 'MEGA' } }],
])('%s is no weight', async (_, own, options) => {
  expect((await read(own, options)).elements[0].stated.mass).toBeNull();
});

test('without a mass unit, kg is assumed aloud', async () => {
  const { elements, warnings } = await read([quantity('NetWeight', 80)], { mass: null });
  expect([elements[0].stated.mass, ...warnings]).toEqual([80, expect.stringContaining('no mass unit')]);
});

test.each([
  [500, [100, 200], 500],
  [0, [100, 200], 300],
  [0, [100, 0], null],
  [500, [0], 500],
])('a whole of %d kg that gathers children of %j weighs %s', async (whole, children, expected) => {
  const { elements } = await ifcModel((w) => {
    const parts = children.map((mass, i) => define(w, cube(w, 2 * i), quantity('NetWeight', mass)));
    const roof = define(w, w.product([], { className: 'IfcRoof' }), quantity('NetWeight', whole));
    w.state(w.aggregate(roof, ...parts), ['NetVolume', children.length]);
  });
  expect(elements.map(({ stated }) => stated.mass)).toEqual([expected]);
});

test('the type is the name of the type object, or else the ObjectType', async () => {
  expect((await read([], { ofType: [property('Weight', 60)] })).elements[0].type).toBe('Model 7');
  const { elements } = await ifcModel(({ step, add, shape, box }) => {
    const body = add('IfcProductDefinitionShape', null, null, [shape(box([0, 0, 0, 1, 1, 1]))]);
    step.root('IfcBeam', 'Beam', 'HEA 200', null, body, null, null);
  });
  expect(elements[0].type).toBe('HEA 200');
});
