/** Reads the Viewer's property database in bulk, by functions that run in its worker. Run in 7.99.1 and 7.104.0. */
import { inRuns } from '../src/geometry/maths/lists.ts';
import type { PropertyDb } from '../src/model/autodesk/all-properties.ts';
import type { TypeLink } from '../src/model/autodesk/authors-view.ts';

/** Runs in the Viewer's worker. Its replies on properties leave out the link from an instance to its type. */
const TYPE_LINKS = `function userFunction(pdb) {
  const places = new Map();
  pdb.enumAttributes((id, { name }) => void places.set(id, ['instanceof_objid', '_RFN', '_RFT'].indexOf(name) + 1));
  const links = [];
  pdb.enumObjects((dbId) => {
    const link = [dbId];
    pdb.enumObjectProperties(dbId, (id, value) => {
      if (places.get(id)) link[places.get(id)] = pdb.getAttrValue(id, value);
    });
    if (link.length > 1) links.push(link);
  });
  return links;
}`;

/** None where the Viewer runs no such function. */
export async function typeLinksOf(model: Autodesk.Viewing.Model): Promise<TypeLink[]> {
  try {
    // As text, which no minifier renames.
    return (await model.getPropertyDb().executeUserFunction(TYPE_LINKS as never)) ?? [];
  } catch {
    return [];
  }
}

/** Runs in the Viewer's worker, where a database has the pairs of each object as the file does. */
const PAIRS = `function userFunction(pdb, dbIds) {
  const attributes = [];
  pdb.enumAttributes((id, { name, displayName, category, dataType, dataTypeContext, flags }) => {
    attributes[id] = { name, displayName, group: category, type: dataType, units: dataTypeContext, flags };
  });
  if (!dbIds) return attributes;
  const objects = new Map(dbIds.map((dbId) => [dbId, []]));
  for (const [dbId, pairs] of objects) {
    pdb.enumObjectProperties(dbId, (id, valueId) => {
      const [{ name, group } = {}, value] = [attributes[id], pdb.getAttrValue(id, valueId)];
      const isLink = group === '__instanceof__' || (group === '__internalref__' && name === 'Group');
      if (isLink && !objects.has(Number(value))) objects.set(Number(value), []);
      if (isLink || group === '__name__' || !/^__/.test(group)) pairs.push(id, value);
    });
  }
  return objects;
}`;

/** Objects that are asked for at once. The answer is unpacked on the main thread, in one task. */
const OBJECTS_AT_ONCE = 500;

/** With these objects, their types and their groups. */
export async function propertyDbOf(
  model: Autodesk.Viewing.Model,
  dbIds: number[],
  signal?: AbortSignal,
): Promise<PropertyDb> {
  const ask = async <T>(some?: number[]): Promise<T> => {
    signal?.throwIfAborted();
    try {
      return await model.getPropertyDb().executeUserFunction(PAIRS as never, some as never);
    } catch (cause) {
      throw new Error("The Viewer could not give the model's properties.", { cause });
    }
  };
  const objects = new Map<number, unknown[]>();
  for (const some of inRuns(dbIds, OBJECTS_AT_ONCE))
    for (const [dbId, pairs] of await ask<typeof objects>(some)) objects.set(dbId, pairs);
  return {
    attributes: await ask(),
    forEachOf(dbId, visit) {
      const pairs = objects.get(dbId) ?? [];
      for (let i = 0; i < pairs.length; i += 2) visit(pairs[i] as number, pairs[i + 1]);
    },
  };
}
