// Shapes of known size, in seeded proportions, turned at random and rounded to float32.
import { expect, test } from 'vitest';
import { compose, transformPoint } from '../../../src/geometry/maths/matrix.ts';
import { sourceElement } from '../../../src/model/source.ts';
import { reportOn } from '../../support/models.ts';
import { random, SURVEY } from '../../support/placements.ts';
import { box, flip, lid, mapPoints, meshOf, polygon, prism, sphere, walls } from '../../support/shapes.ts';

const DEGREE = Math.PI / 180;

// prettier-ignore
const hSection = (b, h, t) => [[0, 0], [b, 0], [b, t], [(b + t) / 2, t], [(b + t) / 2, h - t], [b, h - t], [b, h], [0, h], [0, h - t], [(b - t) / 2, h - t], [(b - t) / 2, t], [0, t]];
const rectangle = (x, y) => [[0, 0], [x, 0], [x, y], [0, y]]; // prettier-ignore

/** A strip of a ring about its middle radius, counter-clockwise. */
function arcStrip(radius, width, angle) {
  const steps = Math.ceil(angle / (4 * DEGREE));
  const arc = (r) =>
    Array.from({ length: steps + 1 }, (_, i) => [Math.cos, Math.sin].map((f) => r * f((angle * i) / steps)));
  return [...arc(radius + width / 2), ...arc(radius - width / 2).reverse()];
}

/** Each takes a source of numbers between two limits, and gives the triangles and their true figures. */
const BARS = {
  'a brace'(any) {
    const section = [
      rectangle(any(0.05, 0.3), any(0.05, 0.3)),
      hSection(0.2, 0.3, 0.012),
      polygon(16, any(0.01, 0.15)),
    ][Math.floor(any(0, 3))];
    const length = any(1.5, 9);
    return [prism(section, length), { length }];
  },
  'a mitred brace'(any) {
    const [length, cut] = [any(2, 6), any(0.05, 0.25)];
    return [prism([[0, 0], [length, 0], [length - cut, 0.2], [cut, 0.2]], 0.12), { length }]; // prettier-ignore
  },
  'a stub of a section'(any) {
    const length = any(0.06, 0.5);
    return [prism(hSection(any(0.2, 0.3), any(0.3, 0.6), 0.012), length), { length }];
  },
  'a curved beam'(any) {
    const [radius, angle] = [any(4, 12), any(30, 170) * DEGREE];
    return [prism(arcStrip(radius, any(0.15, 0.25), angle), any(0.2, 0.4)), { length: radius * angle }];
  },
};

const SHEETS = {
  'a slab with an opening'(any) {
    const [x, y, thickness, hole] = [any(4, 9), any(3, 6), any(0.1, 0.4), any(0.3, 1.5)];
    const inner = rectangle(hole, hole).map(([u, v]) => [u + 1, v + 1]);
    const ring = (z) =>
      [0, 1, 2, 3].flatMap((i) =>
        lid([rectangle(x, y)[i], rectangle(x, y)[(i + 1) % 4], inner[(i + 1) % 4], inner[i]], z),
      );
    const triangles = [
      ...walls(rectangle(x, y), thickness),
      ...flip(walls(inner, thickness)),
      ...ring(thickness),
      ...flip(ring(0)),
    ];
    return [triangles, { faceArea: x * y - hole ** 2, thickness }];
  },
  'a pitched roof'(any) {
    const [pitch, half, thickness, length] = [any(2, 55) * DEGREE, any(2.5, 5), any(0.1, 0.3), any(6, 14)];
    const [rise, depth] = [half * Math.tan(pitch), thickness / Math.cos(pitch)];
    const gable = [[-half, 0], [0, rise], [half, 0], [half, depth], [0, rise + depth], [-half, depth]]; // prettier-ignore
    return [prism(gable, length), { faceArea: (2 * half * length) / Math.cos(pitch), thickness }];
  },
};

const WALLS = {
  'a mitred wall'(any) {
    const [long, thickness, height] = [any(2, 8), any(0.1, 0.4), any(2.4, 4)];
    const plan = [[0, 0], [long, 0], [long - thickness, thickness], [thickness, thickness]]; // prettier-ignore
    return [prism(plan, height), { length: long - thickness, faceArea: (long - thickness) * height, thickness }];
  },
  'a curved wall'(any) {
    const [radius, angle, thickness, height] = [any(2, 15), any(25, 270) * DEGREE, any(0.1, 0.35), any(2.4, 4)];
    return [
      prism(arcStrip(radius, thickness, angle), height),
      { length: radius * angle, faceArea: radius * angle * height, thickness },
    ];
  },
  'a wall round a corner'(any) {
    const [a, b, t, height] = [any(3, 7), any(1, 4), any(0.1, 0.3), any(2.4, 4)];
    const plan = [[0, 0], [a, 0], [a, t], [t, t], [t, b], [0, b]]; // prettier-ignore
    return [prism(plan, height), { length: a + b - t, faceArea: (a + b - t) * height, thickness: t }];
  },
  'a wall round three sides or four'(any) {
    const [a, b, t, height] = [any(1.5, 20), any(1.5, 10), any(0.1, 0.25), any(1, 4)];
    const isOpen = any(0, 1) < 0.5;
    const inner = rectangle(a - 2 * t, b - 2 * t).map(([x, y]) => [x + t, y + t]);
    const ring = (z) =>
      [0, 1, 2, 3].flatMap((i) =>
        lid([rectangle(a, b)[i], rectangle(a, b)[(i + 1) % 4], inner[(i + 1) % 4], inner[i]], z),
      );
    const triangles = isOpen
      ? prism([[0, 0], [a, 0], [a, b], [a - t, b], [a - t, t], [t, t], [t, b], [0, b]], height) // prettier-ignore
      : [...walls(rectangle(a, b), height), ...flip(walls(inner, height)), ...ring(height), ...flip(ring(0))];
    const length = isOpen ? a + 2 * b - 2 * t : 2 * (a + b - 2 * t);
    return [triangles, { length, faceArea: length * height, thickness: t }];
  },
  'a wall with a solid for each leaf'(any) {
    const [length, height, gap] = [any(2, 8), any(2.4, 4), any(0, 1) < 0.5 ? 0 : any(0.02, 0.1)];
    const leaves = [[0, 0.015], [0.015, 0.2], [0.2 + gap, 0.3 + gap]].flatMap(([from, to]) => box([0, from, 0], [length, to, height])); // prettier-ignore
    return [leaves, { length, faceArea: length * height, thickness: 0.3 + gap }];
  },
  'a wall of piers and a lintel'(any) {
    const [length, height, door, t] = [any(3, 8), any(2.5, 4), any(0.8, 1.5), any(0.1, 0.3)];
    const solids = [
      box([0, 0, 0], [1, t, height]),
      box([1, 0, 2.1], [1 + door, t, height]),
      box([1 + door, 0, 0], [length, t, height]),
    ];
    const faceArea = length * height - 2.1 * door;
    return [
      solids.flat(),
      {
        length,
        faceArea,
        thickness: t,
        topArea: length * t,
        bottomArea: length * t,
        sideArea: 2 * faceArea + 2 * t * (height + 2.1),
      },
    ];
  },
};

/** It has no one thickness, so only its category tells that it is flat. */
function wedge(any) {
  const [width, length, pitch] = [any(0.3, 1), any(4, 8), any(2, 25) * DEGREE];
  const section = [[0, 0], [width, 0], [width, width * Math.tan(pitch)]]; // prettier-ignore
  return [prism(section, length), { faceArea: (length * (width + width / Math.cos(pitch))) / 2 }];
}

const CASES = [
  ['a wedge', 'Revit Roofs', wedge, false],
  ...Object.entries(BARS).flatMap(([name, make]) =>
    ['IfcMember', null].map((category) => [name, category, make, false]),
  ),
  ...Object.entries(SHEETS).flatMap(([name, make]) =>
    ['Revit Roofs', null].map((category) => [name, category, make, false]),
  ),
  ...Object.entries(WALLS).flatMap(([name, make]) => [[name, 'IfcWall', make, true], [name, null, make, false]]), // prettier-ignore
];

const OF_UPRIGHT = ['length', 'topArea', 'sideArea', 'bottomArea'];

test.each(CASES)('%s as %s', async (name, category, make, isUpright) => {
  const next = random(name.length + 7);
  const any = (least, most) => least + (most - least) * next();
  const made = Array.from({ length: 25 }, (_, id) => {
    const [triangles, truth] = make(any);
    const turn = [isUpright ? 0 : any(-1, 1), isUpright ? 0 : any(-1, 1), any(-1, 1), any(-1, 1)];
    const baked = mapPoints(triangles, (point) => transformPoint(compose([1, 2, 3], turn, [1, 1, 1]), point));
    const parts = [
      { mesh: meshOf(baked, Float32Array), transform: compose(SURVEY, [0, 0, any(-1, 1), 1], [id % 2 ? 1 : -1, 1, 1]) },
    ];
    const known = Object.entries(truth).filter(([key]) => isUpright || !(name in WALLS) || !OF_UPRIGHT.includes(key));
    return { element: sourceElement({ id, name, category, parts }), known };
  });
  const { entries } = await reportOn(
    made.map(({ element }) => element),
    { dimensions: true },
  );
  const misses = entries.flatMap(({ row }, i) =>
    made[i].known.flatMap(([key, truth]) =>
      Math.abs(row[key] / truth - 1) < 0.005 ? [] : `${i} ${key}: ${row[key]} for ${truth}`,
    ),
  );
  expect(misses).toEqual([]);
});

test.each([
  ['a ball', null, sphere(1, 8)],
  ['a block', null, box([0, 0, 0], [1, 0.8, 0.7])],
  ['a short box section, with no stated length', 'IfcDuctSegment', box([0, 0, 0], [0.4, 0.3, 0.2])],
  [
    'a cornice all round a house',
    'Revit Wall Sweeps',
    [...prism(arcStrip(5, 0.1, Math.PI), 0.3), ...prism(arcStrip(7, 0.1, 2), 0.3)],
  ],
])('%s has no length and no face, and says why', async (name, category, triangles) => {
  const { entries, totals } = await reportOn(
    [sourceElement({ id: 1, name, category, parts: [{ mesh: meshOf(triangles) }] })],
    { dimensions: true },
  );
  expect(entries[0].row).toMatchObject({
    length: null,
    faceArea: null,
    lengthReason: expect.any(String),
    faceAreaReason: expect.any(String),
  });
  expect(totals).toMatchObject({ length: null, withoutLength: 1, withoutFaceArea: 1 });
});
