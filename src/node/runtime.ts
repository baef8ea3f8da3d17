/** What the readers need of Node: their WebAssembly, gzip and threads. */
import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { viewOf } from '../readers/bytes.ts';
import { checkLimit, LIMITS } from '../readers/limits.ts';
import type { Runtime } from '../readers/reader.ts';
import { Worker } from 'node:worker_threads';
import type { ThreadStarter } from '../readers/ifc/bodies/claims.ts';
import { distPath } from './dist-path.ts';
import { extraThreadsFor } from './threads/thread-count.ts';

/** Bytes, for the size that a file states may be false. */
const LARGEST_CHUNK = 2 ** 24;

let manifold: ReturnType<Runtime['loadManifold']> | undefined;

async function setUpManifold(): ReturnType<Runtime['loadManifold']> {
  const library = await (await import('manifold-3d')).default();
  library.setup();
  return library;
}

/** About how much of a file one thread reads the bodies of in a second. */
const BYTES_A_SECOND = 7e6;

/** Starts the threads that help with the bodies of a large IFC file. */
const startBodyThreads: ThreadStarter = (task, onClaim) => {
  const count = extraThreadsFor(task.text.length / BYTES_A_SECOND);
  if (count === 0) return [];
  const workerData = { ...task, text: inSharedMemory(task.text) };
  return Array.from({ length: count }, () => {
    const thread = new Worker(distPath('cli/body-thread.js'), { workerData }).on('message', onClaim);
    return {
      ended: new Promise((end) => thread.on('error', end).on('exit', end)),
      stop: () => void thread.terminate(),
    };
  });
};

/** A file's text is there already, unless it had to be unpacked or decoded. */
function inSharedMemory(bytes: Uint8Array): Uint8Array {
  if (bytes.buffer instanceof SharedArrayBuffer) return bytes;
  const copy = new Uint8Array(new SharedArrayBuffer(bytes.length));
  copy.set(bytes);
  return copy;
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
