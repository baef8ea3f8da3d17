/** Cuts entries at a boundary. What no plane passes through stays whole, with its verdict. */
import { mapSliced, type Control } from '../../common/time-slices.ts';
import { roleOf } from '../../comparing/dimensions/roles.ts';
import {
  bodyOf,
  clip,
  liesBelow,
  movePlane,
  passesThrough,
  slice,
  trim,
  type Face,
  type Plane,
} from '../../geometry/cutting/polyhedron.ts';
import type { Member } from '../../geometry/cutting/shared-space.ts';
import { facesOfSkin } from '../../geometry/cutting/skin-faces.ts';
import { weightedCentre } from '../../geometry/maths/integrals.ts';
import { sumOf } from '../../geometry/maths/lists.ts';
import { IDENTITY, invert, transformBox } from '../../geometry/maths/matrix.ts';
import { add, boxSize, cross, joinBoxes, length, scale, subtract } from '../../geometry/maths/vector.ts';
import { forEachTriangle } from '../../geometry/outlines/extent.ts';
import { InputError } from '../../model/input-error.ts';
import type { Placement } from '../datum.ts';
import type { Entry } from '../row.ts';
import { skinFinder } from '../spots.ts';
import { boxText, withinText, type Boundary } from './boundary.ts';
import { pieceOfSheet, pieceOfSolid, type Lump } from './piece.ts';

/** An element that passes a plane by no more than so many metres, or this share of its size, ends there. */
const ENDING = { metres: 5e-5, share: 1e-4 };

/** A piece that is a smaller share of its element is only rounding. */
const NOTHING = 1e-7;

/** The entries are in their models' own coordinates, and so are the pieces. */
export async function cutEntries(
  entries: Entry[],
  boundary: Boundary,
  together: Placement,
  { signal, onProgress }: Control,
): Promise<Entry[]> {
  const skinsOf = skinFinder();
  const inBand = (entry: Entry, band: number): Entry =>
    boundary.bands.length > 0 ? { ...entry, band, row: { ...entry.row, level: boundary.bands[band] } } : entry;

  const cutOne = (entry: Entry, done: number): Entry[] => {
    onProgress?.(done, entries.length, 'Cutting');
    const { bounds, volume } = entry.finding.examination;
    // What could not be measured may lie anywhere.
    if (!bounds) return [entry];
    const toModel = together(entry.finding.survey);
    const own = (planes: Plane[]): Plane[] =>
      toModel === IDENTITY ? planes : planes.map((plane) => movePlane(plane, invert(toModel)));
    const slack = Math.min(ENDING.metres, ENDING.share * Math.max(...boxSize(bounds)));
    const isBeyond = (plane: Plane): boolean => liesBelow(plane, bounds, slack);
    const isPassed = (plane: Plane): boolean => passesThrough(plane, bounds, slack);
    if (own(boundary.sides).some(isBeyond)) return [];
    const lowest = own(boundary.floors).filter(isBeyond).length;
    const [sides, floors] = [boundary.sides, boundary.floors].map((planes) => own(planes).filter(isPassed));
    if (sides.length + floors.length === 0) return [inBand(entry, lowest)];

    const pieces =
      volume === null ? sheetPieces(entry, sides, floors) : solidPieces(entry, skinsOf(entry.finding), sides, floors);
    return pieces.flatMap(([share, piece], i) =>
      share < NOTHING ? [] : inBand(share > 1 - NOTHING ? entry : piece(), lowest + i),
    );
  };
  const pieces = (await mapSliced(entries, cutOne, signal)).flat();
  if (pieces.some(({ row }) => row.centroid)) return pieces;
  const boxes = entries.flatMap(({ finding: { examination, survey } }) =>
    examination.bounds ? [transformBox(together(survey), examination.bounds)] : [],
  );
  if (boxes.length > 0)
    throw new InputError(`Nothing lies in ${withinText(boundary)}. The elements reach ${boxText(joinBoxes(boxes))}.`);
  return pieces;
}

/** For each band, its share of the element and what makes its entry. */
type Pieces = [share: number, piece: () => Entry][];

function solidPieces(entry: Entry, { shape, transform }: Member, sides: Plane[], floors: Plane[]): Pieces {
  const bands: Lump[][] = [[], ...floors.map(() => [])];
  let enclosed = 0;
  for (const [body, skin] of shape.skins.entries()) {
    const faces = facesOfSkin(skin, transform).map((face) => (skin.kind === 'solid' ? face : face.reverse()));
    if (sides.length > 0) enclosed += bodyOf(faces).volume;
    slice(sides.reduce(clip, faces), floors).forEach((inBand, band) => {
      for (const [index, own] of slice(inBand, entry.finding.examination.planes ?? []).entries())
        if (own.length > 0) bands[band].push({ ...bodyOf(own), body, slice: index });
    });
  }
  const volumeOf = (lumps: Lump[]): number => sumOf(lumps, ({ volume }) => volume);
  const isAcrossLayers = sides.length === 0 && roleOf(entry.finding.element) === 'wall';
  enclosed ||= volumeOf(bands.flat());
  return bands.map((lumps) => [volumeOf(lumps) / enclosed, () => pieceOfSolid(entry, lumps, enclosed, isAcrossLayers)]);
}

/** What has no inside is shared by its area. */
function sheetPieces(entry: Entry, sides: Plane[], floors: Plane[]): Pieces {
  const { survey, element } = entry.finding;
  const faces: Face[] = [];
  forEachTriangle(survey.partsOf(element), IDENTITY, (corners) => faces.push([...corners]));
  const areaOf = ([a, b, c]: Face): number => length(cross(subtract(b, a), subtract(c, a))) / 2;
  const whole = sumOf(faces, areaOf);
  // So that what lies in a floor is on one side of it.
  const lowered = floors.map(({ normal, level }) => ({ normal, level: level - 1e-8 }));
  return slice(sides.reduce(trim, faces), lowered, trim).map((kept) => {
    const triangles = kept.flatMap((face) => face.slice(2).map((last, i) => [face[0], face[i + 1], last]));
    const share = sumOf(triangles, areaOf) / whole || 0;
    return [
      share,
      () =>
        pieceOfSheet(
          entry,
          share,
          weightedCentre(triangles, areaOf, (corners) => scale(corners.reduce(add), 1 / 3))!,
        ),
    ];
  });
}
