/** A lift takes one unit, where `--id` names a mark that several share. */
import { groupBy, sumOf } from '../geometry/maths/lists.ts';
import { distance } from '../geometry/maths/vector.ts';
import { InputError } from '../model/input-error.ts';
import { byAssembly } from '../report/assemblies.ts';
import { marksIn } from '../report/choose.ts';
import { areAlike, likenessOf } from '../report/lifting/alike.ts';
import { massText } from '../report/output/weight-text.ts';
import type { Entry } from '../report/row.ts';
import { totalsOf } from '../report/totals.ts';
import type { LiftOptions } from './options.ts';

/** Of alike units, the one that is nearest to the given points, and a sentence that says which. Units that differ are an error. */
export function oneOfEachMark(entries: Entry[], options: LiftOptions): { entries: Entry[]; notes: string[] } {
  const marks = marksIn([entries[0].finding.survey.model], options.id);
  const points = [...(options.pick ?? []), ...(options.addMass ?? []).map(({ at }) => at)];
  const units = [...byAssembly(entries)].flatMap(([assembly, members]) =>
    assembly?.mark && marks.has(assembly.mark) ? { ...assembly, members, totals: totalsOf(members) } : [],
  );
  const passedOver = new Set<Entry>();
  const notes: string[] = [];
  for (const [mark, same] of groupBy(units, (unit) => unit.mark)) {
    if (same.length === 1) continue;
    const [first, ...others] = same.map(({ members }) => likenessOf(members));
    if (!others.every((other) => areAlike(first, other))) {
      const list = same.map(
        ({ id, totals }) => `${id} (${totals.withoutMass > 0 ? 'not all weighed' : massText(totals, options.units)})`,
      );
      throw new InputError(
        `The ${same.length} units with the mark ${mark} differ. Choose one by its id: ${list.join(', ')}.`,
      );
    }
    const gapOf = ({ totals: { centroid } }: (typeof same)[0]): number =>
      sumOf(points, (point) => distance(point, centroid ?? point));
    const [taken, ...rest] = same.toSorted((a, b) => gapOf(a) - gapOf(b));
    for (const { members } of rest) for (const member of members) passedOver.add(member);
    notes.push(`This is one of ${same.length} alike units with the mark ${mark}, that with the id ${taken.id}.`);
  }
  return { entries: entries.filter((entry) => !passedOver.has(entry)), notes };
}
