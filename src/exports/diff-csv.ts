/** The changes as CSV: the total, the subtotals, a row for each change, and what else it takes to add up to the total. */
import { mapSliced } from '../common/time-slices.ts';
import { innermost } from '../report/groups.ts';
import type { Diff } from '../revisions/diff.ts';
import { writeCsv, type CsvOptions } from './csv.ts';
import { unitOf } from '../display/format.ts';
import { fullGroupName } from '../report/labels.ts';
import { CHANGE_COLUMNS, changeLines, remainderLines, totalLine, type Line } from '../revisions/summary/columns.ts';
import { doubtOfGain } from '../revisions/summary/figures.ts';
import { diffNotes, revisionNames } from '../revisions/summary/sentences.ts';

export async function diffCsv(diff: Diff, { units = 'm', semicolons = false }: CsvOptions): Promise<string> {
  const { volume, mass } = diff.balances;
  const total: Line = {
    ...totalLine('total', diff),
    name: revisionNames(diff).join(' → '),
    what: [diffNotes(diff, units).join(' ')],
    gains: { volume: volume.gain, mass: mass.gain },
  };
  if (doubtOfGain(diff, 'mass') === 'in doubt') total.massDoubt = 'in doubt';
  const subtotals = innermost(diff.groups ?? []).map((group) => ({
    ...totalLine('subtotal', group),
    name: fullGroupName(group),
  }));
  const lines = [total, ...subtotals, ...(await changeLines(diff, units)), ...remainderLines(diff)];
  const columns = CHANGE_COLUMNS.map(([heading, cell, quantity]) => {
    if (!quantity) return { heading, cell };
    const { label, size } = unitOf(quantity, units);
    const figure = (line: Line): number | null => {
      const value = cell(line) ?? null;
      return value && value / size;
    };
    return { heading: `${heading} (${label})`, cell: figure };
  });
  const rows = await mapSliced(lines, (line) => columns.map(({ cell }) => cell(line)));
  return writeCsv([columns.map(({ heading }) => heading), ...rows], semicolons);
}
