// B-splines as profiles and paths, and sweeps whose profile is steered, each against its formula.
import { expect, test } from 'vitest';
import { integer, option, typed } from '../../../../sample/step.ts';
import { breps } from '../../../support/ifc-breps.ts';
import { flag, ifcRows } from '../../../support/ifc-files.ts';
import { expectNear } from '../../../support/placements.ts';
import { arc, disc, PI, sector, stretch, sum, times } from './figures.ts';
import { testProfiles, testSolids } from './formulas.ts';

const withSplines = (cases) => cases.map(([name, write, ...rest]) => [name, (ifc) => write(breps(ifc)), ...rest]);
const unit = (b) => b.splineCircle((x, y) => [x, y]);
const closedBy = (b, curve, ...corners) => b.outlined(b.composite(curve, b.polyline(...corners)));
const once = (...values) => values.map((value) => [value, 1]);
// prettier-ignore
const [PARABOLA, SQUARE, ENDS] = [[[-1, 0], [0, 2], [1, 0]], [[1, 1], [-1, 1], [-1, -1], [1, -1]], [[5, 3], [7, 3]]];
/** Under y = 1 - x². */
const ARCH = [4 / 3, 0, 0.4];

// prettier-ignore
testProfiles('spline profiles', withSplines([
  ['a rational circle', (b) => b.outlined(unit(b)), disc(1)],
  ['a thin ring', (b) => b.outlined(unit(b), b.splineCircle((x, y) => [0.99 * y, 0.99 * x])), times(1 - 0.99 ** 2, disc(1))],
  ['a slender ellipse far out', (b) => b.outlined(b.splineCircle((x, y) => [5000 + 3 * x, 0.2 * y])), [0.6 * PI, 5000, 0]],
  ['a parabola', (b) => closedBy(b, b.spline(2, PARABOLA, ENDS), [1, 0], [-1, 0]), ARCH],
  ['of degree 1', (b) => b.outlined(b.spline(1, [...SQUARE, SQUARE[0]], [[0, 2], ...once(1, 2, 7), [8, 2]])), [4, 0, 0]],
  // Each corner of the square is cut off by a parabola, which keeps two thirds of its triangle.
  ['periodic, with its first points repeated', (b) => b.outlined(b.spline(2, [...SQUARE, ...SQUARE.slice(0, 2)], once(-2, -1, 0, 1, 2, 3, 4, 5, 6))), [10 / 3, 0, 0]],
  ['periodic, with the knots of one period', (b) => b.outlined(b.spline(2, SQUARE, once(0, 1, 2, 3, 4))), [10 / 3, 0, 0]],
  ['trimmed by its parameter', (b) => closedBy(b, b.trimmed(b.spline(2, PARABOLA, ENDS), 6, 7), [1, 0], [0, 0], [0, 1]), [2 / 3, 3 / 8, 0.4]],
  ['trimmed by points', (b) => closedBy(b, b.trimmed(unit(b), [0.6, 0.8], [-1, 0]), [-1, 0], [0, 0], [0.6, 0.8]), sector(1, (Math.acos(0.6) * 180) / PI, 180)],
  ['trimmed across its start', (b) => closedBy(b, b.trimmed(unit(b), 3, 1), [0, 1], [0, -1]), sector(1, -90, 90)],
  ['trimmed against its sense', (b) => closedBy(b, b.trimmed(unit(b), 1, 2, false), [-1, 0], [0, 0], [0, 1]), sector(1, -180, 90)],
  ['an arc that is trimmed twice', (b) => closedBy(b, b.trimmed(b.trimmed(b.circle(1), b.angle(90), b.angle(270)), [0, 1], [-1, 0]), [-1, 0], [0, 0], [0, 1]), sector(1, 90, 180)],
]));

// prettier-ignore
testProfiles('curves of IFC 2X3', [
  ['a Bézier curve', (w) => closedBy(w, w.add('IfcBezierCurve', integer(2), PARABOLA.map(w.point), option('UNSPECIFIED'), flag(false), flag(false)), [1, 0], [-1, 0]), ARCH],
  ['a plane composite curve', (w) => w.outlined(w.add('Ifc2DCompositeCurve', [w.add('IfcCompositeCurveSegment', option('CONTINUOUS'), flag(true), w.circle(1))], flag(false))), disc(1)],
], { schema: 'IFC2X3' });

const BAR = PI * 0.05 ** 2;
const bar = (b, path, from = null, to = null) => b.add('IfcSweptDiskSolid', path, b.size(0.05), null, from, to);
const hoop = (b) => b.splineCircle((x, y) => [2 * x, 2 * y, 0]);
const bend = (b, at = b.flat()) => b.trimmed(b.circle(2, at), 0, b.angle(90));
const onSurface = (b, area, path, surface, from = null, to = null) =>
  b.add('IfcSurfaceCurveSweptAreaSolid', area, b.axes(), path, from, to, surface);
const strip = (b, curve, at, depth) =>
  b.add('IfcSurfaceOfLinearExtrusion', b.add('IfcArbitraryOpenProfileDef', option('CURVE'), null, curve), at, b.direction([0, 0, 1]), depth); // prettier-ignore
/** 0.2 by 0.2, whose middle is off the path. */
const section = (b, x, y) => b.profile('Rectangle', [0.2, 0.2], b.flat([x, y]));
/** A quarter turn of that section, with its middle at a radius and a height. */
const quarter = (radius, z) => [0.04 * radius * (PI / 2), ...arc(radius + 0.04 / 12 / radius, 0, 90).slice(1), z];
const ground = (b) => b.plane([0, 0, 0], [0, 0, 1]);

// prettier-ignore
testSolids('sweeps', withSplines([
  ['a bar along a closed spline', (b) => bar(b, hoop(b)), [BAR * 4 * PI, 0, 0, 0]],
  ['a bar along a part of a spline', (b) => bar(b, hoop(b), 1, 3), [...times(BAR, arc(2, 90, 270)), 0]],
  ['a bar whose end counts a polyline as 1', (b) => bar(b, b.composite(bend(b), b.polyline([0, 2], [-1, 2], [-2, 2], [-3, 2])), 0, b.angle(90) + 1), [...times(BAR, sum(arc(2, 0, 90), stretch([0, 2], [-3, 2]))), 0]],
  ['on a plane, with y to the right', (b) => onSurface(b, section(b, 0.5, 0.3), bend(b), ground(b)), quarter(2.3, 0.5)],
  ['on a cylinder, with x outwards', (b) => onSurface(b, section(b, 0.5, 0.3), bend(b), b.tube(2)), quarter(2.5, -0.3)],
  ['on an extrusion of its path', (b) => { const path = bend(b); return onSurface(b, section(b, 0.5, 0.3), path, strip(b, path, b.axes(), b.size(2))); }, quarter(2.5, -0.3)],
  ['as Revit wrote it until 2019', (b) => { const path = bend(b); return onSurface(b, section(b, 0.5, 0.3), path, strip(b, path, b.axes([0, 0, -0.3048]), 1), 0, b.angle(10)); }, quarter(2.3, 0.5)],
  ['as Revit writes it since', (b) => { const path = bend(b); return onSurface(b, section(b, 0.5, 0.3), path, strip(b, path, b.axes([0, 0, 0], [0, 1, 0], [1, 0, 0]), b.size(0.3048))); }, quarter(2.5, -0.3)],
  ['round a corner, whose mitre lengthens the outer side', (b) => onSurface(b, section(b, 0, 0.5), b.polyline([0, 0], [3, 0], [3, 3]), ground(b)), sum([0.04 * 3.6, 1.8, -0.5, 0], [0.04 * 3.4, 3.5, 1.3, 0])],
  ['along a spline, with a fixed reference', (b) => b.add('IfcFixedReferenceSweptAreaSolid', section(b, 0.5, 0.3), b.axes(), hoop(b), 0, 1, b.direction([0, 0, 1])), quarter(2.3, 0.5)],
]), { offCentre: 1e-3 });

const rowOf = async (write) => (await ifcRows((ifc) => ifc.product([ifc.shape(write(breps(ifc)))])))[0];

test('a rail along a helix has the area of its section times the length', async () => {
  const turns = Array.from({ length: 43 }, (_, i) => ((i - 1) * PI) / 20);
  // A cubic spline runs at this share of the radius of its control points.
  const radius = (2 + Math.cos(PI / 20)) / 3;
  const row = await rowOf((b) => {
    const helix = b.spline(3, turns.map((t) => [Math.cos(t) / radius, Math.sin(t) / radius, t / 2]), once(...Array(47).keys())); // prettier-ignore
    return onSurface(b, b.profile('Rectangle', [0.06, 0.02]), helix, b.tube(1));
  });
  expect(row.status).toBe('closed');
  expectNear(row.volume / (0.0012 * 2 * PI * Math.hypot(1, 0.5)), 1, 1e-3);
});

test('a section beside half an ellipse goes half a turn farther for each metre that it is out', async () => {
  const volumes = await Promise.all([0, 0.5].map(async (y) => {
    const half = (b) => b.trimmed(b.add('IfcEllipse', b.axes(), 3, 2), 0, PI);
    const row = await rowOf((b) => b.add('IfcFixedReferenceSweptAreaSolid', section(b, 0, y), b.axes(), half(b), null, null, b.direction([0, 0, 1])));
    expect(row.status).toBe('closed');
    return row.volume;
  }));
  // The way round that ellipse is 15.86544.
  expectNear(volumes, [0.04 * 7.93272, 0.04 * (7.93272 + 0.5 * PI)], 3e-5);
}); // prettier-ignore

test('a sweep from 0 to 1 of a polyline takes all of it, and its bound holds the first side alone', async () => {
  const [from, to] = [0, 1].map((value) => typed('IfcParameterValue', value));
  const row = await rowOf((b) =>
    onSurface(b, section(b, 0, 0), b.polyline([0, 0], [3, 0], [3, 2]), ground(b), from, to),
  );
  expect(row).toMatchObject({ status: 'estimated', notes: ['unclear-end'] });
  expectNear([row.volume, row.volumeError], [0.2, 0.08], 1e-9);
});

// prettier-ignore
test.each([
  ['too few knots', (b) => b.spline(2, PARABOLA, [[0, 3], [1, 2]])],
  ['knots that fall', (b) => b.spline(2, PARABOLA, [[1, 3], [0, 3]])],
  ['a knot that stands a billion times', (b) => b.spline(2, PARABOLA, [[0, 3], [1, 1e9]])],
  ['a weight of 0', (b) => b.spline(2, PARABOLA, ENDS, [1, 0, 1])],
])('a spline with %s fails by name', async (_, write) => {
  const { status, notes } = await rowOf((b) => b.extruded(b.outlined(write(b)), 1));
  expect([status, notes.at(-1)]).toEqual(['failed', expect.stringMatching(/^shape:Ifc.*BSplineCurveWithKnots$/)]);
});
