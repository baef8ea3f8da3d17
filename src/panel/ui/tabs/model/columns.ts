/** Which columns the model's table has, and how wide: those that the user has chosen, and as many others as there is room for. */
import { DIMENSIONS } from '../../../../comparing/dimensions/drawn.ts';
import { headingIn, type Notation } from '../../../../display/columns.ts';
import { sumOf } from '../../../../geometry/maths/lists.ts';
import { columnsOf } from '../../../../report/fields.ts';
import { fieldHeading } from '../../../../report/properties/field-columns.ts';
import { hasSizes } from '../../../../report/row.ts';
import type { Controller } from '../../../state/controller.ts';
import type { SortKey } from '../../../state/listing.ts';
import type { Reading } from '../../../state/reading.ts';

export interface TableColumn {
  /** One of ours, or the place of a chosen property. */
  key: SortKey | number;
  heading: string;
  /** Pixels. A column of text takes more where there is room. */
  width: number;
  isText: boolean;
  isShown: boolean;
}

/** Pixels, as in table.css: around a row with its scroll bar, between cells, and of a bold digit. */
const [PADDING, GAP, DIGIT] = [26, 6, 7.6];

const WIDTHS: Partial<Record<SortKey, number>> = {
  name: 130,
  type: 150,
  category: 100,
  level: 90,
  material: 130,
  status: 78,
  deviation: 66,
};
const TEXTS = ['name', 'type', 'category', 'level', 'material', 'status'] as const;

/** Without these, what the user has asked to be measured would not be seen. */
const NEEDED: unknown[] = ['name', 'volume', 'mass', 'countedVolume', 'length', 'faceArea'];
/** In the order in which they get room. */
const OPTIONAL = [
  'deviation',
  'category',
  'status',
  'thickness',
  'topArea',
  'sideArea',
  'bottomArea',
  'level',
  'material',
  'type',
];

export const rowWidthOf = (columns: TableColumn[]): number =>
  PADDING + sumOf(columns, ({ width }) => width + GAP) - GAP;

/** All that could be shown. `reading` is what `shown` was filtered from. */
export function tableColumnsOf(
  { settings, say }: Controller,
  { reading, shown, notation }: { reading: Reading; shown: Reading; notation: Notation },
  room: number,
): TableColumn[] {
  // No figure is longer than the total's, or than that of a speck.
  const longest = (amount: 'volume' | 'mass'): number =>
    DIGIT *
    Math.max(...[reading.totals[amount], Number.MIN_VALUE].map((value) => notation[amount].figure(value).length));
  const columnOf = (key: SortKey | number): TableColumn => {
    if (typeof key === 'number')
      return { key, heading: fieldHeading(shown.columns[key]), width: 96, isText: true, isShown: true };
    const [{ heading, quantity }] = columnsOf(
      key,
      { deviation: say('To host'), countedVolume: 'Counted' }[key as string],
    );
    const full = headingIn(heading, { quantity }, notation);
    const ofFigures = quantity === 'volume' || quantity === 'mass' ? longest(quantity) : 80;
    return {
      key,
      heading: full,
      width: WIDTHS[key] ?? Math.ceil(Math.max(ofFigures, 6.4 * full.length)),
      isText: !quantity,
      isShown: settings.tableColumns[key] ?? NEEDED.includes(key),
    };
  };
  const keys = [
    'name' as const,
    ...shown.columns.keys(),
    ...TEXTS.slice(1),
    ...(hasSizes(reading) ? DIMENSIONS : []),
    'volume' as const,
    ...(shown.net ? ['countedVolume' as const] : []),
    ...(['mass', 'deviation'] as const),
  ];
  const all = keys.map(columnOf);
  for (const key of OPTIONAL) {
    const column = all.find((each) => each.key === key);
    const isTaken = shown.columns.some(({ own }) => own === key);
    if (!column || key in settings.tableColumns || isTaken) continue;
    if (rowWidthOf([column, ...all.filter(({ isShown }) => isShown)]) > room) break;
    column.isShown = true;
    // The name is not starved for what is only nice to have.
    room -= key === 'deviation' ? 90 : 20;
  }
  return all;
}
