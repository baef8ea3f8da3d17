/** Cuts jobs into lots for the workers to share, and a lot into small messages in which each mesh travels only once. */
import { sumOf } from '../../geometry/maths/lists.ts';
import { triangleCount } from '../../geometry/mesh.ts';
import type { Mesh } from '../../geometry/types.ts';
import type { Job } from '../examine.ts';
import type { Batch } from './worker-protocol.ts';

/** A batch is small enough to copy within a frame, and for a click not to wait long behind it. */
export const BATCH_JOBS = 100;
const BATCH_TRIANGLES = 30_000;

/**
 * Elements that begin with the same mesh stay in one lot and in their order. So their shape is analysed once, and the
 * results do not depend on the number of workers. Also counts the triangles of the distinct meshes.
 */
export function* lotsOf<T>(items: T[], jobOf: (item: T) => Job): Generator<void, { lots: T[][]; triangles: number }> {
  const kinds = new Map<Mesh | undefined, { items: T[]; triangles: number }>();
  for (const item of items) {
    const { parts } = jobOf(item);
    if (!kinds.get(parts[0]?.mesh)?.items.push(item))
      kinds.set(parts[0]?.mesh, { items: [item], triangles: sumOf(parts, ({ mesh }) => triangleCount(mesh)) });
    yield;
  }
  const lots: T[][] = [];
  let [triangles, inLot] = [0, Infinity];
  for (const kind of kinds.values()) {
    if (inLot > BATCH_TRIANGLES || lots.at(-1)!.length + kind.items.length > BATCH_JOBS) {
      lots.push([]);
      inLot = 0;
    }
    for (const item of kind.items) lots.at(-1)!.push(item);
    inLot += kind.triangles;
    triangles += kind.triangles;
    yield;
  }
  return { lots, triangles };
}

/** A mesh goes with the first job that needs it. */
export function* batchesOf<T>(run: number, lot: T[], jobOf: (item: T) => Job): Generator<[T[], Batch]> {
  const sent = new Map<Mesh, number>();
  for (let start = 0; start < lot.length; start += BATCH_JOBS) {
    const slice = lot.slice(start, start + BATCH_JOBS);
    const meshes: Mesh[] = [];
    const numberOf = (mesh: Mesh): number => {
      if (!sent.has(mesh)) {
        sent.set(mesh, sent.size);
        meshes.push(mesh);
      }
      return sent.get(mesh)!;
    };
    const jobs = slice
      .map(jobOf)
      .map((job) => ({ ...job, parts: job.parts.map(({ mesh, transform }) => ({ mesh: numberOf(mesh), transform })) }));
    yield [slice, { run, meshes, jobs, endsLot: start + BATCH_JOBS >= lot.length }];
  }
}
