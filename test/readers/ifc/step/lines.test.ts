// Finding and parsing the lines of a STEP file, against the standard and against web-ifc's parser.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { IfcAPI } from 'web-ifc';
import { IfcFile } from '../../../../src/readers/ifc/ifc-file.ts';
import { Reference, Typed } from '../../../../src/readers/ifc/step/attributes.ts';
import { stepText } from '../../../../src/readers/ifc/step/step-text.ts';
import { corpusPath, describeCorpus } from '../../../support/needs.ts';

const fileOf = (data, schema = 'IFC4') =>
  new IfcFile(
    Buffer.from(
      `ISO-10303-21;HEADER;FILE_NAME('#9=IFCWALL();');FILE_SCHEMA(('${schema}'));ENDSEC;DATA;\n${data}\nENDSEC;END-ISO-10303-21;`,
    ),
  );
const parsed = (attributes) => fileOf(`#1=IFCWALL(${attributes});`).attributesOf(1);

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
])('the string %j is decoded', (written, text) => expect(parsed(`'${written}',1`)).toEqual([text, 1]));

test('lines are found by number and by class, wherever they stand', () => {
  const file = fileOf(`#4000000000 = ifcslab ('a;');/* #5=IFCWALL(); it's */#7=/* c */IFCWALLSTANDARDCASE('b',$,'Wall');
    #2=IFCWALL('first'); #2=IFCWALL('second'); #3=IFCALIGNMENT('of another schema');`);
  expect([file.ids('IfcProduct'), file.ids('IfcWall'), file.ids('IfcRoad')]).toEqual([[2, 7, 4e9], [2, 7], []]);
  expect(file.line(7)).toMatchObject({ expressID: 7, GlobalId: 'b', OwnerHistory: null, Name: 'Wall', Tag: null });
  expect([file.line(2).GlobalId, file.classOf(4e9), file.classOf(3)]).toEqual(['second', 'IfcSlab', 'IfcAlignment']);
  expect([3, 5, 9].map((id) => file.has(id))).toEqual([false, false, false]);
  expect(() => file.line(5)).toThrow('it refers to #5, which is missing');
});

test('more lines than were allowed for at first are all found', () => {
  const ids = Array.from({ length: 5000 }, (_, i) => 64 * i + 1);
  const file = fileOf(ids.map((id) => `#${id}=IFCFACE(${id});`).join(''));
  expect(ids.map((id) => file.attributesOf(id)[0])).toEqual(ids);
});

test.each(["#1=IFCWALL('open);#2=IFCSLAB('a');", '#1=IFCWALL(/* open);'])('%s is refused', (data) => {
  expect(() => fileOf(data)).toThrow('a text or comment is left open');
});

test.each([
  ['IFC2X2_FINAL', 'its schema is IFC2X2_FINAL'],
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
    const [file, api] = [new IfcFile(stepText(bytes)), new IfcAPI()];
    await api.Init();
    const model = api.OpenModel(bytes);
    const ids = [...api.GetAllLines(model)];
    expect(ids.length).toBeGreaterThan(1000);
    expect(ids.map((id) => [file.classOf(id), named(file.line(id), ours)])).toEqual(
      ids.map((id) => [api.GetNameFromTypeCode(api.GetLineType(model, id)), named(api.GetLine(model, id), theirs)]),
    );
  });
});
