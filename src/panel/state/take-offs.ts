/** Take-offs that are saved under a name in the browser, each as a template. docs/extension.md describes the stored format. */
import { writeCondition, writeKey } from '../../model/conditions.ts';
import { checkedTemplate, TEMPLATE_FORMAT, type Template } from '../../model/template.ts';
import { NO_VERDICT } from '../../report/filter.ts';
import { EVERYTHING, type Query } from './listing.ts';

/** As in its file. */
export type Saved = Template & { format: number; name: string };

const KEY = 'bim-centroid-take-offs';
const FORMAT = 1;

/** Throws if what is stored cannot be understood, or the browser gives no storage. */
export function savedTakeOffs(): Saved[] {
  const { format, takeOffs } = JSON.parse(localStorage.getItem(KEY) ?? `{"format":${FORMAT},"takeOffs":[]}`);
  if (format !== FORMAT) throw new TypeError(`The saved take-offs have the unknown format ${format}.`);
  takeOffs.forEach(checkedTemplate);
  return takeOffs;
}

/** Puts one in the place of that of this name, or with null removes it. It never writes over what it cannot read. */
export function storeTakeOff(name: string, saved: Saved | null): void {
  const takeOffs = [...savedTakeOffs().filter((other) => other.name !== name), ...(saved ? [saved] : [])];
  localStorage.setItem(KEY, JSON.stringify({ format: FORMAT, takeOffs }));
}

export const asSaved = (name: string, options: Template): Saved => ({
  format: TEMPLATE_FORMAT,
  name,
  ...options,
  groupBy: options.groupBy?.map(writeKey),
});

/** What a take-off has of the panel's state, beside its query. The section is the viewer's own. */
export interface Switches {
  dimensions: boolean;
  netOfAll: boolean;
  priority: string[];
  isCutAtLevels: boolean;
}

/** The chips of statuses and verdicts become conditions. The search and the histogram are no options of a report. */
export function templateOf(
  { column, where, groupBy, material, statuses, verdicts }: Query,
  { dimensions, netOfAll, priority, isCutAtLevels }: Switches,
  units: Template['units'],
): Template {
  const chips = Object.entries({
    status: statuses,
    verdict: verdicts.map((each) => (each === NO_VERDICT ? '' : each)),
  });
  const ofChips = chips.flatMap(([name, values]) =>
    values.length > 0 ? writeCondition({ name, operator: '=', values }) : [],
  );
  return {
    column,
    where: [...where, ...ofChips],
    groupBy,
    material: material.filter((text) => text.trim()),
    units,
    ...(dimensions && { dimensions }),
    ...(netOfAll && { net: true, ...(priority.length > 0 && { priority }) }),
    ...(isCutAtLevels && { cutAt: 'levels' }),
  };
}

/** With the options that the Model tab has no place for. */
export function queryOf(
  saved: Saved,
): Pick<Template, 'units'> & { query: Query; switches: Switches; unused: string[] } {
  const {
    column = [],
    where = [],
    groupBy = [],
    material = [],
    category,
    units,
    dimensions = false,
    net,
    priority = [],
    ...rest
  } = checkedTemplate(saved).options;
  const ofCategory = category ? [writeCondition({ name: 'category', operator: '~', values: category })] : [];
  return {
    query: { ...EVERYTHING, column, where: [...where, ...ofCategory], groupBy, material },
    units,
    switches: { dimensions, netOfAll: net || priority.length > 0, priority, isCutAtLevels: rest.cutAt === 'levels' },
    unused: Object.entries(rest).flatMap(([name, value]) => (name === 'cutAt' && value === 'levels' ? [] : name)),
  };
}
