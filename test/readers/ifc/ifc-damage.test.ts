// A file that is saved in another way gives the same report. One that is damaged gives that, or a message that names the line.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { integer, option } from '../../../sample/step.ts';
import { InputError } from '../../../src/model/input-error.ts';
import { readModel } from '../../../src/node/read-path.ts';
import { run, scratchFolder } from '../../support/cli.ts';
import { ifcText, UNITS } from '../../support/ifc-files.ts';
import { madeOf, withProperties } from '../../support/ifc-properties.ts';
import { rowsOf } from '../../support/models.ts';
import { random } from '../../support/placements.ts';

const folder = scratchFolder();
afterAll(folder.remove);

/** A wall of 2.4 m³ less an opening of 0.2, a slab of 1.5 in two parts, and a beam of 0.25. */
function house(w) {
  const wall = w.product([w.shape(w.box([0, 0, 0, 4, 0.2, 3]))], {
    className: 'IfcWall',
    name: "Wall 8' § é",
    at: w.axes([1, 2, 0]),
  });
  w.opening(wall, [w.shape(w.box([2, 1, 1, 3, 3, 2]))]);
  madeOf(w, w.state(wall, ['NetVolume', 2.2]), 'Concrete');
  const outline = w.polyline([0.0005, 0], [1.0005, 0], [1.0005, 1], [0.0005, 1], [0.0005, 0]);
  const parts = [w.extruded(w.outlined(outline), 0.5), w.add('IfcFacetedBrep', w.boxShell([5, 0, 0, 6, 1, 1]))].map(
    (item) => w.product([w.shape(item)], { className: 'IfcSlab', name: 'Part; #1=A(/*' }),
  );
  w.aggregate(w.product([], { className: 'IfcElementAssembly' }), ...parts);
  const beam = w.product([w.shape(w.mapped(w.definition(w.boxFaceSet([0, 0, 0, 1, 0.5, 0.5])), { at: [0, 9, 0] }))]);
  withProperties(w, beam, 'IfcMassMeasure', { Weight: 125.5 });
}

const TEXT = ifcText(house, { units: { ...UNITS[1], mass: { prefix: 'KILO' } } }).replace('\\X2\\00A7\\X0\\', "\\S\\'");

async function read(text) {
  const { elements, warnings, isDamaged } = await readModel(folder.write('model.ifc', text), { colours: false });
  return { rows: await rowsOf(elements), warnings, isDamaged };
}

let sound;
beforeAll(async () => void (sound = await read(TEXT)));

const lineOf = (start) => TEXT.split('\n').find((line) => line.includes(`=${start}`));
const idOf = (line) => Number(/\d+/.exec(line)[0]);
const statuses = ({ rows }) => rows.map(({ status }) => status);

test('the sound file has the volumes of its sizes', () => {
  expect(sound.rows.map(({ volume }) => volume)).toEqual([2.2, 0.5, 1, 0.25].map((value) => expect.closeTo(value, 9)));
  expect(sound).toMatchObject({ warnings: [], isDamaged: false, rows: { 0: { name: "Wall 8' § é" } } });
});

test('line breaks, blanks and comments anywhere, and any order of the lines, change nothing', async () => {
  const next = random(25);
  const pick = (list) => list[Math.floor(list.length * next())];
  for (let round = 0; round < 30; round++) {
    const lines = TEXT.trim().split('\n');
    const data = lines.slice(7, -2).map((line) => ({ line, key: next() }));
    const padded = [
      ...lines.slice(0, 7),
      ...data.sort((a, b) => a.key - b.key).map(({ line }) => line),
      ...lines.slice(-2),
    ]
      .join('')
      .replace(/'(?:\\S\\'|''|[^'])*'|(?<!21)[(),=;]/g, (token) =>
        next() < 0.1 ? pick([' ', '\t', "/* it's #3=A(); */", "/*FILE_SCHEMA(('X'))*/"]) + token : token,
      );
    const share = pick([0.02, 0.2, 1]);
    const broken = padded.replace(/./g, (letter) => (next() < share ? letter + pick(['\n', '\r\n', '\r']) : letter));
    expect(await read(broken)).toEqual(sound);
  }
});

/** Changes one match of a pattern, chosen at random. */
const one = (pattern, change) => (line, next) => {
  const found = [...line.matchAll(pattern)];
  const match = found[Math.floor(found.length * next())];
  return match ? line.slice(0, match.index) + change(match[0]) + line.slice(match.index + match[0].length) : line;
};

const DAMAGES = {
  'a foot mark': one(/(?<=[(,]')\w/g, (letter) => `${letter}' `),
  'a foot mark at the end': one(/\w(?='[,)])/g, (letter) => `${letter}'`),
  'a lost quote': one(/(?<=[(,])'|'(?=[,)])/g, () => ''),
  'a lost semicolon': (line) => line.slice(0, -1),
  'a lost bracket': one(/[()](?!\/\*)/g, () => ''),
  'a lost comma': one(/(?<!\d),|,(?!\d)/g, () => ''),
  'a lost #': one(/#(?!1=A)/g, () => ''),
  'a decimal comma': one(/(?<=\d)\./g, () => ','),
  'an attribute too many': one(/(?<=^#\d+=\w+)\(/g, () => '($,'),
  'a garbled class': one(/=IFC/g, () => '=IFCX'),
  'a line cut short': (line, next) => line.slice(0, 1 + (line.length - 2) * next()),
  'a repeated number': (line) => `${line}\n#${idOf(line)}=IFCCARTESIANPOINT((7.,7.,7.));`,
  'a line that is gone': (line) => (TEXT.split(new RegExp(`#${idOf(line)}[,)]`)).length > 1 ? '' : line),
};

test.each(Object.keys(DAMAGES))('%s gives the same report, or names the line and no wrong figure', async (name) => {
  const next = random(name.length);
  const lines = TEXT.split('\n');
  const changes = lines.flatMap((line, at) => {
    const changed = line.startsWith('#') ? DAMAGES[name](line, next) : line;
    return changed === line ? [] : { at, changed, key: next() };
  });
  let told = 0;
  for (const { at, changed } of changes.sort((a, b) => a.key - b.key).slice(0, 25)) {
    const naming = new RegExp(`#${idOf(lines[at])}\\b|line ${at + 1}\\b`);
    const result = await read(lines.with(at, changed).join('\n')).catch((error) => error);
    if (result instanceof InputError) expect(result.message, changed).toMatch(naming);
    else if (!result.isDamaged) expect(result, changed).toEqual(sound);
    else {
      expect(result.warnings.join(), changed).toMatch(naming);
      // What is left of such a line does not tell which wall has lost its opening.
      if (/class that is not known|lack this opening/.test(result.warnings.join())) continue;
      for (const { id, volume, centroid } of result.rows.filter(({ status }) => status !== 'failed'))
        expect(
          sound.rows.find((row) => row.id === id),
          changed,
        ).toMatchObject({ volume, centroid });
      told++;
    }
  }
  expect(told + Number(name === 'a garbled class')).toBeGreaterThan(0);
});

test.each([
  ['IFCOPENINGELEMENT', (line) => line.replace('Thing', "3' x 7' x 1' door")],
  ['IFCOPENINGELEMENT', () => ''],
  ['IFCRELVOIDSELEMENT', (line) => line.replace(',$,$,$', ",$,'3' door',$")],
  ['IFCMATERIAL', () => ''],
  ['IFCLOCALPLACEMENT', () => ''],
  ['IFCWALL', (line) => line.replace('IFCWALL', 'IFCWAL')],
])('damage to its %s fails the wall, and it alone', async (start, change) => {
  const result = await read(TEXT.replace(lineOf(start), change));
  expect(statuses(result)).toEqual(['failed', 'closed', 'closed', 'closed']);
  expect(result.warnings.join()).toContain(`#${idOf(lineOf(start))} `);
});

test('an opening whose relationship is gone is named', async () => {
  const { warnings } = await read(TEXT.replace(lineOf('IFCRELVOIDSELEMENT'), ''));
  expect(warnings).toEqual([expect.stringMatching(`#${idOf(lineOf('IFCOPENINGELEMENT'))} .* is cut from no element`)]);
});

test('a file whose unit is gone is refused', async () => {
  await expect(read(TEXT.replace(lineOf('IFCSIUNIT(*,.LENGTHUNIT'), ''))).rejects.toThrow(/its line #\d+ is missing/);
});

test("the units outlast damage to the project's line", async () => {
  expect(await read(TEXT.replace("'Project'", "'Mary's house'"))).toMatchObject({ rows: sound.rows, isDamaged: true });
});

test('an apostrophe in the header loses nothing', async () => {
  expect(await read(TEXT.replace("'model'", "'O'Brien'"))).toEqual(sound);
});

test('lines that lack their semicolons are read, and the warnings stay few', async () => {
  const { rows, warnings } = await read(TEXT.replace(/;(?=\n#\d\d|\nENDSEC;\nEND)/g, ''));
  expect(rows).toEqual(sound.rows);
  expect(warnings[0]).toMatch(/^The file is damaged: #9 \(Ifc\w+ in line 16\) lacks its semicolon\.$/);
  expect(warnings.slice(5)).toEqual([expect.stringMatching(/^It has \d+ more such lines: #14, #15/)]);
});

test.each([1, 2, 3])('a circle of %i aggregates is measured, with a warning', async (count) => {
  const text = ifcText((w) => {
    const all = [0, 2, 4].map((x) => w.product([w.shape(w.box([x, 0, 0, x + 1, 1, 1]))]));
    for (let i = 0; i < count; i++) w.aggregate(all[i], all[(i + 1) % count]);
  });
  const { rows, warnings } = await read(text);
  expect(rows.map(({ volume }) => volume)).toEqual([1, 1, 1]);
  expect(warnings[0]).toContain('is listed as a part of itself');
});

test.each(['IFC4X1', 'IFC4X2', 'IFC4X3_TC1', 'IFC2X3'])(
  '%s is read with the classes that it or its successor lacks',
  async (schema) => {
    const text = TEXT.replace("'IFC4'", `'${schema}'`)
      .replace('IFCOPENINGELEMENT', 'IFCOPENINGSTANDARDCASE')
      .replace('IFCSLAB', 'IFCSLABSTANDARDCASE')
      .replace('IFCBEAM', 'IFCPROXY');
    const categories = ['IfcWall', 'IfcSlabStandardCase', 'IfcSlab', 'IfcProxy'];
    expect(await read(text)).toEqual({
      ...sound,
      rows: sound.rows.map((row, i) => ({ ...row, category: categories[i] })),
    });
  },
);

test('a profile with one unset attribute too many is measured, with a warning', async () => {
  const text = ifcText((w) => {
    const angle = w.add('IfcLShapeProfileDef', option('AREA'), null, null, 2, 2, 1, null, null, null, integer(0));
    w.product([w.shape(w.extruded(angle, 1))]);
  });
  expect(await read(text)).toMatchObject({
    rows: [{ volume: 3 }],
    warnings: [expect.stringContaining('has 10 attributes')],
  });
});

test('whole numbers for reals are no damage', async () => {
  const text = TEXT.replace(/(?<=\d)\.(?=[,)])/g, '').replace(/(?<=POINTLIST3D.*)\);/, ',$$);');
  expect(await read(text)).toEqual(sound);
  const ellipse = ifcText((w) => w.product([w.shape(w.extruded(w.profile('Ellipse', [2, 1]), 1))]));
  expect(await read(ellipse.replace('2.,1.)', '2,1)'))).toMatchObject({
    rows: [{ volume: expect.closeTo(2 * Math.PI, 6) }],
  });
});

test('--check fails for a product that is gone, though every row is sound', async () => {
  const check = (text) => run(['report', folder.write('model.ifc', text), '--check']);
  expect((await check(TEXT)).code).toBe(0);
  const { code, stderr } = await check(TEXT.replace(lineOf('IFCSLAB'), ''));
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/#\d+ is missing, though #\d+ refers to it.*Check failed: model.ifc is damaged/s),
  ]);
});
