/** Where a model is cut: at the sides of a box or a section, and at heights. */
import { listOf } from '../../common/text.ts';
import { roleOf } from '../../comparing/dimensions/roles.ts';
import type { Survey } from '../../comparing/survey.ts';
import { planesOfBox, type Plane } from '../../geometry/cutting/polyhedron.ts';
import { groupBy } from '../../geometry/maths/lists.ts';
import { transformPoint } from '../../geometry/maths/matrix.ts';
import { dot } from '../../geometry/maths/vector.ts';
import { roughBoundsOf } from '../../geometry/outlines/extent.ts';
import type { Box, Vec3 } from '../../geometry/types.ts';
import { InputError } from '../../model/input-error.ts';
import { givenName, upIndexOf } from '../../model/source.ts';
import type { Placement } from '../datum.ts';

/** What is asked for, in metres and the coordinates that the models share. */
export interface CutOptions {
  box?: Box;
  /** The planes of a viewer's section. */
  section?: Plane[];
  cutAt?: 'levels' | number[];
}

export interface Boundary {
  /** Only what all of these keep is counted. */
  sides: Plane[];
  /** Where those are the six sides of a box along the axes. */
  box?: Box;
  /** Upwards. */
  floors: Plane[];
  /** Of the bands below the first floor, between each two and above the last. None without floors. */
  bands: string[];
  warnings: string[];
}

export function boundaryOf(
  { box, section, cutAt }: CutOptions,
  surveys: Survey[],
  together: Placement,
): Boundary | undefined {
  if (!box && !section && !cutAt) return undefined;
  const axis = upIndexOf(surveys[0].model);
  const levels = cutAt === 'levels' ? levelsOf(surveys, axis, together) : heightsOf(cutAt ?? []);
  return {
    sides: box ? planesOfBox(box) : (section ?? []),
    box: box ?? (section && boxWithin(section)),
    floors: levels.map(([, level]) => ({ normal: [0, 0, 0].with(axis, 1) as Vec3, level })),
    bands:
      levels.length === 0
        ? []
        : [`Below ${cutAt === 'levels' ? levels[0][0] : metres(levels[0][1])}`, ...levels.map(([name]) => name)],
    warnings:
      cutAt === 'levels'
        ? surveys.flatMap((survey) => [levelWarning(survey, axis) ?? [], unknownLevels(survey) ?? []].flat())
        : [],
  };
}

function boxWithin(planes: Plane[]): Box | undefined {
  const box = planesOfBox([1, 1, 1, 1, 1, 1]).map(({ normal, level: way }) => {
    return way * (planes.find((plane) => dot(plane.normal, normal) > SQUARE)?.level ?? NaN);
  });
  return planes.length === 6 && box.every(Number.isFinite) ? (box as Box) : undefined;
}

/** The cosine from which a plane is square to an axis. */
const SQUARE = 1 - 1e-12;

/** The name of the band over a height. */
type Level = [name: string, height: number];

const metres = (value: number): string => `${+value.toFixed(4)} m`;

function heightsOf(given: number[]): Level[] {
  return [...new Set(given)]
    .sort((a, b) => a - b)
    .map((height, i, all) => [
      i + 1 < all.length ? `${+height.toFixed(4)} to ${metres(all[i + 1])}` : `Above ${metres(height)}`,
      height,
    ]);
}

/** Levels within a millimetre are one. Those of one name at several heights get their heights too. */
function levelsOf(surveys: Survey[], axis: number, together: Placement): Level[] {
  const all = surveys.flatMap((survey) =>
    survey.model.elevations.flatMap(([name, height]): Level[] =>
      givenName(name)
        ? [[name, transformPoint(together(survey), [0, 0, 0].with(axis, height * survey.scale) as Vec3)[axis]]]
        : [],
    ),
  );
  if (all.length === 0)
    throw new InputError(
      'The model names no levels with their heights, so it can be cut only at heights that you give.',
    );
  const levels = [
    ...groupBy(
      all.sort((a, b) => a[1] - b[1]),
      ([, height]) => Math.round(1000 * height),
    ).values(),
  ].map((alike): Level => [[...new Set(alike.map(([name]) => name))].join(' + '), alike[0][1]]);
  const isShared = (name: string): boolean => levels.filter(([other]) => other === name).length > 1;
  return levels.map(([name, height]) => [isShared(name) ? `${name} at ${metres(height)}` : name, height]);
}

/** Metres from its level, within which at least this share of the walls should begin. */
const NEAR = { metres: 0.5, share: 1 / 4 };

/** An author may state heights above the sea, for a model that is drawn from zero. */
function levelWarning(survey: Survey, axis: number): string | null {
  const { name, elements, elevations } = survey.model;
  const heights = new Map(elevations);
  const walls = elements.filter((each) => each.parts.length > 0 && heights.has(each.level!) && roleOf(each) === 'wall');
  const standing = walls.filter(
    (wall) =>
      Math.abs(roughBoundsOf(survey.partsOf(wall))[axis] - heights.get(wall.level!)! * survey.scale) < NEAR.metres,
  );
  return standing.length < NEAR.share * walls.length
    ? `Few walls of ${name} begin at the height that their level states, so it may be cut at the wrong heights.`
    : null;
}

function unknownLevels({ model: { name, elements, elevations } }: Survey): string | null {
  const known = new Map(elevations);
  const unknown = [...new Set(elements.flatMap(({ level }) => givenName(level) ?? []))].filter(
    (level) => !known.has(level),
  );
  return unknown.length > 0 ? `${name} is not cut at ${listOf(unknown)}, for which it states no height.` : null;
}

const cornerText = (corner: number[]): string => `(${corner.map((value) => +value.toFixed(4)).join(', ')})`;

export const boxText = (box: Box): string => `from ${cornerText(box.slice(0, 3))} to ${cornerText(box.slice(3))} m`;

/** Such as "X ≤ 2.5 m", for a plane that is square to an axis. */
function sideText({ normal, level }: Plane): string {
  const axis = normal.findIndex((share) => Math.abs(share) > SQUARE);
  if (axis < 0) return `${cornerText(normal)} · (X, Y, Z) ≤ ${metres(level)}`;
  return `${'XYZ'[axis]} ${normal[axis] > 0 ? '≤' : '≥'} ${metres(level * normal[axis])}`;
}

/** The words after "what lies in", or null where nothing is left out. */
export function withinText({ sides, box }: Boundary): string | null {
  if (box) return `the box ${boxText(box)}`;
  return sides.length > 0 ? `the section ${sides.map(sideText).sort().join(', ')}` : null;
}

/** Such as "0 m, 3.1 m". */
export const floorsText = ({ floors }: Boundary): string => floors.map(({ level }) => metres(level)).join(', ');
