/** A label over the view, which is kept whole for as long as its point is in sight. */
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

export type Pixel = [x: number, y: number];

interface ViewLabelProps {
  at: Pixel;
  /** From the point to the start of the baseline, or to its middle. */
  offset: Pixel;
  isCentred?: boolean;
  children: ComponentChildren;
}

/** Pixels, enough for the halo around the letters. */
const MARGIN = 4;

export function ViewLabel({ at: [x, y], offset, isCentred, children }: ViewLabelProps): VNode {
  const ref = useRef<SVGTextElement>(null);
  // Its size is known only once it is laid out.
  useLayoutEffect(() => {
    const text = ref.current!;
    const { width, height } = text.ownerSVGElement!.getBoundingClientRect();
    const box = text.getBBox();
    const isInSight = x >= 0 && x <= width && y >= 0 && y <= height;
    const shift = isInSight ? [shiftInto(width, box.x, box.width), shiftInto(height, box.y, box.height)] : [0, 0];
    text.setAttribute('transform', `translate(${shift})`);
  });
  return (
    <text ref={ref} x={x + offset[0]} y={y + offset[1]} text-anchor={isCentred ? 'middle' : 'start'}>
      {children}
    </text>
  );
}

const shiftInto = (room: number, start: number, size: number): number =>
  Math.max(MARGIN - start, Math.min(0, room - MARGIN - start - size));
