/** Finds what a ray meets first: a tree of the pieces' boxes, and one for each mesh once a ray has come near it. */
import { Box3, BufferAttribute, BufferGeometry, DoubleSide, Matrix4, Vector3, type Plane, type Ray } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { BoxTree } from '../geometry/maths/box-tree.ts';
import type { Vec3 } from '../geometry/types.ts';
import type { Drawable, Piece } from './pieces.ts';

export class Picker {
  private readonly boxes: BoxTree;
  private readonly trees = new Map<Drawable, MeshBVH>();

  constructor(private readonly pieces: Piece[]) {
    this.boxes = BoxTree.of(pieces.map(({ box }) => box));
  }

  /** What lies behind `plane` is cut away. */
  pick(
    ray: Ray,
    reach: number,
    plane: Plane | null,
    isShown: (piece: Piece) => boolean,
  ): { piece: Piece; world: Vec3 } | null {
    const toPlane = (plane && ray.distanceToPlane(plane)) ?? Infinity;
    if (!plane || plane.distanceToPoint(ray.origin) >= 0) return this.firstOn(ray, Math.min(reach, toPlane), isShown);
    return toPlane < reach ? this.firstOn(ray.clone().recast(toPlane), reach - toPlane, isShown) : null;
  }

  private firstOn(ray: Ray, reach: number, isShown: (piece: Piece) => boolean): ReturnType<Picker['pick']> {
    const candidates: { piece: Piece; entry: number }[] = [];
    this.boxes.along(ray.origin.toArray(), ray.at(reach, new Vector3()).toArray(), 0, (index) => {
      const piece = this.pieces[index];
      const box = new Box3().setFromArray(piece.box);
      const entry = box.containsPoint(ray.origin) ? 0 : ray.intersectBox(box, new Vector3())?.distanceTo(ray.origin);
      if (entry !== undefined && isShown(piece)) candidates.push({ piece, entry });
    });
    let [found, nearest] = [null as { piece: Piece; world: Vec3 } | null, reach];
    // Front to back, so that no tree is built for what lies behind a hit.
    for (const { piece, entry } of candidates.sort((a, b) => a.entry - b.entry)) {
      if (entry > nearest) break;
      const matrix = new Matrix4().fromArray(piece.matrix);
      const hit = this.treeOf(piece.drawable).raycastFirst(
        ray.clone().applyMatrix4(matrix.clone().invert()),
        DoubleSide,
      );
      const distance = hit?.point.applyMatrix4(matrix).distanceTo(ray.origin) ?? Infinity;
      // Of two faces in one place, that of the box which was entered first counts: a cut wall, and not the slab under it.
      if (hit && distance < nearest * (1 - 1e-5)) [found, nearest] = [{ piece, world: hit.point.toArray() }, distance];
    }
    return found;
  }

  private treeOf(drawable: Drawable): MeshBVH {
    if (!this.trees.has(drawable)) {
      const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(drawable.positions, 3));
      // Building reorders the indices, so it gets a copy.
      this.trees.set(drawable, new MeshBVH(geometry.setIndex(new BufferAttribute(drawable.indices.slice(), 1))));
    }
    return this.trees.get(drawable)!;
  }
}
