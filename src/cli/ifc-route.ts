/** Gives the built-in viewer one of the command's IFC files, for it to write its results into a copy. */
import { stat } from 'node:fs/promises';
import { InputError } from '../model/input-error.ts';
import { isIfcName } from '../model/result-sets.ts';
import { causeOf, readBytes } from '../node/disk.ts';
import type { Handler } from './server.ts';

const stampOf = (path: string): Promise<string> =>
  stat(path).then(
    ({ size, mtimeMs }) => `${size} ${mtimeMs}`,
    () => '',
  );

/** `?model=` gives its place among the `paths`. */
export async function ifcRoute(paths: string[]): Promise<Handler> {
  const stamps = await Promise.all(paths.map(stampOf));
  return async (request, response) => {
    const index = Number(new URL(request.url!, 'http://localhost').searchParams.get('model'));
    try {
      if (!isIfcName(paths[index] ?? '')) throw new InputError('it is no IFC file');
      if ((await stampOf(paths[index])) !== stamps[index])
        throw new InputError('it has changed since it was measured, so run the command again');
      response.end(await readBytes(paths[index]));
    } catch (error) {
      response
        .writeHead(400, { 'Content-Type': 'text/plain; charset=utf-8' })
        .end(`Cannot copy the model: ${causeOf(error)}.`);
    }
  };
}
