// Real models against reference tables that were made without this product.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { modelFileAt, modelPathOf } from '../src/node/disk.ts';
import { NODE } from '../src/node/runtime.ts';
import { readPropertyDb } from '../src/readers/svf/property-db.ts';
import { openSvf } from '../src/readers/svf/svf-package.ts';
import { reportJson, run, scratchFolder } from './support/cli.ts';
import { corpusPath, describeCorpus } from './support/needs.ts';
import { expectNear } from './support/placements.ts';
import { readObjects } from './support/property-tables.ts';
import { agrees, readReference } from './support/reference.ts';
import { recordsOf, sheetsOf } from './support/workbook.ts';

const reports = new Map();
const reportOf = (path) => reports.get(path) ?? reports.set(path, reportJson(corpusPath(path))).get(path);
const rowsOf = async (path) => new Map((await reportOf(path)).elements.map((row) => [row.id, row]));

async function expectAgreement(path, name) {
  const rows = await rowsOf(path);
  const reference = readReference(corpusPath('reference', `${name}.tsv`));
  expect([...rows.keys()]).toEqual(reference.map(({ id }) => id).sort((a, b) => a - b));
  const wrong = reference.filter((expected) => {
    const row = rows.get(expected.id);
    // Only open sheets have no volume, and no host states one for those.
    if (row.volume === null) return expected.basis !== 'other' || row.status !== 'surface' || expected.hostVolume > 0;
    // The reference's circles have 11 sides.
    return expected.basis === 'curved'
      ? !(Math.abs(row.volume / expected.volume - 1) < 0.06)
      : agrees(row, expected) === false;
  });
  expect(wrong).toEqual([]);
  const stated = reference.filter(({ hostVolume }) => hostVolume);
  expectNear(
    stated.map(({ id, hostVolume }) => rows.get(id).hostVolume / hostVolume),
    stated.map(() => 1),
    1e-6,
  );
}

describeCorpus('the corpus', () => {
  test.each(['house', 'jay-street', 'king-street'])('%s', async (name) => {
    await expectAgreement(`svf/${name}`, name);
    const { elements, statuses, verdicts } = (await reportOf(`svf/${name}`)).totals;
    const stated = [...(await rowsOf(`svf/${name}`)).values()].filter(({ hostVolume }) => hostVolume);
    expect(statuses.failed).toBe(0);
    expect((statuses.closed + statuses.repaired) / elements).toBeGreaterThanOrEqual(0.95);
    expect((verdicts.match + verdicts.explained) / stated.length).toBeGreaterThanOrEqual(0.97);
  });

  test.each(['house', 'jay-street', 'king-street'])(
    '%s: each type, level and id is that of the database',
    async (name) => {
      const objects = readObjects(corpusPath('svf', name));
      const inherited = (object, key) => object[key] ?? objects[object['__instanceof__/instanceof_objid']]?.[key];
      const LEVELS = ['Level', 'Base Constraint', 'Base Level', 'Reference Level', 'Schedule Level'];
      const levelOf = (object) =>
        objects[object['__internalref__/Level']]?.['__name__/name'] ??
        LEVELS.flatMap((name) => object[`Constraints/${name}`] || object[`Other/${name}`] || [])[0];
      const wrong = [...(await rowsOf(`svf/${name}`)).values()].filter(({ id, type, level, hostId }) => {
        const object = objects[id];
        const [, family] = /^(.*) \[\d+\]$/.exec(object['__name__/name']);
        const typeName = inherited(object, 'Identity Data/Type Name');
        // An element that is modelled in place has a family of its own, and no name for its type.
        const isTypeRight = typeName
          ? type === `${family}: ${typeName}`
          : type === null || type.startsWith(`${family}: `);
        const elementId = String(parseInt(object.externalId.split('-').at(-1), 16));
        return !isTypeRight || level !== (levelOf(object) ?? null) || hostId !== elementId;
      });
      expect(wrong.map(({ id, name, type, level, hostId }) => [id, name, type, level, hostId])).toEqual([]);
    },
  );

  test.each(['fusion-table', 'shaver'])('%s has no types, levels or ids of a host', async (name) => {
    // The shaver comes without a database.
    const keys = name === 'shaver' ? [] : readObjects(corpusPath('svf', name)).flatMap(Object.keys);
    expect(keys.filter((key) => /Type Name|Level|ElementId/.test(key))).toEqual([]);
    const rows = [...(await rowsOf(`svf/${name}`)).values()];
    expect(new Set(rows.flatMap(({ type, level, hostId }) => [type, level, hostId]))).toEqual(new Set([null]));
  });

  test('a translated IFC has a row for each product, as the database has it', async () => {
    const objects = readObjects(corpusPath('more/ifc-by-revit'));
    const rows = [...(await rowsOf('more/ifc-by-revit')).values()];
    const FIELDS = ['__name__/name', 'Element/IfcClass', 'Element/IfcSpatialContainer', 'Element/IfcGUID'];
    expect(rows.map(({ name, category, level, hostId }) => [name, category, level, hostId])).toEqual(
      rows.map(({ id }) => FIELDS.map((key) => objects[id][key])),
    );
    expect(new Set(rows.map(({ hostId }) => hostId)).size).toBe(191);
  });

  test("the house's known cases", async () => {
    const rows = [...(await rowsOf('svf/house')).values()];
    expectNear(rows.find(({ id }) => id === 3431).volume, 0.012, 1e-7);
    expect(rows.filter(({ cause }) => cause === 'clipped').map(({ id }) => id)).toEqual([2674, 2997, 3005, 3733, 3823]);
    expect(rows.filter(({ name }) => name.startsWith('Water Glass')).map(({ cause }) => cause)).toEqual(
      Array(8).fill('faceting'),
    );
    expect(new Set(rows.filter(({ name }) => /^(Surface|RPC)/.test(name)).map(({ status }) => status))).toEqual(
      new Set(['surface']),
    );
  });

  test('the 2014 shaver', () => expectAgreement('svf/shaver', 'shaver'));

  test.each(readdirSync(corpusPath('ifc')))('%s', (file) => expectAgreement(`ifc/${file}`, file.replace('.ifc', '')));

  test('the known cases in IFC', async () => {
    const find = async (file, guid) =>
      (await reportOf(`ifc/${file}.ifc`)).elements.find(({ externalId }) => externalId === guid);
    expectNear((await find('duplex', '3bXiCStxP6Fgxdej$yc5T8')).volume, 3.251, 5e-4);
    expect(await find('schep-precast', '1L4Hkk000FG34qCZSoC3aq')).toMatchObject({ cause: 'gross' });
    expect(await find('fzk-haus', '1srAI$R4T8ihLXSNHmUSET')).toMatchObject({ verdict: 'differs' });
    expect((await reportOf('ifc/schep-structure.ifc')).elements.filter(({ cause }) => cause === 'split')).toHaveLength(
      16,
    );
  });

  test("Onshape's STL exports", async () => {
    const [jaw] = (await reportJson(corpusPath('stl/so101-moving-jaw.stl'), '--model-units', 'm')).elements;
    expect(
      Math.hypot(...[-0.00157495, -0.0300244, 0.0003755].map((value, axis) => value - jaw.centroid[axis])),
    ).toBeLessThan(20e-6);
    expectNear(
      (await reportJson(corpusPath('stl/cube-1m-inch-ascii.stl'), '--model-units', 'in')).totals.volume,
      1,
      1e-5,
    );
  });

  test("the Fusion table's bodies weigh what Fusion says, but for the rounding and facets of the smallest", async () => {
    const OUNCE = 0.028349523125;
    const { object: objectOf } = await readPropertyDb(
      openSvf(await modelFileAt(await modelPathOf(corpusPath('svf/fusion-table'))), NODE),
      ['Mass'],
    );
    const bodies = [...(await rowsOf('svf/fusion-table')).values()]
      .filter(({ hostVolume }) => hostVolume)
      .map((row) => ({ ...row, stated: objectOf(row.id).properties[0].value * OUNCE }));
    expect(bodies.filter(({ densitySource }) => densitySource !== 'model')).toEqual([]);
    const off = bodies.filter(({ mass, stated }) => Math.abs(mass / stated - 1) > 0.01);
    expect(off.length / bodies.length).toBeLessThan(0.1);
    expect(off.filter(({ mass, stated }) => Math.abs(mass / stated - 1) > 0.04 || stated > 0.25)).toEqual([]);
  });

  test('a wall that differs from the host still does where only its concrete is counted', async () => {
    const folder = scratchFolder();
    const path = folder.write('concrete.xlsx', '');
    const { code } = await run([
      'report',
      corpusPath('ifc/duplex.ifc'),
      '--material',
      'concrete',
      '--check',
      '-o',
      path,
    ]);
    const differences = recordsOf(sheetsOf(readFileSync(path)).Differences);
    folder.remove();
    expect([code, differences]).toMatchObject([
      1,
      [{ Id: '4465', Name: expect.stringMatching(/^All of /), Verdict: 'differs' }],
    ]);
  });
});
