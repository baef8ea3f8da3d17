/** Makes one element of a solid that a mesh file holds as a group, node or "solid" for each face. */
import { formatCount, listOf } from '../../common/text.ts';
import { groupBy, sumOf } from '../../geometry/maths/lists.ts';
import { rootOf, singletons } from '../../geometry/maths/union-find.ts';
import { measureElement } from '../../geometry/measure.ts';
import type { Part } from '../../geometry/types.ts';
import type { SourceElement, SourceModel } from '../../model/source.ts';
import { checkLimit } from '../limits.ts';
import { cavitiesOf, isSameVolume, volumeOf } from './cavities.ts';
import { matchRims } from './match-rims.ts';
import { rimEdgesOf, rimsOf } from './rims.ts';

/** A plate or a pipe that lacks a face leaves a third of its faces' rims open. Four walls leave half, or more if low. */
const MOST_OPEN = 0.4;

/** Sheets that hardly enclose anything have a volume that is in doubt by more than this share. */
const MOST_DOUBT = 0.5;

/** Elements that are no face of a solid stay as they are, and all keep their ids. */
export function joinFaces(model: SourceModel): SourceModel {
  const { elements } = model;
  checkLimit('elements', elements.length);
  if (elements.length < 2) return model;
  const partsOf = (owners: number[]): Part[] => owners.flatMap((owner) => elements[owner].parts);

  const edges = rimEdgesOf(elements.map(({ parts }) => parts));
  const solids = matchRims(edges, elements.length)
    .filter(({ owners, openShare }) =>
      isOneSolid(
        owners.map((owner) => elements[owner].parts),
        openShare,
      ),
    )
    .map(({ owners }) => owners);
  if (solids.length === 0) return model;

  const open = new Set(edges.map(({ owner }) => owner));
  const closed = [...elements.keys()].filter((owner) => !open.has(owner)).map((owner) => [owner]);
  const cavities = cavitiesOf(solids, [...solids, ...closed], partsOf);
  const sets = singletons(new Int32Array(elements.length));
  for (const solid of solids) {
    for (const owner of [solid, ...(cavities.get(solid) ?? [])].flat())
      sets[rootOf(sets, owner)] = rootOf(sets, solid[0]);
  }
  const lists = [...groupBy(elements.keys(), (owner) => rootOf(sets, owner)).values()];
  const faces = lists.map((owners) => owners.map((owner) => elements[owner]));
  return { ...model, elements: faces.map(elementOf), warnings: [...model.warnings, warningOf(faces)] };
}

function isOneSolid(faces: Part[][], openShare: number): boolean {
  if (openShare > MOST_OPEN) return false;
  const parts = faces.flat();
  const { volume, volumeError, notes } = measureElement(parts);
  if (!volume || (volumeError ?? 0) > MOST_DOUBT * volume) return false;
  // Copies of one open shell meet all along their rims, and close nothing.
  if (notes.includes('duplicate-faces') && rimsOf(parts).length > 0) return false;
  // Open lengths of duct meet end to end, and each is right as it is.
  return openShare === 0 || !isSameVolume(volume, sumOf(faces, volumeOf));
}

/** It has the id and name of the first face, and answers to the ids of the others. */
function elementOf(faces: SourceElement[]): SourceElement {
  const [first] = faces;
  if (faces.length === 1) return first;
  const groups = first.links.groups.filter((group) => faces.every((face) => face.links.groups.includes(group)));
  const ids = new Set(faces.flatMap((face) => [face.id, ...face.links.groups]));
  const materials = new Map(
    faces.flatMap((face) => face.makeup.materials.map((material) => [material.name, material])),
  );
  return {
    ...first,
    parts: faces.flatMap(({ parts }) => parts),
    makeup: { ...first.makeup, materials: [...materials.values()] },
    links: { ...first.links, groups, bodyIds: [...ids].filter((id) => id !== first.id && !groups.includes(id)) },
  };
}

function warningOf(faces: SourceElement[][]): string {
  const joined = faces.filter(({ length }) => length > 1);
  const [count, ids] = [formatCount(joined.flat().length), listOf(joined.map(([{ id }]) => id))];
  return joined.length === 1
    ? `${count} of its objects are the faces of one solid, and are measured together as element ${ids}.`
    : `${count} of its objects are the faces of ${formatCount(joined.length)} solids, and are measured as elements ${ids}.`;
}
