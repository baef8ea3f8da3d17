/** Unpacks zip archives, within the limit. */
import { unzipSync } from 'fflate';
import { InputError } from '../model/input-error.ts';
import { checkLimit } from './limits.ts';

/** The wanted entries, by name. */
export function unzip(bytes: Uint8Array, wanted: (name: string) => boolean): Map<string, Uint8Array> {
  let total = 0;
  try {
    const entries = unzipSync(bytes, {
      filter: ({ name, originalSize }) => {
        if (!wanted(name)) return false;
        checkLimit('unpackedSize', (total += originalSize));
        return true;
      },
    });
    return new Map(Object.entries(entries));
  } catch (error) {
    throw error instanceof InputError ? error : new InputError('its zip archive is cut off or damaged');
  }
}
