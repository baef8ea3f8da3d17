/** The items that a file gives by their faces: breps, surface models and face sets. */
import { sumOf } from '../../../../geometry/maths/lists.ts';
import type { Mesh } from '../../../../geometry/types.ts';
import type { IfcFile } from '../../ifc-file.ts';
import { references } from '../../step/attributes.ts';
import { joinMeshes } from '../cuts/operands.ts';
import { meshVolume } from '../parametric/sweeps.ts';
import { asDelivered, type Piece } from '../piece.ts';
import { faceSetMesh } from './face-sets.ts';
import { shellMesh } from './shells.ts';

/** Meshes a shell, or a lone face, that is not made of polygons. */
export type CurvedShells = (shell: number, isVoid: boolean) => Piece;

/** A piece for each solid or shell. None for another kind of item. */
export function explicitPieces(file: IfcFile, item: number, curved: CurvedShells): Piece[] {
  const piecesOf = (mesh: Required<Mesh>): Piece[] => (mesh.indices.length > 0 ? [asDelivered(mesh)] : []);
  const shellPieces = (shell: number, isVoid = false): Piece[] => {
    const mesh = shellMesh(file, shell);
    return mesh ? piecesOf(mesh) : [curved(shell, isVoid)];
  };
  if (file.isA(item, 'IfcTessellatedFaceSet')) return piecesOf(faceSetMesh(file, file.line(item)));
  if (file.isA(item, 'IfcConnectedFaceSet')) return shellPieces(item);
  if (file.isA(item, 'IfcFace')) return [curved(item, false)];
  if (file.classOf(item).endsWith('BasedSurfaceModel'))
    return references(file.attributesOf(item)).flatMap((shell) => shellPieces(shell));
  if (!file.isA(item, 'IfcManifoldSolidBrep')) return [];
  const { Outer, Voids } = file.line(item);
  const [outers, voids] = [Outer, Voids].map((shells) =>
    references(shells).flatMap((shell) => shellPieces(shell, shells === Voids)),
  );
  return voids.length > 0 ? hollowed(outers, voids) : outers;
}

/** One piece of an outer shell and its voids, which face inwards however the file has wound them. */
function hollowed(outers: Piece[], voids: Piece[]): Piece[] {
  if (outers.length !== 1) return [];
  const all = [...outers, ...voids];
  const meshes = all.map(({ mesh: { positions, indices } }, i) => {
    return {
      positions,
      indices: meshVolume({ positions, indices }) > 0 === (i === 0) ? indices : indices.toReversed(),
    };
  });
  return [
    {
      ...outers[0],
      mesh: joinMeshes(meshes),
      hasArcs: all.some(({ hasArcs }) => hasArcs),
      doubt: sumOf(all, ({ doubt }) => doubt),
      notes: all.flatMap(({ notes }) => notes),
    },
  ];
}
