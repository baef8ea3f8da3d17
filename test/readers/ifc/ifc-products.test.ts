// Which products are counted, and which of their stated volumes.
import { afterAll, describe, expect, test } from 'vitest';
import { isCounted } from '../../../src/model/source.ts';
import { readModel } from '../../../src/node/read-path.ts';
import { scratchFolder } from '../../support/cli.ts';
import { ifcOfBlocks } from '../../support/ifc-blocks.ts';
import { ifcRows } from '../../support/ifc-files.ts';
import { rowsOf } from '../../support/models.ts';

const folder = scratchFolder();
afterAll(folder.remove);
const read = (...args) => readModel(folder.write('model.ifc', ifcOfBlocks(...args)));

test('facilities and their parts are counted, and other spatial elements only on request', async () => {
  const built = ['IfcRoad', 'IfcRoadPart', 'IfcBridgePart', 'IfcRailwayPart', 'IfcMarinePart', 'IfcFacilityPartCommon'];
  const spaces = ['IfcSite', 'IfcBuilding', 'IfcBuildingStorey', 'IfcSpace', 'IfcSpatialZone'];
  const { elements } = await read(({ product }) => {
    for (const className of [...built, ...spaces]) product(className, className, [0, 0, 0, 10, 5, 0.2]);
  }, 'IFC4X3_ADD2');
  const counted = (withSpaces) => elements.filter((each) => isCounted(each, withSpaces)).map(({ name }) => name);
  expect([counted(false), counted(true)]).toEqual([built, [...built, ...spaces]]);
});

test.each([
  ['101', 'Kitchen', '101 Kitchen'],
  ['aanzicht dakvloer', 'aanzicht dakvloer', 'aanzicht dakvloer'],
  ['101', '101 Kitchen', '101 Kitchen'],
  ['101 Kitchen', 'KITCHEN', '101 Kitchen'],
  ['1', '10 m hall', '1 10 m hall'],
])('a space named "%s" and, at length, "%s" is "%s"', async (name, longName, expected) => {
  const text = ifcOfBlocks(({ product }) => product('IfcSpace', name, [0, 0, 0, 4, 3, 2]));
  const named = text.replace(/(=IFCSPACE\(.*#\d+,#\d+),\$/, `$1,'${longName}'`);
  expect(named).not.toBe(text);
  expect((await readModel(folder.write('space.ifc', named))).elements[0].name).toBe(expected);
});

describe('a wall of 2.2 m³ that states several volumes', () => {
  const rowOf = async (...quantities) => {
    const model = await read(({ product, state }) => state(product('IfcWall', 'Wall', [0, 0, 0, 4, 0.2, 2.75]), ...quantities)); // prettier-ignore
    return (await rowsOf(model.elements))[0];
  };
  const net = (...figures) => rowOf(...figures.map((figure) => ['NetVolume', figure]));
  const notes = ['several-host-volumes'];

  test('is compared with the one that fits, and says so', async () => {
    const reason = expect.stringContaining('9.1 % larger');
    expect(await net(2.4, 2.2)).toMatchObject({ hostVolume: 2.2, verdict: 'match', notes, reason });
    expect(await net(2.2, 2.4)).toMatchObject({ hostVolume: 2.2, verdict: 'match', notes, reason: null });
  });

  test('differs from the first where none fits', async () => {
    expect(await net(2.6, 2.4)).toMatchObject({ hostVolume: 2.6, verdict: 'differs', notes });
  });

  test('one figure that is rounded in two ways is not several', async () => {
    expect(await net(2.2, 2.2001)).toMatchObject({ verdict: 'match', notes: [] });
  });

  test('a vaguer name does not stand in for the net volume', async () => {
    expect(await rowOf(['NetVolume', 2.05], ['Volume', 2.2])).toMatchObject({ verdict: 'differs', notes: [] });
  });
});

test.each([
  [[['GrossVolume', 2.4]], 'explained', 'gross'],
  [[['GrossVolume', 2.39]], 'differs', null],
  [[['NetVolume', 2.4]], 'differs', null],
  [[['NetVolume', 2.4], ['GrossVolume', 2.4]], 'differs', null], // prettier-ignore
])('a wall of 2.4 m³ less an opening of 0.2 that states %j is %s', async (quantities, verdict, cause) => {
  const rows = await ifcRows((w) => {
    const wall = w.product([w.shape(w.box([0, 0, 0, 4, 0.2, 3]))], { className: 'IfcWall' });
    w.opening(w.state(wall, ...quantities), [w.shape(w.box([1, -1, 1, 2, 1, 2]))]);
  });
  expect(rows).toMatchObject([{ volume: expect.closeTo(2.2, 6), verdict, cause }]);
});
