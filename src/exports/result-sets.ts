/** The figures that go back into a model, for each element of a report and each assembly that it is in. */
import { append } from '../geometry/maths/lists.ts';
import type { Vec3 } from '../geometry/types.ts';
import type { Result, ResultSet } from '../model/result-sets.ts';
import { isCounted, type ElementId } from '../model/source.ts';
import { differingMassOf } from '../report/assemblies.ts';
import type { Survey } from '../comparing/survey.ts';
import { countedInPart } from '../report/pieces.ts';
import type { Report } from '../report/report.ts';
import type { Entry } from '../report/row.ts';
import { caveatsOf, totalsOf, type Totals } from '../report/totals.ts';
import { massDoubt, massSourceText } from '../report/labels.ts';
import { noteText, STATUSES } from '../common/notes.ts';

type Maybe = Result | null | false;

/** Always those of whole elements and whole assemblies, in the model's own coordinates. */
export function resultSetsOf({ entries, all }: Report, survey: Survey): ResultSet[] {
  const shown = new Set(entries.map(({ finding }) => finding));
  const parts = countedInPart(entries);
  const measured = all.filter(({ finding }) => finding.survey === survey);
  const chosen = measured.filter(({ finding }) => shown.has(finding));
  const metres = survey.model.unitScale * survey.scale;

  const members = new Map<ElementId, Entry[]>();
  for (const entry of measured) for (const id of holdersOf(entry)) append(members, id, entry);
  const touched = new Set(chosen.flatMap(holdersOf));
  const known = new Set(measured.map(({ finding }) => finding.element));
  const unmeasured = survey.model.elements.filter((element) => !known.has(element) && isCounted(element));
  const incomplete = new Set(unmeasured.flatMap(({ id, links }) => [id, ...links.groups]));
  const assemblies = survey.model.groups.filter(
    ({ id, isAssembly }) => isAssembly && touched.has(id) && !incomplete.has(id),
  );

  return [
    ...chosen.map((entry): ResultSet => {
      const { id, externalId, notes } = entry.row;
      const sentences = notes
        .map(noteText)
        .concat(parts.has(entry.finding) ? 'These figures are of all its materials.' : []);
      const results = [...resultsOf([entry], totalsOf([entry]), metres), text('Notes', sentences)];
      return { id: Number(id), externalId, of: 'element', results: results.filter((result) => !!result) };
    }),
    ...assemblies.map((assembly): ResultSet => {
      const own = members.get(assembly.id)!;
      const totals = totalsOf(own);
      const stated = differingMassOf(assembly, totals);
      const notes = [
        ...caveatsOf(totals).map(({ text }) => `${text}.`),
        ...(stated ? [`The weight that it states, ${Math.round(stated)} kg, is not what its members weigh.`] : []),
      ];
      const massRange: Totals['massRange'] = totals.massRange && [
        totals.massRange[0],
        Math.max(totals.massRange[1], stated ?? 0),
      ];
      const results: Maybe[] = [
        ['Members', 'count', own.length],
        ...resultsOf(own, { ...totals, massRange }, metres),
        text('Notes', notes),
      ];
      return {
        id: Number(assembly.id),
        externalId: assembly.externalId,
        of: 'assembly',
        results: results.filter((result) => !!result),
      };
    }),
  ];
}

const holdersOf = ({ finding: { element } }: Entry): ElementId[] => [element.id, ...element.links.groups];

const text = (name: string, sentences: string[]): Maybe => sentences.length > 0 && [name, 'text', sentences.join(' ')];

/** A property is read without its neighbours, so a figure that leaves something out has another name. */
function resultsOf(entries: Entry[], totals: Totals, metres: number): Maybe[] {
  const { volume, volumeError, mass, massRange, statuses } = totals;
  const point = (name: string, at: Vec3 | null): Result[] =>
    at?.map((value, i): Result => [name + 'XYZ'[i], 'coordinate', value / metres]) ?? [];
  const isAllMeasured = statuses.failed === 0;
  const isAllWeighed = massDoubt({ entries, totals }) !== 'in part';
  const sources = [...new Set(entries.flatMap((entry) => massSourceText(entry) ?? []))];
  return [
    ['Status', 'label', STATUSES.findLast((status) => statuses[status] > 0)!],
    volume !== null && [isAllMeasured ? 'MeasuredVolume' : 'PartialVolume', 'volume', volume],
    !!volumeError && ['VolumeError', 'volume', volumeError],
    ...point('Centroid', isAllMeasured ? totals.centroid : null),
    mass !== null && [isAllWeighed ? 'Mass' : 'PartialMass', 'mass', mass],
    mass !== null && ['MassSource', 'label', sources.join(', ')],
    massRange && ['LeastMass', 'mass', massRange[0]],
    massRange && isAllWeighed && ['MostMass', 'mass', massRange[1]],
    ...point('CentreOfGravity', isAllWeighed ? totals.centerOfGravity : null),
  ];
}
