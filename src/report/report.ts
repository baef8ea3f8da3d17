/** Puts a report together, for the panel and the command alike: judge, place, filter, add up, group. */
import { mapSliced, runSliced, type Control } from '../common/time-slices.ts';
import type { Finding, Survey } from '../comparing/survey.ts';
import { IDENTITY } from '../geometry/maths/matrix.ts';
import { messageOf } from '../model/input-error.ts';
import type { Datum } from '../model/options.ts';
import type { MaterialFinds } from './by-material.ts';
import { datumPlacement, relocate, type LoadAxes, type Placement } from './datum.ts';
import { withSizes, type StatedSizes } from './dimensions.ts';
import { filterEntries, type Filter } from './filter.ts';
import { groupEntries, totalsIn, type Framing, type Group } from './groups.ts';
import type { Uniter } from './net/choose-union.ts';
import { withNet } from './net/net-figures.ts';
import { NO_FIELDS, type ChosenFields } from './properties/chosen-fields.ts';
import { entryOf, type Entry, type Judgement } from './row.ts';
import type { Sum } from './sum.ts';
import { addUp } from './totals.ts';

/** A report before it is shown or written in any format. */
export interface Report extends Framing, Sum, ChosenFields {
  surveys: Survey[];
  /** Measured from the datum. In model coordinates each keeps its own model's, however that is placed. */
  entries: Entry[];
  /** By the first of the keys. */
  groups?: Group[];
  /** Where only some materials are counted. */
  materials?: MaterialFinds;
  /** With the local datum. */
  axes?: LoadAxes;
  /** All that was measured, whatever a filter leaves of it, each in its own model's coordinates. */
  all: Entry[];
  /** Sentences on how it was put together. `warningsOf` adds those on the models and the rows. */
  warnings: string[];
}

export interface Measured {
  surveys: Survey[];
  findings: Finding[];
  /** The other members of their assemblies, where those are wanted. */
  rest: Finding[];
}

/** The choices that cost so little that a table can follow them as they are typed. */
export type Listing = Filter & Partial<ChosenFields>;

export interface Choices extends Judgement, Listing {
  datum: Datum;
  /** Brings models that a viewer has placed differently into one frame. */
  together?: Placement;
  /** Given where lengths and areas are wanted. */
  statedSizes?: StatedSizes;
  /** Given, or null, where overlaps are to be counted once. */
  uniter?: Uniter;
}

export async function reportOf(
  { surveys, findings, rest }: Measured,
  choices: Choices,
  { signal, onProgress }: Control = {},
): Promise<Report> {
  const { datum, together = () => IDENTITY, uniter } = choices;
  const judge = (finding: Finding, done: number): Entry => {
    onProgress?.(done, findings.length, 'Weighing');
    const entry = entryOf(finding, choices);
    return choices.statedSizes ? withSizes(entry, choices.statedSizes, choices.tolerance) : entry;
  };
  const entries = await mapSliced(findings, judge, signal);
  const all = entries.concat(await mapSliced(rest, (finding) => entryOf(finding, choices), signal));
  const placement = datumPlacement(datum, filterEntries(entries, { conditions: choices.conditions }).entries, together);

  const placed = await mapSliced(entries, (entry) => relocate(entry, placement), signal);
  const totals = await runSliced(addUp(placed), signal);
  const isUpMixed = surveys.some(({ model }) => model.upAxis !== surveys[0].model.upAxis);
  const warnings = isUpMixed
    ? ['The models differ in which axis is up, so they may not lie together as they should.']
    : [];
  const whole = { datum, placement, together, axes: placement.axes, surveys, all, totals, ...NO_FIELDS, warnings };
  const report: Report = { ...whole, entries: datum === 'model' ? entries : placed };
  if (uniter === undefined) return listed(report, choices);
  const united = await withOverlapsOnce(listed(report, { ...choices, groupBy: [] }), uniter, { signal, onProgress });
  return listed(united, { groupBy: choices.groupBy });
}

/** The report with what a filter leaves of it, the totals of that, and its groups. */
export function listed<T extends Report>(report: T, listing: Listing): T {
  const { entries, finds } = filterEntries(report.entries, listing);
  const { groupBy = [], columns = report.columns, conditions = report.conditions, faults = report.faults } = listing;
  return {
    ...report,
    entries,
    totals: finds || entries.length < report.entries.length ? totalsIn(entries, report) : report.totals,
    materials: finds ?? report.materials,
    ...{ groupBy, columns, conditions, faults },
    groups: groupBy.length > 0 ? groupEntries(entries, groupBy, report, report.all) : undefined,
  };
}

async function withOverlapsOnce(report: Report, uniter: Uniter, control: Control): Promise<Report> {
  const { entries, all, placement, datum } = report;
  if (entries.some(({ isPart }) => isPart))
    return {
      ...report,
      warnings: [
        ...report.warnings,
        'There are no net figures, since some elements count only with some of their materials.',
      ],
    };
  const kept = new Set(entries.map(({ finding }) => finding));
  try {
    const united = await withNet(
      uniter,
      all.filter(({ finding }) => kept.has(finding)),
      placement,
      control,
    );
    const nets = new Map(
      united.entries.map((entry) => [entry.finding, datum === 'model' ? entry.row : relocate(entry, placement).row]),
    );
    const withOwn = (entry: Entry): Entry => {
      const { netVolume, netCentroid, netVolumeError } = nets.get(entry.finding)!;
      return { ...entry, row: { ...entry.row, netVolume, netCentroid, netVolumeError } };
    };
    return { ...report, entries: entries.map(withOwn), totals: { ...report.totals, ...united.whole } };
  } catch (error) {
    control.signal?.throwIfAborted();
    return { ...report, warnings: [...report.warnings, `Overlaps could not be taken out: ${messageOf(error)}`] };
  }
}
