// Solids with curved faces, each against its formula, and cut into faces in the ways that exporters do.
import { describe, expect, test } from 'vitest';
import { option } from '../../../../sample/step.ts';
import { back, breps, CIRCLE } from '../../../support/ifc-breps.ts';
import { flag, ifcModel, ifcRows, UNITS } from '../../../support/ifc-files.ts';
import { rowsOf } from '../../../support/models.ts';
import { expectNear, random } from '../../../support/placements.ts';
import { less, PI, sum } from './figures.ts';

const [O, X, Y, Z, DOWN] = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, -1]]; // prettier-ignore
const rim = (b, radius, z) => b.arc([0, 0, z], Z, [radius, 0, z]);
const cylinder = (radius, height) => [PI * radius ** 2 * height, 0, 0, height / 2];
const ball = (radius) => [(4 / 3) * PI * radius ** 3, 0, 0, 0];
/** Of a ball of radius 1, above a height. */
const cap = (z) => [(PI * (1 - z) ** 2 * (2 + z)) / 3, 0, 0, (3 * (1 + z) ** 2) / (4 * (2 + z))];
/** Of a ball of radius 1, from the x axis round the z axis. */
function wedge(angle) {
  const reach = ((3 * PI) / 8) * (Math.sin(angle / 2) / angle);
  return [(2 / 3) * angle, reach * Math.cos(angle / 2), reach * Math.sin(angle / 2), 0];
}

/** Between two rims, with flat ends. `sides` writes the rest. */
const between = (b, low, high, height, ...sides) =>
  b.brep(b.flatFace(O, DOWN, [back(low)]), b.flatFace([0, 0, height], Z, [high]), ...sides);

function withSeam(b, surface, [r0, r1], height) {
  const [low, high, seam] = [rim(b, r0, 0), rim(b, r1, height), b.straight([r0, 0, 0], [r1, 0, height])];
  return between(b, low, high, height, b.face(surface, [[low, seam, back(high), back(seam)]]));
}

/** Two faces, each half way round. `top` makes a half of the upper rim. */
function inHalves(b, surface, top = (from, to) => b.arc([0, 0, 2], Z, from, to)) {
  const [ends, at] = [[1, -1], (x, z) => [x, 0, z]]; // prettier-ignore
  const [lows, highs] = [ends.map((x) => b.arc(O, Z, at(x, 0), at(-x, 0))), ends.map((x) => top(at(x, 2), at(-x, 2)))];
  const seams = ends.map((x) => b.straight(at(x, 0), at(x, 2)));
  const sides = [0, 1].map((i) => b.face(surface, [[lows[i], seams[1 - i], back(highs[i]), back(seams[i])]]));
  return b.brep(b.flatFace(O, DOWN, back(lows)), b.flatFace([0, 0, 2], Z, highs), ...sides);
}

function pipe(b, outer, inner, height) {
  const [[a, c], [d, e]] = [outer, inner].map((radius, i) =>
    [0, height].map((z) => b.arc([0, 0, z], Z, [radius * Math.cos(i + z), radius * Math.sin(i + z), z])),
  );
  const ends = [b.flatFace(O, DOWN, [back(a)], [d]), b.flatFace([0, 0, height], Z, [c], [back(e)])];
  return b.brep(...ends, b.face(b.tube(outer), [[a], [back(c)]]), b.face(b.tube(inner), [[back(d)], [e]], false));
}

function lune(b, surface, angle, sameSense = true) {
  const [first, last] = [0, angle].map((a) => b.arc(O, [Math.sin(a), -Math.cos(a), 0], DOWN, Z));
  const axis = b.straight(DOWN, Z);
  const ends = [b.flatFace(O, [0, -1, 0], [first, back(axis)]), b.flatFace(O, Y, [axis, back(last)])];
  return b.brep(b.face(surface, [[last, back(first)]], sameSense), ...ends);
}
const meridian = (b) => b.trimmed(b.circleAt(O, [0, -1, 0], DOWN), DOWN, Z);

function ballAbove(b, z, surface) {
  const edge = rim(b, Math.sqrt(1 - z * z), z);
  return b.brep(b.face(surface, [[edge]]), b.flatFace([0, 0, z], DOWN, [back(edge)]));
}

/** The control points of a circle about z, times those of a meridian given as `[radius, z, weight]`. */
function splineOfRevolution(b, degree, profile, knots, swapped = false) {
  const grid = (pick) => CIRCLE.points.map((round) => profile.map((along) => pick(round, along)));
  const [rows, weights] = [grid(([x, y], [r, z]) => [r * x, r * y, z]), grid((round, along) => round[2] * along[2])];
  const turned = (table) => table[0].map((_, k) => table.map((row) => row[k]));
  return swapped
    ? b.splineSurface([degree, 2], turned(rows), knots, CIRCLE.knots, turned(weights))
    : b.splineSurface([2, degree], rows, CIRCLE.knots, knots, weights);
}
const DOME = [[1, 0, 1], [1, 1, Math.SQRT1_2], [0, 1, 1]]; // prettier-ignore
const ENDS = (times) => [[0, times], [1, times]]; // prettier-ignore

/** A box of 1 by 1, whose top is the saddle z = 1 + rise xy. */
function saddle(b, rise = 1, top = b.splineSurface([1, 1], [[[0, 0, 1], [0, 1, 1]], [[1, 0, 1], [1, 1, 1 + rise]]], ENDS(2), ENDS(2))) {
  const plan = [[0, 0], [1, 0], [1, 1], [0, 1]];
  const [low, high] = [plan.map((at) => [...at, 0]), plan.map(([x, y]) => [x, y, 1 + rise * x * y])];
  const [lows, highs] = [low, high].map((ring) => ring.map((from, i) => b.straight(from, ring[(i + 1) % 4])));
  const posts = low.map((from, i) => b.straight(from, high[i]));
  const sides = plan.map((_, i) => b.flatFace(low[i], X, [lows[i], posts[(i + 1) % 4], back(highs[i]), back(posts[i])]));
  return b.brep(b.flatFace(O, DOWN, back(lows)), ...sides, b.face(top, [highs]));
} // prettier-ignore

/** That box, with a level top of 11 by 11 cubic patches, and one of its control points raised by 2. */
function bumped(b, [i0, k0], height = 3) {
  const places = [0, 1 / 33, ...Array.from({ length: 10 }, (_, i) => (i + 1) / 11), 32 / 33, 1];
  const knots = Array.from({ length: 12 }, (_, i) => [i / 11, i % 11 ? 1 : 4]);
  const rows = places.map((x, i) => places.map((y, k) => [x, y, i === i0 && k === k0 ? height : 1]));
  return saddle(b, 0, b.splineSurface([3, 3], rows, knots, knots));
}
/** Its height is twice the product of two cubic basis functions, whose square has the mean 151 / 315. */
const BUMP = [2 / 11 ** 2, 2 / 11, 8 / 11, 1 + (151 / 315) ** 2];

/** Each face has its own edges, and those that it takes backwards have their ends swapped as well. */
function swappedEnds(b) {
  const half = (y) => b.spline(2, [DOWN, [0, y, -1], [0, y, 0], [0, y, 1], Z], [[0, 3], [1, 2], [2, 3]], [1, Math.SQRT1_2, 1, Math.SQRT1_2, 1]);
  const loop = (y) => [back(b.edge(Z, DOWN, half(-y))), b.edge(DOWN, Z, half(y))];
  return b.brep(b.face(b.ball(1), [loop(1)]), b.flatFace(O, X, loop(-1)));
} // prettier-ignore

/** A cylinder from z = -1 to 0, with half a ball on it. */
function domed(b, sameSense, way = (edge) => edge) {
  const [low, high] = [rim(b, 1, -1), rim(b, 1, 0)];
  const side = b.face(b.tube(1), [[low], [back(high)]]);
  return b.brep(b.flatFace(DOWN, DOWN, [back(low)]), side, b.face(b.ball(1), [[way(high)]], sameSense));
}

/** A cylinder of radius 1 from z = 0 to 2, less the upper half of one that lies along x. */
function notched(b) {
  const ellipse = (side) => b.add('IfcEllipse', b.axes(O, [-side, 0, 1], [1, 0, side]), b.size(Math.SQRT2), b.size(1));
  const [near, far] = [[0, -1, 0], Y];
  const [right, left] = [b.edge(near, far, ellipse(1)), b.edge(far, near, ellipse(-1))];
  const top = rim(b, 1, 2);
  const bore = b.face(b.tube(1, b.axes(O, X, DOWN)), [back([right, left])], false);
  return b.brep(b.face(b.tube(1), [[right, left], [back(top)]]), bore, b.flatFace([0, 0, 2], Z, [top]));
} // prettier-ignore

/** A cylinder with a pocket between two heights, cut at x = 0.6 by a plane. Its hole lies where the rims have their ends. */
function pocketed(b) {
  const [low, high] = [rim(b, 1, 0), rim(b, 1, 3)];
  const [arcs, chords] = [(z, ends) => b.arc([0, 0, z], Z, ...ends), (_, ends) => b.straight(...ends)].map((make) =>
    [1, 2].map((z) => make(z, [[0.6, -0.8, z], [0.6, 0.8, z]])));
  const posts = [-0.8, 0.8].map((y) => b.straight([0.6, y, 1], [0.6, y, 2]));
  const around = (sides) => [sides[0], posts[1], back(sides[1]), back(posts[0])];
  const lining = [b.flatFace([0.6, 0, 0], X, around(chords)), b.flatFace([0, 0, 1], Z, [arcs[0], back(chords[0])]),
    b.flatFace([0, 0, 2], DOWN, [chords[1], back(arcs[1])])];
  return between(b, low, high, 3, b.face(b.tube(1), [[low], [back(high)], back(around(arcs))]), ...lining);
} // prettier-ignore
const SEGMENT = Math.acos(0.6) - 0.48;

// prettier-ignore
const SOLIDS = [
  ['flat faces alone', tetrahedron, [1 / 6, 0.25, 0.25, 0.25]],
  ['a cylinder with a seam', (b) => withSeam(b, b.tube(1), [1, 1], 2), cylinder(1, 2)],
  ['a cylinder in halves', (b) => inHalves(b, b.tube(1)), cylinder(1, 2)],
  ['a pipe whose rims start anywhere, without seams', (b) => pipe(b, 1, 0.6, 2), sum(cylinder(1, 2), less(cylinder(0.6, 2)))],
  ['a duct of thin sheet', (b) => pipe(b, 0.5, 0.499, 2), sum(cylinder(0.5, 2), less(cylinder(0.499, 2)))],
  ['a cylinder with a hole where its seam would be', pocketed, sum(cylinder(1, 3), less([SEGMENT, (2 * 0.8 ** 3) / (3 * SEGMENT), 0, 1.5]))],
  ['a cylinder with a round notch, between elliptic edges', notched, sum([2 * PI, 0, 0, 1], less([8 / 3, 0, 0, (9 * PI) / 64]))],
  ['a frustum', (b) => withSeam(b, b.lathed(b.polyline([2, 0, 0], [1, 0, 3])), [2, 1], 3), [7 * PI, 0, 0, 33 / 28]],
  ['a cone whose tip is a loop', (b) => { const low = rim(b, 1, 0); return b.brep(b.flatFace(O, DOWN, [back(low)]), b.face(b.lathed(b.polyline(X, [0.5, 0, 1.5])), [[low], b.tip([0, 0, 3])])); }, [PI, 0, 0, 0.75]],
  ['a cone with a seam to its tip', (b) => { const [low, seam] = [rim(b, 1, 0), b.straight(X, [0, 0, 3])]; return b.brep(b.flatFace(O, DOWN, [back(low)]), b.face(b.lathed(b.polyline(X, [0, 0, 3])), [[low, seam, back(seam)]])); }, [PI, 0, 0, 0.75]],
  ['a hyperboloid, from a line that passes its axis', (b) => { const [low, high] = [0, 2].map((z) => rim(b, Math.SQRT2, z)); return between(b, low, high, 2, b.face(b.lathed(b.polyline([1, -1, 0], [1, 1, 2])), [[low], [back(high)]])); }, [(8 * PI) / 3, 0, 0, 1]],
  ['a ball without an edge', (b) => b.brep(b.face(b.ball(1), [b.tip(Z)])), ball(1)],
  ['a ball with a seam', (b) => { const seam = b.arc(O, [0, -1, 0], DOWN, Z); return b.brep(b.face(b.ball(1), [[seam, back(seam)]])); }, ball(1)],
  ['a small cap', (b) => ballAbove(b, 0.8, b.ball(1)), cap(0.8)],
  ['most of a ball', (b) => ballAbove(b, -0.8, b.ball(1)), cap(-0.8)],
  ['a small cap beside the poles', (b) => ballAbove(b, 0.8, b.ball(1, b.axes(O, X, Z))), cap(0.8)],
  ['most of a ball, with both poles', (b) => ballAbove(b, -0.8, b.ball(1, b.axes(O, X, Z))), cap(-0.8)],
  ['half a ball, whose rim runs over both poles', (b) => ballAbove(b, 0, b.ball(1, b.axes(O, [1, 0.3, 0], Z))), cap(0)],
  ['half a ball, whose rim passes close by the poles', (b) => ballAbove(b, 0, b.ball(1, b.axes(O, [1, 0.3, 0.01], Z))), cap(0)],
  ['a quarter of a ball', (b) => lune(b, b.ball(1), PI / 2), wedge(PI / 2)],
  ['three quarters of a ball, revolved', (b) => lune(b, b.lathed(meridian(b)), 1.5 * PI), wedge(1.5 * PI)],
  ['a torus without an edge', (b) => b.brep(b.face(b.torus(2, 0.5), [b.tip([2.5, 0, 0])])), [PI ** 2, 0, 0, 0]],
  ['a torus with two seams', (b) => { const [round, tube] = [rim(b, 2.5, 0), b.arc([2, 0, 0], [0, -1, 0], [2.5, 0, 0])]; return b.brep(b.face(b.torus(2, 0.5), [[round, tube, back(round), back(tube)]])); }, [PI ** 2, 0, 0, 0]],
  ['an elbow', (b) => { const [from, to] = [b.arc([2, 0, 0], Y, [2.5, 0, 0]), b.arc([0, 2, 0], [-1, 0, 0], [0, 1.5, 0])]; return b.brep(b.face(b.torus(2, 0.5), [[from], [back(to)]]), b.flatFace(O, Y, [back(from)]), b.flatFace(O, X, [to])); }, [PI ** 2 / 4, (2 + 1 / 32) * (2 / PI), (2 + 1 / 32) * (2 / PI), 0]],
  ['the lower half of a torus', (b) => { const [outer, inner] = [rim(b, 2.5, 0), rim(b, 1.5, 0)]; return b.brep(b.face(b.torus(2, 0.5), [[back(outer)], [inner]]), b.flatFace(O, Z, [outer], [back(inner)])); }, [PI ** 2 / 2, 0, 0, -2 / (3 * PI)]],
  ['an extruded spline', (b) => { const [low, high] = [0, 2].map((z) => b.edge([2, 0, z], [2, 0, z], b.splineCircle((x, y) => [2 * x, y, z]))); return between(b, low, high, 2, b.face(b.drawnOut(b.splineCircle((x, y) => [2 * x, y])), [[low], [back(high)]])); }, [4 * PI, 0, 0, 1]],
  ['a leaning cylinder', (b) => { const [low, high] = [rim(b, 1, 0), b.arc([1, 0, 2], Z, [2, 0, 2])]; return between(b, low, high, 2, b.face(b.drawnOut(b.circle(1), b.axes(), [1, 0, 2]), [[low], [back(high)]])); }, [2 * PI, 0.5, 0, 1]],
  ['a saddle', (b) => saddle(b), [1.25, 8 / 15, 8 / 15, 29 / 45]],
  ['a saddle that turns by less than a chord', (b) => saddle(b, 0.06), sum([1, 0.5, 0.5, 0.5], [0.015, 2 / 3, 2 / 3, 1 + 0.04 / 3])],
  ['a plate with one small bump', (b) => bumped(b, [3, 9]), sum([1, 0.5, 0.5, 0.5], BUMP)],
  ['a ball with a seam and a wrong flag', (b) => { const seam = b.arc(O, [0, -1, 0], DOWN, Z); return b.brep(b.face(b.ball(1), [[seam, back(seam)]], false)); }, ball(1)],
  ['a closed spline surface with a seam', (b) => withSeam(b, splineOfRevolution(b, 1, [[1, 0, 1], [1, 2, 1]], ENDS(2)), [1, 1], 2), cylinder(1, 2)],
  ['a spline dome', (b) => ballAbove(b, 0, splineOfRevolution(b, 2, DOME, ENDS(3))), cap(0)],
  ['a spline dome whose parameters are swapped', (b) => ballAbove(b, 0, splineOfRevolution(b, 2, DOME, ENDS(3), true)), cap(0)],
  ['a ball with a void of half a ball', (b) => { const edge = rim(b, 0.5, 0); return b.add('IfcAdvancedBrepWithVoids', b.shell(b.face(b.ball(1), [b.tip(Z)])), [b.shell(b.face(b.ball(0.5), [[back(edge)]], false), b.flatFace(O, Z, [edge]))]); }, sum(ball(1), less([PI / 12, 0, 0, 3 / 16]))],
  ['an extruded surface that lies elsewhere than its edges', (b) => inHalves(b, b.drawnOut(b.circle(1, b.flat([40, 7])), b.axes(), X)), cylinder(1, 2)],
  ['a rim that is given as a coarse polyline', (b) => inHalves(b, b.tube(1), (from, to) => b.edge(from, to, b.polyline(from, ...[1, 2, 3, 4, 5, 6, 7].map((i) => [from[0] * Math.cos((i * PI) / 8), from[0] * Math.sin((i * PI) / 8), 2]), to))), cylinder(1, 2)],
  ['half a ball whose flag puts it on the wrong side', (b) => lune(b, b.lathed(meridian(b)), PI, false), wedge(PI)],
  ['an edge whose orientation is stated wrongly', (b) => { const [low, high, seam] = [rim(b, 1, 0), rim(b, 1, 2), b.straight(X, [1, 0, 2])]; return between(b, low, high, 2, b.face(b.tube(1), [[low, back(seam), back(high), back(seam)]])); }, cylinder(1, 2)],
  ['a hole that is written as a face', holeAsFace, sum(cylinder(1, 2), less(cylinder(0.9, 2)))],
];

function tetrahedron(b) {
  const [x, y, z, xy, yz, zx] = [[O, X], [O, Y], [O, Z], [X, Y], [Y, Z], [Z, X]].map((ends) => b.straight(...ends));
  const loops = [[y, back(xy), back(x)], [z, back(yz), back(y)], [x, back(zx), back(z)], [xy, yz, zx]];
  return b.brep(...loops.map((loop) => b.flatFace(O, Z, loop)));
} // prettier-ignore

function holeAsFace(b) {
  const rims = [0, 2].map((z) => [1, 0.9].map((radius) => rim(b, radius, z)));
  const ends = rims.flatMap(([outer, inner], i) => {
    const plane = b.plane([0, 0, 2 * i], i ? Z : DOWN);
    const hole = b.add('IfcFaceBound', b.loop([inner]), flag(false));
    return [b.face(plane, [[i ? outer : back(outer)]]), b.add('IfcAdvancedFace', [hole], plane, flag(true))];
  });
  const sides = [0, 1].map((k) => [[rims[k][k]], [back(rims[1 - k][k])]]);
  return b.brep(...ends, b.face(b.tube(1), sides[0]), b.face(b.tube(0.9), sides[1], false));
}

const rowOf = async (write, options = {}) =>
  (await ifcRows((ifc) => ifc.product([ifc.shape(write(breps(ifc)))]), options))[0];

describe.each(UNITS)('in $name', (units) => {
  test.each(SOLIDS)('%s', async (_, write, [volume, ...centroid]) => {
    const row = await rowOf(write, { units });
    expect([row.status, ...row.notes.filter((note) => note !== 'cavity')]).toEqual(['closed']);
    expectNear(row.volume / volume, 1, 1e-3);
    expectNear(row.centroid, centroid, 1e-3);
  });
});

test('a cap of any depth is right, wherever the poles of its sphere lie', async () => {
  const next = random(25);
  const cases = Array.from({ length: 40 }, (_, i) => {
    const z = 1.9 * next() - 0.95;
    // Every other rim passes close by a pole.
    const [height, turn] = [i % 2 ? 2 * next() - 1 : z + 0.05 * (next() - 0.5), 2 * PI * next()];
    return { z, axis: [Math.cos(turn), Math.sin(turn), height / Math.sqrt(1 - height ** 2)] };
  });
  const rows = await ifcRows((ifc) => {
    for (const { z, axis } of cases)
      ifc.product([ifc.shape(ballAbove(breps(ifc), z, breps(ifc).ball(1, ifc.axes(O, axis, Z))))]);
  });
  rows.forEach(({ status, volume, centroid }, i) => {
    const [wanted, ...middle] = cap(cases[i].z);
    expect(status).toBe('closed');
    expectNear([volume / wanted, ...centroid], [1, ...middle], 1e-3);
  });
});

test('a ramp of two turns, whose surfaces have few patches of a high degree, is right', async () => {
  // Taylor's series of the helix about its middle, in the Bernstein basis.
  const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);
  const DEGREE = 24;
  const factorial = (n) => (n === 0 ? 1 : n * factorial(n - 1));
  const power = (n, i) => Array.from({ length: n + 1 }, (_, k) => ((-1) ** (n - k) * (k <= i && n - k <= DEGREE - i ? choose(i, k) * choose(DEGREE - i, n - k) : 0)) / choose(DEGREE, n)).reduce((a, c) => a + c);
  const series = (phase, i) => Array.from({ length: DEGREE + 1 }, (_, n) => (Math.cos(phase + (n * PI) / 2) * (2 * PI) ** n * power(n, i)) / factorial(n)).reduce((a, c) => a + c);
  const helix = ([radius, z]) => Array.from({ length: DEGREE + 1 }, (_, i) => [radius * series(0, i), radius * series(-PI / 2, i), z + (6 * i) / DEGREE]);
  const row = await rowOf((b) => {
    const rails = [[4, 0], [7, 0], [7, 0.2], [4, 0.2]].map(helix);
    const next = (list, i) => list[(i + 1) % 4];
    const along = rails.map((points) => b.edge(points[0], points.at(-1), b.spline(DEGREE, points, ENDS(DEGREE + 1))));
    const [starts, ends] = [0, -1].map((end) => rails.map((points, i) => b.straight(points.at(end), next(rails, i).at(end))));
    const sides = rails.map((points, i) => b.face(b.splineSurface([1, DEGREE], [points, next(rails, i)], ENDS(2), ENDS(DEGREE + 1)), [[along[i], ends[i], back(next(along, i)), back(starts[i])]]));
    return b.brep(b.flatFace(O, Y, starts), b.flatFace(O, Y, back(ends)), ...sides);
  });
  expect(row.status).toBe('closed');
  expectNear(row.volume / (2 * PI * (49 - 16) * 0.2), 1, 1e-3);
}); // prettier-ignore

test('faces need not share their edges, nor have their ends in order', async () => {
  const { status, volume, centroid } = await rowOf(swappedEnds);
  expect(status).toBe('closed');
  expectNear([volume, ...centroid], [(2 * PI) / 3, 3 / 8, 0, 0], 1e-3);
});

test('the area of a curved solid is within 0.2 %', async () => {
  const [round, can] = await Promise.all([(b) => b.brep(b.face(b.ball(1), [])), (b) => inHalves(b, b.tube(1))].map((write) => rowOf(write)));
  expectNear([round.area / (4 * PI), can.area / (6 * PI)], [1, 1], 2e-3);
}); // prettier-ignore

test('an opening is cut from a curved solid', async () => {
  const [row] = await ifcRows((ifc) => {
    const b = breps(ifc);
    b.opening(b.product([b.shape(b.brep(b.face(b.ball(1), [])))]), [b.shape(b.box([-2, -2, -2, 2, 2, 0.5]))]);
  });
  expect(row.status).toBe('closed');
  expectNear(row.volume / cap(0.5)[0], 1, 1e-3);
});

test('an arc that is trimmed to a point, among other edges of a flat face, is no full turn', async () => {
  const row = await rowOf((b) => {
    const dot = (z) => b.edge([1, 0, z], [1, 0, z], b.trimmed(b.circleAt([0.9, 0, z], Z, [1, 0, z]), [1, 0, z], [1, 0, z]));
    const [low, high, seam, dots] = [rim(b, 1, 0), rim(b, 1, 2), b.straight(X, [1, 0, 2]), [0, 2].map(dot)];
    const sliver = b.face(b.tube(0.1, b.axes([0.9, 0, 0])), [[dots[0], seam, back(dots[1]), back(seam)]]);
    const ends = [b.flatFace(O, DOWN, back([low, dots[0]])), b.flatFace(O, Z, [high, dots[1]])];
    return b.brep(...ends, sliver, b.face(b.tube(1), [[low], [back(high)]]));
  });
  expect(row.status).toBe('closed');
  expectNear(row.volume, 2 * PI, 2e-3);
}); // prettier-ignore

describe('what has no one right reading', () => {
  // prettier-ignore
  test.each([
    ['a curved face that is missing', (b) => { const [low, high] = [rim(b, 1, 0), rim(b, 1, 2)]; return b.brep(b.flatFace(O, DOWN, [back(low)]), b.face(b.tube(1), [[low], [back(high)]])); }, 2 * PI + cap(0)[0]],
    ['a bowl that is missing', (b) => { const [low, high, bowl] = [rim(b, 1, 0), rim(b, 1, 2), rim(b, 0.9, 2)]; return b.brep(b.flatFace(O, DOWN, [back(low)]), b.face(b.tube(1), [[low], [back(high)]]), b.flatFace(O, Z, [high], [back(bowl)])); }, 2 * PI - ball(0.9)[0] / 2],
    ['a dome whose flag turns it into its cylinder', (b) => domed(b, false), PI + cap(0)[0]],
    ['a dome whose loop runs the wrong way', (b) => domed(b, true, back), PI + cap(0)[0]],
    ['edges that lie a little off their surface', (b) => inHalves(b, b.tube(1.02)), 2 * PI * 1.02 ** 2],
    ['edges that lie far from their surface', (b) => saddle(b, 1, b.ball(1, b.axes([9, 9, 9]))), 1.25],
    ['a quarter of a ball whose flag asks for the rest', (b) => lune(b, b.ball(1), PI / 2, false), wedge(1.5 * PI)[0]],
  ])('%s is estimated, and the bound holds the other reading', async (_, write, other) => {
    const row = await rowOf(write);
    expect(row).toMatchObject({ status: 'estimated', notes: expect.arrayContaining(['partly-meshed']) });
    expectNear(row.volume, other, 1.001 * row.volumeError);
  });

  // prettier-ignore
  test.each([
    ['IfcCylindricalSurface', (b) => b.brep(b.face(b.tube(1), [[rim(b, 1, 0)]]))],
    ['IfcSphericalSurface', (b) => b.brep(b.face(b.ball(0), []))],
    ['IfcBSplineSurfaceWithKnots', (b) => saddle(b, 1, b.splineSurface([1, 1], [[O, X], [Y, Z]], ENDS(3), ENDS(2)))],
    ['IfcBSplineSurfaceWithKnots', (b) => bumped(b, [6, 6], 1e5)],
    ['IfcBSplineSurfaceWithKnots', (b) => bumped(b, [0, 0], 1e9)],
    ['IfcEdgeLoop', (b) => b.brep(b.flatFace(O, Z, [b.straight(O, X), b.straight(X, Y), b.straight(Z, DOWN)]))],
    ['IfcPcurve', (b) => b.brep(b.face(b.ball(1), [[b.edge(X, X, b.add('IfcPcurve', b.ball(1), b.polyline([0, 0], [1, 0])))]]))],
    ['IfcOffsetCurve3D', (b) => saddle(b, 1, b.lathed(b.add('IfcOffsetCurve3D', b.polyline(O, X), 1, option('F'), b.direction(Z))))],
  ])('a bad or unknown %s fails by name', async (className, write) => {
    expect(await rowOf(write)).toMatchObject({ status: 'failed', notes: expect.arrayContaining([`shape:${className}`]) });
  });
});

test('a shell that is written again elsewhere is meshed once, and one that differs a little is not taken for it', async () => {
  const can = (b, [x, y, z], radius) => {
    const [low, high] = [z, z + 2].map((level) => b.arc([x, y, level], Z, [x + radius, y, level]));
    const side = b.face(b.tube(radius, b.axes([x, y, z])), [[low], [back(high)]]);
    return b.brep(b.flatFace([x, y, z], DOWN, [back(low)]), b.flatFace([x, y, z + 2], Z, [high]), side);
  };
  const cans = [[O, 1], [[70.3, -5.1, 3.3], 1], [[9, 0, 0], 1.00001]]; // prettier-ignore
  const { elements } = await ifcModel((ifc) => {
    const b = breps(ifc);
    for (const [at, radius] of cans) b.product([b.shape(can(b, at, radius))]);
  });
  const [first, ...others] = elements.map(({ parts }) => parts[0].mesh);
  expect(others.map((mesh) => mesh === first)).toEqual([true, false]);
  const rows = await rowsOf(elements);
  cans.forEach(([[x, y, z], radius], i) =>
    expectNear([rows[i].volume / rows[0].volume, ...rows[i].centroid], [radius ** 2, x, y, z + 1], 1e-6),
  );
});

test('the tip of a slender spline cone is no damage', async () => {
  const row = await rowOf((b) => {
    const [low, side] = [rim(b, 0.005, 0), splineOfRevolution(b, 1, [[0.005, 0, 1], [0, 12, 1]], ENDS(2))]; // prettier-ignore
    return b.brep(b.flatFace(O, DOWN, [back(low)]), b.face(side, [[low], b.tip([0, 0, 12])]));
  });
  expectNear([row.volume / (PI * 0.005 ** 2 * 4), row.centroid[2]], [1, 3], 1e-3);
});
