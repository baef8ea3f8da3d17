// Seeded models with every kind of doubt have the same totals, ranges and labels in every format and under every grouping.
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { renderTable } from '../../src/cli/printing/table.ts';
import { reportCsv } from '../../src/exports/csv.ts';
import { reportJson } from '../../src/exports/json.ts';
import { resultSetsOf } from '../../src/exports/result-sets.ts';
import { reportWorkbook } from '../../src/exports/workbook/workbook.ts';
import { loadOf } from '../../src/lifting/load.ts';
import { GROUP_KEYS } from '../../src/model/options.ts';
import { allGroups, innermost } from '../../src/report/groups.ts';
import { listed } from '../../src/report/report.ts';
import { trustOf } from '../../src/report/trust.ts';
import { warningsOf } from '../../src/report/warnings.ts';
import { amended, OPTIONS, reportOn } from '../support/models.ts';
import { random } from '../support/placements.ts';
import { block, layeredSlab, material, thing } from '../support/weighing.ts';
import { recordsOf, sheetsOf } from '../support/workbook.ts';

const BOARD = material('Board', 1000);
const GRAVITY = [null, 'assumed', 'in doubt', 'in part'];
const GROUPINGS = [
  ...GROUP_KEYS.map((key) => [key]),
  ['level', 'layer'],
  ['layer', 'assembly'],
  ['assembly', 'category'],
];

/** Slabs of 4 by 3 m. Odd seeds have nothing that cannot be weighed, so that their ranges are closed. */
function modelOf(seed) {
  const next = random(seed);
  const oneOf = (...choices) => choices[Math.floor(next() * choices.length)];
  const someMaterial = () => oneOf('Concrete', 'Concrete', BOARD, seed % 2 ? BOARD : 'Mystery');
  let volume = 0;
  const elements = Array.from({ length: 7 }, (_, i) => {
    const stack = Array.from({ length: oneOf(1, 1, 2, 3) }, () => [someMaterial(), oneOf(0.0125, 0.0625, 0.25)]);
    const own = 12 * stack.reduce((sum, [, thickness]) => sum + thickness, 0);
    volume += own;
    const shape = stack.length > 1 ? layeredSlab(stack) : thing('IfcFooting', stack[0][0], block(4, 3, stack[0][1]));
    const host = oneOf(null, own, own, 1.25 * own);
    return amended(shape, {
      id: i + 1,
      level: oneOf('A', 'B'),
      type: oneOf('S', 'T'),
      notes: next() < 0.08 ? [seed % 2 ? 'override-unread' : 'unknown-mesh'] : [],
      stated: { volume: host && { value: host, step: 0 }, mass: oneOf(null, null, null, 2300 * own, 4000 * own) },
      links: { groups: i < 6 ? [100 + (i >> 1)] : [] },
    });
  });
  const groups = [100, 101, 102].map((id) => {
    return { id, externalId: null, name: 'Unit', mark: `U${id}`, isAssembly: true, hostMass: oneOf(null, 60_000) };
  });
  return { elements, groups, volume };
}

const rounded = (figure) => (typeof figure === 'number' ? Number(figure.toPrecision(9)) : null);
const sum = (items, figureOf) => items.reduce((all, item) => all + (figureOf(item) ?? 0), 0);
const labelIn = (text) => /in part|in doubt|assumed(?! density)/.exec(text ?? '')?.[0] ?? null;
const csvRecords = (csv) => Papa.parse(csv.trim(), { header: true, dynamicTyping: true }).data;

/** Of a row of the CSV or the workbook, which leaves out the ends of a range where no row has one. */
const figuresIn = (record) =>
  ['Volume (m³)', 'Mass (kg)', 'Least mass (kg)', 'Most mass (kg)'].map((heading) => rounded(record[heading]));

/** "Most mass" is read as a limit, so it is empty where an element is not weighed or not whole. */
function figuresOfJson({ volume, mass, massRange }, rows) {
  const isOpen = rows.some((row) => row.mass === null || row.notes.includes('unknown-mesh'));
  return [volume, mass, massRange?.[0], isOpen ? null : massRange?.[1]].map(rounded);
}

describe.each(Array.from({ length: 16 }, (_, i) => i + 1))('model %d', (seed) => {
  const { elements, groups, volume } = modelOf(seed);
  const reportBy = (choices) => reportOn(elements, choices, { groups });

  test.each([[[]], [['concrete']]])('every format agrees, with the materials %j', async (material) => {
    for (const groupBy of GROUPINGS) {
      const report = await reportBy({ groupBy, material });
      const [json, inner] = [reportJson(report, []), innermost(report.groups)];
      const expected = json.groups.map((group, i) =>
        figuresOfJson(
          group,
          inner[i].entries.map(({ row }) => row),
        ),
      );
      const labels = inner.map(({ entries }) => trustOf(entries).mass);

      const csv = csvRecords(await reportCsv(report, {}));
      const subtotals = groupBy.join() === 'assembly' ? csv : csv.filter(({ Status }) => Status === 'subtotal');
      expect(subtotals.map(figuresIn)).toEqual(expected);
      expect(subtotals.map((record) => ('Mass is' in record ? record['Mass is'] : labelIn(record.Notes)))).toEqual(
        labels,
      );

      const { Summary, Elements } = sheetsOf(Buffer.concat(await reportWorkbook(report, OPTIONS)));
      const isInner = allGroups(report.groups).map(({ subgroups }) => !subgroups);
      const sheet = recordsOf(Summary.slice(Summary.findIndex(([name]) => name === 'Subtotals') + 1)).filter(
        (_, i) => isInner[i],
      );
      expect(sheet.map(figuresIn)).toEqual(expected);
      expect(sheet.map((record) => record['Mass is'] ?? null)).toEqual(labels);
      expect(sheet.map((record) => record.Elements)).toEqual(json.groups.map((group) => group.elements));
      if (subtotals !== csv)
        expect(recordsOf(Elements).map(figuresIn)).toEqual(
          csv.filter(({ Status }) => Status !== 'subtotal').map(figuresIn),
        );

      const [, total, label = null] = Summary.find(([name]) => /^Mass/.test(name));
      expect([rounded(total), label]).toEqual([rounded(json.totals.mass), trustOf(report.entries).mass]);
      const [lines, totals] = renderTable(report, 'm', 400).split('\n\n').slice(-2);
      expect(labelIn(/^Mass .*/m.exec(totals)[0].replace('of what is weighed', 'in part'))).toBe(label);
      const printed = lines
        .split('\n')
        .slice(2)
        .filter((_, i) => isInner[i])
        // The label of the mass follows that of the volume.
        .map((line) => labelIn(line.slice(lines.indexOf('Mass kg'))));
      expect(printed.filter((_, i) => !inner[i].part)).toEqual(labels.filter((_, i) => !inner[i].part));
    }
  });

  test('every grouping adds up to the totals', async () => {
    const whole = await reportBy({});
    expect(rounded(whole.totals.volume)).toBe(rounded(volume));
    for (const groupBy of GROUPINGS) {
      const report = await reportBy({ groupBy });
      const inner = innermost(report.groups);
      expect(report.totals).toEqual(whole.totals);
      for (const key of ['volume', 'comparedVolume', 'hostVolume'])
        expect(rounded(sum(inner, ({ totals }) => totals[key]))).toBe(rounded(whole.totals[key] ?? 0));
      for (const { entries, totals } of inner)
        expect(totals.elements).toBe(new Set(entries.map(({ row }) => row.id)).size);

      const gap = sum(inner, ({ totals }) => totals.mass) - whole.totals.mass;
      const isTold = warningsOf(report, OPTIONS).some((warning) => warning.startsWith('The layers'));
      if (!isTold) expect(Math.abs(gap)).toBeLessThan(1e-6);
      if (groupBy.includes('layer')) continue;
      expect(isTold).toBe(false);
      const gravest = Math.max(...inner.map(({ entries }) => GRAVITY.indexOf(trustOf(entries).mass)));
      expect(GRAVITY.indexOf(trustOf(whole.entries).mass)).toBeGreaterThanOrEqual(gravest);
      const most = sum(inner, ({ totals }) => totals.massRange?.[1]);
      // A unit that other groups divide states its weight for none of them.
      const excess =
        groupBy.join() === 'assembly'
          ? 0
          : trustOf(whole.entries).statedExcess - sum(inner, ({ entries }) => trustOf(entries).statedExcess);
      expect(rounded(most + excess)).toBe(rounded(whole.totals.massRange[1]));
    }
  });

  test('a group of layers is what the filter by its material gives', async () => {
    const whole = await reportBy({ groupBy: ['layer'] });
    for (const group of whole.groups) {
      const { entries, totals } = listed(whole, { material: [group.name] });
      const figuresOf = ({ elements, volume, mass, massRange }) =>
        [elements, volume, mass, massRange?.[1]].map(rounded);
      expect([figuresOf(group.totals), trustOf(group.entries).mass]).toEqual([
        figuresOf(totals),
        trustOf(entries).mass,
      ]);
    }
  });

  test('a unit has one range in the report, the IFC and its lift', async () => {
    const report = await reportBy({ groupBy: ['assembly'] });
    const sets = resultSetsOf(report, report.surveys[0]);
    for (const { assembly, entries, totals } of report.groups.filter(({ assembly }) => assembly)) {
      const { results } = sets.find(({ id }) => id === assembly.id);
      const written = Object.fromEntries(results.map(([name, , value]) => [name, value]));
      const figures = [
        written.MeasuredVolume ?? written.PartialVolume,
        written.Mass ?? written.PartialMass,
        written.LeastMass,
        written.MostMass,
      ];
      expect(figures.map(rounded)).toEqual(
        figuresOfJson(
          totals,
          entries.map(({ row }) => row),
        ),
      );
      expect('PartialMass' in written).toBe(trustOf(entries).mass === 'in part');
      if (written.MostMass === undefined) continue;
      expect(rounded(written.MostMass)).toBeGreaterThanOrEqual(assembly.hostMass ?? 0);
      expect(loadOf(entries, report.together).massRange.map(rounded)).toEqual(totals.massRange.map(rounded));
    }
  });
});

test('the only member of a unit that states more has that weight in its own range', async () => {
  const member = amended(thing('IfcFooting', BOARD, block(1, 1, 1)), { links: { groups: [9] } });
  const groups = [{ id: 9, externalId: null, name: 'Unit', isAssembly: true, hostMass: 1200 }];
  const report = await reportOn([member], {}, { groups });
  const [record] = csvRecords(await reportCsv(report, {}));
  expect([...figuresIn(record), record.Notes]).toEqual([1, 1000, 1000, 1200, 'heavier-unit']);
  expect([report.totals.massRange.map(rounded), trustOf(report.entries).mass]).toEqual([[1000, 1200], 'in doubt']);
});

test('a subtotal says in every format that its volume is in part, and how much of it is compared', async () => {
  const cube = (id, more) => amended(thing('IfcFooting', BOARD, block(1, 1, 1)), { id, ...more });
  const elements = [cube(1, { notes: ['unknown-mesh'] }), cube(2, { stated: { volume: { value: 1, step: 0 } } })];
  const report = await reportOn(elements, { groupBy: ['category'] });
  expect(csvRecords(await reportCsv(report, {})).at(-1).Reason).toBe(
    'The volume is in part. The host volume and the deviation are for 50 % of the volume.',
  );
  expect(renderTable(report, 'm', 400)).toMatch(/^IfcFooting +2 +2\.0+ +in part .*for 50 %/m);
  const { Summary } = sheetsOf(Buffer.concat(await reportWorkbook(report, OPTIONS)));
  expect(recordsOf(Summary.slice(-2))[0]['Volume is']).toBe('in part');
});

describe('a slab of 2.4 m³ of concrete under a finish', () => {
  const concreteOf = async (finish, stated) => {
    const report = await reportOn([layeredSlab([['Concrete', 0.2], finish], { stated })], { groupBy: ['layer'] });
    return { report, ...report.groups.find(({ name }) => name === 'Concrete') };
  };

  test('that states its weight has none for its concrete, where the finish has no density', async () => {
    const { report, totals } = await concreteOf(['Mystery', 0.2], { mass: 5900 });
    expect([report.totals.mass, totals.mass]).toEqual([5900, null]);
    expect(report.entries[0].row.layers.map(({ mass }) => mass)).toEqual([null, null]);
    expect(warningsOf(report, OPTIONS)).toContainEqual(expect.stringContaining('The layers leave out 5900 kg'));
  });

  test('or else a share of that weight, whose range holds the truth', async () => {
    // The board is 600 kg, so the concrete is 5400.
    const { totals } = await concreteOf([BOARD, 0.05], { mass: 6000 });
    expect(totals.massRange[0]).toBeLessThan(5400);
    expect(totals.massRange[1]).toBeGreaterThan(5400);
  });

  test("that is short of its host keeps that doubt, and its share of the host's volume", async () => {
    const { entries, totals } = await concreteOf([BOARD, 0.05], { volume: { value: 4.5, step: 0 } });
    expect([rounded(totals.hostVolume), totals.verdicts.differs, trustOf(entries).mass]).toEqual([3.6, 1, 'in doubt']);
    expect(totals.massRange[1]).toBeGreaterThanOrEqual(3.6 * 2650);
  });
});
