// The `diff` command, in each of its formats.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import Papa from 'papaparse';
import { afterAll, expect, test } from 'vitest';
import { distPath, reportJson, run, SAMPLE, scratchFolder } from '../support/cli.ts';
import { corpusPath, describeCorpus } from '../support/needs.ts';
import { expectNear } from '../support/placements.ts';
import { IFC_REVISIONS } from '../support/revisions.ts';
import { recordsOf, sheetsOf } from '../support/workbook.ts';

const folder = scratchFolder();
afterAll(folder.remove);
const paths = IFC_REVISIONS.map((text, i) => folder.write(`rev-${i + 1}.ifc`, text));
const weighed = ['--densities', folder.write('densities.csv', 'match,density\nConcrete,2500\n')];
const diff = (...flags) => run(['diff', ...paths, ...weighed, ...flags]);

test('the table leads with the totals, and --check exits with 1', async () => {
  const { code, stdout, stderr } = await diff('--check');
  expect([code, stderr]).toEqual([1, 'Check failed: 4 changes.\n']);
  expect(stdout).toMatch(/^Before +rev-1.ifc\nAfter +rev-2.ifc\nVolume +\+0.3 m³ \(15.87 → 16.17 m³\)\nMass +\+750 kg/);
  expect(stdout).toMatch(
    /changed .*Wall +\+0.6000 +\+1500 +by place +volume 2.4 → 3 m³\n +material added at \(4.500, 0.100,[^]*\nremoved .*\nadded .*\nmoved .*X \+2 m\n$/,
  );
});

test('a model has not changed against itself', async () => {
  const { code, stdout } = await run(['diff', paths[0], paths[0], '--check']);
  expect([code, stdout]).toEqual([0, expect.stringMatching(/5 unchanged[^]*No element has changed/)]);
});

test('the JSON has the totals and rows that a report has', async () => {
  const result = JSON.parse((await diff('--format', 'json', '--group-by', 'category')).stdout);
  const [before, after] = await Promise.all(paths.map((path) => reportJson(path, ...weighed)));
  expect(Object.keys(result)).toEqual(['format', 'before', 'after', 'unchanged', 'changes', 'groups', 'warnings']);
  expect(result).toMatchObject({ format: 1, before: before.totals, after: after.totals, unchanged: 2 });
  const row = ({ elements }, name) => elements.find((each) => each.name === name) ?? null;
  const near = (...point) => point.map((metres) => expect.closeTo(metres, 2));
  const change = (kind, matchedBy, name) => ({
    change: kind,
    matchedBy,
    before: row(before, name),
    after: row(after, name),
    places: [],
  });
  expect(result.changes).toEqual([
    {
      ...change('changed', 'place', 'Wall'),
      places: [{ kind: 'added', at: near(4.5, 0.1, 1.5), size: near(1, 0.2, 3) }],
    },
    change('removed', null, 'Old beam'),
    change('added', null, 'New beam'),
    change('moved', 'shape', 'Column'),
  ]);
  const [beams] = result.groups;
  expect(beams).toMatchObject({ name: 'IfcBeam', keys: ['IfcBeam'] });
  expectNear([beams.before.mass, beams.after.mass], [1000, 250], 1e-6);
});

test("the library's diff is the command's JSON", async () => {
  const printed = JSON.parse((await run(['diff', ...paths, '--format', 'json', '--group-by', 'level'])).stdout);
  const library = await import(pathToFileURL(distPath('library/node.js')).href);
  expect(await library.diff(...paths, { groupBy: 'level' })).toEqual(printed);
  await expect(library.diff(...paths, { box: [0, 0, 0, 1, 1, 1] })).rejects.toThrow('There is no option box');
  await expect(library.diff(paths[0])).rejects.toThrow('A model must be');
});

test('the CSV begins with the total, and its changes add up to it', async () => {
  const { data } = Papa.parse((await diff('--format', 'csv', '--units', 'ft')).stdout, {
    header: true,
    skipEmptyLines: true,
  });
  expect(data.map((row) => row.Change)).toEqual(['total', 'changed', 'removed', 'added', 'moved']);
  expectNear(
    data.map((row) => row['Volume change (ft³)'] * 0.3048 ** 3),
    [0.3, 0.6, -0.4, 0.1, 0],
    1e-9,
  );
});

test('the workbook has the totals, the subtotals and the changes', async () => {
  const path = join(folder.path, 'changes.xlsx');
  expect(await diff('-o', path)).toMatchObject({ code: 0 });
  const { Summary, Changes } = sheetsOf(readFileSync(path));
  const figuresOf = (label) => Summary.find(([first]) => first === label).slice(1, 4);
  expectNear(figuresOf('Mass (kg)'), [39_675, 40_425, 750], 1e-6);
  expectNear(figuresOf('IfcWall').slice(0, 2), [0.6, 1500], 1e-6);
  expect(recordsOf(Changes).map((row) => [row.Name, row['Mass change (kg)']])).toEqual([
    ['Wall', 1500],
    ['Old beam', -1000],
    ['New beam', 250],
    ['Column', 0],
  ]);
});

test('a filter may leave nothing of one revision, from any datum', async () => {
  const { stdout } = await diff('--category', 'beam', '--id', await newBeamId(), '--datum', 'local', '--net');
  expect(stdout).toMatch(/Volume +\+0.1 m³ \(0 → 0.1 m³\)[^]*1 added \(0 → 1\)/);
});

const newBeamId = async () => (await reportJson(paths[1])).elements.find(({ name }) => name === 'New beam').externalId;

test.each([
  [['--material', 'cheese'], 'No element has "cheese" in its material'],
  [['--group-by', 'model'], 'no subtotals by model'],
  [['-o', join(folder.path, 'out.ifc')], 'name an .xlsx, .csv or .json file'],
  [['-o', paths[1]], 'it is an input'],
])('%j is refused', async (flags, message) => {
  expect(await diff(...flags)).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test('a report on both says that its totals hold both', async () => {
  expect((await reportJson(...paths)).warnings).toEqual([
    'rev-2.ifc looks like a revision of rev-1.ifc, and the totals hold both.',
  ]);
});

describeCorpus("fabricators' revisions", () => {
  const changesOf = async (name) => {
    const pair = ['a', 'b'].map((letter) => corpusPath(`revisions/${name}-${letter}.ifc`));
    return JSON.parse((await run(['diff', ...pair, '--format', 'json'])).stdout).changes;
  };
  const rise = ({ before, after }) => Math.round(1000 * (after.centroid[2] - before.centroid[2]));

  test('slabs 17 to 25 of the floor are raised by 90 mm, and every pair keeps its name', async () => {
    const pairs = (await changesOf('floor')).filter(({ matchedBy }) => matchedBy);
    expect(pairs.filter(({ before, after }) => before.name !== after.name)).toEqual([]);
    const slabs = pairs.filter(({ after }) => after.name.startsWith('_SLAB'));
    expect(slabs.map((pair) => [pair.after.name, pair.change, rise(pair)]).sort()).toEqual(
      [17, 18, 19, 20, 21, 22, 23, 24, 25].map((number) => [`_SLAB [${number}]`, 'moved', 90]),
    );
  });

  test('the walls begin 20 mm lower: their mortar has moved, and their panels have grown', async () => {
    const pairs = (await changesOf('walls')).filter(({ matchedBy }) => matchedBy);
    const kinds = pairs.map((pair) => `${pair.change} ${pair.after.name.split(' ')[0]} ${rise(pair)}`);
    // The rest are the strips above and below the few panels that have other sizes.
    expect([...new Set(kinds)].sort()).toEqual([
      'changed Silka -20',
      'changed Ytong -10',
      'changed Ytong 0',
      'moved Silka -20',
    ]);
  });
});

test("the sample's second revision has just its four edits, though no GlobalId has stayed", async () => {
  const samples = [SAMPLE, distPath('sample-b.ifc')];
  const [was, is] = samples.map((path) => readFileSync(path, 'utf8').match(/(?<=\(')[\w$]{22}(?=')/g));
  expect(is.filter((id) => was.includes(id))).toEqual([]);
  const { changes, unchanged } = JSON.parse((await run(['diff', ...samples, '--format', 'json'])).stdout);
  const gain = ({ before, after }) => (after?.volume ?? 0) - (before?.volume ?? 0);
  expect(changes.map((each) => [each.change, (each.after ?? each.before).name, gain(each)])).toEqual([
    ['changed', 'Upper back wall', expect.closeTo(2 * 0.3 * 2.75)],
    ['added', 'Parapet', expect.closeTo(0.2 * 7 * 1)],
    ['removed', 'Bench', expect.closeTo(-3 * 0.6 * 0.45)],
    ['moved', 'Round column 1', expect.closeTo(0)],
  ]);
  expect(unchanged).toBe(30);
});

test('with millimetres, the table gives large volumes in m³, and the CSV keeps mm³', async () => {
  expect((await diff('--units', 'mm')).stdout).toMatch(/Volume +\+0.3 m³[^]*volume 2.4 → 3 m³/);
  const { stdout } = await diff('--units', 'mm', '--format', 'csv');
  expect(stdout).toMatch(/Volume change \(mm³\)[^]*volume 2400000000 → 3000000000 mm³/);
});
