import type { Vec3 } from './types.ts';

/** Up to this many items are quicker to try one by one. */
const LEAF_SIZE = 8;

/** A static tree of boxes that finds what lies along a segment. A ray is a long segment, and a point a short one. */
export class BoxTree {
  private readonly items: Int32Array;
  /** Node n has the children 2n + 1 and 2n + 2, which halve its items. */
  private readonly nodes: Float64Array;
  /** The query: start, reciprocal of the direction, and reach. */
  private readonly query = new Float64Array(7);

  /** `boxes` holds six numbers an item: its least, then its greatest corner. */
  constructor(private readonly boxes: Float64Array) {
    const count = boxes.length / 6;
    this.items = new Int32Array(count);
    for (let i = 0; i < count; i++) this.items[i] = i;
    this.nodes = new Float64Array(6 * 2 ** (1 + Math.max(0, Math.ceil(Math.log2(count / LEAF_SIZE)))));
    this.build(0, 0, count);
  }

  /** Visits each item whose box, grown by `reach`, meets the segment. */
  along(from: Vec3, to: Vec3, reach: number, visit: (item: number) => void): void {
    for (let axis = 0; axis < 3; axis++) {
      this.query[axis] = from[axis];
      this.query[3 + axis] = 1 / (to[axis] - from[axis] || 1e-300);
    }
    this.query[6] = reach;
    this.search(0, 0, this.items.length, visit);
  }

  private search(node: number, start: number, end: number, visit: (item: number) => void): void {
    if (!meets(this.nodes, 6 * node, this.query)) return;
    if (end - start <= LEAF_SIZE) {
      for (let i = start; i < end; i++) if (meets(this.boxes, 6 * this.items[i], this.query)) visit(this.items[i]);
      return;
    }
    const middle = (start + end) >> 1;
    this.search(2 * node + 1, start, middle, visit);
    this.search(2 * node + 2, middle, end, visit);
  }

  private build(node: number, start: number, end: number): void {
    const { boxes, items, nodes } = this;
    let [widest, widestAxis] = [-1, 0];
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity, high = -Infinity, first = Infinity, last = -Infinity; // prettier-ignore
      for (let i = start; i < end; i++) {
        const least = boxes[6 * items[i] + axis];
        const greatest = boxes[6 * items[i] + axis + 3];
        if (least < low) low = least;
        if (greatest > high) high = greatest;
        if (least + greatest < first) first = least + greatest;
        if (least + greatest > last) last = least + greatest;
      }
      nodes[6 * node + axis] = low;
      nodes[6 * node + axis + 3] = high;
      if (last - first > widest) [widest, widestAxis] = [last - first, axis];
    }
    if (end - start <= LEAF_SIZE) return;
    const middle = (start + end) >> 1;
    this.partition(start, end - 1, middle, widestAxis);
    this.build(2 * node + 1, start, middle);
    this.build(2 * node + 2, middle, end);
  }

  /** Hoare's selection: moves the items whose centres are lowest on `axis` in front of position `k`. */
  private partition(left: number, right: number, k: number, axis: number): void {
    const { boxes, items } = this;
    const centre = (i: number): number => boxes[6 * items[i] + axis] + boxes[6 * items[i] + axis + 3];
    while (left < right) {
      // An uneven pick, since meshes come in regular orders that defeat the middle one.
      const pivot = centre(left + (((right - left) * 0.381966) | 0));
      let i = left;
      let j = right;
      while (i <= j) {
        while (centre(i) < pivot) i++;
        while (centre(j) > pivot) j--;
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

function meets(boxes: Float64Array, at: number, query: Float64Array): boolean {
  let enter = 0;
  let leave = 1;
  for (let axis = 0; axis < 3; axis++) {
    const near = (boxes[at + axis] - query[6] - query[axis]) * query[3 + axis];
    const far = (boxes[at + axis + 3] + query[6] - query[axis]) * query[3 + axis];
    if (near < far) {
      if (near > enter) enter = near;
      if (far < leave) leave = far;
    } else {
      if (far > enter) enter = far;
      if (near < leave) leave = near;
    }
    if (enter > leave) return false;
  }
  return true;
}
