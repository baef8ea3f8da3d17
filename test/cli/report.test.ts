// `bim-centroid report` as a user runs it: formats, filters, exit codes, refused input and the output file.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { text } from 'node:stream/consumers';
import Papa from 'papaparse';
import { afterAll, expect, test } from 'vitest';
import { COMMAND, reportJson, run, SAMPLE, scratchFolder } from '../support/cli.ts';
import { binaryStl, obj, textStl } from '../support/models.ts';
import { expectNear } from '../support/placements.ts';
import { cube } from '../support/shapes.ts';
import { svfFiles, writeSvf } from '../support/svf.ts';

const folder = scratchFolder();
afterAll(folder.remove);
const PAIR = folder.write('pair.obj', obj({ 'first \x1b[31m': cube(2), second: cube(2, [1, 1, 1]) }));

test('the table goes to standard output, and warnings to standard error', async () => {
  const { code, stdout, stderr } = await run(['report', PAIR]);
  expect(code).toBe(0);
  expect(stdout).toMatch(/^2 +second +closed +8.000 +2.0000 +2.0000 +2.0000$/m);
  expect(stdout).toMatch(/^Volume +16 m³$/m);
  expect(stdout).not.toContain('\x1b');
  expect(stderr).toMatch(/^Warning: pair.obj: The model states no unit, so metres are assumed.*\n$/);
});

test('JSON, with the unit, densities, a datum and overlaps counted once', async () => {
  const densities = folder.write('densities.csv', 'match,density\nfirst,3000\nsecond,1000\n');
  const { format, totals, warnings } = await reportJson(
    PAIR,
    '--model-units',
    'cm',
    '--densities',
    densities,
    '--datum',
    '0.01,0,0',
    '--net',
  );
  expect([format, warnings]).toEqual([1, []]);
  expectNear([totals.volume, totals.netVolume, totals.mass], [16e-6, 15e-6, 0.032], 1e-11);
  expectNear(
    [...totals.centroid, ...totals.centerOfGravity, ...totals.netCentroid],
    [0.005, 0.015, 0.015, 0.0025, 0.0125, 0.0125, 0.005, 0.015, 0.015],
    1e-8,
  );
});

test('filters, subtotals and several models', async () => {
  const columns = await reportJson(SAMPLE, PAIR, '--category', 'column', '--group-by', 'level');
  expect(columns.groups).toMatchObject([
    { name: 'Ground floor', elements: 3 },
    { name: 'Upper floor', elements: 3 },
  ]);
  expectNear(columns.groups[0].volume / (3 * Math.PI * 0.04 * 3), 1, 0.005);
  const [first, second] = columns.elements;
  const { stdout } = await run([
    'report',
    SAMPLE,
    '--id',
    `${first.id},${second.externalId}`,
    '--group-by',
    'category',
    '--format',
    'csv',
  ]);
  const rows = Papa.parse(stdout, { header: true, skipEmptyLines: true }).data;
  expect(rows.map(({ Name, Status }) => Name || Status)).toEqual([first.name, second.name, 'subtotal']);
  const [without, including] = [await reportJson(SAMPLE), await reportJson(SAMPLE, '--spaces')];
  expectNear(including.totals.volume - without.totals.volume, 4.9 * 6.4 * 3, 1e-4);
});

test('--check fails for a row that differs or failed, and still reports', async () => {
  const off = writeSvf(
    folder,
    'off',
    svfFiles([{ name: 'Cube', triangles: cube(2), properties: [['Volume', '', 8.456, 'm^3']] }]),
  );
  const broken = folder.write('nan.stl', textStl(cube(1)).replace('vertex 0', 'vertex NaN'));
  const results = await Promise.all(
    [[off], [off, '--check'], [off, '--check', '--tolerance', '6'], [broken, '--check']].map((args) =>
      run(['report', ...args]),
    ),
  );
  expect(results.map(({ code }) => code)).toEqual([0, 1, 0, 1]);
  expect(results[1].stdout).toContain('differs');
});

const ifc = readFileSync(SAMPLE);
const lying = binaryStl(cube(1));
lying.writeUInt32LE(4e9, 80);

test.each([
  ['empty.ifc', '', /the file is empty/],
  ['cut.ifc', ifc.subarray(0, 9000), /cut off/],
  ['mesh.ifc', textStl(cube(1)), /not an IFC file/],
  ['cad.ifc', String(ifc).replace("'IFC4'", "'AUTOMOTIVE_DESIGN'"), /its schema is AUTOMOTIVE_DESIGN/],
  ['lying.stl', lying, /header counts 4000000000 triangles, and it holds 12/],
  ['building.stl', ifc, /not an STL file/],
  ['building.obj', ifc, /no OBJ file/],
  ['building.glb', ifc, /not a glTF file/],
  ['building.svf', ifc, /not an SVF/],
  ['points.obj', 'v 0 0 0\n', /holds no triangles/],
  ['house.rvt', 'x', /export IFC from Revit/],
  ['site.NWD', 'x', /Navisworks.*export IFC/],
  ['part.step', 'x', /export STL, OBJ or glTF/],
])('%s ends in one sentence and no report, with little memory', async (name, content, cause) => {
  const { code, stdout, stderr } = await run(['report', PAIR, folder.write(name, content)], {
    NODE_OPTIONS: '--max-old-space-size=128',
  });
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(new RegExp(`^Cannot read .*${name}: .*\\.\\n$`));
  expect(stderr).toMatch(cause);
});

test.each([
  [['absent.ifc'], /absent.ifc: there is no such file/],
  [[PAIR, '--tolerance', 'much'], /a number from 0 to 100/],
  [[PAIR, '--id', '7'], /No element has the id 7/],
  [[PAIR, '--category', ''], /must not be empty/],
  [[PAIR, '--id', ','], /No element has the id ,/],
  [[PAIR, '--datum', 'shared'], /states no shared or map coordinates/],
  [
    [PAIR, '--densities', folder.write('bad.csv', 'match;density\nfirst;2.400')],
    /bad.csv: in line 2, "2.400" is ambiguous/,
  ],
  [[PAIR, '-o', PAIR], /it is an input/],
  [[PAIR, '-o', `${folder.path}/absent/out.csv`], /folder does not exist/],
])('an unusable call (%#) exits with 2', async (args, message) => {
  expect(await run(['report', ...args])).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test.each([
  [
    'float32 far from the origin',
    () => [folder.write('far.stl', binaryStl(cube(2, [5e5, 54e5, 0])))],
    /in doubt: .* so far from the origin that rounding/,
  ],
  [
    'a check that compares nothing',
    () => [SAMPLE, '--check', '--volume-property', 'Nope'],
    /No element has a volume in the property "Nope"/,
  ],
  [
    'a density that lacks its unit',
    () => [PAIR, '--densities', folder.write('light.csv', 'match,density\nfirst,2.4')],
    /"first" is under 10 kg/,
  ],
  [
    'a table that matches nothing',
    () => [PAIR, '--densities', folder.write('idle.csv', 'match,density\nthird,900')],
    /No element is weighed by your/,
  ],
])('%s is warned of', async (_, args, warning) => {
  expect((await reportJson(...args())).warnings).toContainEqual(expect.stringMatching(warning));
});

test.each(['xls', 'ods'])('a report is not passed off as an .%s workbook', async (ending) => {
  expect(await run(['report', PAIR, '-o', `${folder.path}/out.${ending}`])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/name an .xlsx, .csv, .json or .ifc file/),
  });
});

test('-o replaces a file only with a complete report', async () => {
  const target = folder.write('out/report.csv', 'earlier');
  await run(['report', PAIR, 'absent.stl', '-o', target]);
  expect(readFileSync(target, 'utf8')).toBe('earlier');
  expect(await run(['report', PAIR, '-o', target])).toMatchObject({ code: 0, stdout: '' });
  expect(readFileSync(target, 'utf8')).toMatch(/^\uFEFFModel,Id,/);
  expect(readdirSync(`${folder.path}/out`)).toEqual(['report.csv']);
});

test.skipIf(process.platform === 'win32')(
  '-o keeps the permissions of a file, and leaves a read-only one alone',
  async () => {
    const target = folder.write('kept/report.csv', 'earlier');
    chmodSync(target, 0o444);
    expect(await run(['report', PAIR, '-o', target])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('it is read-only'),
    });
    chmodSync(target, 0o664);
    expect(await run(['report', PAIR, '-o', target])).toMatchObject({ code: 0 });
    expect(statSync(target).mode & 0o777).toBe(0o664);
  },
);

test.skipIf(process.platform === 'win32').each(['>', '-o'])('output by %s that does not all fit is an error', (way) => {
  const target = folder.write(`full${way.length}/report.json`, 'earlier');
  const script = `ulimit -f 1; exec "$0" "$1" report "$2" --format json ${way} "$3"`;
  const { status, signal, stderr } = spawnSync('sh', ['-c', script, process.execPath, COMMAND, SAMPLE, target], {
    encoding: 'utf8',
  });
  expect([status === 0, readdirSync(dirname(target))]).toEqual([false, ['report.json']]);
  // With -o, the system's own signal ends it, of which a shell tells.
  expect(signal ?? stderr).toMatch(/SIGXFSZ|Cannot write .*: file too large/);
  expect(readFileSync(target, 'utf8') === 'earlier').toBe(way === '-o');
});

test('a closed pipe ends it quietly', async () => {
  const child = spawn(process.execPath, [COMMAND, 'report', PAIR, '--model-units', 'm']);
  child.stdout.destroy();
  expect([await text(child.stderr), child.exitCode ?? (await once(child, 'exit'))[0]]).toEqual(['', 0]);
});
