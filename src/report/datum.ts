/** Where coordinates are measured from. */
import { IDENTITY, translation, type Matrix } from '../geometry/matrix.ts';
import type { Vec3 } from '../geometry/types.ts';
import { joinBoxes } from '../geometry/vector.ts';
import { InputError } from './input-error.ts';
import type { Entry } from './row.ts';
import type { Survey } from './survey.ts';

/** The model's origin, its shared or map coordinates, the lower corner of what is measured, or a point in metres. */
export type Datum = 'model' | 'shared' | 'corner' | Vec3;

/** From a model's coordinates into the datum's. `entries` are those whose lower corner is meant. */
export function datumTransform(datum: Datum, { model }: Survey, entries: Entry[]): Matrix {
  if (datum === 'model') return IDENTITY;
  if (datum === 'shared') {
    if (!model.sharedTransform) throw new InputError(`${model.name} states no shared or map coordinates.`);
    return model.sharedTransform;
  }
  const [x, y, z] = datum === 'corner' ? lowerCorner(entries) : datum;
  return translation(-x, -y, -z);
}

/** Of the box around the solids, along the model's axes. Sheets count only where there is nothing else. */
function lowerCorner(entries: Entry[]): number[] {
  const solids = entries.filter(({ row }) => row.volume !== null);
  const boxes = (solids.length > 0 ? solids : entries).map(({ finding }) => finding.examination.bounds);
  const joined = joinBoxes(boxes.filter((box) => box !== null));
  return Number.isFinite(joined[0]) ? joined : [0, 0, 0];
}

/** Such as "from the lower corner". */
export function datumLabel(datum: Datum): string {
  if (typeof datum !== 'string') return `from the point ${datum.map((value) => +value.toFixed(4)).join(' ')} m`;
  return { model: 'in model coordinates', shared: 'in shared coordinates', corner: 'from the lower corner' }[datum];
}
