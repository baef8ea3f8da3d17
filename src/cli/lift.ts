/** The `lift` command: the centre of gravity of a load, the forces in its slings, and its sheet. */
import { extname } from 'node:path';
import { plural } from '../common/text.ts';
import { groupBy, sumOf } from '../geometry/maths/lists.ts';
import { IDENTITY, type Matrix } from '../geometry/maths/matrix.ts';
import { distance } from '../geometry/maths/vector.ts';
import { areAlike, likenessOf } from '../lifting/alike.ts';
import { loadOf, unweighedIn } from '../lifting/load.ts';
import { DEFAULT_SLING_ANGLE, planLift } from '../lifting/plan.ts';
import type { LiftPlan } from '../lifting/rigging.ts';
import { closingPageOf, documentOf, pageOf, sheetOf } from '../lifting/sheet.ts';
import { liftOf, liftsOfUnits, looseAmong } from '../lifting/unit-lifts.ts';
import { InputError } from '../model/input-error.ts';
import { DEFAULTS } from '../model/options.ts';
import { shownName } from '../model/source.ts';
import { assemblyOf, byAssembly } from '../report/assemblies.ts';
import { marksIn } from '../report/filter.ts';
import { massText } from '../report/mass-text.ts';
import { countOnce } from '../report/net/count-once.ts';
import { sharedAmong } from '../report/net/shared.ts';
import { fieldWarnings } from '../report/properties/field-warnings.ts';
import { reportOnModels, type Services } from '../report/report-on-models.ts';
import type { Entry } from '../report/row.ts';
import { totalsOf } from '../report/totals.ts';
import { modelWarnings } from '../report/warnings.ts';
import type { LiftFlags } from './options.ts';
import { liftJson, liftTable, looseTable } from './printing/lifts.ts';
import { checkOutput, jsonText, writeOutput } from './printing/output.ts';
import { withInputs } from './read-models.ts';
import { clearProgress, say, showProgress } from './terminal.ts';

type Measured = { entries: Entry[]; rest: Entry[]; warnings: string[]; services: Services };
type Format = NonNullable<LiftFlags['format']>;

export async function lift(path: string, options: LiftFlags): Promise<void> {
  await checkOutput(options.output, [path, options.densities]);
  const format = formatOf(options);
  const text = await withInputs([path], options, async (models, table, services) => {
    // Overlaps are taken out of each load by itself.
    const report = await reportOnModels(
      models,
      { ...DEFAULTS, ...options, net: false, table, withRest: true },
      services,
    );
    const { entries, all, surveys } = report;
    const chosen = new Set(entries.map(({ finding }) => finding));
    // The plan has the warning about a model's unit already.
    const warnings = [...table.warnings, ...modelWarnings(surveys, table.rules), ...fieldWarnings(report)];
    return (options.each ? liftEach : liftOne)(
      {
        entries,
        rest: restOf(
          entries,
          all.filter(({ finding }) => !chosen.has(finding)),
        ),
        warnings,
        services,
      },
      format,
      options,
    );
  });
  await writeOutput(text, options.output);
}

/** Those of the `others` that are in an assembly with one of the entries. */
function restOf(entries: Entry[], others: Entry[]): Entry[] {
  const touched = byAssembly(entries);
  return others.filter(({ finding }) => assemblyOf(finding) && touched.has(assemblyOf(finding)));
}

const together = (): Matrix => IDENTITY;

function formatOf({ format, output = '' }: LiftFlags): Format {
  const ending = extname(output).slice(1).toLowerCase();
  if (/^(pdf|docx?|xlsx?|csv)$/.test(ending))
    throw new InputError(`Cannot write ${output}: name an .html file, and print that.`);
  return format ?? (ending === 'json' ? ending : /^html?$/.test(ending) ? 'html' : 'table');
}

async function planOf(members: Entry[], { rest, warnings, services }: Measured, options: LiftFlags): Promise<LiftPlan> {
  const { anchors, each, pick, hookHeight, slingLength, slingAngle = DEFAULT_SLING_ANGLE, factor = 1, units } = options;
  const leftOut = options.leaveOut ? unweighedIn(members) : [];
  const kept = members.filter((entry) => !leftOut.includes(entry));
  const counted = options.net
    ? countOnce(kept, await sharedAmong(kept, { together }, services), [], together).entries
    : kept;
  const load = loadOf(counted, together, { rest, leftOut, added: options.addMass });
  const reach = slingLength ? { slingLength } : hookHeight ? { hookHeight } : { slingAngle };
  const picks = anchors !== undefined || each ? null : (pick ?? []);
  const plan = planLift(load, { picks, reach, factor, anchorText: anchors === true ? null : anchors }, units);
  return { ...plan, doubts: [...plan.doubts, ...warnings] };
}

async function liftOne(measured: Measured, format: Format, options: LiftFlags): Promise<string> {
  const { anchors, units, output } = options;
  const { entries, notes } = oneOfEachMark(measured.entries, options);
  const plan = await planOf(entries, { ...measured, warnings: [...notes, ...measured.warnings] }, options);
  if (anchors !== undefined && plan.anchors.length === 0) {
    throw new InputError(
      anchors === true
        ? 'No member of the load is named as a lifting anchor. Give a part of their name after --anchors, or use --pick.'
        : `No member of the load, beside its heaviest, has "${anchors}" in its name or type.`,
    );
  }
  if (plan.picks.length > 0 && !plan.hook) throw new InputError(plan.dangers.at(-1)!);
  clearProgress();
  if (format !== 'table' || output) for (const warning of [...plan.dangers, ...plan.doubts]) say(`Warning: ${warning}`);
  if (plan.picks.length === 0 && plan.anchors.length > 0)
    say(`The load has ${plural(plan.anchors.length, 'lifting anchor')}. Use --anchors to hang it from them.`);
  if (format === 'html') return sheetOf(plan, { units, date: new Date() });
  return format === 'json' ? jsonText({ format: 1, ...liftJson(liftOf(plan)) }) : liftTable(liftOf(plan), units);
}

async function liftEach(measured: Measured, format: Format, options: LiftFlags): Promise<string> {
  const { entries } = measured;
  const rests = byAssembly(measured.rest);
  const planOfUnit = (members: Entry[]): Promise<LiftPlan> =>
    planOf(members, { ...measured, rest: rests.get(assemblyOf(members[0].finding)) ?? [] }, options);
  const onProgress = (done: number, total: number): void => showProgress('Planning lifts', done / total);
  const lifts = await liftsOfUnits(entries, planOfUnit, { onProgress });

  clearProgress();
  const loose = looseAmong(entries);
  if (loose.length > 0) say(`Warning: There is no page for ${plural(loose.length, 'element')} in no assembly.`);
  for (const { title, plan, refusal } of format !== 'table' || options.output ? lifts : [])
    for (const warning of plan?.dangers ?? [refusal]) say(`Warning: ${title}: ${warning}`);
  if (format === 'json')
    return jsonText({ format: 1, lifts: lifts.map(liftJson), withoutPage: loose.map(({ row }) => row.id) });
  if (format === 'table')
    return [...lifts.map((each) => liftTable(each, options.units)), looseTable(loose)].filter(Boolean).join('\n');
  const pages = lifts.map((each, done) => {
    showProgress('Drawing sheets', done / lifts.length);
    return pageOf(each, { units: options.units, date: new Date() });
  });
  return documentOf(`Lift sheets: ${shownName(entries[0].finding.survey.model)}`, [
    ...pages,
    closingPageOf(lifts, loose),
  ]);
}

/** Of alike units, the one that is nearest to the given points, and a sentence that says which. Units that differ are an error. */
function oneOfEachMark(entries: Entry[], options: LiftFlags): { entries: Entry[]; notes: string[] } {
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
