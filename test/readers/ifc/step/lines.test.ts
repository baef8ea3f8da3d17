// Finding and parsing the lines of a STEP file, against the standard and against web-ifc's parser.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { IfcAPI } from 'web-ifc';
import { IfcFile } from '../../../../src/readers/ifc/ifc-file.ts';
import { Reference, Typed } from '../../../../src/readers/ifc/step/attributes.ts';
import { END, START } from '../../../../src/readers/ifc/step/line-index.ts';
import { LineParser } from '../../../../src/readers/ifc/step/parse-line.ts';
import { stepText } from '../../../../src/readers/ifc/step/step-text.ts';
import { corpusPath, describeCorpus } from '../../../support/needs.ts';

const fileOf = (data, schema = 'IFC4') =>
  new IfcFile(
    Buffer.from(
      `ISO-10303-21;HEADER;FILE_NAME('#9=IFCWALL();');FILE_SCHEMA(('${schema}'));ENDSEC;DATA;\n${data}\nENDSEC;END-ISO-10303-21;`,
    ),
  );
function parsed(attributes) {
  const { text, index } = fileOf(`#1=IFCWALL(${attributes});`);
  expect(index.flaws).toEqual([]);
  return new LineParser(text).parse(index.lines[START], index.lines[END]);
}

test.each([
  ['$,*,,.T.,.notdefined.', [null, null, null, 'T', 'NOTDEFINED']],
  ['#12,(#3,(#4)),()', [new Reference(12), [new Reference(3), [new Reference(4)]], []]],
  [
    '1,-2.,+3.5,1.E-05,-1.5e3,.5,0.1234567890123456789',
    [1, -2, 3.5, 1e-5, -1500, 0.5, Number('0.1234567890123456789')],
  ],
  ["IFCLABEL('a'),IfcLineIndex((1,2))", [new Typed('IFCLABEL', 'a'), new Typed('IFCLINEINDEX', [1, 2])]],
  [' 1 , /* 2, */ #3 /* ) */ , IFCREAL ( 4. ) ', [1, new Reference(3), new Typed('IFCREAL', 4)]],
  ['12.\r\n5,#1\n2', [12.5, new Reference(12)]],
  ['1.#INF,-1.#IND,1.2.3,nan,1 2', [NaN, NaN, NaN, NaN, NaN]],
])('%j is parsed', (written, values) => expect(parsed(written)).toEqual(values));

test('a decimal becomes the nearest float, however many digits it has', () => {
  const digits = (most) => fc.stringMatching(new RegExp(`^[0-9]{1,${most}}$`));
  const decimals = fc.tuple(fc.constantFrom('', '-'), digits(9), digits(24)).map(([sign, a, b]) => `${sign}${a}.${b}`);
  fc.assert(
    fc.property(
      fc.array(decimals, { size: 'medium' }),
      (list) => void expect(parsed(list.join())).toEqual(list.map(Number)),
    ),
    { seed: 19 },
  );
});

test.each([
  ["it''s; #2=(", "it's; #2=("],
  ['', ''],
  ["''", "'"],
  [String.raw`\X2\00E4039B\X0\b\X\E9`, 'äΛbé'],
  [String.raw`\X2\D83DDE00\X0\\X4\0001F600\X0\!`, '😀😀!'],
  [String.raw`Stra\S\_e \S\''`, 'Straße §'],
  [String.raw`\PE\\S\P`, 'а'],
  [String.raw`C:\\a\b`, String.raw`C:\a\b`],
  ['Größe', 'Größe'],
  [String.raw`\S\' 5, \S\', (\S\')`, '§ 5, §, (§)'],
  [String.raw`a\S\'`, 'a§'],
  [String.raw`\S\'\S\'''s`, "§§'s"],
  [String.raw`\X2\00E4\X0\\S\'`, 'ä§'],
  [String.raw`\S\\`, 'Ü'],
  [String.raw`C:\\S\\`, 'C:\\S\\'],
])('the string %j is decoded, wherever a line break falls', (written, text) => {
  const line = `'${written}',1`;
  for (let at = 0; at <= line.length; at++)
    for (const mark of ['', '\n', '\r\n', '\r'])
      expect(parsed(line.slice(0, at) + mark + line.slice(at))).toEqual([text, 1]);
});

test('lines are found by number and by class, wherever they stand', () => {
  const file =
    fileOf(`#4000000000 = ifcslab ('a;');/* #5=IFCWALL(); it's */#7=/* c */IFCWALLSTANDARDCASE('b',$,'Wall',$,$,$,$);
    #2=IFCWALL('twice'); #2=IFCWALL('twice'); #3=IFCALIGNMENT('of another schema'); #6=IFCNOTHING();`);
  expect([file.ids('IfcProduct'), file.ids('IfcWall'), file.ids('IfcRoad')]).toEqual([[2, 3, 7, 4e9], [2, 7], []]);
  expect(file.line(7)).toMatchObject({ expressID: 7, GlobalId: 'b', OwnerHistory: null, Name: 'Wall', Tag: null });
  expect([file.classOf(4e9), file.classOf(3), file.index.flaws]).toEqual(['IfcSlab', 'IfcAlignment', []]);
  expect([5, 6, 9].map((id) => file.has(id))).toEqual([false, false, false]);
  expect(() => file.line(5)).toThrow('its line #5 is missing');
});

test('more lines than were allowed for at first are all found', () => {
  const ids = Array.from({ length: 5000 }, (_, i) => 64 * i + 1);
  const file = fileOf(ids.map((id) => `#${id}=IFCFACE(#${id});`).join(''));
  expect(ids.map((id) => file.attributesOf(id)[0])).toEqual(ids.map((id) => new Reference(id)));
});

test('a text that is left open takes no other line with it', () => {
  const file = fileOf("#1=IFCMATERIAL('open);#2=IFCMATERIAL('Oak');");
  expect(() => file.line(1)).toThrow('its line #1 has an apostrophe that is not doubled, or a text left open');
  expect(file.line(2).Name).toBe('Oak');
});

test('a comment that is left open is refused', () => {
  expect(() => fileOf('#1=IFCWALL(/* open);')).toThrow('a comment is left open in its line 2');
});

test.each([
  ['IFC2X3_TC1', 'IFC2X3'],
  ['ifc4_add2', 'IFC4'],
  ['IFC4RC4', 'IFC4'],
  ['IFC4X2', 'IFC4X3'],
  ['IFC4X3_TC1', 'IFC4X3'],
  [' IFC4X3 { 1 0 16739 }', 'IFC4X3'],
])('the schema %j is read as %s', (name, schema) => expect(fileOf('', name).schema).toBe(schema));

test.each([
  ['IFC2X2_FINAL', 'its schema is IFC2X2_FINAL'],
  ['IFC4X4', 'its schema is IFC4X4'],
  ['', 'its header names no schema'],
])('the schema %j is refused', (schema, cause) => expect(() => fileOf('', schema)).toThrow(cause));

describeCorpus('web-ifc parses the same', () => {
  const ours = (value) =>
    value instanceof Reference
      ? value.id
      : value instanceof Typed
        ? ours(value.value)
        : Array.isArray(value)
          ? value.map(ours)
          : value;
  const theirs = (value) => {
    if (Array.isArray(value)) return value.map(theirs);
    if (value?.name === 'IFCLOGICAL' && value.value === undefined) return 'U';
    if (typeof value === 'boolean') return value ? 'T' : 'F';
    return value instanceof Object ? theirs(value.value) : (value ?? null);
  };
  const named = (line, plain) =>
    ['Name', 'Coordinates', 'Polygon', 'NominalValue', 'RelatedObjects', 'Depth', 'UnitType', 'TargetView'].map(
      (name) => plain(line[name] ?? null) || null,
    );

  test.each(['fzk-haus', 'revit26-4x3', 'bonsai-simple'])('%s', async (name) => {
    const bytes = readFileSync(corpusPath(`ifc/${name}.ifc`));
    const [file, api] = [new IfcFile(await stepText(bytes)), new IfcAPI()];
    await api.Init();
    const model = api.OpenModel(bytes);
    const ids = [...api.GetAllLines(model)];
    expect(ids.length).toBeGreaterThan(1000);
    expect(ids.map((id) => [file.classOf(id), named(file.line(id), ours)])).toEqual(
      ids.map((id) => [api.GetNameFromTypeCode(api.GetLineType(model, id)), named(api.GetLine(model, id), theirs)]),
    );
  });
});

test('every line is found, and no other, whatever the gaps between their numbers', () => {
  const number = fc.oneof(fc.integer({ min: 1, max: 60 }), fc.integer({ min: 1, max: 2e9 }));
  fc.assert(
    fc.property(fc.uniqueArray(number, { minLength: 2, size: 'medium' }), ([absent, ...ids]) => {
      const file = fileOf(ids.map((id) => `#${id}=IFCDIRECTION((${id}.,1.));`).join('\n'));
      expect(ids.map((id) => file.attributesOf(id)[0][0])).toEqual(ids);
      expect(file.isA(absent, 'IfcDirection')).toBe(false);
    }),
    { seed: 43 },
  );
});
