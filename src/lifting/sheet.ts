/** Lift sheets: one self-contained HTML document, whose pages print on A4 or Letter. */
import { listOf, plural } from '../common/text.ts';
import { readableQuantity } from '../display/format.ts';
import { sumOf } from '../geometry/maths/lists.ts';
import { givenName, shownNames } from '../model/source.ts';
import type { DisplayUnit } from '../model/units.ts';
import { assemblyOf } from '../report/assemblies.ts';
import { compareNames } from '../report/sorting.ts';
import { reasonForNoMass } from '../report/mass-text.ts';
import type { Entry } from '../report/row.ts';
import { nameAndId, unweighedIn } from './load.ts';
import type { LiftPlan } from './rigging.ts';
import { drawingOf } from './sheet/drawing.ts';
import { figuresOf, legTableOf, massSourcesOf, tapePointOf } from './sheet/figures.ts';
import { escapeHtml } from './sheet/markup.ts';
import { STYLE } from './sheet/style.ts';
import { liftOf, looseLines, type UnitLift } from './unit-lifts.ts';

export interface SheetOptions {
  units: DisplayUnit;
  date: Date;
}

/** Pixels: the page's height less its head and foot, and the least drawing that is worth a second page. */
const [ROOM, LEAST_DRAWING] = [742, 260];

const BOXES = ['Project', 'Revision', 'Checked by', 'Signature', 'Date'];

export const sheetOf = (plan: LiftPlan, options: SheetOptions): string =>
  documentOf(`${kindOf(plan)}: ${plan.load.title}`, [pageOf(liftOf(plan), options)]);

export function documentOf(title: string, pages: string[]): string {
  return `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>${escapeHtml(title)}</title><style>${STYLE}</style></head>
<body>
${pages.join('\n')}
</body>
</html>
`;
}

function kindOf(plan: LiftPlan | undefined): string {
  if (!plan) return 'No lift sheet';
  if (plan.legs.length === 0) return 'Centre-of-gravity sheet';
  return plan.legs.some(({ origin }) => origin === 'proposed') ? 'Proposal: not for lifting' : 'Lift sheet';
}

export function pageOf(lift: UnitLift, { units, date }: SheetOptions): string {
  const { title, plan, refusal } = lift;
  const [kind, facts] = [kindOf(plan), factsOf(lift, date)];
  const count = lift.units.length > 1 ? ` <span>${lift.units.length} alike units</span>` : '';
  const body = plan ? bodyOf(plan, facts, units) : refusalOf(refusal, lift.units[0], units);
  return `<article>
<header><h1><small${kind.startsWith('Proposal') ? ' class="stamp"' : ''}>${kind}</small>${escapeHtml(title)}${count}</h1><p>${facts.map(escapeHtml).join('<br>')}</p></header>
${body}
<footer><p>This sheet treats the load as rigid. It is an aid to a competent person’s lift plan, and is not one itself.</p>
<div>${BOXES.map((box) => `<span>${box}</span>`).join('')}</div></footer>
</article>`;
}

/** The end of a document of all units, so that nobody takes it for all that is lifted. Empty where each has its page. */
export function closingPageOf(lifts: UnitLift[], loose: Entry[]): string {
  const refused = lifts.flatMap(({ title, plan }) => (plan ? [] : title));
  const body =
    sectionOf('doubts', 'Units that cannot be weighed, as their pages explain', refused) +
    sectionOf('doubts', `${plural(loose.length, 'element')} in no assembly, with their ids`, looseLines(loose));
  return (
    body &&
    `<article><header><h1><small>End of the document</small>What has no lift sheet</h1></header>${body}</article>`
  );
}

function factsOf({ units }: UnitLift, date: Date): string[] {
  const rows = units.flat().map(({ row }) => row);
  const storeys = [...new Set(rows.flatMap(({ level }) => givenName(level) ?? []))].sort(compareNames);
  const ids = new Set(
    units
      .flat()
      .map(({ finding, row }) => assemblyOf(finding) ?? row)
      .map(({ id, hostId }) => hostId ?? id),
  );
  const day = [date.getFullYear(), date.getMonth() + 1, date.getDate()].map((part) => `${part}`.padStart(2, '0'));
  return [
    `Model: ${listOf(shownNames([...new Set(units.flat().map(({ finding }) => finding.survey.model))]))}`,
    `${storeys.length > 0 ? `Storey: ${listOf(storeys)} · ` : ''}Id: ${listOf([...ids])}`,
    `Date: ${day.join('-')}`,
  ];
}

function bodyOf(plan: LiftPlan, facts: string[], units: DisplayUnit): string {
  const [sources, tapePoint] = [massSourcesOf(plan.load, units), tapePointOf(plan.load)];
  return `${figuresOf(plan, tapePoint, units)}
${sectionOf('dangers', 'Warning', plan.dangers)}
${drawingOf(plan, tapePoint, units, roomToDraw(plan, sources, facts))}
${legTableOf(plan, units)}
<div class="notes">${sectionOf('sources', 'Where the mass is from', sources)}${sectionOf('doubts', 'Notes', plan.doubts)}</div>`;
}

function refusalOf(refusal: string, members: Entry[], units: DisplayUnit): string {
  const stated = assemblyOf(members[0].finding)?.hostMass;
  const reasons = unweighedIn(members).map(
    (entry) =>
      `${nameAndId(entry)}${entry.row.volume ? `, ${readableQuantity(entry.row.volume, 'volume', units)}` : ''}: ${reasonForNoMass(entry.row)}`,
  );
  const known = stated
    ? [`The model states ${readableQuantity(stated, 'mass', units)} for the whole unit, which cannot be checked.`]
    : [];
  return (
    sectionOf('dangers', 'This unit cannot be weighed', [refusal]) + sectionOf('doubts', 'Why', [...reasons, ...known])
  );
}

function sectionOf(style: string, heading: string, sentences: string[]): string {
  const items = sentences.map((sentence) => `<li>${escapeHtml(sentence)}</li>`).join('');
  return items && `<section class="${style}"><h2>${heading}</h2><ul>${items}</ul></section>`;
}

/** Pixels that the words leave. Without a script their height can only be judged, by the letters that fit on a line. */
function roomToDraw({ load, legs, dangers, doubts }: LiftPlan, sources: string[], facts: string[]): number {
  const heightOf = (sentences: string[], letters: number): number =>
    13 * sumOf(sentences, ({ length }) => Math.ceil(length / letters));
  const words =
    Math.max(2 * heightOf([load.title], 28) - 22, heightOf(facts, 55) - 39) +
    (dangers.length > 0 ? 37 + (dangers.length > 4 ? heightOf(dangers, 58) / 2 + 13 : heightOf(dangers, 120)) : 0) +
    (legs.length > 0 ? 67 + 16 * legs.length : 0) +
    Math.max(heightOf(sources, 48), heightOf(doubts, 78));
  return Math.max(LEAST_DRAWING, ROOM - words);
}
