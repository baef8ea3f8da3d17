/** A whole report, before it is written in any format. */
import type { Group } from './groups.ts';
import type { LoadAxes } from './load-axes.ts';
import type { Entry } from './row.ts';
import type { Totals } from './totals.ts';

export interface Report {
  entries: Entry[];
  totals: Totals;
  groups?: Group[];
  /** With the local datum. */
  axes?: LoadAxes;
  warnings: string[];
}
