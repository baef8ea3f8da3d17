import fc from 'fast-check';
import { expect, test } from 'vitest';
import { textFinder } from '../../src/weighing/text-finder.ts';

test('it finds the texts that a search for each of them finds', () => {
  const text = (maxLength) => fc.string({ unit: fc.constantFrom('a', 'b', ' '), minLength: 1, maxLength });
  fc.assert(
    fc.property(fc.uniqueArray(text(4)), text(12), (texts, name) => {
      const found = new Set(textFinder(texts)(name).map((place) => texts[place]));
      expect(found).toEqual(new Set(texts.filter((each) => name.includes(each))));
    }),
    { seed: 43 },
  );
});
