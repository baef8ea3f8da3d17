// What is not as solid as it is drawn has no mass, and what is keeps its own.
import { describe, expect, test } from 'vitest';
import { densityLookup } from '../../../src/weighing/densities.ts';
import { densityIfAsModelled } from '../../../src/weighing/weigh.ts';
import { expectNear } from '../../support/placements.ts';
import { polygon, polygonArea, prism } from '../../support/shapes.ts';
import { SOLIDS } from '../../support/solids.ts';
import { block, entryOfOne, layeredSlab, material, rod, rowOfOne, SIDES, thing, tube } from '../../support/weighing.ts';

const I_BEAM = Object.fromEntries(SOLIDS)['an I-beam'].triangles;
const disc = (diameter) => polygonArea(SIDES, diameter / 2);
const [BAR, PLANK] = [block(0.05, 0.1, 3), block(6, 1.2, 0.2)];

// prettier-ignore
describe.each([
  ['its class', [
    ['a pipe', thing('IfcPipeSegment', 'Steel', rod(0.05, 3))],
    ...[3, 4, 6].map((sides) => [`a pipe with ${sides} sides`, thing('IfcPipeSegment', 'Steel', prism(polygon(sides, 0.02), 3))]),
    ['a concrete pipe', thing('IfcPipeSegment', 'Concrete', rod(0.6, 3))],
    ['a duct', thing('IfcDuctSegment', 'Aluminium', block(0.02, 0.2, 3))],
    ['a tank', thing('IfcTank', 'Polyethylene', rod(1, 2))],
    ['a door', thing('IfcDoor', 'Oak', block(1, 0.04, 2))],
    ['a desk', thing('IfcFurniture', 'Oak', block(1.6, 0.8, 0.7))],
    ["a pump with the model's density", thing('IfcPump', material('Casting', 7200), block(0.4, 0.3, 0.3))],
    ['a mullion', thing('IfcMember', 'Steel', BAR, { predefinedType: 'MULLION' })],
  ]],
  ['its category', [
    ['a pipe', thing('Revit Pipes', 'Copper', rod(0.022, 3))],
    ['a tray', thing('Revit Cable Trays', 'Steel', block(0.3, 0.025, 3))],
    ['a mullion', thing('Revit Curtain Wall Mullions', 'Aluminium', block(0.025, 0.05, 3))],
    ['furniture, in German', thing('Revit Möbel', 'Oak', block(1.6, 0.8, 0.7))],
  ]],
  ['its type', [
    ['a hollow-core plank', thing('IfcSlab', 'Concrete', PLANK, { type: 'Hollow Core 200' })],
    ['a tube', thing('IfcColumn', 'Steel', BAR, { type: 'RHS 100x50x4' })],
    ['a rolled section drawn as its box', thing('IfcBeam', 'Steel', BAR, { type: 'IPE 100' })],
  ]],
  ['its material', [
    ['a hollow-core plank', thing('IfcSlab', 'Hollow core concrete', PLANK)],
    ['insulating glass', thing('IfcPlate', 'Double glazing', block(1, 2, 0.016))],
    ['studs', thing('IfcWall', 'Wood - Stud Layer', block(4, 0.09, 3))],
  ]],
  ['its thickness', [
    ['a steel beam of 300 by 400', thing('IfcBeam', 'Steel', block(0.3, 0.4, 6))],
    ['an aluminium wall of 50', thing('IfcWall', 'Aluminium', block(4, 0.05, 3))],
    ['a pane of 25', thing('IfcPlate', 'Glass', block(1, 2, 0.025))],
    ['a box of an unnamed metal', thing('IfcBuildingElementProxy', material('M1', 7850), block(1, 1, 1))],
  ]],
])('an envelope by %s', (_, cases) => {
  test.each(cases)('%s', async (_, element) => {
    expect(await rowOfOne(element)).toMatchObject({ mass: null, massRange: null, centerOfGravity: null, notes: ['envelope'] });
  });
});

// prettier-ignore
test.each([
  ['a base plate', thing('IfcPlate', 'Steel', block(0.5, 0.5, 0.06)), 0.015 * 7850],
  ['a flat bar', thing('IfcMember', 'Steel', BAR), 0.015 * 7850],
  ['a reinforcing bar', thing('IfcReinforcingBar', 'Steel', rod(0.032, 6)), 6 * disc(0.032) * 7850],
  ['a section', thing('IfcBeam', 'Steel', I_BEAM, { type: 'IPE 300' }), 6 * (2 * 0.2 * 0.02 + 0.26 * 0.01) * 7850],
  ['a concrete pile', thing('IfcPile', 'Concrete', rod(0.6, 12)), 12 * disc(0.6) * 2400],
  ['a single pane', thing('IfcPlate', 'Glass', block(1, 2, 0.01)), 0.02 * 2500],
  ['a pipe with its bore', thing('IfcPipeSegment', 'Steel', tube(0.1, 0.09, 3)), 3 * (disc(0.1) - disc(0.09)) * 7850],
  ['a pipe with a thick wall', thing('IfcPipeSegment', 'Steel', tube(0.034, 0.016, 3)), 3 * (disc(0.034) - disc(0.016)) * 7850],
  ['a timber mullion', thing('Revit Curtain Wall Mullions', 'Softwood', BAR), 0.015 * 500],
  ['one joist', thing('IfcBeam', 'Softwood', BAR, { type: 'Joist 50x100' }), 0.015 * 500],
  ['a block from mechanical CAD', thing(null, material('Steel', 7800), block(1, 1, 1)), 7800],
])('%s stays weighed', async (_, element, mass) => {
  const row = await rowOfOne(element);
  expectNear(row.mass, mass, 1e-6);
  expect(row.notes).toEqual([]);
});

test("the user's density applies to an envelope, with the note", async () => {
  const desk = thing('IfcFurniture', 'Oak', block(2, 1, 0.5));
  for (const [match, notes] of Object.entries({ Oak: ['envelope'], IfcFurniture: ['envelope', 'loose-row'] })) {
    const row = await rowOfOne(desk, [{ match, density: 60 }]);
    expect(row).toMatchObject({ densitySource: 'user', notes });
    expectNear([row.mass, ...row.massRange], [60, 60, 60], 1e-9);
  }
});

test('joists as a layer leave a floor of boards without a mass', async () => {
  const row = await rowOfOne(layeredSlab([['Timber joists', 0.2], ['Plywood', 0.02]])); // prettier-ignore
  expect(row).toMatchObject({ mass: null, notes: ['envelope'], layers: [{ density: null }, { density: 600 }] });
});

describe('the mass if it were solid', () => {
  const ifSolid = async (element) => {
    const { finding, row } = await entryOfOne(element);
    const density = densityIfAsModelled(finding, densityLookup([]));
    return density && Number((density.value * row.volume).toPrecision(5));
  };

  // prettier-ignore
  test.each([
    ['an assumed density', thing('IfcBeam', 'Steel', block(0.3, 0.4, 6)), 0.72 * 7850],
    ["the model's density", thing('IfcPump', material('Casting', 7200), block(1, 1, 0.5)), 3600],
    ['the material in the name of a hollow form', thing('IfcSlab', 'Hollow core concrete', PLANK), 1.44 * 2400],
    ['each layer', layeredSlab([['Timber joists', 0.2], ['Plywood', 0.02]]), 12 * (0.2 * 500 + 0.02 * 600)],
  ])('follows from %s', async (_, element, mass) => expectNear(await ifSolid(element), mass, 1e-6));

  test('is not offered for a wall that names only its insulation, whose boards weigh more', async () => {
    const wall = thing('Walls', 'Rigid insulation', block(4, 0.2, 3), { makeup: { hasFinishes: true } });
    expect(await ifSolid(wall)).toBeNull();
  });

  test('is not known without a density', async () => {
    expect(await ifSolid(thing('IfcPump', 'Mystery', block(1, 1, 1)))).toBeNull();
  });
});
