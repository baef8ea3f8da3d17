/** Cuts an element into the layers that it states, and tells where they do not fit it. */
import type { Plane } from '../geometry/cutting/polyhedron.ts';
import { sumOf } from '../geometry/maths/lists.ts';
import { packBodies } from '../geometry/moments/bodies.ts';
import { slicesOf } from '../geometry/moments/slices.ts';
import { mainDirectionOf, viewAlong, type View } from '../geometry/outlines/flat-sides.ts';
import type { Part, Vec3 } from '../geometry/types.ts';

/** In metres, as in a `Layering`. Without a normal, only their sum is of use. */
export interface Layers {
  normal: Vec3 | null;
  start: number | null;
  thicknesses: number[];
}

export interface LayerFit {
  /** A body for each layer, packed, and then those outside them if it is thicker. Null where no planes fit its shape. */
  slices: Float64Array | null;
  /** Where it was cut. The `part` of a slice is the number of those that lie below it. */
  planes?: Plane[];
  /** `fill` is its mean thickness over that of its layers. */
  misfit?: { note: 'thicker-than-layers' | 'thinner-than-layers'; fill: number };
}

/** The share of their whole thickness by which layers may miss the faces of their element. */
const LAYER_FIT = 0.02;

/** A side is flat if this share of what is seen of it is. */
const FLAT = 0.9;

/** Two sides with less of the surface than this are edges, as the top and the foot of a curved wall are. */
const MAIN_FACES = 1 / 3;

/** Layers are along the wrong axis if the element is this many times deeper there than across its main faces. */
const WRONG_AXIS = 1.5;

/** Mitred ends take up to this share from the mean thickness of a wall whose sides are flat. */
const MITRES = 0.06;

type Body = Record<'volume' | 'area' | 'solids', number>;

export function fitLayers(parts: Part[], { normal, start, thicknesses }: Layers, body: Body): LayerFit {
  const { volume } = body;
  const whole = sumOf(thicknesses, (thickness) => thickness);
  const slack = LAYER_FIT * whole;
  const planesFrom = (level: number): number[] => [level, ...thicknesses.map((thickness) => (level += thickness))];
  const cut = (levelsFor: Parameters<typeof slicesOf>[2]): ReturnType<typeof slicesOf> => {
    const slices = normal && slicesOf(parts, normal, levelsFor);
    // Where rays have mended the volume, the faces alone do not give it.
    return slices && Math.abs(sumOf(slices.bodies, (slice) => slice.volume) / volume - 1) < 1e-6 ? slices : null;
  };
  const filled = cut((low, high) => {
    const isWithin = start !== null && low > start - slack && high < start + whole + slack;
    return isWithin || Math.abs(high - low - whole) <= slack ? planesFrom(isWithin ? start : low).slice(1, -1) : null;
  });
  if (filled) return { slices: packBodies(filled.bodies), planes: filled.planes };

  const [main, own] = [viewAlong(parts, mainDirectionOf(parts)), normal && viewAlong(parts, normal)];
  const view = own && own.extent < WRONG_AXIS * main.extent ? own : main;
  const fill = (isEdgeOn(view, body) ? (2 * volume) / body.area : volume / view.seen) / whole;
  if (isThinnerThan((1 - MITRES) * whole, view, body))
    return { slices: null, misfit: { note: 'thinner-than-layers', fill } };
  if (!isThickerThan(whole + slack, view, body)) return { slices: null };
  const around = cut((low, high) => {
    const isAround = start !== null && low < start + slack && high > start + whole - slack;
    return isAround && view === own ? planesFrom(start) : null;
  });
  const misfit = { note: 'thicker-than-layers', fill } as const;
  if (!around) return { slices: null, misfit };
  const { bodies, planes } = around;
  const outside = [bodies.shift()!, bodies.pop()!].filter((slice) => slice.volume > 1e-6 * volume);
  return { slices: packBodies([...bodies, ...outside]), planes, misfit };
}

const isEdgeOn = ({ seen }: View, { area }: Body): boolean => 2 * seen < MAIN_FACES * area;

/** A curved or stepped body of one thickness is not, though it is deeper than that in any direction. */
function isThickerThan(thickness: number, view: View, body: Body): boolean {
  const [{ seen, flat, extent }, { volume, area }] = [view, body];
  const flatSides = flat.filter((side) => side > FLAT * seen).length;
  if (flatSides === 0 || isEdgeOn(view, body)) return (2 * volume) / area > thickness;
  return (flatSides === 1 ? extent : volume / seen) > thickness;
}

/** Laid to falls or rebated, so that it is not known which layer is the thinner. Solids may lie behind one another. */
function isThinnerThan(thickness: number, view: View, body: Body): boolean {
  const [{ seen, flat, extent }, { volume, solids }] = [view, body];
  const [less, more] = flat.map((side) => side / seen).sort((a, b) => a - b);
  const isMitred = less > 1 / 2 && less <= FLAT;
  return more > FLAT && !isMitred && !isEdgeOn(view, body) && (solids > 1 ? extent : volume / seen) < thickness;
}
