/** Reads the bodies of all products, on several threads if the file is large. */
import { Worker } from 'node:worker_threads';
import { pauseIfDue } from '../../../../common/time-slices.ts';
import { triangleCount } from '../../../../geometry/mesh.ts';
import type { Mesh } from '../../../../geometry/types.ts';
import { distPath } from '../../../dist-path.ts';
import { checkLimit } from '../../../limits.ts';
import { extraThreadsFor } from '../../../threads.ts';
import type { Source } from '../parametric/curves.ts';
import type { Body, BodyReader } from '../read-body.ts';
import { readClaims, type BodyTask, type Claim, type Work } from './claims.ts';

/** About how much of a file one thread reads the bodies of in a second. */
const BYTES_A_SECOND = 7e6;

/** By product. Repeats have the same `Mesh` objects, whichever threads have read them. */
export async function readBodies(
  source: Source,
  reader: BodyReader,
  products: number[],
  onProgress: (share: number) => void,
): Promise<Map<number, Body | null>> {
  const bodies = new Map<number, Body | null>();
  const meshes = new Map<string, Mesh>();
  let triangles = 0;
  const keep = (claim: Claim): void => {
    for (const [product, body] of claim) {
      for (const part of body?.parts ?? []) {
        if (part.key) part.mesh = meshes.get(part.key) ?? meshes.set(part.key, part.mesh).get(part.key)!;
        triangles += triangleCount(part.mesh);
      }
      bodies.set(product, body);
    }
    onProgress(bodies.size / products.length);
  };

  const work = { products, claimed: new Int32Array(new SharedArrayBuffer(4)) };
  const threads = startThreads(source, work);
  const ends = threads.map(
    (thread) => new Promise((end) => thread.on('message', keep).on('error', end).on('exit', end)),
  );
  try {
    for await (const claim of readClaims(reader, work)) {
      keep(claim);
      checkLimit('triangles', triangles);
      await pauseIfDue();
    }
    if (bodies.size < products.length) await Promise.all(ends);
  } finally {
    for (const thread of threads) void thread.off('message', keep).terminate();
  }
  // These were claimed by a thread that broke down.
  for (const product of products) if (!bodies.has(product)) keep([[product, await reader.bodyOf(product)]]);
  return bodies;
}

function startThreads({ file, metres, radians }: Source, work: Work): Worker[] {
  const count = extraThreadsFor(file.text.length / BYTES_A_SECOND);
  if (count === 0) return [];
  const text = new Uint8Array(new SharedArrayBuffer(file.text.length));
  text.set(file.text);
  const workerData: BodyTask = { ...work, text, index: file.index, metres, radians };
  return Array.from({ length: count }, () => new Worker(distPath('cli/body-thread.js'), { workerData }));
}
