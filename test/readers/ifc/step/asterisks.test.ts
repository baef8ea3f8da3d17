// Files that write `*` for an unset attribute, or `$` for a derived one.
import { afterAll, expect, test } from 'vitest';
import { PRODUCTS } from '../../../../sample/pavilion.ts';
import { toIfc } from '../../../../sample/to-ifc.ts';
import { mendAsterisks } from '../../../../src/readers/ifc/bodies/web-ifc/asterisks.ts';
import { schemaNamed } from '../../../../src/readers/ifc/step/schema.ts';
import { readModel } from '../../../../src/readers/read-model.ts';
import { scratchFolder } from '../../../support/cli.ts';
import { rowsOf } from '../../../support/models.ts';

const folder = scratchFolder();
afterAll(folder.remove);

function mended(text) {
  const step = Buffer.from(text);
  mendAsterisks(step, schemaNamed('IFC4'));
  return step.toString();
}

test.each(['*', '$'])('the sample reads the same with %s for every unset or derived attribute', async (sign) => {
  const read = async (text) => rowsOf((await readModel(folder.write('model.ifc', text))).elements);
  const sample = toIfc(PRODUCTS);
  expect(await read(sample.replace(/(?<=[(,])[$*](?=[,)])/g, () => sign))).toEqual(await read(sample));
});

test.each([
  '#1= IFCSIUNIT (*,.LENGTHUNIT.,$,.METRE.);',
  '#1=IFCORIENTEDEDGE(*,*,#2,.T.);',
  "#1=IFCMIRROREDPROFILEDEF(.AREA.,'a,b',#2,*,$);",
  "#1=/* a note */IFCGEOMETRICREPRESENTATIONSUBCONTEXT($,'Model',*,*,*,*,#2,$,.MODEL_VIEW.,$);",
])('%s keeps its derived attributes, and only those', (line) => {
  expect(mended(line.replaceAll('$', '*'))).toBe(line);
  expect(mended(line.replace(/\*(?=,)/g, '$'))).toBe(line);
});

test('strings and comments stay as they are', () => {
  const line = (sign) => `/* it's (*,*) */ #1=IFCMATERIAL('it''s ,*, /* =(',${sign} /*,*,*/,${sign});`;
  expect(mended(line('*'))).toBe(line('$'));
});
