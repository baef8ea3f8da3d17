/** The colour of each status, verdict and kind of change, and the tints that paint a model with them. */
import { groupBy } from '../../geometry/maths/lists.ts';
import type { Vec3 } from '../../geometry/types.ts';
import { NO_VERDICT } from '../../report/filter.ts';
import type { Entry } from '../../report/row.ts';
import type { Tint } from '../host.ts';
import type { Engine } from './engine.ts';

/** From Okabe and Ito's palette, which people with any common colour blindness can tell apart. */
export const COLOURS: Record<string, string> = {
  closed: '#0072b2',
  repaired: '#56b4e9',
  estimated: '#f0e442',
  surface: '#cc79a7',
  empty: '#a0a0a0',
  failed: '#d55e00',
  match: '#0072b2',
  explained: '#f0e442',
  differs: '#d55e00',
  [NO_VERDICT]: '#c8c8c8',
  added: '#0072b2',
  removed: '#d55e00',
  changed: '#f0e442',
  moved: '#cc79a7',
  unchanged: '#c8c8c8',
};

export const tintsOf = (engine: Engine, entries: Entry[], key: 'status' | 'verdict'): Tint[] =>
  [...groupBy(entries, ({ row }) => row[key] ?? NO_VERDICT)].flatMap(([value, members]) =>
    tinted(engine, members, value),
  );

/** `value` is one that has a colour. */
export function tinted(engine: Engine, entries: Entry[], value: string): Tint[] {
  const color = [1, 3, 5].map((at) => parseInt(COLOURS[value].slice(at, at + 2), 16) / 255) as Vec3;
  return engine.picksOf(entries, true).map((pick) => ({ ...pick, color }));
}
