// A pipe that is drawn solid is weighed by its wall: π/4 (D² - d²) times its length and density.
import { describe, expect, test } from 'vitest';
import { compose } from '../../../src/geometry/maths/matrix.ts';
import { hostFacts } from '../../../src/model/autodesk/properties.ts';
import { ifcRows, UNITS } from '../../support/ifc-files.ts';
import { madeOf, withProperties, withTypeProperties } from '../../support/ifc-properties.ts';
import { expectNear, SURVEY } from '../../support/placements.ts';
import { partOf, polygon, polygonArea, prism } from '../../support/shapes.ts';
import { rod, rowOfOne, SIDES, thing, tube } from '../../support/weighing.ts';

const diameters = { outer: 0.1, inner: 0.09 };
const PER_METRE = (Math.PI / 4) * (0.1 ** 2 - 0.09 ** 2) * 7850;
const pipe = (triangles, more = {}) => thing('Revit Pipes', 'Steel', triangles, { stated: { diameters }, ...more });

test.each([
  ['round', pipe(rod(0.1, 3)), 3],
  ['with six sides', pipe(prism(polygon(6, 0.05), 3)), 3],
  ['askew', pipe([], { parts: [partOf(rod(0.1, 3), compose(SURVEY, [1, 2, 3, 4], [1, 1, 1]))] }), 3],
  ['as a stub', pipe(rod(0.1, 0.04)), 0.04],
])('drawn %s', async (_, element, length) => {
  const { mass, massRange, notes } = await rowOfOne(element);
  const expected = [7850, 7700, 8000].map((density) => (length * PER_METRE * density) / 7850);
  expectNear([mass, ...massRange], expected, 1e-4);
  expect(notes).toEqual(['from-diameters']);
});

test('a bore that is drawn is not taken off again', async () => {
  const { mass, notes } = await rowOfOne(pipe(tube(0.1, 0.09, 3)));
  expectNear(mass, 3 * (polygonArea(SIDES, 0.05) - polygonArea(SIDES, 0.045)) * 7850, 1e-6);
  expect(notes).toEqual([]);
});

test('diameters that are not those of the shape give no mass', async () => {
  expect(await rowOfOne(pipe(rod(0.2, 3)))).toMatchObject({ mass: null, notes: ['envelope'] });
});

test("the user's density of the material is that of the wall, and of the element that of the shape", async () => {
  const massBy = async (match) => (await rowOfOne(pipe(rod(0.1, 3)), [{ match, density: 785 }])).mass;
  expectNear(
    [await massBy('Steel'), await massBy('Model #1')],
    [0.3 * PER_METRE, 3 * polygonArea(SIDES, 0.05) * 785],
    1e-6,
  );
});

describe.each(UNITS)('from IFC in $name', (units) => {
  const rowOf = async (state, [outer, inner], measure = 'IfcPositiveLengthMeasure') => {
    const fill = (w) => {
      const product = madeOf(w, w.product([w.shape(w.cylinder(0.05, 3))], { className: 'IfcPipeSegment' }), 'Steel');
      state(w, product, measure, { [outer]: w.size(0.1), [inner]: w.size(0.09) });
    };
    return (await ifcRows(fill, { units }))[0];
  };

  test.each([
    ["its type's diameters", withTypeProperties, ['OuterDiameter', 'InnerDiameter']],
    ["Revit's parameters", withProperties, ['Outside Diameter', 'Inside Diameter']],
  ])('by %s', async (_, state, names) => {
    const { mass, notes } = await rowOf(state, names);
    expectNear(mass, 3 * PER_METRE, 1e-3);
    expect(notes).toContain('from-diameters');
  });

  test('a bare number is no diameter', async () => {
    expect((await rowOf(withProperties, ['OuterDiameter', 'InnerDiameter'], 'IfcReal')).mass).toBeNull();
  });
});

describe("from Autodesk's properties", () => {
  const facts = (...list) => hostFacts(list.map(([name, value, units]) => ({ name, group: 'Other', value, units })));

  // prettier-ignore
  test.each([
    [['Outside Diameter', 4, 'in'], ['Inside Diameter', 0.25, 'ft'], ['Length', 10, 'ft']],
    [['Außendurchmesser', 101.6, 'autodesk.unit.unit:millimeters-1.0.1'], ['Innendurchmesser', '76.2 mm', ''], ['Länge', 3.048, 'm']],
    [['Outside Diameter', 4, 'autodesk.unit.unit:fractionalInches-1.0.0'], ['Inside Diameter', 3, 'fractional-in'], ['Length', 10, 'autodesk.unit.unit:feetFractionalInches-1.0.0']],
  ])('%j and %j', (...list) => {
    const { diameters, hostLength } = facts(...list);
    expectNear([diameters.outer, diameters.inner, hostLength], [0.1016, 0.0762, 3.048], 1e-12);
  });

  test.each([
    ['no wall', 100, 'mm'],
    ['no bore', 0, 'mm'],
    ['no unit', 90, ''],
  ])('diameters with %s are not used', (_, inner, units) => {
    expect(facts(['Outside Diameter', 100, 'mm'], ['Inside Diameter', inner, units]).diameters).toBeNull();
  });
});
