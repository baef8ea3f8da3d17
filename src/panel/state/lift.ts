/** The selection as a load, and what is drawn of its lift. */
import { formatCount } from '../../common/text.ts';
import { invert, multiply, transformPoint } from '../../geometry/maths/matrix.ts';
import { add } from '../../geometry/maths/vector.ts';
import type { Vec3 } from '../../geometry/types.ts';
import { InputError } from '../../model/input-error.ts';
import { relocate } from '../../report/datum.ts';
import { loadOf, type Load } from '../../report/lifting/load.ts';
import type { LiftPlan } from '../../report/lifting/plan.ts';
import { massDoubt } from '../../report/output/labels.ts';
import { readableQuantity } from '../../report/output/readable-units.ts';
import { entryOf, type Entry } from '../../report/row.ts';
import type { Controller } from './controller.ts';
import type { Reading } from './reading.ts';
import { axesOf, displacementOf, type Scene } from './scene.ts';

/** A load's surface is searched on the main thread. */
const MOST_TRIANGLES = 300_000;

/** `members` are those of the reading's entries that are lifted. */
export function loadIn({ judgement }: Controller, reading: Reading, members: Entry[]): Load {
  if (members.reduce((sum, { row }) => sum + row.triangles, 0) > MOST_TRIANGLES)
    throw new InputError(`The selection has over ${formatCount(MOST_TRIANGLES)} triangles. Select one load.`);
  const { together, fromDatum, totals, entries } = reading;
  const placed = members.map(({ finding }) => relocate(entryOf(finding, judgement), together));
  const net =
    totals.netCenterOfGravity && members.length === entries.length
      ? { netMass: totals.netMass, netCenterOfGravity: transformPoint(fromDatum, totals.netCenterOfGravity) }
      : undefined;
  return loadOf(placed, together, net);
}

export function liftScene(controller: Controller, { reference }: Reading, { load, hook, legs }: LiftPlan): Scene {
  const toWorld = controller.engine.toWorld(reference);
  const moved = displacementOf(controller, load.entries[0].finding);
  const world = (point: Vec3): Vec3 => add(transformPoint(toWorld, point), moved);
  const fromLocal = multiply(toWorld, invert(load.axes.toLocal));
  const scene = axesOf(load.axes, (point) => add(transformPoint(fromLocal, point), moved));
  const label = [readableQuantity(load.mass, 'mass', controller.units), massDoubt(load)].filter(Boolean).join(', ');
  // Above it, a pick's number could run into the mass.
  scene.markers.push({ kind: 'gravity', at: world(load.centre), label, isLabelBelow: true });
  if (!hook) return scene;
  scene.strokes.push({ kind: 'plumb', points: [world(load.centre), world(hook)] });
  for (const [i, { pick }] of legs.entries()) {
    scene.strokes.push({ kind: 'sling', points: [world(pick), world(hook)] });
    scene.markers.push({ kind: 'pick', at: world(pick), label: String(i + 1) });
  }
  scene.markers.push({ kind: 'hook', at: world(hook), label: 'Hook' });
  return scene;
}
