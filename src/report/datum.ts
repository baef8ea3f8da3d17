/** Where coordinates are measured from. */
import type { Survey } from '../comparing/survey.ts';
import {
  IDENTITY,
  multiply,
  transformBox,
  transformPoint,
  translation,
  type Matrix,
} from '../geometry/maths/matrix.ts';
import { convexHull, longerSideOf, type Point } from '../geometry/maths/smallest-rectangle.ts';
import { joinBoxes } from '../geometry/maths/vector.ts';
import { forEachTriangle } from '../geometry/outlines/extent.ts';
import type { Vec3 } from '../geometry/types.ts';
import { InputError } from '../model/input-error.ts';
import type { Datum } from '../model/options.ts';
import { upIndexOf } from '../model/source.ts';
import { moveWeight } from '../weighing/weight.ts';
import type { Entry } from './row.ts';

/** From each model's coordinates into some others. */
export type Placement = (survey: Survey) => Matrix;

/**
 * From each model's coordinates into the datum's. `entries` are those whose lower corner is meant. `together` brings
 * models that a viewer has placed differently into one frame, which a point datum is in too. The local datum's
 * placement comes with the `axes` that were found for it.
 */
export function datumPlacement(
  datum: Datum,
  entries: Entry[],
  together: Placement = () => IDENTITY,
): Placement & { axes?: LoadAxes } {
  if (datum === 'model') return together;
  if (datum === 'shared') {
    return ({ model, sharedTransform }) => {
      if (!sharedTransform) throw new InputError(`${model.name} states no shared or map coordinates.`);
      return sharedTransform;
    };
  }
  if (datum === 'local') {
    const axes = loadAxesOf(entries, together);
    return Object.assign((survey: Survey) => multiply(axes.toLocal, together(survey)), { axes });
  }
  const [x, y, z] = datum === 'corner' ? lowerCorner(entries, together) : datum;
  return (survey) => multiply(translation(-x, -y, -z), together(survey));
}

/** Of the box around the solids, along the model's axes. Sheets count only where there is nothing else. */
export function lowerCorner(entries: Entry[], together: Placement): Vec3 {
  const solids = entries.filter(({ row }) => row.volume !== null);
  const boxes = (solids.length > 0 ? solids : entries).flatMap(({ finding: { examination, survey } }) =>
    examination.bounds ? [transformBox(together(survey), examination.bounds)] : [],
  );
  const [x, y, z] = joinBoxes(boxes);
  return boxes.length > 0 ? [x, y, z] : [0, 0, 0];
}

/** Such as "from the lower corner". */
export function datumLabel(datum: Datum): string {
  if (typeof datum !== 'string') return `from the point ${datum.map((value) => +value.toFixed(4)).join(' ')} m`;
  return {
    model: 'in model coordinates',
    shared: 'in shared coordinates',
    corner: 'from the lower corner',
    local: 'from the corner in its own axes',
  }[datum];
}

/** The entry with its positions in other coordinates. Sizes and masses stay as they are. */
export function relocate(entry: Entry, placement: Placement): Entry {
  const { row, finding, weight, portions } = entry;
  const matrix = placement(finding.survey);
  if (matrix === IDENTITY) return entry;
  const move = (point: Vec3 | null): Vec3 | null => point && transformPoint(matrix, point);
  return {
    ...entry,
    row: {
      ...row,
      centroid: move(row.centroid),
      centerOfGravity: move(row.centerOfGravity),
      netCentroid: move(row.netCentroid),
      hostCentroid: move(row.hostCentroid),
      layers: row.layers && row.layers.map((layer) => ({ ...layer, centroid: move(layer.centroid) })),
    },
    weight: weight && moveWeight(weight, matrix),
    losses: entry.losses?.map((loss) => ({ ...loss, at: transformPoint(matrix, loss.at) })),
    portions:
      portions &&
      portions.map((own) => ({
        ...own,
        centroid: move(own.centroid),
        weight: own.weight && moveWeight(own.weight, matrix),
      })),
  };
}

/** A load's own axes: up stays up, X runs along its longer side in plan, and the origin is the lower corner of that box. */
export interface LoadAxes {
  /** From the coordinates that the members share into these axes. */
  toLocal: Matrix;
  /** Which of the axes points up. */
  up: 1 | 2;
  /** Metres. */
  size: [length: number, width: number, height: number];
}

/** `together` brings the models into shared coordinates. Sheets count only where there is nothing else. */
export function loadAxesOf(entries: Entry[], together: Placement = () => IDENTITY): LoadAxes {
  const findings = [...new Set(entries.map(({ finding }) => finding))];
  const up = upIndexOf(findings[0]?.survey.model);
  const solids = findings.filter(({ examination }) => examination.volume !== null);
  let [bottom, top] = [Infinity, -Infinity];
  const hulls = (solids.length > 0 ? solids : findings.filter(({ examination }) => examination.bounds)).flatMap(
    ({ survey, element }) => {
      const plan: Point[] = [];
      forEachTriangle(survey.partsOf(element), together(survey), (corners) => {
        for (const point of corners) {
          plan.push([point[0], point[3 - up]]);
          [bottom, top] = [Math.min(bottom, point[up]), Math.max(top, point[up])];
        }
      });
      return convexHull(plan);
    },
  );
  if (hulls.length === 0) return { toLocal: IDENTITY, up, size: [0, 0, 0] };

  const hull = convexHull(hulls);
  const angle = longerSideOf(hull);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const [along, across] = [hull.map(([x, y]) => x * cos + y * sin), hull.map(([x, y]) => y * cos - x * sin)];
  const [toLocal, side] = [translation(0, 0, 0), 3 - up];
  [toLocal[0], toLocal[4 * side], toLocal[side], toLocal[5 * side]] = [cos, sin, -sin, cos];
  [toLocal[12], toLocal[12 + side], toLocal[12 + up]] = [-Math.min(...along), -Math.min(...across), -bottom];
  return {
    toLocal,
    up,
    size: [Math.max(...along) + toLocal[12], Math.max(...across) + toLocal[12 + side], top - bottom],
  };
}
