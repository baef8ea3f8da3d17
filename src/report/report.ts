/** Puts a report together, for the panel and the command alike: judge, place, filter, add up, group. */
import { mapSliced, runSliced, type Control } from '../common/time-slices.ts';
import type { Finding, Survey } from '../comparing/survey.ts';
import { IDENTITY } from '../geometry/maths/matrix.ts';
import type { Datum } from '../model/options.ts';
import type { MaterialFinds } from './by-material.ts';
import { boundaryOf, type CutOptions } from './cut/boundary.ts';
import { cutEntries } from './cut/cut-entries.ts';
import { datumPlacement, relocate, type LoadAxes, type Placement } from './datum.ts';
import { withSizes, type StatedSizes } from './dimensions.ts';
import { filterEntries, type Filter } from './filter.ts';
import { groupEntries, totalsIn, type Framing, type Group } from './groups.ts';
import { countOnce, type Net } from './net/count-once.ts';
import { sharedAmong, type Shared } from './net/shared.ts';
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
  /** The number of entries whose corner the datum is, if it is one. */
  cornerOf?: number;
  /** With the local datum. */
  axes?: LoadAxes;
  /** All that was measured, whatever a filter leaves of it, each in its own model's coordinates. */
  all: Entry[];
  /** Where it is cut, all the pieces and whole elements within the boundary, whatever a filter leaves of them. */
  pieces?: Entry[];
  /** Where overlaps count once. */
  net?: Net;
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
export type Listing = Filter &
  Partial<ChosenFields> & {
    /** Given where overlaps are to count once, with the texts that put the categories in order. */
    shared?: Shared;
    priority?: string[];
  };

export interface Choices extends Judgement, Listing, CutOptions, Pick<Framing, 'scope'> {
  datum: Datum;
  /** Brings models that a viewer has placed differently into one frame. */
  together?: Placement;
  /** Given where lengths and areas are wanted. */
  statedSizes?: StatedSizes;
  /** Overlaps are to count once. */
  net?: boolean;
}

export async function reportOf(
  { surveys, findings, rest }: Measured,
  choices: Choices,
  { signal, onProgress }: Control = {},
): Promise<Report> {
  const { datum, together = () => IDENTITY } = choices;
  const boundary = boundaryOf(choices, surveys, together);
  const judge = (finding: Finding, done: number): Entry => {
    onProgress?.(done, findings.length, 'Weighing');
    const entry = entryOf(finding, choices);
    return choices.statedSizes ? withSizes(entry, choices.statedSizes, choices.tolerance) : entry;
  };
  const wholes = await mapSliced(findings, judge, signal);
  const pieces = boundary && (await cutEntries(wholes, boundary, together, { signal, onProgress }));
  const entries = pieces ?? wholes;
  const all = wholes.concat(await mapSliced(rest, (finding) => entryOf(finding, choices), signal));
  const meeting = filterEntries(entries, { conditions: choices.conditions }).entries;
  const placement = datumPlacement(datum, meeting, together);
  const cornerOf = datum === 'corner' || datum === 'local' ? meeting.length : undefined;

  const placed = await mapSliced(entries, (entry) => relocate(entry, placement), signal);
  const totals = await runSliced(addUp(placed), signal);
  const isUpMixed = surveys.some(({ model }) => model.upAxis !== surveys[0].model.upAxis);
  const warnings = [
    isUpMixed && 'The models differ in which axis is up, so they may not lie together as they should.',
    boundary && cornerOf !== undefined && 'The corner and any size are those of the whole elements, before the cut.',
    ...(boundary?.warnings ?? []),
  ].filter((warning) => warning !== false && warning !== undefined);
  const framing = { datum, placement, together, boundary, scope: choices.scope, axes: placement.axes };
  const report: Report = {
    ...framing,
    surveys,
    all,
    pieces,
    cornerOf,
    totals,
    ...NO_FIELDS,
    warnings,
    entries: datum === 'model' ? entries : placed,
  };
  if (!choices.net && !choices.priority) return listed(report, choices);
  const shared = await sharedAmong(filterEntries(entries, choices).entries, report, { signal, onProgress });
  return listed(report, { ...choices, shared });
}

const CORNER_OF_MORE =
  'The corner that points are measured from is that of all the elements before they were filtered.';

/** The report with what a filter leaves of it, the totals of that, and its groups. */
export function listed<T extends Report>(report: T, listing: Listing): T {
  const { entries: left, finds } = filterEntries(report.entries, listing);
  const intoDatum = report.datum === 'model' ? () => IDENTITY : report.placement;
  const { entries, net } = listing.shared
    ? countOnce(left, listing.shared, listing.priority ?? [], intoDatum)
    : { ...report, entries: left };
  const { groupBy = [], columns = report.columns, conditions = report.conditions, faults = report.faults } = listing;
  const hasOwnCorners = report.datum === 'local' && groupBy.includes('assembly');
  const isOfMore = !hasOwnCorners && entries.length < (report.cornerOf ?? 0);
  return {
    ...report,
    entries,
    net,
    warnings: [
      ...report.warnings.filter((warning) => warning !== CORNER_OF_MORE),
      ...(isOfMore ? [CORNER_OF_MORE] : []),
    ],
    totals:
      finds || listing.shared || entries.length < report.entries.length ? totalsIn(entries, report) : report.totals,
    materials: finds ?? report.materials,
    ...{ groupBy, columns, conditions, faults },
    groups: groupBy.length > 0 ? groupEntries(entries, groupBy, report, report.all) : undefined,
  };
}
