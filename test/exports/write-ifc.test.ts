// `report -o model.ifc`: the copy holds every original line and our results, and is read as the original is.
import { linkSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { afterAll, expect, test } from 'vitest';
import { IfcFile } from '../../src/readers/ifc/ifc-file.ts';
import { globalIdFrom, stepReal, stepString } from '../../src/exports/ifc/step-values.ts';
import { ifcWithResults } from '../../src/exports/ifc/write-ifc.ts';
import { reportJson, run, SAMPLE, scratchFolder } from '../support/cli.ts';
import { expectNear } from '../support/placements.ts';

const folder = scratchFolder();
afterAll(folder.remove);

const ORIGINAL = readFileSync(SAMPLE, 'latin1');
/** The sample's unit of length, and an assembly of it. */
const [MM, STAIR] = [0.001, 433];
let count = 0;

async function copyOf(content, ...more) {
  const [input, output] = [
    folder.write(`${++count}/sample.ifc`, Buffer.from(content, 'latin1')),
    join(folder.path, `${count}.ifc`),
  ];
  expect(await run(['report', input, '-o', output, ...more])).toMatchObject({ code: 0 });
  return readFileSync(output, 'latin1');
}

/** Our properties of each product, by the name of their set and its line. */
function resultsIn(content) {
  const file = new IfcFile(Buffer.from(content, 'latin1'));
  const found = { BimCentroid_Element: new Map(), BimCentroid_Assembly: new Map() };
  for (const { RelatedObjects, RelatingPropertyDefinition } of file.all('IfcRelDefinesByProperties')) {
    const [{ Name, HasProperties }] = file.follow(RelatingPropertyDefinition);
    const values = file.follow(HasProperties).map(({ Name, NominalValue }) => [Name, NominalValue.value]);
    found[Name]?.set(RelatedObjects[0].id, Object.fromEntries(values));
  }
  return { elements: found.BimCentroid_Element, assemblies: found.BimCentroid_Assembly };
}

test("each element and assembly gets the report's figures, in model coordinates whatever the datum", async () => {
  const { elements, assemblies } = resultsIn(await copyOf(ORIGINAL, '--datum', 'corner'));
  const report = await reportJson(SAMPLE, '--group-by', 'assembly');
  expect([...elements.keys()]).toEqual(report.elements.map(({ id }) => id));
  const unit = report.groups.find(({ id }) => id === STAIR);
  for (const [own, row] of [
    [elements.get(report.elements[0].id), report.elements[0]],
    [assemblies.get(STAIR), unit],
  ]) {
    const figures = [
      own.MeasuredVolume,
      own.Mass,
      own.LeastMass,
      own.MostMass,
      own.CentroidZ * MM,
      own.CentreOfGravityX * MM,
    ];
    expectNear(figures, [row.volume, row.mass, ...row.massRange, row.centroid[2], row.centerOfGravity[0]], 1e-6);
  }
});

test('every original byte stays, in any encoding, and a second run changes nothing', async () => {
  const original = ORIGINAL.replaceAll(/\r?\n/g, '\r\n')
    .replace('Ground floor', 'Rez-de-chauss\xe9e')
    .replace(/ENDSEC;\s*END-/, '/* ENDSEC; */\r\n$&');
  const copy = await copyOf(original);
  const end = original.lastIndexOf('ENDSEC;');
  expect([copy.slice(0, end), copy.slice(end - original.length)]).toEqual([
    original.slice(0, end),
    original.slice(end),
  ]);
  expect(copy).not.toMatch(/[^\r]\n/);
  expect(await copyOf(copy)).toBe(copy);
});

test('a second run replaces our sets, and they are never read as the host’s', async () => {
  const table = folder.write('table.csv', 'match,density\nIfc,1000\n');
  const first = await copyOf(ORIGINAL, '--densities', table);
  expect(await copyOf(first)).toBe(await copyOf(ORIGINAL));
  const path = folder.write('again/sample.ifc', Buffer.from(first, 'latin1'));
  expect(await reportJson(path)).toEqual(await reportJson(SAMPLE));
  expect((await reportJson(path, '--volume-property', 'MeasuredVolume')).totals.hostVolume).toBeNull();
});

test('a line of ours that another program has made use of stays', async () => {
  const first = await copyOf(ORIGINAL);
  const [line, id] = /^(#\d+)=IFCPROPERTYSINGLEVALUE\('Status'.*$/m.exec(first);
  const theirs = `#999999=IFCPROPERTYSET('0000000000000000000000',$,'Theirs',$,(${id}));\n`;
  const second = await copyOf(first.replace(/ENDSEC;\s*END-/, `${theirs}$&`));
  expect([second.includes(line), second.includes(theirs)]).toEqual([true, true]);
});

test('a filter leaves out other elements, and an assembly is still weighed whole', async () => {
  const whole = resultsIn(await copyOf(ORIGINAL));
  const [member] = (await reportJson(SAMPLE, '--id', `${STAIR}`)).elements;
  const { elements, assemblies } = resultsIn(await copyOf(ORIGINAL, '--id', String(member.id)));
  expect([[...elements.keys()], [...assemblies]]).toEqual([[member.id], [[STAIR, whole.assemblies.get(STAIR)]]]);
});

test('a mass that leaves a member out has another name, and no centre of gravity', async () => {
  const table = folder.write('flight.csv', 'match,density\nStair flight,2500\n');
  const unknown = ORIGINAL.replaceAll("IFCMATERIAL('Precast concrete'", "IFCMATERIAL('Mystery'").replaceAll(
    'MassDensity',
    'Other',
  );
  const unit = resultsIn(await copyOf(unknown, '--densities', table)).assemblies.get(STAIR);
  expect(Object.keys(unit).filter((name) => /Mass$|Gravity/.test(name))).toEqual(['PartialMass', 'LeastMass']);
});

const SET = {
  id: 475,
  externalId: /#475=\w+\('(.{22})'/.exec(ORIGINAL)[1],
  of: 'element',
  results: [['Mass', 'mass', 2]],
};
const write = async (content, set = SET) => `${Buffer.concat(await ifcWithResults(Buffer.from(content), [set]))}`;

test("a value is in the project's unit, or names its own", async () => {
  const withoutMass = ORIGINAL.replace('.MASSUNIT.', '.TIMEUNIT.');
  expect(await write(withoutMass)).toMatch(
    /(#\d+)=IFCSIUNIT\(\*,.MASSUNIT.,.KILO.,.GRAM.\);\s+.*IFCMASSMEASURE\(2\.\),\1\)/,
  );
  expect(await write(withoutMass.replace('.PLANEANGLEUNIT.,$,.RADIAN.', '.MASSUNIT.,$,.GRAM.'))).toContain(
    'IFCMASSMEASURE(2000.),$',
  );
});

test('a zipped file is copied plain, and one that has changed is refused', async () => {
  expect(await write(zipSync({ 'a.ifc': Buffer.from(ORIGINAL) }))).toBe(await write(ORIGINAL));
  await expect(write(ORIGINAL, { ...SET, externalId: 'other' })).rejects.toThrow('has changed since it was measured');
});

test('the input is never overwritten, and only an IFC file is copied', async () => {
  const input = folder.write('own/model.ifc', ORIGINAL);
  linkSync(input, join(folder.path, 'link.ifc'));
  for (const output of [input, join(folder.path, 'link.ifc')])
    expect(await run(['report', input, '-o', output])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('it is an input'),
    });
  expect((await run(['report', input, SAMPLE, '--format', 'ifc'])).stderr).toContain('name just one .ifc');
});

test('values are spelled as STEP wants them', () => {
  expect([5, 1e-7, -2.5, 1.5e21].map(stepReal)).toEqual(['5.', '1.E-7', '-2.5', '1.5E+21']);
  expect(stepString("it's 1 m³ \\")).toBe("'it''s 1 m\\X2\\00B3\\X0\\ \\\\'");
  const ids = new Set(Array.from({ length: 50_000 }, (_, i) => globalIdFrom(`${i}`)));
  expect([...ids].filter((id) => /^[0-3][\w$]{21}$/.test(id))).toHaveLength(50_000);
});

test('a line number in a name has no effect on the numbers of new lines', async () => {
  const lastLine = (content) => content.match(/^#\d+/gm).at(-1);
  const named = await copyOf(ORIGINAL.replace("'Ground floor'", "'Order #2147483640'"));
  expect(lastLine(named)).toBe(lastLine(await copyOf(ORIGINAL)));
});
