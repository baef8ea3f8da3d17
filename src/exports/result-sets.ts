/** The figures that go back into a model, for each element of a report and each assembly that it is in. */
import type { Survey } from '../comparing/survey.ts';
import { append } from '../geometry/maths/lists.ts';
import type { Result, ResultSet } from '../model/result-sets.ts';
import { isCounted, type ElementId } from '../model/source.ts';
import { holdersOf } from '../model/assembly-index.ts';
import { differingMassOf } from '../report/assemblies.ts';
import { columnsOf, figureOf, isSum, type FieldKey, type Line } from '../report/fields.ts';
import { STATUSES } from '../report/labels.ts';
import { countedInPart } from '../report/pieces.ts';
import type { Report } from '../report/report.ts';
import type { Entry, Sizes } from '../report/row.ts';
import { totalsOf } from '../report/totals.ts';
import { trustOf } from '../report/trust.ts';

/**
 * The fields that are written, with the figure that each depends on. A property is read without its neighbours, so where
 * that figure leaves something out it has another name, or is not written.
 */
const PROPERTIES: [FieldKey, name: string, figure?: 'volume' | 'mass', ifPartial?: string][] = [
  ['volume', 'MeasuredVolume', 'volume', 'PartialVolume'],
  ['volumeError', 'VolumeError'],
  ['centroid', 'Centroid', 'volume'],
  ['mass', 'Mass', 'mass', 'PartialMass'],
  ['massSource', 'MassSource'],
  ['leastMass', 'LeastMass'],
  ['mostMass', 'MostMass'],
  ['centerOfGravity', 'CentreOfGravity', 'mass'],
];

/** With dimensions, of an element. None is written where its shape is in part. */
const SIZES: [keyof Sizes, name: string, kind: 'coordinate' | 'area'][] = [
  ['length', 'MeasuredLength', 'coordinate'],
  ['thickness', 'MeasuredThickness', 'coordinate'],
  ['faceArea', 'FaceArea', 'area'],
  ['topArea', 'TopArea', 'area'],
  ['sideArea', 'SideArea', 'area'],
  ['bottomArea', 'BottomArea', 'area'],
];

/** Always those of whole elements and whole assemblies, in the model's own coordinates. */
export function resultSetsOf({ entries, all }: Report, survey: Survey): ResultSet[] {
  const shown = new Set(entries.map(({ finding }) => finding));
  const parts = countedInPart(entries);
  const measured = all.filter(({ finding }) => finding.survey === survey);
  const chosen = measured.filter(({ finding }) => shown.has(finding));
  const metres = survey.model.unitScale * survey.scale;

  const members = new Map<ElementId, Entry[]>();
  for (const entry of measured) for (const id of holdersOf(entry.finding.element)) append(members, id, entry);
  const touched = new Set(chosen.flatMap(({ finding }) => holdersOf(finding.element)));
  const known = new Set(measured.map(({ finding }) => finding.element));
  const unmeasured = survey.model.elements.filter((element) => !known.has(element) && isCounted(element));
  const incomplete = new Set(unmeasured.flatMap(holdersOf));
  const assemblies = survey.model.groups.filter(
    ({ id, isAssembly }) => isAssembly && touched.has(id) && !incomplete.has(id),
  );

  return [
    ...chosen.map((entry): ResultSet => {
      const { id, externalId } = entry.row;
      const remark = parts.has(entry.finding) && 'These figures are of all its materials.';
      return { id: Number(id), externalId, of: 'element', results: resultsOf(entry, metres, remark) };
    }),
    ...assemblies.map((assembly): ResultSet => {
      const own = members.get(assembly.id)!;
      const sum = { entries: own, totals: totalsOf(own) };
      const stated = differingMassOf(assembly, sum.totals.mass);
      const remark = !!stated && `The weight that it states, ${Math.round(stated)} kg, is not what its members weigh.`;
      const results: Result[] = [['Members', 'count', own.length], ...resultsOf(sum, metres, remark)];
      return { id: Number(assembly.id), externalId: assembly.externalId, of: 'assembly', results };
    }),
  ];
}

function resultsOf(line: Line, metres: number, remark: string | false): Result[] {
  const entries = isSum(line) ? line.entries : [line];
  const trust = trustOf(entries);
  const status = STATUSES.findLast((each) => entries.some(({ row }) => row.status === each))!;
  const figures = PROPERTIES.flatMap(([key, whole, figure, ifPartial]) => {
    const name = figure && trust[figure] === 'in part' ? ifPartial : whole;
    // The centroid of a surface is not that of a volume.
    if (!name || (figure === 'volume' && figureOf('volume', line) === null)) return [];
    return columnsOf(key, name).flatMap(({ heading, quantity, isError, value: valueOf }): Result[] => {
      const value = valueOf(line);
      if (typeof value !== 'number') return value ? [[name, 'label', value]] : [];
      if (quantity === 'length') return [[heading.replace(' ', ''), 'coordinate', value / metres]];
      return isError && !value ? [] : [[name, quantity as 'volume' | 'mass', value]];
    });
  });
  for (const [key, name, kind] of isSum(line) || trust.volume === 'in part' ? [] : SIZES) {
    const value = (line as Entry).row[key];
    if (typeof value === 'number') figures.push([name, kind, kind === 'coordinate' ? value / metres : value]);
  }
  const notes = [columnsOf('remarks')[0].value(line), remark].filter(Boolean).join(' ');
  return [['Status', 'label', status], ...figures, ...(notes ? [['Notes', 'text', notes] as Result] : [])];
}
