/** Reads the bodies of all products, on several threads if the file is large. */
import { pauseIfDue } from '../../../common/time-slices.ts';
import { triangleCount } from '../../../geometry/mesh.ts';
import type { Mesh } from '../../../geometry/types.ts';
import { sharedMemory } from '../../bytes.ts';
import { readClaims, type Claim, type ThreadStarter } from './claims.ts';
import type { Source } from './curves/read-curve.ts';
import { checkSize } from './item-sizes.ts';
import type { BodyReader } from './read-body.ts';

/**
 * Gives each product once, in any order. The other threads read on while the caller is busy with one. Repeats have the same
 * `Mesh` objects, whichever threads have read them.
 */
export async function* readBodies(
  source: Source,
  reader: BodyReader,
  products: number[],
  startThreads: ThreadStarter = () => [],
): AsyncGenerator<Claim[number]> {
  const due = new Set(products);
  const meshes = new Map<string, Mesh>();
  const spent = { parts: 0, triangles: 0 };
  for await (const claim of claimsOfAll(source, reader, due, startThreads)) {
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
async function* claimsOfAll(
  { file, metres, radians }: Source,
  reader: BodyReader,
  due: Set<number>,
  startThreads: ThreadStarter,
): AsyncGenerator<Claim> {
  const work = { products: [...due], claimed: new Int32Array(sharedMemory(4)) };
  const arrived: Claim[] = [];
  const task = { ...work, text: file.text, index: file.index, metres, radians };
  let wake = (): void => {};
  const threads = startThreads(task, (claim) => (arrived.push(claim), wake()));
  let isRunning = true;
  void Promise.all(threads.map(({ ended }) => ended)).then(() => ((isRunning = false), wake()));
  try {
    for (const claim of readClaims(reader, work)) {
      await pauseIfDue();
      yield* [claim, ...arrived.splice(0)];
    }
    while (due.size > 0 && (isRunning || arrived.length > 0)) {
      if (arrived.length === 0) await new Promise<void>((resolve) => (wake = resolve));
      yield* arrived.splice(0);
    }
  } finally {
    for (const thread of threads) thread.stop();
  }
  // These were claimed by a thread that broke down.
  for (const product of due) yield [[product, reader.bodyOf(product)]];
}
