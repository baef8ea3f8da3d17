/** A static tree of boxes that finds what lies along a segment. */
import type { Box, Vec3 } from '../types.ts';

type Floats = Float32Array | Float64Array;

/** Up to this many items are quicker to try one by one. */
const LEAF_SIZE = 24;

/** A ray is a long segment, and a point a short one. */
export class BoxTree {
  /** What a visit returns to end the search. */
  static readonly STOP = Symbol();
  /** Node n has the children 2n + 1 and 2n + 2, which halve its items. */
  private readonly nodes: Float64Array;
  /** By node, the axis along which its items are halved. */
  private readonly axes: Int8Array;
  /** Three numbers for each node that a search has yet to visit: it, and the range of its items. */
  private readonly stack: number[] = [];

  /** A tree whose items are the places of boxes in a list. */
  static of(list: Box[]): BoxTree {
    const [boxes, items] = [new Float64Array(6 * list.length), new Int32Array(list.length)];
    list.forEach((box, i) => boxes.set(box, 6 * (items[i] = i)));
    return new BoxTree(boxes, 6, items);
  }

  /**
   * `boxes` has `stride` numbers an item: its least, then its greatest corner, which for a point is the same three.
   * The tree holds the listed `items`, and reorders them.
   */
  constructor(
    private readonly boxes: Floats,
    private readonly stride: 3 | 6,
    private readonly items: Int32Array,
  ) {
    const count = items.length;
    const levels = 1 + Math.max(0, Math.ceil(Math.log2(count / LEAF_SIZE)));
    this.nodes = new Float64Array(6 * 2 ** levels);
    this.axes = new Int8Array(2 ** levels);
    this.build(0, 0, count);
  }

  /** Visits each item whose box, grown by `reach`, meets the segment. It may visit some whose box only comes near. */
  // prettier-ignore
  along(from: Vec3, to: Vec3, reach: number, visit: (item: number) => unknown): void {
    const { axes, boxes, items, nodes, stack, stride } = this;
    // The segment by its middle and half its run, which is how the separating axis test wants it.
    const mx = (from[0] + to[0]) / 2, my = (from[1] + to[1]) / 2, mz = (from[2] + to[2]) / 2;
    const dx = to[0] - mx, dy = to[1] - my, dz = to[2] - mz;
    const ax = Math.abs(dx), ay = Math.abs(dy), az = Math.abs(dz);
    const x0 = mx - ax - reach, y0 = my - ay - reach, z0 = mz - az - reach;
    const x1 = mx + ax + reach, y1 = my + ay + reach, z1 = mz + az + reach;
    stack[0] = stack[1] = 0;
    stack[2] = items.length;
    for (let top = 0; top >= 0; top -= 3) {
      let node = stack[top], start = stack[top + 1], end = stack[top + 2];
      // Most of the way down, one comparison rules out a half.
      while (end - start > LEAF_SIZE) {
        const axis = axes[node], middle = (start + end) >> 1;
        if ((axis === 0 ? x1 : axis === 1 ? y1 : z1) < nodes[12 * node + 12 + axis]) { node = 2 * node + 1; end = middle; }
        else if ((axis === 0 ? x0 : axis === 1 ? y0 : z0) > nodes[12 * node + 9 + axis]) { node = 2 * node + 2; start = middle; }
        else break;
      }
      const n = 6 * node;
      if (nodes[n] > x1 || nodes[n + 3] < x0 || nodes[n + 1] > y1 || nodes[n + 4] < y0 || nodes[n + 2] > z1 || nodes[n + 5] < z0) continue;
      if (end - start <= LEAF_SIZE) {
        for (let i = start; i < end; i++) {
          const b = stride * items[i], c = b + stride - 3;
          if (boxes[b] > x1 || boxes[c] < x0 || boxes[b + 1] > y1 || boxes[c + 1] < y0 || boxes[b + 2] > z1 || boxes[c + 2] < z0) continue;
          if (visit(items[i]) === BoxTree.STOP) return;
        }
        continue;
      }
      // A long slanting segment passes by most of what lies in its own box.
      const ex = (nodes[n + 3] - nodes[n]) / 2 + reach, ey = (nodes[n + 4] - nodes[n + 1]) / 2 + reach, ez = (nodes[n + 5] - nodes[n + 2]) / 2 + reach;
      const px = mx - (nodes[n] + nodes[n + 3]) / 2, py = my - (nodes[n + 1] + nodes[n + 4]) / 2, pz = mz - (nodes[n + 2] + nodes[n + 5]) / 2;
      if (Math.abs(py * dz - pz * dy) > ey * az + ez * ay || Math.abs(pz * dx - px * dz) > ez * ax + ex * az || Math.abs(px * dy - py * dx) > ex * ay + ey * ax) continue;
      stack[top] = 2 * node + 1;
      stack[top + 1] = start;
      stack[top + 2] = stack[top + 4] = (start + end) >> 1;
      stack[top + 3] = 2 * node + 2;
      stack[top + 5] = end;
      top += 6;
    }
  }

  /** Splits at the median along the axis where a few samples spread most, and gathers the boxes on the way back up. */
  private build(node: number, start: number, end: number): void {
    const { boxes, items, nodes, stride } = this;
    if (end - start <= LEAF_SIZE) {
      nodes.fill(Infinity, 6 * node, 6 * node + 3).fill(-Infinity, 6 * node + 3, 6 * node + 6);
      for (let i = start; i < end; i++) grow(nodes, 6 * node, boxes, stride * items[i], stride - 3);
      return;
    }
    const middle = (start + end) >> 1;
    this.axes[node] = this.widestAxis(start, end);
    this.partition(start, end - 1, middle, this.axes[node]);
    this.build(2 * node + 1, start, middle);
    this.build(2 * node + 2, middle, end);
    for (let k = 0; k < 6; k++) nodes[6 * node + k] = nodes[12 * node + 6 + k];
    grow(nodes, 6 * node, nodes, 12 * node + 12, 3);
  }

  private widestAxis(start: number, end: number): number {
    const { boxes, items, stride } = this;
    const step = 1 + ((end - start) >> 3);
    let widest = -1, best = 0; // prettier-ignore
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity, high = -Infinity; // prettier-ignore
      for (let i = start; i < end; i += step) {
        const least = boxes[stride * items[i] + axis];
        if (least < low) low = least;
        if (least > high) high = least;
      }
      if (high - low <= widest) continue;
      widest = high - low;
      best = axis;
    }
    return best;
  }

  /** Hoare's selection: moves the items that begin lowest on `axis` in front of position `k`. */
  private partition(left: number, right: number, k: number, axis: number): void {
    const { boxes, items, stride } = this;
    while (left < right) {
      // An uneven pick, since meshes come in regular orders that defeat the middle one.
      const pivot = boxes[stride * items[left + (((right - left) * 0.381966) | 0)] + axis];
      let i = left;
      let j = right;
      while (i <= j) {
        while (boxes[stride * items[i] + axis] < pivot) i++;
        while (boxes[stride * items[j] + axis] > pivot) j--;
        if (i > j) break;
        const item = items[i];
        items[i++] = items[j];
        items[j--] = item;
      }
      if (j < k) left = i;
      if (k < i) right = j;
    }
  }
}

function grow(into: Floats, at: number, from: Floats, box: number, toGreatest: number): void {
  for (let k = 0; k < 3; k++) {
    if (from[box + k] < into[at + k]) into[at + k] = from[box + k];
    if (from[box + k + toGreatest] > into[at + k + 3]) into[at + k + 3] = from[box + k + toGreatest];
  }
}
