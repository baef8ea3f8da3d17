/** The notes under the table: each reason, cause of a failure and overlap once, with the ids that it holds for. */
import { describeNote, isAtLeast, noteText } from '../../common/notes.ts';
import { listOf, plural, wrap } from '../../common/text.ts';
import { readableUnit } from '../../display/format.ts';
import type { DisplayUnit } from '../../model/units.ts';
import { overlapText } from '../../report/labels.ts';
import { massNoteText, reasonForNoMass, unweighedLayersText, whyUnweighed } from '../../report/mass-text.ts';
import type { Entry, Row } from '../../report/row.ts';
import { printable } from '../terminal.ts';

const MOST_REMARKS = 10;

/** A sentence, and the m³ that it puts in doubt. What could not be measured comes before all else. */
type Remark = [text: string | null | undefined | false, doubt: number];

function remarksOf({ row, finding }: Entry, units: DisplayUnit): Remark[] {
  const { reason, status, notes, verdict } = row;
  if (status === 'failed') return [[noteText(notes[0]), Infinity]];
  const volume = row.volume ?? 0;
  const gap = row.cause === 'split' ? 0 : Math.abs(volume - (row.hostVolume ?? volume));
  const overlap = finding.examination.overlap?.volume ?? 0;
  const unweighed = (row.layers ?? []).reduce((sum, layer) => sum + (layer.density === null ? layer.volume : 0), 0);
  const lacksOnlyDensity =
    volume > 0 && row.mass === null && row.material !== null && !row.layers && !whyUnweighed(row);
  const isRemarked = (note: string): boolean => {
    const meaning = describeNote(note);
    return meaning.figure === 'mass'
      ? row.mass !== null && isAtLeast(meaning, 'warning')
      : isAtLeast(meaning, 'doubt') || note === 'other-materials';
  };
  return [
    [reason, gap],
    [row.lengthCause && row.lengthReason, 0],
    [row.faceAreaCause && row.faceAreaReason, 0],
    [verdict === 'differs' && "No known cause fits the difference from the host's volume.", gap],
    [overlapText(finding.examination, units, readableUnit(overlap, 'volume', units)).join(' '), overlap],
    [whyUnweighed(row)?.concat(' It is not weighed.'), volume],
    [row.mass === null && unweighedLayersText(row), unweighed],
    [lacksOnlyDensity && reasonForNoMass(row), volume],
    ...notes
      .filter(isRemarked)
      .map((note): Remark => [massNoteText(note, row), note === 'unweighed-layers' ? unweighed : volume]),
  ];
}

/** Those that put the most volume in doubt, and a count of the rest. */
export function remarksOn(entries: Entry[], units: DisplayUnit, width: number): string {
  const found = new Map<string, { ids: Row['id'][]; doubt: number }>();
  for (const entry of entries) {
    for (const [text, doubt] of remarksOf(entry, units)) {
      if (!text) continue;
      const remark = found.get(text) ?? found.set(text, { ids: [], doubt: 0 }).get(text)!;
      remark.ids.push(entry.row.id);
      remark.doubt += doubt;
    }
  }
  const ranked = [...found].sort(([, a], [, b]) => b.doubt - a.doubt || 0);
  const lines = ranked.slice(0, MOST_REMARKS).map(([text, { ids }]) => printable(`${listOf(ids)}: ${text}`));
  const rest = ranked.length - lines.length;
  if (rest > 0) lines.push(`And ${plural(rest, 'more note')}. Use -o report.xlsx for those of every element.`);
  return lines.map((line) => wrap(line, width - 2).join('\n  ')).join('\n');
}
