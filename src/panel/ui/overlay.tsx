/** Markers and lines over the view. Centroids lie inside solids, so they are drawn flat, in front of everything. */
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { add, scale } from '../../geometry/maths/vector.ts';
import type { Vec3 } from '../../geometry/types.ts';
import type { Host } from '../host.ts';
import { liftScene, type LiftState } from '../state/lift.ts';
import { pickPoint, rimsOf, sceneOf, sizeStrokesOf, type Marker, type Stroke } from '../state/scene.ts';
import { quarters, type Props } from './controls.tsx';
import { ViewLabel, type Pixel } from './view-label.tsx';

const RADII = { element: 7, combined: 10, gravity: 14, datum: 4, pick: 5, hook: 6, change: 9 };
const NAMES = {
  element: 'Centroid',
  combined: 'Combined centroid',
  gravity: 'Centre of gravity',
  datum: 'Datum',
  pick: 'Pick',
  hook: 'Hook',
  change: 'Change',
};

const HINTS = {
  datum: 'Click the point to measure from. It snaps to corners. Escape cancels.',
  picks: 'Click each pick point on the load. It snaps to anchors. Escape ends.',
};

/** Pixels beyond which a point is off any screen. */
const FAR = 4000;

export function Overlay({ controller, lift }: Props & { lift: LiftState }): VNode | null {
  const { host } = controller;
  const { openEdges, picking, pointedAt } = controller.state;
  const [reading, plan] = [controller.selection.now.result, lift.plan.value];
  const [, redraw] = useState({});
  useLayoutEffect(() => (reading ? host.on('view', () => redraw({})) : undefined), [host, reading]);
  const rims = useMemo(() => (reading && openEdges ? rimsOf(reading) : new Map()), [reading, openEdges]);
  const scene =
    reading && (lift.subject.value ? plan && liftScene(controller, reading, plan) : sceneOf(controller, reading, rims));
  const sizes = useMemo(
    () => (reading && pointedAt ? sizeStrokesOf(controller, reading, pointedAt) : []),
    [reading, pointedAt],
  );
  const edges = scene?.strokes.filter(({ kind }) => kind === 'edge');
  const legs = [...sizes, ...(scene?.strokes ?? [])].filter(({ kind }) => kind !== 'edge' && kind !== 'face');
  return (
    <>
      {scene && (
        <svg class="bc-overlay" role="img" aria-label="Markers">
          {sizes.length > 0 && <path class="bc-faces" d={sizes.map((stroke) => trianglePath(host, stroke)).join('')} />}
          {edges!.length > 0 && <Line kind="edge" path={edges!.map(({ points }) => pathOf(host, points)).join('')} />}
          {legs.map(({ kind, points }, i) => (
            <Line key={i} kind={kind} path={pathOf(host, points)} />
          ))}
          {scene.markers.map((marker, i) => (
            <MarkerSymbol key={i} host={host} marker={marker} />
          ))}
          {/* Last, so that no symbol hides a digit. */}
          {legs.map((stroke, i) => (
            <LegLabel key={i} host={host} stroke={stroke} />
          ))}
          {scene.markers.map((marker, i) => marker.label && <MarkerLabel key={i} host={host} marker={marker} />)}
        </svg>
      )}
      {picking && <Picker controller={controller} hint={HINTS[picking.what]} />}
    </>
  );
}

function MarkerSymbol({ host, marker }: { host: Host; marker: Marker }): VNode | null {
  const { kind, at, reach, isPartial } = marker;
  const pixel = host.project(at);
  const radius = RADII[kind];
  const doubt = pixel && reach ? radiusOnScreen(host, at, reach, pixel) : 0;
  return (
    pixel && (
      <g
        class={`bc-marker bc-marker-${kind}${isPartial ? ' bc-partial' : ''}`}
        transform={`translate(${pixel})`}
        aria-label={NAMES[kind]}
      >
        {doubt > radius && <circle class="bc-reach" r={doubt} />}
        <circle class="bc-halo" r={radius + 1} />
        <circle r={radius} />
        {!['datum', 'pick', 'hook', 'change'].includes(kind) && <path d={quarters(radius)} />}
      </g>
    )
  );
}

function MarkerLabel({ host, marker }: { host: Host; marker: Marker }): VNode | null {
  const { kind, at, label, isLabelBelow } = marker;
  const pixel = host.project(at);
  const radius = RADII[kind];
  const offset: Pixel = isLabelBelow ? [0, radius + 17] : [radius + 7, -radius];
  return (
    pixel && (
      <ViewLabel at={pixel} offset={offset} isCentred={isLabelBelow}>
        {label}
      </ViewLabel>
    )
  );
}

/** Of a ball. Seen from any side, the squares of three radii at right angles add up to twice that of its outline. */
function radiusOnScreen(host: Host, centre: Vec3, radius: number, [x, y]: Pixel): number {
  const ends = [0, 1, 2].map((axis) => host.project(centre.with(axis, centre[axis] + radius) as Vec3) ?? [x, y]);
  return Math.min(FAR, Math.hypot(...ends.flatMap((end) => [end[0] - x, end[1] - y])) / Math.SQRT2);
}

function Line({ kind, path }: { kind: Stroke['kind']; path: string }): VNode {
  return (
    <g class={`bc-stroke-${kind}`}>
      <path class="bc-halo" d={path} />
      <path d={path} />
    </g>
  );
}

function LegLabel({ host, stroke: { kind, points, label } }: { host: Host; stroke: Stroke }): VNode | null {
  const ends = visiblePart(host, points[0], points[1]);
  if (!ends || !label) return null;
  const [[x0, y0], [x1, y1]] = ends;
  const length = Math.hypot(x1 - x0, y1 - y0);
  // In the middle, but never far from the end at the centre of gravity, which is what is being looked at.
  const back = kind === 'axis' ? 0 : Math.min(0.5, 160 / length);
  const steep = Math.abs(y1 - y0) > Math.abs(x1 - x0);
  return length > 1 ? (
    <ViewLabel at={[x1 + back * (x0 - x1), y1 + back * (y0 - y1)]} offset={steep ? [8, 8] : [0, 18]} isCentred={!steep}>
      {label}
    </ViewLabel>
  ) : null;
}

/** All turn the same way on the screen, so that one behind another leaves no hole. */
function trianglePath(host: Host, { points }: Stroke): string {
  const [a, b, c] = points.map((point) => host.project(point));
  if (!a || !b || !c) return '';
  const isClockwise = (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0]);
  return `M${a}L${isClockwise ? b : c}L${isClockwise ? c : b}Z`;
}

function pathOf(host: Host, points: Vec3[]): string {
  const pieces = points.slice(1).map((point, i) => visiblePart(host, points[i], point));
  return pieces.map((ends) => (ends ? `M${ends[0]}L${ends[1]}` : '')).join('');
}

/** A segment on the screen. An end that is behind the eye or far off is drawn in by bisection. */
function visiblePart(host: Host, from: Vec3, to: Vec3): [Pixel, Pixel] | null {
  const near = (point: Vec3): Pixel | null => {
    const pixel = host.project(point);
    return pixel && Math.abs(pixel[0]) + Math.abs(pixel[1]) < 2 * FAR ? pixel : null;
  };
  const drawIn = (lost: Vec3, seen: Vec3): Pixel => {
    for (let step = 0; step < 30; step++) {
      const middle = scale(add(lost, seen), 0.5);
      if (near(middle)) seen = middle;
      else lost = middle;
    }
    return near(seen)!;
  };
  const [start, end] = [near(from), near(to)];
  return start || end ? [start ?? drawIn(from, to), end ?? drawIn(to, from)] : null;
}

/** Takes the next click in the view as a point, and keeps it from changing the selection. */
function Picker({ controller, hint }: Props & { hint: string }): VNode {
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape') return;
      event.stopPropagation();
      if (event.type === 'keyup') controller.state.picking = null;
    };
    const listening = new AbortController();
    for (const type of ['keydown', 'keyup'] as const)
      addEventListener(type, onKey, { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, [controller]);
  const pick = async (event: MouseEvent): Promise<void> => {
    const picked = await pickPoint(controller, event.offsetX, event.offsetY).catch(() => null);
    if (picked) controller.state.picking?.take(picked);
  };
  // The Autodesk Viewer would take the click too, and select that one element in the place of the load.
  const keep = (event: Event): void => event.stopPropagation();
  return (
    <div class="bc-picker" onClick={pick} onPointerDown={keep} onMouseDown={keep} onTouchStart={keep}>
      <span role="status">{hint}</span>
    </div>
  );
}
