// Shapes for tests, as lists of triangles: each three [x, y, z] corners, wound counter-clockwise seen from outside.
import earcut from 'earcut';

const quad = (a, b, c, d) => [
  [a, b, c],
  [a, c, d],
];

/** The six faces of a box, in the order -x, +x, -y, +y, -z, +z. */
export function boxFaces([x0, y0, z0], [x1, y1, z1]) {
  return [
    quad([x0, y0, z0], [x0, y0, z1], [x0, y1, z1], [x0, y1, z0]),
    quad([x1, y0, z0], [x1, y1, z0], [x1, y1, z1], [x1, y0, z1]),
    quad([x0, y0, z0], [x1, y0, z0], [x1, y0, z1], [x0, y0, z1]),
    quad([x0, y1, z0], [x0, y1, z1], [x1, y1, z1], [x1, y1, z0]),
    quad([x0, y0, z0], [x0, y1, z0], [x1, y1, z0], [x1, y0, z0]),
    quad([x0, y0, z1], [x1, y0, z1], [x1, y1, z1], [x0, y1, z1]),
  ];
}

export const box = (low, high) => boxFaces(low, high).flat();
export const cube = (side, [x, y, z] = [0, 0, 0]) => box([x, y, z], [x + side, y + side, z + side]);
export const flip = (triangles) => triangles.map(([a, b, c]) => [a, c, b]);
export const mapPoints = (triangles, move) => triangles.map((corners) => corners.map(move));

/** A quad face, cut along its other diagonal. */
export const recut = ([[a, b, c], [, , d]]) => quad(b, c, d, a);

/** The walls of a counter-clockwise outline, from z = 0 up to `top`, which may depend on the point. */
export function walls(outline, top) {
  const high = (p) => [...p, typeof top === 'function' ? top(p) : top];
  return outline.flatMap((p, i) => {
    const q = outline[(i + 1) % outline.length];
    return quad([...p, 0], [...q, 0], high(q), high(p));
  });
}

export function lid(outline, z) {
  const indices = earcut(outline.flat());
  return Array.from({ length: indices.length / 3 }, (_, t) =>
    [0, 1, 2].map((k) => [...outline[indices[3 * t + k]], z]),
  );
}

export const prism = (outline, height) => [
  ...walls(outline, height),
  ...lid(outline, height),
  ...flip(lid(outline, 0)),
];

export const polygon = (sides, radius) =>
  Array.from({ length: sides }, (_, i) => [Math.cos, Math.sin].map((f) => radius * f((2 * Math.PI * i) / sides)));

export const polygonArea = (sides, radius) => (sides * radius ** 2 * Math.sin((2 * Math.PI) / sides)) / 2;

/** A grid of quads over `point(i, j)`. */
export function grid(columns, rows, point) {
  const triangles = [];
  for (let i = 0; i < columns; i++) {
    for (let j = 0; j < rows; j++)
      triangles.push(...quad(point(i, j), point(i + 1, j), point(i + 1, j + 1), point(i, j + 1)));
  }
  return triangles;
}

export function sphere(radius, n) {
  return grid(2 * n, n, (i, j) => {
    const [turn, ring] = [(Math.PI * (i % (2 * n))) / n, j % n ? radius * Math.sin((Math.PI * j) / n) : 0];
    return [ring * Math.cos(turn), ring * Math.sin(turn), -radius * Math.cos((Math.PI * j) / n)];
  });
}

export const torus = (major, minor, n) => grid(n, n, torusPoint(major, minor, n));

export function torusPoint(major, minor, n) {
  return (i, j) => {
    const [u, v] = [i, j].map((k) => (2 * Math.PI * (k % n)) / n);
    const ring = major + minor * Math.cos(v);
    return [ring * Math.cos(u), ring * Math.sin(u), minor * Math.sin(v)];
  };
}

const middle = (p, q) => p.map((value, axis) => (value + q[axis]) / 2);

/** Cuts each triangle into four. Done to only some of a shape, it leaves T-junctions. */
export function subdivide(triangles) {
  return triangles.flatMap(([a, b, c]) => {
    const [p, q, r] = [middle(a, b), middle(b, c), middle(c, a)];
    return [[a, p, r], [p, b, q], [r, q, c], [p, q, r]]; // prettier-ignore
  });
}

export const meshOf = (triangles, Type = Float64Array) => ({ positions: Type.from(triangles.flat(2)) });
export const partOf = (triangles, transform = undefined) => ({ mesh: meshOf(triangles), transform });

/** A slow and obvious second method, for closed shapes near the origin: the divergence theorem, axis by axis. */
export function byDivergence(triangles) {
  let volume = 0;
  const moment = [0, 0, 0];
  for (const [a, b, c] of triangles) {
    for (let d = 0; d < 3; d++) {
      const [e, f] = [(d + 1) % 3, (d + 2) % 3];
      const n = (b[e] - a[e]) * (c[f] - a[f]) - (b[f] - a[f]) * (c[e] - a[e]);
      volume += (n * (a[d] + b[d] + c[d])) / 18;
      moment[d] += (n * (a[d] ** 2 + b[d] ** 2 + c[d] ** 2 + a[d] * b[d] + a[d] * c[d] + b[d] * c[d])) / 24;
    }
  }
  return { volume, centroid: moment.map((value) => value / volume) };
}
