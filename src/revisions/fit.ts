/** Sets the surfaces of an element and its partner against each other, since their moments can agree where they do not. */
import type { Finding } from '../comparing/survey.ts';
import { bulgingVolumeOf } from '../geometry/difference/bulges.ts';
import { haveEqualParts, isSameMesh } from '../geometry/difference/equal-parts.ts';
import { placesOfDifference, type Place } from '../geometry/difference/places.ts';
import { Surface } from '../geometry/difference/surface.ts';
import { turnsOnto } from '../geometry/difference/turns.ts';
import { frameOf } from '../geometry/linking/frame.ts';
import { mapBoth, sumOf, type Both } from '../geometry/maths/lists.ts';
import { IDENTITY, invert, multiply, transformPoint, translation, type Matrix } from '../geometry/maths/matrix.ts';
import { boxMiddle, boxSize, distance, subtract } from '../geometry/maths/vector.ts';
import { boundsOf, gridReachOf, movedParts } from '../geometry/outlines/extent.ts';
import { skinsOf } from '../geometry/outlines/skins.ts';
import type { Part } from '../geometry/types.ts';
import { areTwins, doubtOf, haveSameBox, haveSameShape, type Form } from './form.ts';

export interface Fit {
  /** `turned` is for what is turned or mirrored where it stands. */
  kind: 'same' | 'moved' | 'turned' | 'other';
  /** From the earlier model's coordinates onto the later element, or for another shape to where the two are compared. */
  matrix: Matrix;
  /** For a move, whether it is more than a shift. */
  isTurned?: boolean;
  /** In the later model's coordinates. */
  places: Place[];
  /** The same curves, drawn with other facets, so that the figures differ though the element does not. */
  isRefaceted?: boolean;
}

/**
 * Metres by which two faces may lie apart, beside their rounding. A small part has at most a share of its radius. A face that has
 * moved by 2 mm may be only 1 mm off once the boxes are brought together.
 */
const TOLERANCE = { most: 4e-4, share: 0.01 };

/** The share of the space between facets and their curve that its estimate may be off by. */
const BULGE_DOUBT = 0.2;

/** Proposals that are checked in full. */
const MOST_TURNS = 16;

const partsOf = ({ survey, element }: Finding): Part[] => survey.partsOf(element);

export const toleranceOf = (forms: Both<Form>): number =>
  Math.min(TOLERANCE.most, TOLERANCE.share * forms[0].radius) +
  sumOf(forms, ({ play, finding }) => play + gridReachOf(finding.element.parts));

/** As repaired, so that a face that an export has lost is no change. Loose sheets would be lost in that. */
function solidPartsOf(finding: Finding): Part[] {
  const [parts, { status, volume, notes }] = [partsOf(finding), finding.examination];
  if (status === 'closed' || !volume || notes.includes('loose-sheets')) return parts;
  const frame = frameOf(parts);
  return skinsOf(parts, frame).skins.map(({ points, indices, kind }) => ({
    mesh: { positions: points, indices: kind === 'cavity' ? indices.toReversed() : indices },
    transform: frame.toModel,
  }));
}

/** `inPlace` leads from the earlier model's coordinates to the later one's. */
export function fitOf(forms: Both<Form>, inPlace: Matrix, tolerance: number): Fit {
  const [a, b] = forms;
  const twins = areTwins(a, b);
  const [was, is] = mapBoth(forms, ({ finding }) => partsOf(finding));
  const areEqualUnder = (matrix: Matrix): boolean => haveEqualParts(was, matrix, is, tolerance);
  if (twins && areEqualUnder(inPlace)) return { kind: 'same', matrix: inPlace, places: [] };

  // Rounding moves a box far less than the centroid of a thin shape.
  const hasLeft = !twins && !haveSameBox(a, b);
  const way = subtract(boxMiddle(b.finding.examination.bounds!), boxMiddle(boundsOf(movedParts(was, inPlace))!));
  const shifted = multiply(translation(...way), inPlace);
  const isAlike = twins || haveSameShape(a, b);
  if (isAlike && hasLeft && areEqualUnder(shifted)) return { kind: 'moved', matrix: shifted, places: [] };

  const [earlier, later] = [solidPartsOf(a.finding), new Surface(solidPartsOf(b.finding))];
  const placesOf = (surface: Surface): Place[] =>
    placesOfDifference([surface, later], tolerance, a.volume > 0 && b.volume > 0);
  const unmoved = new Surface(earlier, inPlace);
  const places = placesOf(unmoved);
  if (places.length === 0 && twins) return { kind: 'same', matrix: inPlace, places };
  if (places.length === 0 && fillSameSpace(forms, [unmoved, later]))
    return { kind: 'same', matrix: inPlace, places, isRefaceted: true };

  // What has kept its size is taken to have been carried off, whatever else was done to it.
  const isCarried = hasLeft && distance(boxSize(a.box), boxSize(b.box)) <= 4 * tolerance;
  const afterShift = isCarried ? placesOf(new Surface(earlier, shifted)) : places;
  const other: Fit = { kind: 'other', matrix: isCarried ? shifted : inPlace, places: afterShift };
  if (!isAlike) return other;
  if (isCarried && afterShift.length === 0) return { kind: 'moved', matrix: shifted, places: [] };
  const doubt = sumOf(forms, (form) => doubtOf(form) * form.radius);
  const turned = (matrix: Matrix): Fit =>
    distance(a.centroid, b.centroid) > tolerance + doubt && hasLeft
      ? { kind: 'moved', matrix, isTurned: true, places: [] }
      : { kind: 'turned', matrix, places };
  if (places.length === 0 && !hasLeft) return other;
  // A mesh that is placed anew tells its own turn.
  const placed = multiply(is[0].transform ?? IDENTITY, invert(was[0].transform ?? IDENTITY));
  if (isSameMesh(was[0].mesh, is[0].mesh) && keepsLengths(placed, tolerance / a.radius) && areEqualUnder(placed))
    return turned(placed);
  const centroids = [transformPoint(inPlace, a.finding.examination.centroid!), b.finding.examination.centroid!];
  let tried = 0;
  for (const turn of turnsOnto([unmoved, later], centroids, tolerance, doubt)) {
    const matrix = multiply(turn, inPlace);
    if (placesOf(new Surface(earlier, matrix)).length === 0) return turned(matrix);
    if (++tried === MOST_TURNS) break;
  }
  return other;
}

const keepsLengths = (m: Matrix, share: number): boolean =>
  [0, 4, 8].every((column) => Math.abs(Math.hypot(m[column], m[column + 1], m[column + 2]) - 1) < share);

/** Of two whose surfaces are as near as facets allow. What is left between their volumes and centroids must be the facets' too. */
function fillSameSpace(forms: Both<Form>, surfaces: Both<Surface>): boolean {
  const [a, b] = forms;
  const [was, is] = mapBoth(surfaces, ({ triangles, curved: { bulges, deepest } }, side) => ({
    deepest,
    ...(forms[side].finding.element.meshing.hasTrueArcs ? { added: 0, all: 0 } : bulgingVolumeOf(triangles, bulges)),
  }));
  const allowed = BULGE_DOUBT * Math.abs(is.all - was.all) + sumOf(forms, (form) => doubtOf(form) * form.volume);
  return (
    Math.abs(b.volume + is.added - a.volume - was.added) <= (a.volume && b.volume ? allowed : Infinity) &&
    !a.volume === !b.volume &&
    distance(a.centroid, b.centroid) <= a.play + b.play + Math.abs(is.deepest - was.deepest)
  );
}
