/** The sheet of the densities that were used, and of the materials that got none. */
import { figureColumn, textColumn, type Column, type TableUnits } from '../../display/columns.ts';
import { groupBy, sumOf } from '../../geometry/maths/lists.ts';
import { assumedNames, massSourceText } from '../../report/mass-text.ts';
import type { Report } from '../../report/report.ts';
import type { Entry } from '../../report/row.ts';
import type { Sheet } from '../../spreadsheets/sheet.ts';
import type { AssumedDensity } from '../../weighing/assumed/known-material.ts';
import { tableSheet } from './tables.ts';

/** So much of one element is of one material. */
interface Use {
  entry: Entry;
  material: string;
  source: string;
  assumed: AssumedDensity[];
  volume: number;
  /** Null where it is not weighed. */
  mass: number | null;
}

function usesOf(entry: Entry): Use[] {
  const { row, portions } = entry;
  if (row.volume === null) return [];
  const all = (entry.weight?.isSpreadEvenly ? null : portions) ?? [
    { material: row.material, volume: row.volume, density: row.density, weight: entry.weight },
  ];
  return all.map(({ material, volume, density, weight: own }) => {
    // What is known of one layer is not in the totals where the element as a whole has no mass.
    const weight = entry.weight && own;
    return {
      entry,
      material: material ?? (density === 0 ? 'Air' : 'No material'),
      source: density === 0 ? 'air' : weight ? massSourceText(entry, weight.source)! : 'not weighed',
      assumed: weight?.source === 'assumed' ? weight.assumed : [],
      volume,
      mass: weight && weight.mass,
    };
  });
}

export function densitiesSheet(report: Report, units: TableUnits): Sheet {
  // A density is listed as it is. Masses that are stated or given have one row, with their mean.
  const keyOf = ({ material, source, mass, volume }: Use): string =>
    [material, source, source.endsWith('density') && (mass! / volume).toPrecision(6)].join('\n');
  const volumeOf = (uses: Use[]): number => sumOf(uses, ({ volume }) => volume);
  const massOf = (uses: Use[]): number | null => (uses[0].mass === null ? null : sumOf(uses, ({ mass }) => mass!));
  const rows = [
    ...groupBy(
      report.entries.flatMap(usesOf).filter(({ volume }) => volume > 0),
      keyOf,
    ).values(),
  ].sort((a, b) => (massOf(b) ?? 0) - (massOf(a) ?? 0) || volumeOf(b) - volumeOf(a));
  const endOf = ([{ assumed }]: Use[], end: 0 | 1): number | null =>
    assumed.length > 0 ? (end ? Math.max : Math.min)(...assumed.map(({ range }) => range[end])) : null;
  const columns: Column<Use[]>[] = [
    textColumn('Material', ([{ material }]) => material),
    figureColumn('Density', 'density', (uses) => massOf(uses) && massOf(uses)! / volumeOf(uses)),
    textColumn('From', ([{ source }]) => source),
    figureColumn('Elements', 'count', (uses) => new Set(uses.map(({ entry }) => entry.finding)).size),
    figureColumn('Volume', 'volume', volumeOf),
    figureColumn('Mass', 'mass', massOf),
    textColumn('Assumed as', ([{ assumed }]) => assumedNames(assumed).join(', ')),
    figureColumn('Least density', 'density', (uses) => endOf(uses, 0)),
    figureColumn('Most density', 'density', (uses) => endOf(uses, 1)),
    textColumn('Source', ([{ assumed }]) => [...new Set(assumed.map(({ source }) => source))].join('; ')),
  ];
  return tableSheet('Densities', columns, rows, units, 'No element has a volume.');
}
