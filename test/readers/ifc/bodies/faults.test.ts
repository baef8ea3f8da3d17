// A body that cannot be worked out says so, and the rest of its file is measured.
import { describe, expect, test } from 'vitest';
import { AREA, flag, ifcRows, UNITS } from '../../../support/ifc-files.ts';

const CUBE = [0, 0, 0, 1, 1, 1];
const square = ({ polyline }, x) => polyline([x, 0], [x + 1, 0], [x + 1, 1], [x, 1], [x, 0]);
const revolved =
  (x, at) =>
  ({ add, profile, flat, axes, point, direction, angle }) => {
    const axis = add('IfcAxis1Placement', point(at), direction([0, 1, 0]));
    return add('IfcRevolvedAreaSolid', profile('Rectangle', [2, 1], flat([x, 0])), axes(), axis, angle(90));
  };
const tapered = ({ add, axes, direction, size }, start, end) =>
  add('IfcExtrudedAreaSolidTapered', start, axes(), direction([0, 0, 1]), size(1), end);

// prettier-ignore
const UNSUPPORTED = [
  ['a solid', 'IfcSectionedSpine', ({ unsupported }) => unsupported()],
  ['one of two solids', 'IfcSectionedSpine', ({ unsupported, box }) => [box(CUBE), unsupported()]],
  ['a tool', 'IfcSectionedSpine', ({ boolean, unsupported, box }) => boolean('DIFFERENCE', box(CUBE), unsupported())],
  ['a curve', 'IfcOffsetCurve2D', (ifc) => ifc.extruded(ifc.outlined(ifc.add('IfcOffsetCurve2D', square(ifc, 0), ifc.size(0.1), flag(false))), 1)],
  ['a profile without a size', 'IfcLShapeProfileDef', ({ extruded, profile }) => extruded(profile('LShape', [0, null, 0, null, null, null]), 1)],
  ['a curved half-space', 'IfcCylindricalSurface', ({ add, boolean, box, axes, size }) => boolean('DIFFERENCE', box(CUBE), add('IfcHalfSpaceSolid', add('IfcCylindricalSurface', axes(), size(0.5)), flag(true)))],
  ['a bore wider than its pipe', 'IfcSweptDiskSolid', ({ add, polyline, size }) => add('IfcSweptDiskSolid', polyline([0, 0, 0], [1, 0, 0]), ...size([0.1, 0.2]), null, null)],
  ['an axis outside the plane of its profile', 'IfcAxis1Placement', revolved(3, [0, 0, 1])],
  ['a taper between unlike profiles', 'IfcProfileDef', (ifc) => tapered(ifc, ifc.profile('Circle', [1]), ifc.profile('Rectangle', [1, 1]))],
  ['a taper from two outlines to one', 'IfcProfileDef', (ifc) => tapered(ifc, ifc.add('IfcCompositeProfileDef', AREA, null, [0, 2].map((x) => ifc.outlined(square(ifc, x))), null), ifc.outlined(square(ifc, 0)))],
];

// prettier-ignore
const DOUBTFUL = [
  ['an outline that crosses itself', ({ extruded, outlined, polyline }) => extruded(outlined(polyline([0, 0], [3, 2], [3, 0], [0, 1], [0, 0])), 1)],
  ['a void outside its outline', (ifc) => ifc.extruded(ifc.outlined(ifc.circle(2), square(ifc, 5)), 1)],
  ['a void across its outline', (ifc) => ifc.extruded(ifc.outlined(ifc.circle(2), square(ifc, 1.5)), 1)],
  ['voids that overlap', (ifc) => ifc.extruded(ifc.outlined(ifc.circle(3), square(ifc, 0), ifc.circle(0.5)), 1)],
  ['a profile across the axis of its revolution', revolved(0.5, [0, 0, 0])],
];

const failure = (className) => ({
  status: 'failed',
  volume: null,
  notes: expect.arrayContaining([`shape:${className}`]),
});

test('a file whose only body is not supported still has its row', async () => {
  const rows = await ifcRows(({ product, shape, unsupported }) => product([shape(unsupported())]));
  expect(rows).toMatchObject([failure('IfcSectionedSpine')]);
});

describe.each(UNITS)('in $name', (units) => {
  const rowsWith = (write) =>
    ifcRows((ifc) => [write(ifc), ifc.box(CUBE)].forEach((items) => ifc.product([ifc.shape(items)])), { units });

  test.each(UNSUPPORTED)('%s fails alone, and names %s', async (_, className, write) => {
    expect(await rowsWith(write)).toMatchObject([failure(className), { status: 'closed' }]);
  });

  test.each(DOUBTFUL)('%s is not shown as right', async (_, write) => {
    const [row] = await rowsWith(write);
    expect(['estimated', 'failed'], JSON.stringify(row)).toContain(row.status);
  });

  test.each(UNSUPPORTED.slice(0, 4))('%s in a shared definition fails all who use it', async (_, className, write) => {
    const fill = (ifc) => {
      const shared = ifc.definition(write(ifc));
      for (const x of [0, 5, 10]) ifc.product([ifc.shape(ifc.mapped(shared, { at: [x, 0, 0] }))]);
      ifc.product([ifc.shape(ifc.box(CUBE))]);
    };
    expect(await ifcRows(fill, { units })).toMatchObject([...Array(3).fill(failure(className)), { status: 'closed' }]);
  });

  test('an opening that is not supported fails what it is in', async () => {
    const fill = ({ opening, product, shape, box, unsupported }) => {
      opening(product([shape(box(CUBE))]), [shape(unsupported())]);
      product([shape(box(CUBE))]);
    };
    expect(await ifcRows(fill, { units })).toMatchObject([failure('IfcSectionedSpine'), { status: 'closed' }]);
  });
});

test('before IFC 4X3, the bare ends of a sweep are parameters and not lengths', async () => {
  const [row] = await ifcRows(({ add, product, shape, profile, polyline, direction }) => {
    const [section, directrix] = [profile('Rectangle', [1, 2]), polyline([0, 0, 0], [10, 0, 0])];
    product([shape(add('IfcFixedReferenceSweptAreaSolid', section, null, directrix, 0.1, 0.9, direction([0, 0, 1])))]);
  });
  expect(row.volume).toBeCloseTo(2 * 8, 9);
});
