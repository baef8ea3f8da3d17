// Bodies as real exporters write them, each against its formula.
import { afterAll, describe, expect, test } from 'vitest';
import { option, Raw, typed } from '../../../sample/step.ts';
import { readModel } from '../../../src/node/read-path.ts';
import { scratchFolder } from '../../support/cli.ts';
import { ifcOfBlocks } from '../../support/ifc-blocks.ts';
import { rowsOf } from '../../support/models.ts';
import { expectNear } from '../../support/placements.ts';

const folder = scratchFolder();
afterAll(folder.remove);
const [YES, NO, AREA] = ['T', 'F', 'AREA'].map(option);
const metres = (value) => typed('IfcNonNegativeLengthMeasure', value);
const parameter = (value) => typed('IfcParameterValue', value);
const box = (x0, y0, x1, y1) => [[x0, y0], [x1, y0], [x1, y1], [x0, y1], [x0, y0]]; // prettier-ignore

function writers(step) {
  const add = (...line) => step.add(...line);
  const point = (at) => add('IfcCartesianPoint', at);
  const direction = (ratios) => add('IfcDirection', ratios);
  const flat = (at) => add('IfcAxis2Placement2D', point(at), null);
  const axes = (at) => add('IfcAxis2Placement3D', point(at), null, null);
  const polyline = (points) => add('IfcPolyline', points.map(point));
  const profile = (curve) => add('IfcArbitraryClosedProfileDef', AREA, null, curve);
  const extrusion = (area, at = [0, 0, 0]) => add('IfcExtrudedAreaSolid', area, axes(at), direction([0, 0, 1]), 1);
  const composite = (...curves) =>
    add(
      'IfcCompositeCurve',
      curves.map((curve) => add('IfcCompositeCurveSegment', option('CONTINUOUS'), YES, curve)),
      NO,
    );
  const trimmed = (curve, from, to) => add('IfcTrimmedCurve', curve, [from], [to], YES, option('UNSPECIFIED'));
  /** A circle of radius 100 that leaves the origin along x, and turns left. */
  const bend = () =>
    add(
      'IfcCurveSegment',
      option('DISCONTINUOUS'),
      flat([0, 0]),
      metres(0),
      metres(150),
      add('IfcCircle', flat([0, 0]), 100),
    );
  const product = (className, items, identifier = 'Body') => {
    const shape = add('IfcProductDefinitionShape', null, null, [
      add('IfcShapeRepresentation', null, identifier, null, items),
    ]);
    return step.root(className, className, null, add('IfcLocalPlacement', null, axes([0, 0, 0])), shape, null, null);
  };
  return { step, add, point, direction, flat, axes, polyline, profile, extrusion, composite, trimmed, bend, product };
}

/** The only row of a file in metres and radians. `fill` returns the items of a member, and of an opening in it. */
async function rowOf(fill, schema = 'IFC4X3_ADD2') {
  const text = ifcOfBlocks(({ step }) => {
    const w = writers(step);
    const { items, opening } = fill(w);
    const member = w.product('IfcMember', items);
    if (opening) step.root('IfcRelVoidsElement', null, member, w.product('IfcOpeningElement', opening));
  }, schema);
  const rows = await rowsOf((await readModel(folder.write('model.ifc', text))).elements);
  expect(rows).toHaveLength(1);
  return rows[0];
}
const solid = (build) => rowOf((w) => ({ items: [build(w)] }));

function expectClosed(row, volume, within = 1e-4) {
  expect(row.status).toBe('closed');
  expectNear(row.volume / volume, 1, within);
}

describe('profiles and bars', () => {
  test('a very short arc of a wide circle is no full turn', async () => {
    const row = await solid(({ add, flat, polyline, profile, extrusion, composite, trimmed }) => {
      const arc = trimmed(add('IfcCircle', flat([-99, 0]), 100), parameter(0), parameter(9e-6));
      return extrusion(profile(composite(arc, polyline([[1, 9e-4], [1, 1], [0, 1], [0, 0], [1, 0]])))); // prettier-ignore
    });
    expectClosed(row, 1);
  });

  test('a polyline may be trimmed by points', async () => {
    const row = await solid(({ point, polyline, profile, extrusion, composite, trimmed }) => {
      const part = trimmed(polyline(box(0, 0, 5, 5)), point([0, 0]), point([5, 2]));
      return extrusion(profile(composite(part, polyline([[5, 2], [0, 2], [0, 0]])))); // prettier-ignore
    });
    expectClosed(row, 10);
  });

  test('holes that stand in a row leave no doubt', async () => {
    const row = await solid(({ add, polyline, extrusion }) => {
      const holes = [1, 4, 7].map((x) => polyline(box(x, 1, x + 2, 4)));
      return extrusion(add('IfcArbitraryProfileDefWithVoids', AREA, null, polyline(box(0, 0, 10, 5)), holes));
    });
    expectClosed(row, 50 - 18);
    expectNear(row.area, 2 * 32 + 30 + 30, 1e-6);
  });

  test('segments of a bar that miss each other sideways add no length', async () => {
    const row = await solid(({ add, polyline, composite }) => {
      const segments = [0, 1, 2, 3].map((i) => polyline([i, i + 1].map((x) => [x, (i % 2) * 1e-3, 0])));
      return add('IfcSweptDiskSolid', composite(...segments), 0.05, null, null, null);
    });
    expectClosed(row, 4 * Math.PI * 0.05 ** 2);
  });
});

describe('solids along a curve', () => {
  const sectioned = ({ add, profile, polyline }, curve, ...sections) =>
    add(
      'IfcSectionedSolidHorizontal',
      curve,
      sections.map(([, corners]) => profile(polyline(corners))),
      sections.map(([along]) =>
        add(
          'IfcAxis2PlacementLinear',
          add('IfcPointByDistanceExpression', metres(along), null, null, null, curve),
          null,
          null,
        ),
      ),
    );

  test.each(['IfcFixedReferenceSweptAreaSolid', 'IfcDirectrixDerivedReferenceSweptAreaSolid'])(
    '%s takes only its stretch of an alignment',
    async (className) => {
      const row = await solid(({ add, bend, direction, profile, polyline }) =>
        add(
          className,
          profile(polyline(box(0, -1, 1, 1))),
          null,
          add('IfcCompositeCurve', [bend()], NO),
          metres(50),
          metres(100),
          direction([0, 0, 1]),
        ),
      );
      expectClosed(row, 2 * 50);
      const radius = ((100 + 1 / 300) * Math.sin(0.25)) / 0.25;
      expectNear(row.centroid, [radius * Math.sin(0.75), 100 - radius * Math.cos(0.75), 0.5], 2e-3);
    },
  );

  test('a section that lies left of a left bend goes the shorter way', async () => {
    const section = box(9, 0, 11, 1);
    const row = await solid((w) =>
      sectioned(w, w.add('IfcCompositeCurve', [w.bend()], NO), [0, section], [100, section]),
    );
    expectClosed(row, 2 * 90);
  });

  test('a sectioned surface has its area, from lines or from widths and slopes', async () => {
    const row = await solid(({ add, polyline }) => {
      const curve = polyline([[0, 0, 0], [20, 0, 0]]); // prettier-ignore
      const at = (along) => add('IfcPointByDistanceExpression', metres(along), null, null, null, curve);
      const slopes = [Math.atan(3 / 4), 0];
      const sections = [
        add('IfcOpenCrossProfileDef', option('CURVE'), null, YES, [4, 5], slopes, null, null),
        add('IfcOpenCrossProfileDef', option('CURVE'), null, NO, [5, 5], slopes, null, null),
        add('IfcArbitraryOpenProfileDef', option('CURVE'), null, polyline([[0, 0], [4, 3], [9, 3]])), // prettier-ignore
      ];
      const positions = [0, 4, 10].map((along) => add('IfcAxis2PlacementLinear', at(along), null, null));
      return add('IfcSectionedSurface', curve, positions, sections);
    });
    expect(row).toMatchObject({ status: 'surface', volume: null });
    expectNear([row.area, ...row.centroid], [100, 5, 4.25, 2.25], 1e-9);
  });

  test('sections pass evenly into each other', async () => {
    const row = await solid((w) => sectioned(w, w.polyline([[0, 0, 0], [20, 0, 0]]), [0, box(-1, 0, 1, 1)], [12, box(-2, 0, 2, 2)])); // prettier-ignore
    expectClosed(row, (12 / 3) * (2 + 4 + 8));
  });

  test.each([[[0, 20]], [[0, 10, 20]], [[10, 20]], [[0, 10]]])(
    'a corner is mitred, with sections at %j',
    async (distances) => {
      const row = await solid((w) => sectioned(w, w.polyline([[0, 0, 0], [10, 0, 0], [10, 10, 0]]), ...distances.map((along) => [along, box(-1, 0, 1, 1)]))); // prettier-ignore
      expectClosed(row, 2 * (distances.at(-1) - distances[0]));
    },
  );
});

/** The corners of each face of a cube with sides of 1. */
const CUBE = ['0231', '4576', '0154', '2673', '0462', '1375'].map((face) =>
  [...face].map(Number).map((i) => [i & 1, (i >> 1) & 1, i >> 2]),
);

test('an opening is cut from a solid whose faces are separate items', async () => {
  const row = await rowOf(({ add, point, polyline, profile, extrusion }) => ({
    items: CUBE.map((corners) => {
      const face = add('IfcFace', [add('IfcFaceOuterBound', add('IfcPolyLoop', corners.map(point)), YES)]);
      return add('IfcShellBasedSurfaceModel', [add('IfcOpenShell', [face])]);
    }),
    opening: [extrusion(profile(polyline(box(0.25, 0.25, 0.75, 0.75))), [0, 0, 0.5])],
  }));
  expectClosed(row, 1 - 0.125);
});

describe('what is in the report', () => {
  const cube = ({ extrusion, profile, polyline }) => extrusion(profile(polyline(box(0, 0, 1, 1))));

  test('the segments of an alignment are not', async () => {
    const row = await solid((w) => (w.product('IfcAlignmentSegment', [w.bend()], 'Axis'), cube(w)));
    expectClosed(row, 1);
  });

  test('a body is, though its style is of a class that the schema has dropped', async () => {
    const row = await solid((w) => {
      const item = cube(w);
      w.add('IfcStyledItem', item, [w.add('IfcPresentationStyleAssignment', [])], null);
      return item;
    });
    expectClosed(row, 1);
  });

  test('the only body of a file is, though it lacks a line, and it names its shape', async () => {
    const row = await solid(({ extrusion }) => extrusion(new Raw('#9999')));
    expect(row).toMatchObject({ status: 'failed', notes: ['not-meshed', 'shape:IfcExtrudedAreaSolid'] });
  });
});
