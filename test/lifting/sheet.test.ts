// The lift sheet, on blocks whose figures can be worked out by hand.
import { expect, test } from 'vitest';
import { IDENTITY } from '../../src/geometry/maths/matrix.ts';
import { loadOf } from '../../src/lifting/load.ts';
import { planLift } from '../../src/lifting/plan.ts';
import { sheetOf } from '../../src/lifting/sheet.ts';
import { element, entriesOf } from '../support/models.ts';
import { box, prism, sphere } from '../support/shapes.ts';

const BLOCK = box([10, 20, 0], [16, 24, 1]);
const CORNERS = [[10, 20, 1], [16, 20, 1], [16, 24, 1], [10, 24, 1]]; // prettier-ignore

async function sheet({
  triangles = BLOCK,
  picks = CORNERS,
  name = 'Block',
  units = 'm',
  upAxis = 'z',
  proposed = [],
  added = [],
  reach = { hookHeight: 6 },
} = {}) {
  const block = element(1, triangles, 0, { name, level: 'Roof', makeup: { materials: [{ name, density: 1000 }] } });
  const load = loadOf(await entriesOf([block], { name, upAxis }), () => IDENTITY, { added });
  const plan = planLift(load, { picks, proposed, reach, factor: 1.5 }, units);
  plan.doubts.push(name);
  return sheetOf(plan, { units, date: new Date(2030, 0, 2) });
}

const textOf = (html) => html.replace(/<style>.*<\/style>/s, '').replace(/(<[^>]*>|\s)+/g, ' ');
const outlinesOf = (html) =>
  [...html.matchAll(/class="box"[^>]*><path class="edge" d="([^"]*)"/g)].map(([, path]) => path);

test('gives the figures of a block on four legs', async () => {
  // A leg is √(3² + 2² + 6²) = 7 long. W is 1.5 × 24 t × g, and four legs carry W / 4 × 7 / 6 each, or two twice that.
  const text = textOf(await sheet());
  for (const figure of [
    'Mass 24000 kg',
    '3.000, 2.000, 0.500 m',
    '6.000 × 4.000 × 1.000 m',
    'Hook height 6.000 m',
    'Factor 1.5',
    'Elastic share kN Elastic share t Worst case kN Worst case t',
    '3 Chosen 6.000 4.000 1.000 7.000 59.0° 103.0 10.5 205.9 21.0',
    'from the model’s density: Block at 1000 kg/m³',
    '2030-01-02',
    'as rigid',
    'Project Revision Checked by',
    'Storey: Roof',
  ])
    expect(text).toContain(figure);
});

test('measures the hook along Y where that is up, and to the millimetre', async () => {
  const picks = CORNERS.map(([x, y, z]) => [x, z, y]);
  const text = textOf(await sheet({ triangles: box([10, 0, 20], [16, 1, 24]), picks, upAxis: 'y', units: 'mm' }));
  expect(text).toContain('3000, 500, 2000 mm');
  expect(text).toContain('6000 × 1000 × 4000 mm');
  expect(text).toContain('Hook height 6000 mm');
});

test('gives no forces where the centre of gravity is outside the picks', async () => {
  const text = textOf(await sheet({ picks: [CORNERS[0], CORNERS[1], [13, 21, 1]] }));
  expect(text).toContain('Warning The centre of gravity is outside the picks');
  expect(text).toContain('No forces can be given');
});

test('keeps names as text, and has no script or outside reference', async () => {
  const html = await sheet({ name: '</title><script>alert("&")</script><img>' });
  expect(html).toContain('&#60;script&#62;alert(&#34;&#38;&#34;)');
  expect(html).not.toMatch(/<script|<img|<link|href|src=|url\(|@import|https?:/);
});

test('is a centre-of-gravity sheet without picks', async () => {
  const text = textOf(await sheet({ picks: [] }));
  expect(text).toContain('Centre-of-gravity sheet');
  expect(text).not.toMatch(/Hook|Leg|Factor|NaN/);
});

test('draws a block as three rectangles, without what is within it', async () => {
  const html = await sheet({ triangles: [...BLOCK, ...box([12, 21, 0.2], [13, 22, 0.8])] });
  expect(outlinesOf(html).map((path) => path.split('M').length - 1)).toEqual([4, 4, 4]);
});

test('stays small for 100,000 triangles', { timeout: 60_000 }, async () => {
  const html = await sheet({ triangles: sphere(1, 160), picks: [] });
  expect(outlinesOf(html).map((path) => path.length > 1000)).toEqual([true, true, true]);
  expect(html.length).toBeLessThan(100_000);
});

test('gives short tons with feet', async () => {
  // 21 t are 46,297 lb.
  expect(textOf(await sheet({ units: 'ft' }))).toMatch(/Worst case short tons .* 46297 23\.1 /);
});

test('is stamped while any pick is only proposed', async () => {
  const text = textOf(await sheet({ proposed: [CORNERS[1]] }));
  expect(text).toMatch(/Proposal: not for lifting .*Pick 2 is only proposed.* 2 PROPOSED /);
  expect(text).not.toContain('Lift sheet');
});

test('lists an added mass, which moves the centre of gravity', async () => {
  const text = textOf(await sheet({ added: [{ mass: 6000, at: [15.5, 22, 1] }] }));
  expect(text).toContain('Mass 30000 kg Centre of gravity G 3.500, 2.000, 0.600 m');
  expect(text).toContain('6000 kg added by the user, at 5.500, 2.000, 1.000 m');
});

test('gives the centre of gravity from a real corner where that of the box is in the air', async () => {
  // A block of 6 by 4 lacks 1 m² at the corner, so G is at (24 × 3 − 0.5) / 23 and (24 × 2 − 0.5) / 23. R is at (0, 4).
  const notched = prism([[1, 1], [1, 0], [6, 0], [6, 4], [0, 4], [0, 1]], 1); // prettier-ignore
  expect(textOf(await sheet({ triangles: notched, picks: [] }))).toContain('3.109, -1.935, 0.500 m from point R');
  expect(textOf(await sheet())).not.toContain('point R');
});

test('gives the height of the hook as the load hangs', async () => {
  // The row is 1 m beside G and 0.5 m above it, so the load turns by 63.4°. The hook stays √(5² − 3²) above the row.
  const text = textOf(await sheet({ picks: [[10, 21, 1], [16, 21, 1]], reach: { slingLength: 5 } })); // prettier-ignore
  expect(text).toContain('Tilt 63.4° as it hangs Hook height 4.000 m');
});

test('names inches without saying "in in"', async () => {
  const text = textOf(await sheet({ units: 'in' }));
  expect(text).toContain('Distances from the corner (in)');
  expect(text).not.toMatch(/\bin in\b/);
});
