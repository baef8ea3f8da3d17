/** Tells the user what a large assembly will cost in API calls, before they are spent. */
import { InputError } from '../../model/input-error.ts';
import type { ReadOptions } from '../reader.ts';
import { meshCall, partsCall, type Tolerances } from './bodies.ts';
import type { Client, Tab } from './calls.ts';
import { scriptCall } from './exact.ts';
import { massCall } from './mass-properties.ts';

/** 4 % of what a free account has for a year. */
const MANY_CALLS = 100;

/** Throws if the user would rather not go on. */
export async function announceCost(
  client: Client,
  studios: Tab[],
  tolerances: Tolerances,
  { onMessage, confirm }: ReadOptions,
): Promise<void> {
  let [least, most] = [client.counts.calls, client.counts.calls];
  for (const tab of studios) {
    const calls = [partsCall(tab), meshCall(tab, tolerances), scriptCall(tab), massCall(tab, true)];
    const cached = await Promise.all(calls.map((call) => client.isCached(call)));
    const due = cached.filter((isCached) => !isCached).length;
    least += due;
    // The mass properties without overrides may follow those with them.
    most += cached.at(-1) ? due : due + 1;
  }
  if (most <= MANY_CALLS) return;
  const count = least === most ? least : `${least} to ${most}`;
  const cost = `this assembly will take ${count} API calls. A free account has 2,500 a year.`;
  onMessage?.(`Onshape: ${cost}`);
  if (confirm && !(await confirm(cost))) throw new InputError('you chose not to spend the calls');
}
