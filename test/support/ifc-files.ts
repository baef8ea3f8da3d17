// Writes IFC files in any units from sizes in metres and degrees, and reads them back.
import { DERIVED, integer, option, StepWriter, typed } from '../../sample/step.ts';
import { readModel } from '../../src/node/read-path.ts';
import { scratchFolder } from './cli.ts';
import { rowsOf } from './models.ts';

export const UNITS = [
  { name: 'metres and radians', prefix: null, perMetre: 1, perDegree: Math.PI / 180 },
  { name: 'millimetres and degrees', prefix: option('MILLI'), perMetre: 1000, perDegree: 1 },
];

export const AREA = option('AREA');
export const flag = (value) => option(value ? 'T' : 'F');

/** `size` and `angle` give what the file must say. The other writers apply them, and `add` does not. */
function basics(step, { perMetre, perDegree }) {
  const add = (type, ...attributes) => step.add(type, ...attributes);
  const size = (value) => (Array.isArray(value) ? value.map(size) : value && value * perMetre);
  const angle = (degrees) => degrees * perDegree;
  const point = (at) => add('IfcCartesianPoint', size(at));
  const direction = (ratios) => ratios && add('IfcDirection', ratios);
  const flat = (at = [0, 0], x = null) => add('IfcAxis2Placement2D', point(at), direction(x));
  const axes = (at = [0, 0, 0], z = null, x = null) =>
    add('IfcAxis2Placement3D', point(at), direction(z), direction(x));
  return { step, add, size, angle, point, direction, flat, axes };
}

function curves({ add, size, point, direction, flat }) {
  const trim = (end) => [Array.isArray(end) ? point(end) : typed('IfcParameterValue', end)];
  const segment = (each) => {
    const [curve, sameSense = true] = [each].flat();
    return add('IfcCompositeCurveSegment', option('CONTINUOUS'), flag(sameSense), curve);
  };
  return {
    polyline: (...points) => add('IfcPolyline', points.map(point)),
    line: (at, way, step) => add('IfcLine', point(at), add('IfcVector', direction(way), size(step))),
    circle: (radius, position = flat()) => add('IfcCircle', position, size(radius)),
    /** An end is a point, or a parameter as the file states it. */
    trimmed: (curve, from, to, sense = true) =>
      add(
        'IfcTrimmedCurve',
        curve,
        trim(from),
        trim(to),
        flag(sense),
        option(Array.isArray(from) ? 'CARTESIAN' : 'PARAMETER'),
      ),
    /** A segment is a curve, or `[curve, false]` to run against it. */
    composite: (...segments) => add('IfcCompositeCurve', segments.map(segment), flag(false)),
    /** A segment is 'Line' or 'Arc', then the numbers of its points. */
    indexed: (points, ...segments) =>
      add(
        'IfcIndexedPolyCurve',
        add(`IfcCartesianPointList${points[0].length}D`, size(points)),
        segments.length > 0 ? segments.map(([kind, ...at]) => typed(`Ifc${kind}Index`, at.map(integer))) : null,
        flag(false),
      ),
  };
}

/** The faces of a box, wound outwards. Bits 0, 1 and 2 of a corner's number say that it is high in x, y and z. */
const BOX_FACES = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]]; // prettier-ignore
const cornersOf = (box) => Array.from({ length: 8 }, (_, i) => [0, 1, 2].map((k) => box[k + 3 * ((i >> k) & 1)]));

/** A box is its lower corner, then its upper one. */
function solids({ add, size, point, direction, flat, axes }) {
  /** A size that is a function is given as it returns it. */
  const profile = (kind, sizes, at = flat()) =>
    add(
      `Ifc${kind}ProfileDef`,
      AREA,
      null,
      at,
      ...sizes.map((each) => (each instanceof Function ? each() : size(each))),
    );
  const extruded = (area, depth, at = axes(), way = [0, 0, 1]) =>
    add('IfcExtrudedAreaSolid', area, at, direction(way), size(depth));
  const face = (corners) => add('IfcFace', [add('IfcFaceOuterBound', add('IfcPolyLoop', corners), flag(true))]);
  return {
    profile,
    extruded,
    outlined: (outer, ...voids) =>
      voids.length > 0
        ? add('IfcArbitraryProfileDefWithVoids', AREA, null, outer, voids)
        : add('IfcArbitraryClosedProfileDef', AREA, null, outer),
    box: ([x0, y0, z0, x1, y1, z1]) =>
      extruded(
        profile('Rectangle', [x1 - x0, y1 - y0], flat([(x0 + x1) / 2, (y0 + y1) / 2])),
        z1 - z0,
        axes([0, 0, z0]),
      ),
    cylinder: (radius, depth, at = axes()) => extruded(profile('Circle', [radius]), depth, at),
    boxShell(box, inwards = false) {
      const corners = cornersOf(box).map(point);
      const loops = BOX_FACES.map((loop) => (inwards ? loop.toReversed() : loop).map((i) => corners[i]));
      return add('IfcClosedShell', loops.map(face));
    },
    boxFaceSet(box) {
      const faces = BOX_FACES.map((loop) =>
        add(
          'IfcIndexedPolygonalFace',
          loop.map((i) => integer(i + 1)),
        ),
      );
      return add('IfcPolygonalFaceSet', add('IfcCartesianPointList3D', size(cornersOf(box))), flag(true), faces, null);
    },
    boolean: (operation, first, second) => add('IfcBooleanResult', option(operation), first, second),
    /** A solid that cannot be meshed. */
    unsupported: () => add('IfcSectionedSpine', null, [], []),
  };
}

function products({ step, add, point, direction, axes }, context) {
  const shape = (items, name = 'Body') => add('IfcShapeRepresentation', context, name, 'SweptSolid', [items].flat());
  const product = (shapes, { className = 'IfcBeam', name = 'Thing', at = axes() } = {}) => {
    const all = shapes.length > 0 ? add('IfcProductDefinitionShape', null, null, shapes) : null;
    return step.root(className, name, null, add('IfcLocalPlacement', null, at), all, null, null);
  };
  return {
    context,
    shape,
    product,
    definition: (items, origin = axes()) => add('IfcRepresentationMap', origin, shape(items)),
    /** A list of scales is one for each axis. */
    mapped(definition, { at = [0, 0, 0], x = null, y = null, z = null, scale = null } = {}) {
      const [first, ...others] = [scale].flat();
      const className = `IfcCartesianTransformationOperator3D${others.length > 0 ? 'nonUniform' : ''}`;
      const operator = add(className, direction(x), direction(y), point(at), first, direction(z), ...others);
      return add('IfcMappedItem', definition, operator);
    },
    opening(owner, shapes, at = axes()) {
      step.root('IfcRelVoidsElement', null, owner, product(shapes, { className: 'IfcOpeningElement', at }));
    },
    aggregate: (whole, ...parts) => (step.root('IfcRelAggregates', null, whole, parts), whole),
    /** Each quantity is a name and its m³. */
    state(owner, ...quantities) {
      const members = quantities.map(([name, volume]) => add('IfcQuantityVolume', name, null, null, volume, null));
      step.root(
        'IfcRelDefinesByProperties',
        null,
        [owner],
        step.root('IfcElementQuantity', 'Quantities', null, members),
      );
      return owner;
    },
  };
}

/** Writes the project with its units, and returns the context of its shapes. */
function project({ step, add, axes }, { prefix, perDegree, mass = null }) {
  const unit = (kind, name, factor = null) => add('IfcSIUnit', DERIVED, option(kind), factor, option(name));
  let angle = unit('PLANEANGLEUNIT', 'RADIAN');
  if (perDegree === 1) {
    const factor = add('IfcMeasureWithUnit', typed('IfcPlaneAngleMeasure', Math.PI / 180), angle);
    const exponents = add('IfcDimensionalExponents', ...Array(7).fill(integer(0)));
    angle = add('IfcConversionBasedUnit', exponents, option('PLANEANGLEUNIT'), 'DEGREE', factor);
  }
  const units = add('IfcUnitAssignment', [
    unit('LENGTHUNIT', 'METRE', prefix),
    unit('VOLUMEUNIT', 'CUBIC_METRE'),
    angle,
    ...(mass ? [unit('MASSUNIT', 'GRAM', mass.prefix && option(mass.prefix))] : []),
  ]);
  const context = add('IfcGeometricRepresentationContext', null, 'Model', integer(3), 1e-5, axes(), null);
  step.root('IfcProject', 'Project', null, null, null, [context], units);
  return context;
}

/** The text of the file that `fill` writes. */
export function ifcText(fill, { schema = 'IFC4', units = UNITS[0] } = {}) {
  const step = new StepWriter();
  const base = basics(step, units);
  fill({ ...base, ...curves(base), ...solids(base), ...products(base, project(base, units)) });
  return step.text('model').replace('IFC4', schema);
}

export async function ifcModel(fill, options = {}) {
  const folder = scratchFolder();
  return readModel(folder.write('model.ifc', ifcText(fill, options))).finally(folder.remove);
}

export const ifcRows = async (fill, options = {}) => rowsOf((await ifcModel(fill, options)).elements);
