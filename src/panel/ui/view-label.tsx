/** A label over the view, which is kept whole and clear of other labels for as long as its point is in sight. */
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
    if (isInSight) text.setAttribute('transform', `translate(${shift[0]},${shift[1] + stepAside(text)})`);
  });
  return (
    <text ref={ref} x={x + offset[0]} y={y + offset[1]} text-anchor={isCentred ? 'middle' : 'start'}>
      {children}
    </text>
  );
}

const shiftInto = (room: number, start: number, size: number): number =>
  Math.max(MARGIN - start, Math.min(0, room - MARGIN - start - size));

/** The fewest pixels up or down that clear the labels before it. Run together, pick 1 and 2000 kg would read as 12000 kg. */
function stepAside(text: SVGTextElement): number {
  const svg = text.ownerSVGElement!;
  const labels = [...svg.querySelectorAll('text')];
  const [own, view] = [text, svg].map((each) => each.getBoundingClientRect());
  const beside = labels
    .slice(0, labels.indexOf(text))
    .map((other) => other.getBoundingClientRect())
    .filter(({ left, right }) => left < own.right + 2 * MARGIN && right > own.left - 2 * MARGIN);
  const isClear = (step: number): boolean =>
    own.top + step >= view.top &&
    own.bottom + step <= view.bottom &&
    beside.every(({ top, bottom }) => top >= own.bottom + step || bottom <= own.top + step);
  const steps = [0, ...beside.flatMap(({ top, bottom }) => [top - own.bottom - 1, bottom - own.top + 1])];
  return steps.sort((a, b) => Math.abs(a) - Math.abs(b)).find(isClear) ?? 0;
}
