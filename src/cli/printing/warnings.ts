/** Warns of what a reader of the totals or of the exit code alone would miss. */
import { listOf, plural } from '../../common/text.ts';
import { weighedShareText } from '../../report/output/weight-text.ts';
import type { Entry } from '../../report/row.ts';
import type { Totals } from '../../report/totals.ts';
import type { DensityRule } from '../../report/weighing/density-rules.ts';
import type { ReportOptions } from '../options.ts';

/** kg/m³. Foams have 10 or more, so a lower figure is likely in t/m³. */
const LIGHTEST = 10;

export function warningsOf(entries: Entry[], totals: Totals, rules: DensityRule[], options: ReportOptions): string[] {
  const rows = entries.map(({ row }) => row);
  const noted = (note: string): number => rows.filter(({ notes }) => notes.includes(note)).length;
  const coarse = noted('coarse-coordinates');
  const light = rules.filter(({ density }) => density && density < LIGHTEST).map(({ match }) => `"${match}"`);
  const { check, volumeProperty } = options;
  const isUncompared = rows.every(({ hostVolume }) => hostVolume === null);
  const source = volumeProperty ? `a volume in the property "${volumeProperty}"` : 'a host volume';
  return [
    totals.clipped > 0 &&
      `The view's crop cuts ${plural(totals.clipped, 'element')}, whose figures are those of the cut shape.`,
    coarse > 0 &&
      `Rounding far from the origin may have changed the volume of ${plural(coarse, 'element')} by over 1 %: export the model near its origin.`,
    isUncompared && Boolean(check || volumeProperty) && `No element has ${source}, so nothing is compared.`,
    rules.length > 0 &&
      rows.every(({ densitySource }) => densitySource !== 'user') &&
      'No element is weighed by your density table alone.',
    light.length > 0 && `The density for ${listOf(light)} is under ${LIGHTEST} kg/m³. Is its unit missing?`,
    totals.mass !== null &&
      totals.withoutMass > 0 &&
      `Total mass and centre of gravity are those of ${weighedShareText(totals.weighedShare) ?? 'a part'}, and leave out ${plural(totals.withoutMass, 'element')} without a mass: see --densities.`,
  ].filter((warning) => typeof warning === 'string');
}
