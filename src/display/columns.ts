/** A column of any table, whatever shows it, and its cells as text for a screen. */
import { formatCount } from '../common/text.ts';
import type { DisplayUnit } from '../model/units.ts';
import {
  figureIn,
  figuresFor,
  formatDeviation,
  formatError,
  formatFigure,
  shownMass,
  sizeFigure,
  unitOf,
  type Figures,
  type Quantity,
  type Unit,
} from './format.ts';

/** Null is unknown. Undefined is for a line that has no such cell. */
export type Value = string | number | null | undefined;

export interface Column<T> {
  heading: string;
  /** For a screen, where room is short. */
  short?: string;
  /** Of its figures, which are SI. Without one, it holds text. A `property` holds either, and its heading has the figures' unit. */
  quantity?: Quantity | 'count' | 'deviation' | 'share' | 'property';
  /** It is the bound on the figure before it, and not worth showing where it is 0. */
  isError?: boolean;
  /** A length or an area, which a screen shows no finer than a tape does. */
  isSize?: boolean;
  /** It depends on the datum. */
  isCoordinate?: boolean;
  value(item: T): Value;
  /** What a screen rounds a mass to. */
  range?(item: T): [least: number, most: number] | null | undefined;
}

export const textColumn = <T>(heading: string, value: Column<T>['value']): Column<T> => ({ heading, value });

export const figureColumn = <T>(
  heading: string,
  quantity: Column<T>['quantity'],
  value: Column<T>['value'],
): Column<T> => {
  return { heading, quantity, value };
};

export const hasUnit = (quantity: Column<never>['quantity']): quantity is Quantity =>
  !!quantity && !['count', 'deviation', 'share', 'property'].includes(quantity);

/** The units and decimals that all volumes of a table share, and all its masses. */
export interface Notation extends Record<'volume' | 'mass', Figures> {
  units: DisplayUnit;
}

export function notationOf(lines: Record<'volume' | 'mass', number | null>[], units: DisplayUnit): Notation {
  const of = (quantity: 'volume' | 'mass'): Figures =>
    figuresFor(
      lines.map((line) => line[quantity]),
      quantity,
      units,
    );
  return { units, volume: of('volume'), mass: of('mass') };
}

/** The display units, and any others that a table on the screen has taken for its volumes and masses. */
export type TableUnits = { units: DisplayUnit } & Partial<Record<Quantity, Pick<Figures, 'unit'>>>;

export const unitIn = (table: TableUnits, quantity: Quantity): Unit =>
  table[quantity]?.unit ?? unitOf(quantity, table.units);

export const headingIn = (heading: string, { quantity }: Pick<Column<never>, 'quantity'>, units: TableUnits): string =>
  hasUnit(quantity) ? `${heading} (${unitIn(units, quantity).label})` : heading;

export function cellText<T>(
  { quantity, isError, isSize, value: valueOf, range }: Column<T>,
  item: T,
  notation: Notation,
): string {
  const value = valueOf(item);
  if (!quantity || value === undefined || typeof value === 'string') return String(value ?? '');
  if (quantity === 'property')
    return value === null ? '' : Number.isInteger(value) ? `${value}` : figureIn(value, { label: '', size: 1 });
  if (quantity === 'count') return value === null ? '–' : formatCount(value);
  if (!hasUnit(quantity)) return formatDeviation(value);
  const unit = unitIn(notation, quantity);
  if (isError) return value ? formatError(value, unit) : '';
  if (isSize) return sizeFigure(value, quantity, notation.units);
  if (quantity !== 'volume' && quantity !== 'mass') return formatFigure(value, quantity, notation.units);
  const rounded = shownMass({ mass: value, massRange: range?.(item) }, unit);
  const text = notation[quantity].figure(rounded);
  // Zeros after a mass that is rounded to its range would claim digits that it has not. Spaces keep the column in line.
  const [least, most] = range?.(item) ?? [];
  return least === most ? text : text.replace(/(?<=\.\d*[1-9])0+$|\.0+$/, (zeros) => ' '.repeat(zeros.length));
}
