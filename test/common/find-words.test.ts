// A pattern is tried only on a text that has its opening letters, which must never lose a match.
import { expect, test } from 'vitest';
import { simplify, wordFinder } from '../../src/common/find-words.ts';

test.each([
  ['colou?r', 'color', 0, 5],
  ['al+um', 'allum', 0, 5],
  ['ab*c', 'ac', 0, 2],
  ['ab{0}c', 'ac', 0, 2],
  ['cast|ductile', 'ductile', 0, 7],
  ['iron(y|s)|steel', 'a steel', 2, 7],
  ['«s (235|355)', 'S-355', 0, 5],
  ['«Měď»', 'MED', 0, 3],
])('%s is found in %s', (word, name, start, end) => {
  expect(wordFinder(word)(simplify(name))).toEqual([{ start, end, parts: 1 }]);
});
