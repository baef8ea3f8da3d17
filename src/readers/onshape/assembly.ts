/** Turns an Onshape assembly into elements, by placing the parts of the Part Studios that it uses. */
import { plural } from '../../common/text.ts';
import { InputError } from '../../model/input-error.ts';
import { sourceElement, type SourceElement, type SourceModel } from '../../model/source.ts';
import type { ReadOptions } from '../reader.ts';
import { meshCall, partsCall, type Tolerances } from './bodies.ts';
import { tabCall, TabError, type Client, type Tab } from './calls.ts';
import { scriptCall } from './exact.ts';
import { massCall } from './mass-properties.ts';
import { idOf, keyOf, occurrencesOf, type Definition, type Instance, type Occurrence } from './occurrences.ts';
import { readPartStudio, type PartStudio } from './part-studio.ts';

/** An element for each occurrence of a part, and a group for each of a subassembly. Each Part Studio is read once. */
export async function readAssembly(
  client: Client,
  tab: Tab,
  tolerances: Tolerances,
  warn: (text: string) => void,
  options: ReadOptions,
): Promise<Pick<SourceModel, 'elements' | 'groups'>> {
  const definition = await client.call<Definition>(
    tabCall('assemblies', tab, '', { includeNonSolids: true }),
    ({ rootAssembly }) => rootAssembly?.occurrences && rootAssembly.instances,
  );
  const occurrences = occurrencesOf(definition);
  const tabs = new Map<string, Tab>();
  for (const each of occurrences)
    if (each.kind === 'part') tabs.set(keyOf(each.instance), studioTab(each.instance, tab));
  await announceCost(client, [...tabs.values()], tolerances, options);

  const studios = new Map<string, PartStudio>();
  const errors: TabError[] = [];
  for (const [key, own] of tabs) {
    try {
      studios.set(key, await readPartStudio(client, own, tolerances, warn));
    } catch (error) {
      if (!(error instanceof TabError)) throw error;
      errors.push(error);
      warn(`A Part Studio could not be read: ${error.message}.`);
    }
    options.onProgress?.((studios.size + errors.length) / tabs.size);
  }
  if (studios.size === 0 && errors.length > 0) throw errors[0];

  const groups = occurrences
    .filter(({ kind }) => kind === 'assembly')
    .map(({ path, name }) => ({ id: idOf(path), externalId: null, name }));
  const elements = occurrences.flatMap((occurrence) => elementOf(occurrence, studios) ?? []);
  const flat = occurrences.length - groups.length - elements.length;
  if (flat > 0) warn(`The totals leave out ${plural(flat, 'flat pattern')} of sheet metal.`);
  return { elements, groups };
}

/** Null for a subassembly or a flat pattern. */
function elementOf(occurrence: Occurrence, studios: Map<string, PartStudio>): SourceElement | null {
  if (occurrence.kind === 'assembly') return null;
  const { path, name, partId } = occurrence;
  const groups = path.slice(1).map((_, up) => idOf(path.slice(0, -1 - up)));
  const own = { id: idOf(path), externalId: partId || null, name, links: { groups, aliases: partId ? [partId] : [] } };
  if (occurrence.kind === 'failed') return sourceElement({ ...own, failure: occurrence.failure });
  const studio = studios.get(keyOf(occurrence.instance));
  if (!studio) return sourceElement({ ...own, failure: 'unreadable-part' });
  const placed = studio.place(occurrence.partId, occurrence.transform);
  return placed && sourceElement({ ...own, ...placed, links: { ...own.links, ...placed.links } });
}

function studioTab(
  { documentId, elementId, documentVersion, documentMicroversion, configuration }: Instance,
  root: Tab,
): Tab {
  const own = { document: documentId, element: elementId, configuration };
  if (documentVersion) return { ...own, kind: 'v', state: documentVersion, linkDocument: root.document };
  return { ...own, kind: 'm', state: documentMicroversion };
}

/** 4 % of what a free account has for a year. */
const MANY_CALLS = 100;

/** Tells what a large assembly will cost in API calls. Throws if the user would rather not go on. */
async function announceCost(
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
