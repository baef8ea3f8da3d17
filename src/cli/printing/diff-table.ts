/** The changes between two revisions as text for a terminal: the totals, the subtotals, then each change. */
import { capitalised, plural, wrap } from '../../common/text.ts';
import type { DisplayUnit } from '../../model/units.ts';
import { materialList } from '../../report/by-material.ts';
import { figureOf } from '../../report/fields.ts';
import { allGroups, pathOf } from '../../report/groups.ts';
import { groupName, tallyText } from '../../report/labels.ts';
import { keyName } from '../../report/properties/chosen-fields.ts';
import type { Entry } from '../../report/row.ts';
import type { Amount } from '../../revisions/amounts.ts';
import type { Change } from '../../revisions/changes.ts';
import type { Diff } from '../../revisions/diff.ts';
import { changeLine, totalLine, type ChangeLine } from '../../revisions/summary/columns.ts';
import {
  countsOf,
  distanceText,
  elementsText,
  gainColumn,
  materialsIn,
  signed,
} from '../../revisions/summary/figures.ts';
import { detailsOf, headlinesOf } from '../../revisions/summary/headlines.ts';
import { diffNotes, revisionNames } from '../../revisions/summary/sentences.ts';
import { labelledLines, layOut, plainColumn, type TextColumn } from './layout.ts';

/** More would push the totals far out of a terminal's sight. */
const MOST_ON_SCREEN = 30;

/** Characters. */
const WHAT_WIDTH = 36;

export function renderDiffTable(diff: Diff, units: DisplayUnit, width: number, isOnScreen: boolean): string {
  const [before, after] = revisionNames(diff);
  const totals = labelledLines(
    [
      ['Before', before],
      ['After', after],
      ['Materials', materialList(materialsIn(diff) ?? [])],
      ...headlinesOf(diff, units).map((headline): [string, string] => {
        const [figure, details] = [[headline.gainText, headline.doubt].filter(Boolean), detailsOf(headline)];
        return [headline.label, figure.join(', ') + (details.length > 0 ? ` (${details.join('; ')})` : '')];
      }),
      ['Elements', `${tallyText(countsOf(diff))} (${elementsText(diff)})`],
      ...diffNotes(diff, units).map((note, i): [string, string] => [i === 0 ? 'Warnings' : '', note]),
    ],
    width,
  );
  const shown = diff.changes.slice(0, isOnScreen ? MOST_ON_SCREEN : undefined);
  const rest = diff.changes.length - shown.length;
  const parts = [
    totals,
    diff.groups && subtotalTable(diff, units, width),
    shown.length > 0 ? changeTable(shown, units, width) : 'No element has changed.',
    rest > 0 && `And ${plural(rest, 'smaller change')}. Use -o changes.xlsx for all of them.`,
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

/** The change in an amount, after the two figures that it is the difference of if `withSides`. */
function amountColumns(
  lines: ChangeLine[],
  amount: Amount,
  units: DisplayUnit,
  withSides: boolean,
): TextColumn<ChangeLine>[] {
  const sides = withSides ? (['before', 'after'] as const) : [];
  const values = lines.flatMap((line) => [
    line.gains?.[amount] ?? null,
    ...sides.map((side) => figureOf(amount, line[side]!)),
  ]);
  if (values.every((value) => value === null)) return [];
  const { unit, figure } = gainColumn(values, amount, units);
  return [
    ...sides.map((side): TextColumn<ChangeLine> => {
      const heading = side === 'before' ? `${capitalised(amount)} before` : 'after';
      return { heading, cell: (line) => figure(figureOf(amount, line[side]!)), optional: `${amount} before and after` };
    }),
    {
      heading: `${withSides ? 'change' : capitalised(amount)} ${unit.label}`,
      cell: ({ gains }) => (gains ? signed(figure(gains[amount])) : ''),
    },
    plainColumn('', (line) => (amount === 'mass' ? line.massDoubt : null)),
  ];
}

function subtotalTable(diff: Diff, units: DisplayUnit, width: number): string {
  const lines = allGroups(diff.groups!).map((group) => ({
    ...totalLine('subtotal', group),
    name: '  '.repeat(pathOf(group).length - 1) + groupName(group),
  }));
  const moved: TextColumn<ChangeLine> = {
    heading: 'Gravity moved',
    cell: (line) => (typeof line.moved === 'number' ? distanceText(line.moved, units) : '–'),
    optional: 'centre of gravity',
  };
  const columns: TextColumn<ChangeLine>[] = [
    plainColumn(`By ${diff.groupBy.map(keyName).join(', ')}`, ({ name }) => name, { least: 24 }),
    ...amountColumns(lines, 'volume', units, true),
    plainColumn('', ({ what }) => what?.[0]),
    ...amountColumns(lines, 'mass', units, true),
    ...(lines.some((line) => typeof line.moved === 'number') ? [moved] : []),
  ];
  return layOut(columns, lines, width, ['mass before and after', 'centre of gravity', 'volume before and after']);
}

function changeTable(changes: Change[], units: DisplayUnit, width: number): string {
  // Each further thing that differs has a line of its own, and a long one several.
  const lines = changes.flatMap((change): ChangeLine[] => {
    const line = changeLine(change, units);
    const [first, ...more] = line.what!.flatMap((phrase) => wrap(phrase, WHAT_WIDTH));
    return [{ ...line, what: [first] }, ...more.map((text) => ({ change: '', what: [text] }))];
  });
  const columns: TextColumn<ChangeLine>[] = [
    plainColumn('Change', ({ change }) => change),
    plainColumn('Id', ({ before, after }) => ((after ?? before) as Entry | undefined)?.row.id, {
      least: 6,
      optional: 'ids',
    }),
    plainColumn('Host id', ({ before, after }) => ((after ?? before) as Entry | undefined)?.row.hostId, {
      least: 10,
      optional: 'ids',
    }),
    plainColumn('Name', ({ name }) => name, { least: 20 }),
    ...amountColumns(lines, 'volume', units, false),
    ...amountColumns(lines, 'mass', units, false),
    plainColumn('Matched', ({ matchedBy }) => matchedBy && `by ${matchedBy}`),
    plainColumn('What', ({ what }) => what?.[0], { least: WHAT_WIDTH, optional: 'what differs' }),
  ];
  return layOut(columns, lines, width, ['ids', 'what differs']);
}
