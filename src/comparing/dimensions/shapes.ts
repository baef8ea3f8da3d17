/** An element's skin in its own frame, and what has been worked out of it, which all repeats of the shape share. */
import { hasNote } from '../../common/notes.ts';
import { facetsOf, facetsOfParts, welded, type Facets } from '../../geometry/dimensions/facets.ts';
import type { Solid } from '../../geometry/dimensions/plate.ts';
import { frameOf } from '../../geometry/linking/frame.ts';
import { multiply, scaling, type Matrix } from '../../geometry/maths/matrix.ts';
import { normalize } from '../../geometry/maths/vector.ts';
import { skinsOf } from '../../geometry/outlines/skins.ts';
import { oncePerShape } from '../../geometry/shape-cache.ts';
import type { Vec3 } from '../../geometry/types.ts';
import { upIndexOf } from '../../model/source.ts';
import type { Finding } from '../survey.ts';

export interface Shape {
  /** All of it, with its cavities. */
  whole(): Solid;
  /** The skins of its solids alone. */
  outer(): Facets;
  /** Its first solid, with facets that share their points. */
  first(): Solid;
  /** Of the model, along the frame's axes. */
  up: Vec3;
  /** From the facets into the model's coordinates. */
  toModel: Matrix;
  /** What `work` gave for this key and this shape. Facets are not kept, since they are as large as the model. */
  once<T>(key: string, work: () => T): T;
}

const resultsOf = oncePerShape(() => new Map<string, unknown>());

function lazy<T>(work: () => T): () => T {
  let result: T;
  return () => (result ??= work());
}

/** The element must have a centroid. */
export function shapeOf({ survey, element, examination }: Finding): Shape {
  const parts = survey.partsOf(element);
  const frame = frameOf(parts);
  const { toModel: m, unit } = frame;
  const { volume, solids, status } = examination;
  const skins = lazy(() => skinsOf(parts, frame).skins);
  const repaired = (some: ReturnType<typeof skins>): Facets =>
    facetsOf(
      some.map(({ points, indices, kind }) => [
        { positions: points, indices: kind === 'cavity' ? indices.toReversed() : indices },
        scaling(unit),
      ]),
    );
  // To repair again takes longer than all that follows, and most meshes have no need of it.
  const isAsDrawn = volume === null || (status === 'closed' && !hasNote(examination, 'cavity'));
  const whole = lazy(() => ({
    facets: isAsDrawn ? facetsOfParts(parts, frame) : repaired(skins()),
    volume: volume ?? 0,
    solids,
  }));
  const results = resultsOf(parts, frame);
  const axis = upIndexOf(survey.model);
  return {
    whole,
    outer: () =>
      hasNote(examination, 'cavity') ? repaired(skins().filter(({ kind }) => kind === 'solid')) : whole().facets,
    first: lazy(() => {
      if (isAsDrawn && solids === 1) return { ...whole(), facets: welded(whole().facets) };
      const first = skins().findIndex(({ kind }) => kind === 'solid');
      return {
        facets: repaired(skins().filter(({ parent }, i) => i === first || parent === first)),
        volume: volume! / solids,
        solids: 1,
      };
    }),
    up: normalize([m[axis], m[4 + axis], m[8 + axis]]),
    toModel: multiply(m, scaling(1 / unit)),
    once: <T>(key: string, work: () => T) =>
      (results.has(key) ? results.get(key) : results.set(key, work()).get(key)) as T,
  };
}
