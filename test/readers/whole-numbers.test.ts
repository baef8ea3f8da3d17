// The quick reader of an SVF's lists of numbers, against JSON.parse.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseWholeNumbers } from '../../src/readers/svf/property-db.ts';

const parse = (text) => {
  const numbers = parseWholeNumbers(Buffer.from(text));
  return numbers && [...numbers];
};

test('it reads lists as Autodesk writes them, with line breaks after commas', () => {
  const lists = fc.array(fc.nat(), { minLength: 1 });
  const property = fc.property(lists, fc.constantFrom(',', ',\n', ',\r\n', ', '), (list, comma) => {
    expect(parse(`[${list.join(comma)}]\n`)).toEqual(list);
  });
  fc.assert(property, { seed: 19 });
});

test.each(['', '[', ']', '[]', '[1,2', '[1,2,', '[1,]', '[1,,2]', '[1 2]', '[1]2]', '[-1]', '[1.5]', '[2147483648]'])(
  'it leaves %j to JSON.parse',
  (text) => expect(parse(text)).toBeNull(),
);
