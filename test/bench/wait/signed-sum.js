// The formula, as lean as it gets: a plain loop over typed arrays that checks nothing.

/** Adds six times the volume of a placed mesh, and 24 times its moment, to the four `sums`. `m` is column-major. */
// prettier-ignore
export function addMesh(sums, p, indices, m, stride = 3) {
  let v = 0, x = 0, y = 0, z = 0;
  for (let i = 0; i < indices.length; i += 3) {
    const a = stride * indices[i], b = stride * indices[i + 1], c = stride * indices[i + 2];
    const ax = m[0] * p[a] + m[4] * p[a + 1] + m[8] * p[a + 2] + m[12];
    const ay = m[1] * p[a] + m[5] * p[a + 1] + m[9] * p[a + 2] + m[13];
    const az = m[2] * p[a] + m[6] * p[a + 1] + m[10] * p[a + 2] + m[14];
    const bx = m[0] * p[b] + m[4] * p[b + 1] + m[8] * p[b + 2] + m[12];
    const by = m[1] * p[b] + m[5] * p[b + 1] + m[9] * p[b + 2] + m[13];
    const bz = m[2] * p[b] + m[6] * p[b + 1] + m[10] * p[b + 2] + m[14];
    const cx = m[0] * p[c] + m[4] * p[c + 1] + m[8] * p[c + 2] + m[12];
    const cy = m[1] * p[c] + m[5] * p[c + 1] + m[9] * p[c + 2] + m[13];
    const cz = m[2] * p[c] + m[6] * p[c + 1] + m[10] * p[c + 2] + m[14];
    const six = ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx);
    v += six; x += six * (ax + bx + cx); y += six * (ay + by + cy); z += six * (az + bz + cz);
  }
  sums[0] += v; sums[1] += x; sums[2] += y; sums[3] += z;
}

/** The volume and the centroid, as cells of a CSV. */
export const figuresOf = ([six, ...moment]) => [six / 6, ...moment.map((sum) => sum / six / 4)].join();
