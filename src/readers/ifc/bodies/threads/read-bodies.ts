/** Reads the bodies of all products, on several threads if the file is large. */
import { Worker } from 'node:worker_threads';
import { pauseIfDue } from '../../../../common/time-slices.ts';
import { triangleCount } from '../../../../geometry/mesh.ts';
import type { Mesh } from '../../../../geometry/types.ts';
import { distPath } from '../../../dist-path.ts';
import { extraThreadsFor } from '../../../threads.ts';
import type { Source } from '../curves/read-curve.ts';
import { checkSize } from '../item-sizes.ts';
import type { BodyReader } from '../read-body.ts';
import { readClaims, type BodyTask, type Claim, type Work } from './claims.ts';

/** About how much of a file one thread reads the bodies of in a second. */
const BYTES_A_SECOND = 7e6;

/**
 * Gives each product once, in any order. The other threads read on while the caller is busy with one. Repeats have the same
 * `Mesh` objects, whichever threads have read them.
 */
export async function* readBodies(
  source: Source,
  reader: BodyReader,
  products: number[],
): AsyncGenerator<Claim[number]> {
  const due = new Set(products);
  const meshes = new Map<string, Mesh>();
  const spent = { parts: 0, triangles: 0 };
  for await (const claim of claimsOfAll(source, reader, due)) {
    for (const [product, body] of claim) {
      for (const part of body?.parts ?? []) {
        if (part.key) part.mesh = meshes.get(part.key) ?? meshes.set(part.key, part.mesh).get(part.key)!;
        spent.parts++;
        spent.triangles += triangleCount(part.mesh);
      }
      checkSize(spent);
      due.delete(product);
      yield [product, body];
    }
  }
}

/** The caller takes each product out of `due` as it comes. */
async function* claimsOfAll(source: Source, reader: BodyReader, due: Set<number>): AsyncGenerator<Claim> {
  const work = { products: [...due], claimed: new Int32Array(new SharedArrayBuffer(4)) };
  const threads = startThreads(source, work);
  const arrived: Claim[] = [];
  const ends = threads.map(
    (thread) =>
      new Promise((end) =>
        thread
          .on('message', (claim) => arrived.push(claim))
          .on('error', end)
          .on('exit', end),
      ),
  );
  try {
    for (const claim of readClaims(reader, work)) {
      await pauseIfDue();
      yield* [claim, ...arrived.splice(0)];
    }
    if (due.size > 0) await Promise.all(ends);
    yield* arrived.splice(0);
  } finally {
    for (const thread of threads) void thread.terminate();
  }
  // These were claimed by a thread that broke down.
  for (const product of due) yield [[product, reader.bodyOf(product)]];
}

function startThreads({ file, metres, radians }: Source, work: Work): Worker[] {
  const count = extraThreadsFor(file.text.length / BYTES_A_SECOND);
  if (count === 0) return [];
  const text = inSharedMemory(file.text);
  const workerData: BodyTask = { ...work, text, index: file.index, metres, radians };
  return Array.from({ length: count }, () => new Worker(distPath('cli/body-thread.js'), { workerData }));
}

/** A file's text is there already, unless it had to be unpacked or decoded. */
function inSharedMemory(bytes: Uint8Array): Uint8Array {
  if (bytes.buffer instanceof SharedArrayBuffer) return bytes;
  const copy = new Uint8Array(new SharedArrayBuffer(bytes.length));
  copy.set(bytes);
  return copy;
}
