/** That package gives its source for its types, which does not compile with our settings. package.json leads here instead. */
import type Delaunator from 'delaunator';

/** Flips the mesh's edges until it has these, each a pair of its points. Throws if they cross, or pass through a point. */
export default class Constrainautor {
  constructor(mesh: Delaunator<Float64Array>, edges: number[][]);
}
