/** Solids that are swept along a curve on a surface, whose normal is the x axis of their profile. */
import { cross, normalize } from '../../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import type { Line } from '../../ifc-file.ts';
import { axesOf, figuresFor } from '../../placements/axes.ts';
import { figure, references } from '../../step/attributes.ts';
import { directrixOf } from '../curves/directrix.ts';
import type { Fineness } from '../curves/flatten.ts';
import type { Path } from '../curves/path.ts';
import { pathOf, type Source } from '../curves/read-curve.ts';
import { surfaceOf, unbounded } from '../surfaces/read-surface.ts';
import { normalAt } from '../surfaces/surface.ts';
import { regionsOf } from './profiles.ts';
import type { Control } from './rings.ts';
import { meshVolume, sweepAlong, type Swept } from './sweeps.ts';

/** A step of a surface's parameters that is short for any real one, be they angles or lengths. */
const SLOPE_STEP = 1e-5;

export function sweptOnSurface(source: Source, solid: Line, fineness: Fineness): Swept[] {
  const { path, steering } = courseOf(source, solid);
  // By the schema, 0 to 1 is the first side of a polyline. The files that have it mean all of its sides.
  const whole = figure(solid.StartParam) === 0 && figure(solid.EndParam) === 1 ? pathOf(source, solid.Directrix) : path;
  return regionsOf(source, solid.SweptArea, fineness).map((region) => {
    const stated = sweepAlong(region, path, fineness, steering);
    if (whole.length === path.length || whole.some(({ arc }) => arc)) return stated;
    const meant = sweepAlong(region, whole, fineness, steering);
    return { ...meant, doubt: meant.doubt + meshVolume(meant.mesh) - meshVolume(stated.mesh), note: 'unclear-end' };
  });
}

function courseOf(source: Source, solid: Line): { path: Path; steering: Control } {
  const { file } = source;
  const line = unbounded(file, solid.ReferenceSurface);
  const axes = axesOf(file, line.Position);
  const [normal, origin] = [2, 3].map((column) => figuresFor(axes, column));
  if (file.isA(line.expressID, 'IfcPlane')) return { path: directrixOf(source, solid), steering: () => normal };

  // Revit extrudes the very arc that it sweeps along, but sets that strip down wrongly.
  const isOwnStrip = references(file.follow(line.SweptCurve)[0]?.Curve)[0] === references(solid.Directrix)[0];
  const whole = isOwnStrip && line.ExtrudedDirection ? pathOf(source, solid.Directrix) : [];
  const arc = whole.length === 1 && whole[0].arc;
  if (arc) {
    const axis = normalize(cross(arc.u, arc.v));
    // Until 2019 the strip is 1 deep and lies lower, x is the arc's axis, and the end parameter is not that of this arc.
    if (figure(line.Depth) === 1 && origin[2] !== 0) return { path: whole, steering: () => axis };
    // Since then the strip is turned as the solid is, and x leads away from that axis.
    if (normal[2] < 1) return { path: directrixOf(source, solid), steering: (_, way) => cross(way, axis) };
  }
  const surface = surfaceOf(source, line);
  return {
    path: directrixOf(source, solid),
    steering: (point): Vec3 => normalAt(surface, surface.locate(point), [SLOPE_STEP, SLOPE_STEP]),
  };
}
