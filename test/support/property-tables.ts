// An SVF's property database, read without the product's code.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';

/** For each dbId, its `externalId` and its values by "group/name". */
export function readObjects(folder) {
  const files = readdirSync(folder, { recursive: true });
  const [attributes, values, ids, offsets, pairs] = ['attrs', 'vals', 'ids', 'offs', 'avs'].map((name) => {
    const file = files.find((each) => each.endsWith(`objects_${name}.json.gz`));
    return JSON.parse(new TextDecoder().decode(gunzipSync(readFileSync(join(folder, file)))));
  });
  return offsets.map((start, dbId) => {
    const object = { externalId: ids[dbId] };
    for (let pair = start; pair < (offsets[dbId + 1] ?? pairs.length / 2); pair++) {
      const [name, group, , , , shownAs] = attributes[pairs[2 * pair]];
      object[`${group}/${shownAs || name}`] ??= values[pairs[2 * pair + 1]];
    }
    return object;
  });
}
