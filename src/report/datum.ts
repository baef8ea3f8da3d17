/** Where coordinates are measured from. */
import {
  IDENTITY,
  multiply,
  transformBox,
  transformPoint,
  translation,
  type Matrix,
} from '../geometry/maths/matrix.ts';
import { joinBoxes } from '../geometry/maths/vector.ts';
import type { Vec3 } from '../geometry/types.ts';
import { InputError } from '../model/input-error.ts';
import type { Survey } from './comparing/survey.ts';
import { loadAxesOf, type LoadAxes } from './load-axes.ts';
import type { Entry } from './row.ts';
import { moveWeight } from './weighing/weight.ts';

/** The model's origin, its shared or map coordinates, the lower corner of what is measured along the model's axes or its own, or a point in metres. */
export type Datum = 'model' | 'shared' | 'corner' | 'local' | Vec3;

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
    const axes = loadAxesOf(
      entries.map(({ finding }) => finding),
      together,
    );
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
    portions:
      portions &&
      portions.map((own) => ({
        ...own,
        centroid: move(own.centroid),
        weight: own.weight && moveWeight(own.weight, matrix),
      })),
  };
}
