/** The items that a file gives by their faces: breps, surface models and face sets. */
import { IDENTITY, invert, multiply } from '../../../../geometry/maths/matrix.ts';
import type { Mesh } from '../../../../geometry/types.ts';
import type { IfcFile } from '../../ifc-file.ts';
import { references } from '../../step/attributes.ts';
import { joinMeshes, movedMesh } from '../cuts/operands.ts';
import { meshVolume } from '../parametric/sweeps.ts';
import { asDelivered, type Piece } from '../piece.ts';
import { faceSetMesh } from './face-sets.ts';
import { shellMesh } from './shells.ts';

/** A piece for each solid or shell. Null for another kind of item. `curved` meshes a shell whose faces are no polygons. */
export function explicitPieces(file: IfcFile, item: number, curved: (shell: number) => Piece[]): Piece[] | null {
  const piecesOf = (mesh: Required<Mesh>): Piece[] => (mesh.indices.length > 0 ? [asDelivered(mesh, IDENTITY)] : []);
  const shellPieces = (shell: number): Piece[] => {
    const mesh = shellMesh(file, shell);
    return mesh ? piecesOf(mesh) : curved(shell);
  };
  if (file.isA(item, 'IfcTessellatedFaceSet')) return piecesOf(faceSetMesh(file, file.line(item)));
  if (file.isA(item, 'IfcConnectedFaceSet')) return shellPieces(item);
  if (file.classOf(item).endsWith('BasedSurfaceModel')) return references(file.attributesOf(item)).flatMap(shellPieces);
  if (!file.isA(item, 'IfcManifoldSolidBrep')) return null;
  const { Outer, Voids } = file.line(item);
  const [outers, voids] = [Outer, Voids].map((shells) => references(shells).flatMap(shellPieces));
  return voids.length > 0 ? hollowed(outers, voids) : outers;
}

/** One piece of an outer shell and its voids, which face inwards however the file has wound them. */
function hollowed(outers: Piece[], voids: Piece[]): Piece[] {
  if (outers.length !== 1) return [];
  const into = invert(outers[0].transform);
  const meshes = [...outers, ...voids].map(({ mesh, transform }, i) => {
    const { positions, indices } = movedMesh(mesh, multiply(into, transform));
    return {
      positions,
      indices: meshVolume({ positions, indices }) > 0 === (i === 0) ? indices : indices.toReversed(),
    };
  });
  return [{ ...outers[0], mesh: joinMeshes(meshes) }];
}
