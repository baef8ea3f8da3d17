/** What the readers need of Node: their WebAssembly, gzip and threads. */
import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { viewOf } from '../readers/bytes.ts';
import { checkLimit, LIMITS } from '../readers/limits.ts';
import type { Runtime } from '../readers/reader.ts';
import { startBodyThreads } from './threads/body-threads.ts';

/** Bytes, for the size that a file states may be false. */
const LARGEST_CHUNK = 2 ** 24;

let manifold: ReturnType<Runtime['loadManifold']> | undefined;

async function setUpManifold(): ReturnType<Runtime['loadManifold']> {
  const library = await (await import('manifold-3d')).default();
  library.setup();
  return library;
}

export const NODE: Runtime = {
  loadManifold: () => (manifold ??= setUpManifold()),
  loadDraco: async () => (await import('draco3dgltf')).default.createDecoderModule(),
  async gunzip(bytes) {
    // Its last bytes state its size. In one chunk of that size, zlib's thread need not wait for this one.
    const stated = viewOf(bytes).getUint32(bytes.length - 4, true);
    const chunkSize = Math.min(stated, LARGEST_CHUNK) + zlib.constants.Z_MIN_CHUNK;
    const { buffer, byteOffset, length } = await promisify(zlib.gunzip)(bytes, {
      maxOutputLength: LIMITS.unpackedSize,
      chunkSize,
    }).catch((error: NodeJS.ErrnoException) => {
      if (error.code === 'ERR_BUFFER_TOO_LARGE') checkLimit('unpackedSize', Infinity);
      throw error;
    });
    return new Uint8Array(buffer, byteOffset, length);
  },
  startBodyThreads,
};
