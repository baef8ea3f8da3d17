/** The solids that are worked out from their own parameters. */
import { distance, length, scale } from '../../../../geometry/maths/vector.ts';
import type { Line } from '../../ifc-file.ts';
import { directionOf, pointOf, required, X, Y, Z } from '../../placements/axes.ts';
import { Unsupported } from '../../placements/unsupported.ts';
import { figure } from '../../step/attributes.ts';
import { anglesOf } from '../curves/conics.ts';
import type { Source } from '../curves/read-curve.ts';
import { directrixOf } from '../curves/directrix.ts';
import { flatten, type Fineness } from '../curves/flatten.ts';
import { arcOf, polyline, rounded, TURN } from '../curves/path.ts';
import { regionOf, regionsOf, type Region } from './profiles.ts';
import { ring } from './standard-profiles.ts';
import { sweptOnSurface } from './surface-sweep.ts';
import { extrude, revolve, sweepAlong, type Swept } from './sweeps.ts';

type Builder = (source: Source, solid: Line, fineness: Fineness) => Swept[];

/** The slope, or the metres and the share of its distance, by which rounding may lift an axis out of a profile's plane. */
const IN_PLANE = 1e-6;

/** Radians by which an angle that was written with few digits may fall short of a full turn. */
const NEARLY_FULL = 1e-4;

/** To a full turn. A model may have many thousand bars, and their volume does not depend on it. */
const BAR_CHORDS = 24;

const size = (attribute: unknown): number => figure(attribute) ?? NaN;
const polygon = (...corners: [number, number][]): Region => regionOf([polyline(corners.map(([x, y]) => [x, y, 0]))]);
const base = ({ XLength, YLength }: Line): Region =>
  polygon([0, 0], [size(XLength), 0], [size(XLength), size(YLength)], [0, size(YLength)]);

/** Turns half a section about the Y axis, and stands the result up along Z. */
function lathe(half: Region, fineness: Fineness): Swept {
  const swept = revolve(half, [[0, 0, 0], Y], TURN, fineness);
  const { positions } = swept.mesh;
  for (let i = 0; i < positions.length; i += 3)
    [positions[i + 1], positions[i + 2]] = [-positions[i + 2], positions[i + 1]];
  return swept;
}

/** Each region of the profile, with its counterpart at the far end if the solid is tapered. */
function sweptAreas(
  source: Source,
  { SweptArea, EndSweptArea }: Line,
  fineness: Fineness,
): [Region, Region | undefined][] {
  const starts = regionsOf(source, SweptArea, fineness);
  const ends = EndSweptArea ? regionsOf(source, EndSweptArea, fineness) : [];
  if (EndSweptArea && ends.length !== starts.length) throw new Unsupported('IfcProfileDef');
  return starts.map((region, i) => [region, ends[i]]);
}

const extrusion: Builder = (source, solid, fineness) => {
  const way = scale(directionOf(source.file, solid.ExtrudedDirection) ?? Z, size(solid.Depth));
  return sweptAreas(source, solid, fineness).map(([region, end]) => extrude(region, way, fineness, end));
};

const revolution: Builder = (source, solid, fineness) => {
  const { Location, Axis } = required(source.file, solid.Axis, 'IfcAxis1Placement');
  const [origin, axis] = [pointOf(source.file, Location), directionOf(source.file, Axis) ?? Z];
  if (Math.abs(axis[2]) > IN_PLANE || Math.abs(origin[2]) > IN_PLANE * (length(origin) + 1 / source.metres))
    throw new Unsupported('IfcAxis1Placement');
  const [angle] = anglesOf([size(solid.Angle)], source.radians);
  const sweep = Math.abs(angle) > TURN - NEARLY_FULL ? TURN : angle;
  return sweptAreas(source, solid, fineness).map(([region, end]) =>
    revolve(region, [origin, axis], sweep, fineness, end),
  );
};

const sweptDisk: Builder = (source, solid, fineness) => {
  let path = directrixOf(source, solid);
  const fillet = figure(solid.FilletRadius);
  const [outer, inner] = [size(solid.Radius), figure(solid.InnerRadius) ?? 0];
  if (path.length === 0 || !(outer > inner)) throw new Unsupported('IfcSweptDiskSolid');
  if (fillet && !path.some(({ arc }) => arc)) {
    const corners = flatten(path, 'length', fineness);
    const closed = distance(corners[0], corners.at(-1)!) === 0;
    path = rounded(
      closed ? corners.slice(1) : corners,
      corners.map(() => fillet),
      closed,
    );
  }
  return [sweepAlong(regionOf(ring(outer, inner)), path, { ...fineness, chords: BAR_CHORDS })];
};

/** Each in the coordinates of its `Position`. */
export const PARAMETRIC_SOLIDS: Record<string, Builder> = {
  IfcExtrudedAreaSolid: extrusion,
  IfcExtrudedAreaSolidTapered: extrusion,
  IfcRevolvedAreaSolid: revolution,
  IfcRevolvedAreaSolidTapered: revolution,
  IfcSweptDiskSolid: sweptDisk,
  IfcSweptDiskSolidPolygonal: sweptDisk,
  IfcSurfaceCurveSweptAreaSolid: sweptOnSurface,
  IfcBlock: (_, solid, fineness) => [extrude(base(solid), [0, 0, size(solid.ZLength)], fineness)],
  IfcRightCircularCylinder: (_, { Radius, Height }, fineness) => [
    extrude(regionOf(ring(size(Radius), 0)), [0, 0, size(Height)], fineness),
  ],
  IfcRightCircularCone: (_, { BottomRadius, Height }, fineness) => [
    lathe(polygon([0, 0], [size(BottomRadius), 0], [0, size(Height)]), fineness),
  ],
  IfcSphere(_, { Radius }, { sag }) {
    const half = arcOf(
      { centre: [0, 0, 0], u: scale(X, size(Radius)), v: scale(Y, size(Radius)) },
      -TURN / 4,
      TURN / 2,
    );
    return [lathe(regionOf([[half]]), { sag })];
  },
  IfcRectangularPyramid({ file }, solid) {
    const [x, y, z] = [solid.XLength, solid.YLength, solid.Height].map(size);
    // IFC 2X3 places it by a corner of its base, and IFC 4 by the middle.
    const origin = file.schema === 'IFC2X3' ? [0, 0, 0] : [x / 2, y / 2, 0];
    const corners = [0, 0, 0, x, 0, 0, x, y, 0, 0, y, 0, x / 2, y / 2, z];
    const positions = Float64Array.from(corners, (value, i) => value - origin[i % 3]);
    const indices = new Uint32Array([0, 2, 1, 0, 3, 2, 0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4]);
    return [{ mesh: { positions, indices }, doubt: 0, hasArcs: false }];
  },
};
