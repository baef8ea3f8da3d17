/** Restates, in the open file, what web-ifc would misread without a word. */
import { figure, references, text, type IfcFile, type Line } from './ifc-file.ts';

/** A scale that is not set is the first one. web-ifc takes it to be 1. */
export function fillInScales(file: IfcFile): void {
  for (const operator of file.all('IfcCartesianTransformationOperator3DnonUniform')) {
    const { Scale, Scale2, Scale3 } = operator;
    if (Scale && !(Scale2 && Scale3)) file.update({ ...operator, Scale2: Scale2 ?? Scale, Scale3: Scale3 ?? Scale });
  }
}

/** web-ifc ignores the list through which a face set may refer to its points, so they are put in that order. */
export function resolvePointIndices(file: IfcFile, step: Buffer): void {
  if (!mayHavePointIndices(step)) return;
  for (const set of file.all('IfcTessellatedFaceSet')) {
    if (!Array.isArray(set.PnIndex)) continue;
    const points = file.follow(set.Coordinates)[0].CoordList as unknown[];
    const ordered = set.PnIndex.map((index) => points[figure(index)! - 1] ?? []);
    file.update({ ...set, Coordinates: file.write('IfcCartesianPointList3D', [ordered]), PnIndex: null });
  }
}

/** That list is a face set's last attribute. Looking at the text spares reading every index of every mesh. */
function mayHavePointIndices(step: Buffer): boolean {
  for (let at = step.indexOf('FACESET'); at >= 0; at = step.indexOf('FACESET', at + 1)) {
    const end = step.indexOf(';', at);
    if (/\d\s*\)\s*\)\s*$/.test(step.toString('latin1', end - 16, end))) return true;
  }
  return false;
}

/** Shapes that are no material even where a product has no other. */
const AIR = ['Clearance', 'Lighting'];

/**
 * web-ifc meshes all of a product's representations as one: a window with the space that it opens into, or a body with
 * its fallback. Leaves only the body, and tells what there was.
 */
export function keepOnlyBody(file: IfcFile, shape: Line): { hasBody: boolean; hasClearance: boolean } {
  const all = file.follow(shape.Representations);
  const named = (...names: string[]): Line[] =>
    all.filter(({ RepresentationIdentifier }) => names.includes(text(RepresentationIdentifier) ?? ''));
  const bodies = named('Body').filter(({ Items }) => references(Items).length > 0);
  const isForModel = ({ ContextOfItems }: Line): boolean =>
    text(file.follow(ContextOfItems)[0]?.TargetView) === 'MODEL_VIEW';
  const air = named(...AIR);
  const choices = [
    bodies.length > 1 ? bodies.filter(isForModel) : [],
    bodies,
    all.filter((each) => !air.includes(each)),
  ];
  const kept = choices.find((choice) => choice.length > 0) ?? [];
  if (kept.length < all.length) {
    const Representations = (shape.Representations as unknown[]).filter((_, i) => kept.includes(all[i]));
    file.update({ ...shape, Representations });
  }
  return { hasBody: bodies.length > 0, hasClearance: named('Clearance').length > 0 };
}
