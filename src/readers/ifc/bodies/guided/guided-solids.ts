/** The solids that follow a curve such as an alignment: sectioned solids, and sweeps with a reference direction. */
import { IDENTITY, multiply, translation, type Matrix } from '../../../../geometry/maths/matrix.ts';
import { add, cross, dot, normalize, scale, subtract } from '../../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import type { IfcFile, Line } from '../../ifc-file.ts';
import { axesOf, buildAxes, columnOf, directionOf, required, vectorOf, Z } from '../../placements/axes.ts';
import type { BasisCurve } from '../../placements/basis-curve.ts';
import { isParameter } from '../../placements/curve-segment.ts';
import { intervalOf, type Station } from '../../placements/stretch.ts';
import { Unsupported } from '../../placements/unsupported.ts';
import { figure, references } from '../../step/attributes.ts';
import { directrixOf } from '../curves/directrix.ts';
import type { Source } from '../curves/read-curve.ts';
import type { Fineness } from '../curves/flatten.ts';
import { loft, sectionOf, type Section } from '../parametric/loft.ts';
import { areaOf, regionsOf, type Region } from '../parametric/profiles.ts';
import { meshVolume, sweepAlong } from '../parametric/sweeps.ts';
import { pieceOf, type Piece } from '../piece.ts';
import { ringsAlong } from './rings-along.ts';

type Builder = (source: Source, solid: Line, curveAt: (id: number) => BasisCurve, fineness: Fineness) => Piece[];

/** The cosine above which a set axis only restates the one that the curve gives, but for a gradient of up to 4 %. */
const RESTATED = 0.999;

/** Axes with z along the curve, and x towards `reference` before they are turned by `roll`. */
function axesAlong({ point, tangent }: Station, reference: Vec3, roll: number): Matrix {
  const x = columnOf(buildAxes(point, tangent, reference), 0);
  return buildAxes(point, tangent, add(scale(x, Math.cos(roll)), scale(cross(tangent, x), Math.sin(roll))));
}

/** The mesh is kept about its first corner, since an alignment lies at survey coordinates. */
function lofted(region: Region, section: Section, rings: Vec3[][], position: Matrix, last = section): Piece {
  const [[origin]] = rings;
  const mesh = loft(
    section,
    rings.map((ring) => ring.map((point) => subtract(point, origin))),
    { twisted: true },
  );
  // The triangles that fill the first section may fold over in the last.
  const shift = (rings.length - 1) * section.points.length;
  if (last.cap.length === section.cap.length)
    mesh.indices.set(
      last.cap.map((corner) => corner + shift),
      mesh.indices.length - last.cap.length,
    );
  const volume = meshVolume(mesh);
  if (!Number.isFinite(volume)) throw new Unsupported('IfcCurve');
  if (volume < 0) mesh.indices.reverse();
  const doubt = (2 * section.strayArea * Math.abs(volume)) / areaOf(region);
  const hasArcs = region.flat().some(({ arc }) => arc);
  return pieceOf({ mesh, doubt, hasArcs }, multiply(position, translation(...origin)));
}

/** Whether a curve has a spline or an ellipse in it, as no alignment does. */
function isFreeForm(file: IfcFile, curve: Line): boolean {
  const reached = new Set([curve.expressID]);
  for (const id of reached) {
    if (file.isA(id, 'IfcBSplineCurve') || file.isA(id, 'IfcEllipse')) return true;
    const { Segments, ParentCurve, BasisCurve } = file.line(id);
    for (const part of references([Segments, ParentCurve, BasisCurve])) reached.add(part);
  }
  return false;
}

/** The profile's x points towards the reference. One that is derived from the directrix also leans with its cant. */
const sweep =
  (leans: boolean): Builder =>
  (source, solid, curveAt, fineness) => {
    const { file } = source;
    const reference = directionOf(file, solid.FixedReference);
    if (!reference) throw new Unsupported(file.classOf(solid.expressID));
    const directrix = required(file, solid.Directrix, 'IfcCurve');
    if (isFreeForm(file, directrix)) {
      const path = directrixOf(source, solid);
      return regionsOf(source, solid.SweptArea, fineness).map((region) =>
        pieceOf(
          sweepAlong(region, path, fineness, () => reference),
          axesOf(file, solid.Position),
        ),
      );
    }
    const curve = curveAt(directrix.expressID);
    const [from, to] = [solid.StartParam, solid.EndParam].map((measure, end) => {
      const value = figure(measure);
      if (value === null) return end * curve.length || 0;
      // Before IFC 4X3 it can only be a parameter, and so does not name its type.
      return isParameter(measure) || file.schema !== 'IFC4X3' ? curve.distanceAt(value) : value;
    });
    if (!(to > from && to < Infinity)) throw new Unsupported(file.classOf(solid.expressID));
    const axesAt = (along: number): Matrix => {
      const station = curve.at(along);
      return axesAlong(station, reference, leans ? (station.roll ?? 0) : 0);
    };
    return regionsOf(source, solid.SweptArea, fineness).map((region) => {
      const section = sectionOf(region, fineness);
      const rings = ringsAlong([from, to], axesAt, () => section.points, fineness.sag);
      return lofted(region, section, rings, axesOf(file, solid.Position));
    });
  };

/** Each profile has x to the left and y up. Its corners pass evenly into those of the next. */
const sectioned: Builder = (source, solid, curveAt, fineness) => {
  const { file } = source;
  const refuse = (): never => {
    throw new Unsupported('IfcSectionedSolidHorizontal');
  };
  const positions = file.follow(solid.CrossSectionPositions);
  if (positions.length < 2 || !positions.every(({ Location }) => Location)) refuse();
  const curve = curveAt(required(file, solid.Directrix, 'IfcCurve').expressID);
  const axesAt = (along: number): Matrix => {
    const station = curve.at(along);
    return axesAlong(station, normalize(cross(Z, station.tangent)), station.roll ?? 0);
  };
  const places = positions.map(({ Location, Axis, RefDirection }) => {
    const { DistanceAlong, OffsetLateral, OffsetVertical, OffsetLongitudinal } = file.follow(Location)[0];
    const value = figure(DistanceAlong) ?? refuse();
    const along = isParameter(DistanceAlong) ? curve.distanceAt(value) : value;
    // Writers disagree on what set axes mean, so only those that change nothing are accepted.
    const [axis, forward] = [Axis, RefDirection].map((each) => directionOf(file, each));
    const [up, tangent] = [1, 2].map((column) => columnOf(axesAt(along), column));
    if (dot(axis ?? up, up) < RESTATED || dot(forward ?? tangent, tangent) < RESTATED) refuse();
    return { along, offset: vectorOf([OffsetLateral, OffsetVertical, OffsetLongitudinal]) };
  });
  const distances = places.map(({ along }) => along);
  // Arcs of any radius get the same number of chords, so that the corners pair up.
  const even = { ...fineness, sag: Infinity };
  const profiles = [solid.CrossSections].flat().map((profile) => regionsOf(source, profile, even));
  if (profiles.length !== places.length || profiles.some(({ length }) => length !== profiles[0].length)) refuse();
  if (distances.some((along, i) => along <= distances[i - 1])) refuse();

  return profiles[0].map((region, part) => {
    const sections = profiles.map((regions) => sectionOf(regions[part], even));
    if (sections.some(({ loops }) => String(loops) !== String(sections[0].loops))) refuse();
    const corners = sections.map(({ points }, i) => points.map((point) => add(point, places[i].offset)));
    const cornersAt = (along: number): Vec3[] => {
      const i = intervalOf(distances, along);
      const share = (along - distances[i]) / (distances[i + 1] - distances[i]);
      return corners[i].map((point, k) => add(scale(point, 1 - share), scale(corners[i + 1][k], share)));
    };
    const rings = ringsAlong(distances, axesAt, cornersAt, fineness.sag);
    return lofted(region, sections[0], rings, IDENTITY, sections.at(-1));
  });
};

export const GUIDED_SOLIDS: Record<string, Builder> = {
  IfcFixedReferenceSweptAreaSolid: sweep(false),
  IfcDirectrixDerivedReferenceSweptAreaSolid: sweep(true),
  IfcSectionedSolidHorizontal: sectioned,
};
