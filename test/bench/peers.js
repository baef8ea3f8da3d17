// What else one might use to measure a model. Each takes a list of elements, and returns the volume that it finds.
import { Matrix4, Vector3 } from 'three';

/** The signed sum over each distinct mesh: no placement, centroid or check. The floor for any method. */
export function bareSum(elements) {
  let sum = 0;
  for (const { positions: p, indices } of new Set(elements.flatMap((parts) => parts.map(({ mesh }) => mesh)))) {
    for (let i = 0; i < indices.length; i += 3) {
      const a = 3 * indices[i], b = 3 * indices[i + 1], c = 3 * indices[i + 2]; // prettier-ignore
      sum += p[a] * (p[b + 1] * p[c + 2] - p[b + 2] * p[c + 1]);
      sum += p[a + 1] * (p[b + 2] * p[c] - p[b] * p[c + 2]) + p[a + 2] * (p[b] * p[c + 1] - p[b + 1] * p[c]);
    }
  }
  return sum / 6;
}

/** The usual loop of forum answers: volume and centroid of every placed triangle, with nothing checked. */
export function uncheckedLoop(parts) {
  const [a, b, c, normal, moment] = Array.from({ length: 5 }, () => new Vector3());
  const matrix = new Matrix4();
  let volume = 0;
  for (const { mesh, transform } of parts) {
    const { positions, indices } = mesh;
    matrix.fromArray(transform);
    for (let i = 0; i < indices.length; i += 3) {
      a.fromArray(positions, 3 * indices[i]).applyMatrix4(matrix);
      b.fromArray(positions, 3 * indices[i + 1]).applyMatrix4(matrix);
      c.fromArray(positions, 3 * indices[i + 2]).applyMatrix4(matrix);
      const signed = a.dot(normal.crossVectors(b, c)) / 6;
      volume += signed;
      moment.addScaledVector(a.add(b).add(c), signed / 4);
    }
  }
  return { volume, centroid: moment.divideScalar(volume) };
}

/** Merges and constructs, which checks but repairs nothing. Null for an element that it rejects. */
export function withManifold({ Manifold, Mesh }, parts) {
  const vertProperties = new Float32Array(parts.reduce((sum, { mesh }) => sum + mesh.positions.length, 0));
  const triVerts = new Uint32Array(parts.reduce((sum, { mesh }) => sum + mesh.indices.length, 0));
  const [point, matrix] = [new Vector3(), new Matrix4()];
  let [base, filled] = [0, 0];
  for (const { mesh, transform } of parts) {
    matrix.fromArray(transform);
    for (let i = 0; i < mesh.positions.length; i += 3)
      point
        .fromArray(mesh.positions, i)
        .applyMatrix4(matrix)
        .toArray(vertProperties, 3 * base + i);
    for (let i = 0; i < mesh.indices.length; i++) triVerts[filled++] = base + mesh.indices[i];
    base += mesh.positions.length / 3;
  }
  const mesh = new Mesh({ numProp: 3, vertProperties, triVerts });
  mesh.merge();
  try {
    const solid = new Manifold(mesh);
    const volume = solid.volume();
    solid.delete();
    return volume;
  } catch {
    return null;
  }
}
