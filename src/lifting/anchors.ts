/** Finds a load's lifting anchors among its members, and the top of each. */
import { invert, transformPoint } from '../geometry/maths/matrix.ts';
import { boxesMeet, boxHolds, boxMiddle, boxOfPoints, boxSize, joinBoxes } from '../geometry/maths/vector.ts';
import type { Box, Vec3 } from '../geometry/types.ts';
import type { SourceElement } from '../model/source.ts';
import { simplify, wordFinder } from '../common/find-words.ts';
import { mainMemberOf, type Load } from './load.ts';

const findAnchor = wordFinder(`lift(ing)? (anchor|eye|lug|loop|hook|insert|socket|pin|point|ring), «lifters?», pad eye,
  transport (anker|anchor|schlaufe|öse), kugelkopf, (hebe|abhebe|kran|anschlag) (anker|öse|schlaufe|haken), hijs (anker|oog|ogen|haak|lus|huls|voorziening),
  kogelkop, «t slot (anker|anchor), (ancre|boucle|crochet|douille|anneau|oreille)s? de levage, (anclaje|gancho|oreja|bulón|asa)s? de (izado|izaje|elevación), içamento,
  (ganci|chiod|ancor|golfar)\\w* (di|per) sollevamento, nosto (lenk|ankkur|korv), (lyft|løfte) (ögl|øye|ank|krok), (kotw|hak)\\w* transportow,
  (монтажн|строповочн)[а-я]* петл, петл[а-я]* (монтажн|строповочн), 吊(钉|环|耳|点|钩), 吊り?(金具|ピース|フック), 인양 (고리|앵커)`);

/** What only makes room for an anchor, or holds it in the concrete. */
const findAccessory = wordFinder('recess, former», «void, sparing, réservation, rebar, reinforc, bewehrung, wapening');

/** Metres within which corners are one top, and pieces are one anchor. */
const FLUSH = 0.002;

/** An anchor's head and foot are under this share of its length. */
const SLENDER = 1 / 3;

function isAnchor({ name, type }: SourceElement, text: string | null): boolean {
  const names = [name, type ?? ''].map(simplify);
  if (text !== null) return names.some((each) => each.includes(simplify(text)));
  return names.some((each) => each && findAnchor(each).length > 0) && findAccessory(names[0]).length === 0;
}

export interface Anchor {
  at: Vec3;
  /** The name of its member. */
  member: string;
}

/** The tops of the members that are named as anchors, or whose name or type holds `text`, in their order around the load. */
export function anchorsOf(load: Load, text: string | null = null): Anchor[] {
  const { toLocal, up } = load.axes;
  const main = mainMemberOf(load);
  const members = load.entries.flatMap(({ finding, row }, i) =>
    i !== main && isAnchor(finding.element, text) ? { name: row.name, surface: load.surfaces[i] } : [],
  );
  const triangles = members.flatMap(({ surface }) => surface);
  const centre = transformPoint(toLocal, load.centre);
  const bearingOf = (point: Vec3): number => Math.atan2(point[3 - up] - centre[3 - up] - FLUSH, point[0] - centre[0]);
  const corners = triangles.flat();
  return piecesOf(triangles)
    .map((piece) => ({ piece, top: endOfLying(piece, up, centre) ?? topOf(piece, corners, up) }))
    .sort((a, b) => bearingOf(a.top) - bearingOf(b.top))
    .map(({ piece, top }) => ({
      at: transformPoint(invert(toLocal), top),
      member: members.find(({ surface }) => surface.some((each) => boxHolds(piece, boxOfPoints(each), 0)))!.name,
    }));
}

function topOf(piece: Box, corners: Vec3[], up: number): Vec3 {
  const top = piece[3 + up];
  const highest = corners.filter((corner) => corner[up] > top - FLUSH && boxHolds(piece, boxOfPoints([corner]), 0));
  return boxMiddle(boxOfPoints(highest)).with(up, top) as Vec3;
}

/** An anchor that lies in an edge or a face is reached at its outer end. Null for any other. */
function endOfLying(piece: Box, up: number, centre: Vec3): Vec3 | null {
  const [size, middle] = [boxSize(piece), boxMiddle(piece)];
  const axis = size.indexOf(Math.max(...size));
  if (axis === up || size.some((side, other) => other !== axis && side > size[axis] * SLENDER)) return null;
  return middle.with(axis, piece[axis + (middle[axis] > centre[axis] ? 3 : 0)]) as Vec3;
}

/** The box of each lot of triangles that touch. One member may hold several anchors, and one anchor be of several members. */
function piecesOf(triangles: Vec3[][]): Box[] {
  let pieces: Box[] = [];
  for (const corners of triangles) {
    const box = boxOfPoints(corners);
    const met = pieces.filter((piece) => boxesMeet(piece, box, FLUSH));
    pieces = [...pieces.filter((piece) => !met.includes(piece)), joinBoxes([box, ...met])];
  }
  return pieces;
}
