/** Reads an Onshape Part Studio or assembly, in one fixed state. */
import { plural } from '../../common/text.ts';
import { InputError } from '../../model/input-error.ts';
import { sourceElement, sourceModel, type SourceModel } from '../../model/source.ts';
import { nearestLengthUnit, parseLengthUnit } from '../../model/units.ts';
import type { ReadOptions } from '../reader.ts';
import { readAssembly } from './assembly.ts';
import type { Client, Tab } from './calls.ts';
import { pin } from './microversion.ts';
import { readPartStudio } from './part-studio.ts';

interface TabInfo {
  id: string;
  name?: string;
  elementType?: string;
  lengthUnits?: string | null;
}

export async function readOnshape(
  client: Client,
  given: Tab,
  options: ReadOptions & Required<Pick<ReadOptions, 'chordTolerance' | 'angleTolerance'>>,
): Promise<SourceModel> {
  const { chordTolerance, angleTolerance } = options;
  const warnings = new Set<string>();
  const tolerances = { chordTolerance: chordTolerance / 1000, angleTolerance: (angleTolerance * Math.PI) / 180 };
  const warn = (text: string): void => void warnings.add(text);

  const tab = await pin(client, given);
  const { name = tab.element, elementType, lengthUnits } = await describe(client, tab);
  let contents: Pick<SourceModel, 'elements'>;
  if (elementType === 'ASSEMBLY') {
    contents = await readAssembly(client, tab, tolerances, warn, options);
  } else if (elementType === 'PARTSTUDIO') {
    const { parts, place } = await readPartStudio(client, tab, tolerances, warn);
    contents = { elements: parts.map(({ id, name }) => sourceElement({ id, name, ...place(id) })) };
  } else {
    throw new InputError(`the tab "${name}" is neither a Part Studio nor an assembly`);
  }

  const failed = contents.elements.filter(({ failure }) => failure).length;
  if (failed > 0) warn(`The totals leave out ${plural(failed, 'part')} that could not be read: see the failed rows.`);
  const displayUnit = nearestLengthUnit(parseLengthUnit(lengthUnits ?? '') ?? 1);
  return sourceModel({ name, host: 'Onshape', ...contents, displayUnit, warnings: [...warnings] });
}

async function describe(client: Client, { document, kind, state, element }: Tab): Promise<TabInfo> {
  const call = {
    path: `/documents/d/${document}/${kind}/${state}/elements`,
    query: { elementId: element },
    lasting: true,
  };
  const info = (await client.call<TabInfo[]>(call, Array.isArray)).find(({ id }) => id === element);
  if (!info) throw new InputError('the document has no such tab, so check the address');
  return info;
}
