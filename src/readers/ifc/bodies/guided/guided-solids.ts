/** The bodies that follow a curve such as an alignment: sectioned solids and surfaces, and sweeps with a reference direction. */
import { IDENTITY, multiply, translation, type Matrix } from '../../../../geometry/maths/matrix.ts';
import { coordinatesOf, subtract } from '../../../../geometry/maths/vector.ts';
import type { Vec3 } from '../../../../geometry/types.ts';
import type { IfcFile, Line } from '../../ifc-file.ts';
import { axesOf, directionOf, required } from '../../placements/axes.ts';
import type { BasisCurve } from '../../placements/basis-curve.ts';
import { isParameter } from '../../placements/curve-segment.ts';
import { Unsupported } from '../../placements/unsupported.ts';
import { figure, listIn, references } from '../../step/attributes.ts';
import { directrixOf } from '../curves/directrix.ts';
import type { Source } from '../curves/read-curve.ts';
import { even, type Fineness } from '../curves/flatten.ts';
import { loft, sectionOf, type Section } from '../parametric/loft.ts';
import { areaOf, regionsOf, type Region } from '../parametric/profiles.ts';
import { meshVolume, sweepAlong } from '../parametric/sweeps.ts';
import { asDelivered, pieceOf, placed, type Piece } from '../piece.ts';
import { axesAlong, ringsAlong } from './rings-along.ts';
import { openSection, sectionPlacer } from './sections.ts';

type Builder = (source: Source, solid: Line, curveAt: (id: number) => BasisCurve, fineness: Fineness) => Piece[];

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

const sectionedSolid: Builder = (source, solid, curveAt, fineness) => {
  const ringsThrough = sectionPlacer(source.file, solid, curveAt, fineness.sag);
  const profiles = listIn(solid.CrossSections).map((profile) => regionsOf(source, profile, even(fineness)));
  const unlike = new Unsupported('IfcSectionedSolidHorizontal');
  if (profiles.length === 0 || profiles.some(({ length }) => length !== profiles[0].length)) throw unlike;
  return profiles[0].map((region, part) => {
    const sections = profiles.map((regions) => sectionOf(regions[part], even(fineness)));
    if (sections.some(({ loops }) => String(loops) !== String(sections[0].loops))) throw unlike;
    return lofted(region, sections[0], ringsThrough(sections.map(({ points }) => points)), IDENTITY, sections.at(-1));
  });
};

/** Such as the top of a road. */
const sectionedSurface: Builder = (source, surface, curveAt, fineness) => {
  const lines = source.file
    .follow(surface.CrossSections)
    .map((profile) => openSection(source, profile, even(fineness)));
  const rings = sectionPlacer(source.file, surface, curveAt, fineness.sag)(lines);
  const [[origin], { length }] = rings;
  const indices = rings
    .slice(1)
    .flatMap((ring, row) =>
      ring.slice(1).flatMap((_, i) => [0, 1, length + 1, 0, length + 1, length].map((step) => row * length + i + step)),
    );
  const positions = coordinatesOf(rings.flat().map((point) => subtract(point, origin)));
  return placed([asDelivered({ positions, indices: new Uint32Array(indices) })], translation(...origin));
};

export const GUIDED_SOLIDS: Record<string, Builder> = {
  IfcFixedReferenceSweptAreaSolid: sweep(false),
  IfcDirectrixDerivedReferenceSweptAreaSolid: sweep(true),
  IfcSectionedSolidHorizontal: sectionedSolid,
  IfcSectionedSurface: sectionedSurface,
};
