/** Puts a report together, for the panel and the command alike: judge, place, count overlaps once, add up, group. */
import { mapSliced, runSliced } from '../common/time-slices.ts';
import { IDENTITY } from '../geometry/maths/matrix.ts';
import { messageOf } from '../model/input-error.ts';
import type { Finding, Survey } from './comparing/survey.ts';
import { datumPlacement, relocate, type Datum, type Placement } from './datum.ts';
import { groupEntries, totalsIn, type Framing, type Group, type GroupKey } from './groups.ts';
import type { LoadAxes } from './load-axes.ts';
import type { Measured } from './measure-models.ts';
import type { Uniter } from './net/choose-union.ts';
import { withNet, type Net } from './net/net-figures.ts';
import { entryOf, type Entry, type Judgement } from './row.ts';
import { addUp, type Totals } from './totals.ts';

/** A report before it is shown or written in any format. */
export interface Report extends Framing {
  surveys: Survey[];
  /** Measured from the datum. In model coordinates each keeps its own model's, however that is placed. */
  entries: Entry[];
  totals: Totals;
  groupBy: GroupKey[];
  groups?: Group[];
  /** With the local datum. */
  axes?: LoadAxes;
  /** All that was measured, whatever a filter leaves of it, each in its own model's coordinates. */
  all: Entry[];
  /** Sentences on how it was put together. `warningsOf` adds those on the models and the rows. */
  warnings: string[];
}

/** The choices that cost so little that a table can follow them as they are typed. */
export interface Listing {
  /** Sorts the entries, or leaves some out. */
  pick?(entries: Entry[]): Entry[];
  groupBy?: GroupKey[];
}

export interface Choices extends Judgement, Listing {
  datum: Datum;
  /** Brings models that a viewer has placed differently into one frame. */
  together?: Placement;
  /** Given, or null, where overlaps are to be counted once. */
  uniter?: Uniter;
}

export interface Steering {
  signal?: AbortSignal;
  onProgress?(done: number, total: number, stage: 'Weighing' | 'Taking out overlaps'): void;
}

export async function reportOf(
  { surveys, findings, rest }: Measured,
  choices: Choices,
  { signal, onProgress }: Steering = {},
): Promise<Report> {
  const { datum, together = () => IDENTITY, uniter } = choices;
  const judge = (finding: Finding, done: number): Entry => {
    onProgress?.(done, findings.length, 'Weighing');
    return entryOf(finding, choices);
  };
  let entries = await mapSliced(findings, judge, signal);
  const all = entries.concat(await mapSliced(rest, (finding) => entryOf(finding, choices), signal));
  const placement = datumPlacement(datum, entries, together);

  const warnings: string[] = [];
  let net: Net | undefined;
  try {
    const onUnited = (done: number, total: number): void => onProgress?.(done, total, 'Taking out overlaps');
    if (uniter !== undefined)
      ({ entries, whole: net } = await withNet(uniter, entries, placement, { signal, onProgress: onUnited }));
  } catch (error) {
    signal?.throwIfAborted();
    warnings.push(`Overlaps could not be taken out: ${messageOf(error)}`);
  }

  const placed = await mapSliced(entries, (entry) => relocate(entry, placement), signal);
  const totals = { ...(await runSliced(addUp(placed), signal)), ...net };
  const framing = { datum, placement, together, axes: placement.axes };
  const whole = { ...framing, surveys, entries: datum === 'model' ? entries : placed, totals, all, warnings };
  return listed({ ...whole, groupBy: [] }, choices);
}

/** The report with the entries that are picked from it, their totals, and their groups. */
export function listed<T extends Report>(report: T, { pick, groupBy = [] }: Listing): T {
  const entries = pick?.(report.entries) ?? report.entries;
  const totals = entries.length === report.entries.length ? report.totals : totalsIn(entries, report);
  const groups = groupBy.length > 0 ? groupEntries(entries, groupBy[0], report, report.all) : undefined;
  return { ...report, entries, totals, groupBy, groups };
}
