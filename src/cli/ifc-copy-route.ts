/** Gives the built-in viewer a copy of an IFC file with the panel's results in it. */
import { readFile, stat } from 'node:fs/promises';
import { InputError } from '../model/input-error.ts';
import type { ResultSet } from '../model/result-sets.ts';
import { readBytes } from '../readers/files.ts';
import { causeOf } from '../readers/read-model.ts';
import { ifcWithResults } from '../writers/write-ifc.ts';
import { send, type Handler } from './server.ts';
import { withUpload } from './uploads.ts';

const stampOf = (path: string): Promise<string> =>
  stat(path).then(
    ({ size, mtimeMs }) => `${size} ${mtimeMs}`,
    () => '',
  );

/** The page uploads the results as JSON, and then the model, unless `?model=` gives its place among the command's `paths`. */
export async function ifcCopyRoute(paths: string[]): Promise<Handler> {
  const stamps = await Promise.all(paths.map(stampOf));
  const ownModel = async (index: number): Promise<string> => {
    if (!/\.ifc(zip)?$/i.test(paths[index] ?? '')) throw new InputError('it is no IFC file');
    if ((await stampOf(paths[index])) !== stamps[index])
      throw new InputError('it has changed since it was measured, so run the command again');
    return paths[index];
  };
  return async (request, response) => {
    const index = Number(new URL(request.url!, 'http://localhost').searchParams.get('model'));
    try {
      const pieces = await withUpload(request, async ([results, model]) => {
        const sets = JSON.parse(await readFile(results, 'utf8')) as ResultSet[];
        return ifcWithResults(await readBytes(model ?? (await ownModel(index))), sets);
      });
      send(response, pieces);
    } catch (error) {
      response
        .writeHead(400, { 'Content-Type': 'text/plain; charset=utf-8' })
        .end(`Cannot copy the model: ${causeOf(error)}.`);
    }
  };
}
