// Subtotals by several keys, a filter by material, and totals against the host. Expected figures come from the boxes' sizes.
import { describe, expect, test } from 'vitest';
import { reportCsv } from '../../src/exports/csv.ts';
import { reportJson } from '../../src/exports/json.ts';
import { allGroups, innermost, pathOf } from '../../src/report/groups.ts';
import { warningsOf } from '../../src/report/warnings.ts';
import { amended, element, OPTIONS, reportOn } from '../support/models.ts';
import { expectNear } from '../support/placements.ts';
import { box, cube, partOf } from '../support/shapes.ts';
import { block, layeredSlab, material, thing } from '../support/weighing.ts';

const at = (id, level, z, more = {}) => element(id, box([0, 0, z], [1, 1, z + 1]), 0, { level, ...more });
const pathsOf = ({ groups }) => innermost(groups).map((group) => pathOf(group).map(({ name }) => name));
const warningsIn = (report) => warningsOf(report, OPTIONS).join('\n');

describe('groups', () => {
  const ELEMENTS = [
    at(1, 'Attic', 6, { type: 'B' }),
    at(2, 'Ground', 0, { type: 'B' }),
    at(3, 'Ground', 0, { type: 'A' }),
    at(4, null, -9),
    at(5, 'Cellar', -3),
  ];

  test('storeys go by the height on which their elements stand, and each key divides the one before', async () => {
    const report = await reportOn(ELEMENTS, { groupBy: ['level', 'type'] });
    const paths = [
      ['Cellar', null],
      ['Ground', 'A'],
      ['Ground', 'B'],
      ['Attic', 'B'],
      [null, null],
    ];
    expect(pathsOf(report)).toEqual(paths);
    expect(report.groups.map(({ totals }) => totals.volume)).toEqual([1, 2, 1, 1]);
    const { groups } = reportJson(report, []);
    expect([groups.map(({ keys }) => keys), groups[0].name]).toEqual([paths, 'Cellar / No type']);
    expect((await reportCsv(report, {})).match(/^,+Ground,,subtotal,1,.*,[AB],\r$/gm)).toHaveLength(2);
  });

  test('or by the elevations that the model states', async () => {
    const elevations = [
      ['Attic', -1],
      ['Ground', 0],
      ['Cellar', 1],
    ];
    const report = await reportOn(ELEMENTS, { groupBy: ['level'] }, { elevations });
    expect(pathsOf(report).flat()).toEqual(['Attic', 'Ground', 'Cellar', null]);
  });

  test('layers that weigh more than the total say by how much', async () => {
    const slab = layeredSlab([
      [material('Board', 1000), 0.01],
      [material('Mystery'), 0.3],
    ]);
    const report = await reportOn([slab], { groupBy: ['layer'] });
    expect([report.totals.mass, warningsIn(report)]).toEqual([
      null,
      expect.stringContaining('The layers weigh 120 kg that is not in the total'),
    ]);
  });

  test('models that are placed differently are combined as shown, in subtotals too', async () => {
    const together = () => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 10, 0, 0, 1];
    const { entries, groups, totals } = await reportOn([at(1, 'Ground', 0)], { groupBy: ['level'], together });
    expect([entries[0].row, groups[0].totals, totals].map(({ centroid }) => centroid[0])).toEqual([0.5, 10.5, 10.5]);
  });
});

describe('a filter by material', () => {
  const SLAB = layeredSlab(
    [
      [material('Concrete', 2500), 0.2],
      [material('Screed', 2000), 0.05],
    ],
    { stated: { volume: { value: 3, step: 0 } } },
  );
  const BEAM = thing('IfcBeam', material('Precast CONCRETE', 2400), block(1, 1, 1), { id: 2 });

  test('counts only those layers, which the host has no figure for', async () => {
    const { entries, totals, materials } = await reportOn([SLAB, BEAM], { material: ['concrete'] });
    const [{ row }] = entries;
    expectNear([row.volume, row.mass, row.centroid[2], totals.volume, totals.mass], [2.4, 6000, 0.1, 3.4, 8400], 1e-6);
    expect(row).toMatchObject({ material: 'Concrete', hostVolume: null, notes: ['material-only'] });
    expect([materials.names, totals.hostVolume]).toEqual([['Concrete', 'Precast CONCRETE'], null]);
  });

  test('leaves an element whole where all of it is wanted', async () => {
    const { entries } = await reportOn([SLAB, BEAM], { material: ['screed', 'concrete'] });
    expect(entries[0].row).toMatchObject({ verdict: 'match', notes: [] });
  });

  const twoSolids = (more) =>
    thing('IfcBeam', [], [], {
      parts: [
        { ...partOf(cube(1)), material: material('Concrete', 2400) },
        { ...partOf(box([3, 0, 0], [5, 1, 1])), material: material('Mystery') },
      ],
      ...more,
    });

  test('counts only those solids', async () => {
    const [{ row }] = (
      await reportOn([twoSolids()], { material: ['concrete'], densities: [{ match: 'Mystery', density: 500 }] })
    ).entries;
    expectNear([row.volume, row.mass, ...row.centroid], [1, 2400, 0.5, 0.5, 0.5], 1e-9);
  });

  test('gives no share of a mass that is known only for the whole', async () => {
    const { entries } = await reportOn([twoSolids()], {
      material: ['concrete'],
      densities: [{ match: 'IfcBeam', mass: 9000 }],
    });
    expect(entries[0].row).toMatchObject({ volume: 1, mass: null });
  });

  test("keeps the whole's error, and a range that holds it", async () => {
    const [{ row }] = (await reportOn([amended(SLAB, { meshing: { volumeError: 0.1 } })], { material: ['concrete'] }))
      .entries;
    expectNear([row.volumeError, ...row.massRange], [0.1, 5750, 6250], 1e-3);
  });

  test('says what may be too much, and what may be missing', async () => {
    const mixed = thing('IfcWall', ['Concrete', 'Brick'], block(2, 1, 1), { id: 3 });
    const report = await reportOn([BEAM, mixed, thing('IfcWall', [], block(5, 1, 1), { id: 4 })], {
      material: ['concrete'],
    });
    expect(report.totals).toMatchObject({ volume: 3, otherMaterials: 1 });
    expect(warningsIn(report)).toMatch(
      /other materials: 2 m³ in 1 element\.\n.*no material for it: 5 m³ in 1 element \(IfcWall 5 m³\)/,
    );
  });

  test.each([
    ['concrete', '7.4 m³ in 4 elements (Stahlbeton, C30/37, Ortbeton verputzt)'],
    ['Beton', '3 m³ in 2 elements (C30/37, Precast CONCRETE)'],
    ['steel', '0.5 m³ in 1 element (S235JR)'],
    ['precast concrete', null],
  ])('"%s" says what it leaves out by other names of the same material', async (text, left) => {
    const elements = [
      layeredSlab([['Stahlbeton', 0.2], ['Estrich', 0.05]]), // prettier-ignore
      BEAM,
      ...Object.entries({ Stahlbeton: 2, 'C30/37': 2, 'Ortbeton verputzt': 1, S235JR: 0.5, Steel: 1 }).map(
        ([name, volume], i) => thing('IfcFooting', name, block(volume, 1, 1), { id: 3 + i }),
      ),
    ];
    const warnings = warningsIn(await reportOn(elements, { material: [text] }));
    expect(/by another name: (.*)\./.exec(warnings)?.[1] ?? null).toBe(left);
  });

  test('says that the whole differs from the host, where only some layers are counted', async () => {
    const { entries, totals } = await reportOn([amended(SLAB, { stated: { volume: { value: 2, step: 0 } } })], {
      material: ['concrete'],
    });
    expect([entries[0].row.notes, totals.wholeDiffers]).toEqual([['material-only', 'whole-differs'], 1]);
  });

  test.each([[[]], [[{ match: 'Concrete', density: 2500 }]], [[{ match: 'Hollow', mass: 900 }]]])(
    'says how much is counted with its voids, with the rules %j',
    async (densities) => {
      const plank = thing('IfcSlab', 'Concrete', block(5, 1, 0.2), { id: 3, name: 'Hollow core slab' });
      const report = await reportOn([BEAM, plank], { material: ['concrete'], densities });
      expect(warningsIn(report)).toMatch(/^Counted with its voids.*: 1 m³ in 1 element\.$/m);
    },
  );

  test('never shows some layers of an assembly as the assembly', async () => {
    const groups = [{ id: 9, name: 'Unit', isAssembly: true }];
    const report = await reportOn(
      [amended(SLAB, { links: { groups: [9] } })],
      { material: ['concrete'], groupBy: ['assembly'] },
      { groups },
    );
    expect(allGroups(report.groups)[0].part.membersLeftOut).toBe(0);
    expect(warningsIn(report)).toContain('only a part of Unit: some of its materials. The whole unit has 7200 kg.');
  });

  test('gives net figures of those layers alone', async () => {
    const overlapping = [BEAM, { ...BEAM, id: 3 }, SLAB];
    expectNear((await reportOn(overlapping, { material: ['precast'], net: true })).totals.netVolume, 1, 0.01);
    const { totals, warnings } = await reportOn(overlapping, { material: ['concrete'], net: true });
    expect([totals.netVolume, warnings]).toEqual([expect.closeTo(2.4 + 1 - 0.2), []]);
  });
});

describe("the host's total", () => {
  test('counts a split whole once, and shares it among subtotals', async () => {
    const pieces = [
      element(1, box([0, 0, 0], [1, 1, 1]), 4, { type: 'A' }),
      element(2, box([1, 0, 0], [4, 1, 1]), 4, { type: 'B' }),
    ];
    for (const tolerance of [0.01, 0.9]) {
      const { totals, groups } = await reportOn(pieces, { groupBy: ['type'], tolerance });
      expectNear([totals.hostVolume, ...groups.map((group) => group.totals.hostVolume)], [4, 1, 3], 1e-9);
    }
  });

  test.each([1.234e9, 123.4, 0.00123])(
    'leaves out on both sides a figure of %d for 1 m³, and says so',
    async (host) => {
      const report = await reportOn([element(1, cube(1), host), element(2, cube(2), 8), element(3, cube(3), 27)]);
      expect(report.entries[0].row).toMatchObject({ verdict: 'differs', hostVolume: host });
      expect(report.totals).toMatchObject({ volume: 36, comparedVolume: 35, hostVolume: 35, hostFarOff: 1 });
      expect(warningsIn(report)).toContain('factor of 100 or more for 1 element');
    },
  );

  test('keeps one that is off by less', async () => {
    expect((await reportOn([element(1, cube(1), 99)])).totals).toMatchObject({ hostVolume: 99, hostFarOff: 0 });
  });
});

test("a mesh that is short of the host's volume for no known cause has a range up to that volume", async () => {
  const footing = (host) =>
    element(1, cube(1), host, { category: 'IfcFooting', makeup: { materials: [material('Concrete', 2400)] } });
  const [short, long] = await Promise.all([2, 0.5].map((host) => reportOn([footing(host)])));
  expect(short.entries[0].row).toMatchObject({ mass: 2400, massRange: [2400, 4800], notes: ['short-of-host'] });
  expect([short.totals.shortOfHost, long.totals.shortOfHost, long.totals.massRange]).toEqual([1, 0, [2400, 2400]]);
});

describe('warnings', () => {
  const BEAM = thing('IfcBeam', material('Concrete', 2400), block(1, 1, 1), { id: 2 });
  const SLAB = layeredSlab([
    [material('Concrete', 2500), 0.2],
    [material('Mystery'), 0.05],
  ]);

  test.each([
    [[SLAB], 'are those of 80 % of the volume, and leave out some layers of 1 element.'],
    [[BEAM, element(3, cube(1).slice(0, 2))], 'leave out 1 surface without a volume.'],
    [[BEAM, element(3, cube(1), 0, { failure: 'not-meshed' })], 'leave out 1 element that could not be measured.'],
  ])('say of a mass that it is not the whole: %#', async (elements, warning) => {
    expect(warningsIn(await reportOn(elements))).toContain(warning);
  });

  test('are not given for a mass that is', async () => {
    expect(warningsIn(await reportOn([BEAM]))).toBe('');
  });
});
