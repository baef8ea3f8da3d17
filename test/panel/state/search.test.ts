// What the Model tab's search finds.
import { expect, test } from 'vitest';
import { searched } from '../../../src/report/search.ts';
import { element, entriesOf } from '../../support/models.ts';
import { cube } from '../../support/shapes.ts';

const entries = await entriesOf(
  [
    [11, 'Wall - 200mm', 'Level 1'],
    [12, 'Column 1', 'Level 2'],
    [13, 'Column 3 (C30/37)', 'Level 10'],
    [114, 'Wall - 1200mm', 'Level 2'],
    [15, 'Stair to level 2', 'Level 1 Mezzanine'],
    [16, 'Pad', null],
  ].map(([id, name, level]) => element(id, cube(1), 0, { name, level, externalId: `0w2eU${id}` })),
);

test.each([
  ['Level 1', [11, 15]],
  ['level: Level 1', [11]],
  ['Level:level 2', [12, 114]],
  ['No level', [16]],
  ['2e', []],
  ['0w2eU12', [12]],
  ['level 3', []],
  ['column  level 2', [12]],
  ['level 2 col', [12]],
  ['wall 200', [11]],
  ['11', [11]],
  ['(c30/', [13]],
  [' ', [11, 12, 13, 114, 15, 16]],
])('"%s" finds %j', (search, ids) => {
  expect(searched(entries, ({ finding }) => finding, search).map(({ row }) => row.id)).toEqual(ids);
});
