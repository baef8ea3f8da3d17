/** Which elements are on show, and the colour of each piece. */
import type { Vec3 } from '../geometry/types.ts';
import type { SourceElement } from '../model/source.ts';
import { GHOST } from './batches.ts';
import type { Piece } from './pieces.ts';

/** Blue, or among the panel's colours, which have blues of their own, the green of the same palette. */
const SELECTED: Vec3 = [0.36, 0.66, 1];
const SELECTED_AMONG_TINTS: Vec3 = [0, 0.62, 0.45];

/** Glass is never fainter than this, so that it can be seen and clicked. */
const FAINTEST = 0.2;
const FAINTEST_TINT = 0.6;

export class Appearance {
  readonly hidden = new Set<SourceElement>();
  isolated: Set<SourceElement> | null = null;
  readonly tints = new Map<SourceElement, Vec3>();

  isShown(element: SourceElement): boolean {
    if (this.hidden.has(element)) return false;
    return this.isolated?.has(element) ?? !element.isSpace;
  }

  /** sRGB and opacity. What is selected is drawn even if it is not on show. */
  colorOf({ element, color }: Piece, isSelected: boolean): number[] {
    const marked = isSelected && (this.tints.size > 0 ? SELECTED_AMONG_TINTS : SELECTED);
    if (!marked && !this.isShown(element)) return [0, 0, 0, element.isSpace || this.hidden.has(element) ? 0 : GHOST];
    const tint = marked || this.tints.get(element);
    return tint ? [...tint, Math.max(color[3], FAINTEST_TINT)] : color.with(3, Math.max(color[3], FAINTEST));
  }
}
