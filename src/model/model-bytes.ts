/**
 * Models as bytes, from the `view` server or a worker to the page: lines of JSON that tell the progress, a line that
 * describes the models or an error, and then the arrays. Both ends are of the same build, so this is no stored format.
 */
import { mapSliced } from '../common/time-slices.ts';
import { IDENTITY } from '../geometry/maths/matrix.ts';
import type { Mesh } from '../geometry/types.ts';
import type { Property, PropertyReader } from './properties.ts';
import type { ElementId, SourceElement, SourceModel, SourcePart } from './source.ts';
import type { LengthUnit } from './units.ts';

const ARRAYS = { Float32Array, Float64Array, Uint16Array, Uint32Array };
type Numbers = Mesh['positions'] | NonNullable<Mesh['indices']>;

type WirePart = Omit<SourcePart, 'mesh' | 'transform'> & { mesh: number };
type WireModel = Omit<SourceModel, 'elements'> & {
  elements: (Omit<SourceElement, 'parts'> & { parts: WirePart[] })[];
  readsProperties: boolean;
};

export interface Contents {
  models: WireModel[];
  modelUnits?: LengthUnit;
  /** The numbers of each mesh's arrays. The last array holds the transforms of all parts, in order. */
  meshes: [positions: number, indices: number | null][];
  arrays: [type: keyof typeof ARRAYS, bytes: number][];
}

/** After `cost`, the server reads no further unless it is asked again. */
export type Message = { progress: number } | { error: string } | { cost: string } | Contents;

export function encodeMessage(message: Message): Uint8Array {
  return new TextEncoder().encode(`${JSON.stringify(message)}\n`);
}

export function encodeModels(models: SourceModel[], modelUnits?: LengthUnit): Uint8Array[] {
  const arrays: Numbers[] = [];
  const meshes: Contents['meshes'] = [];
  const numbers = new Map<Mesh, number>();
  const transforms: ArrayLike<number>[] = [];
  const encodePart = ({ mesh, transform = IDENTITY, ...rest }: SourcePart): WirePart => {
    if (!numbers.has(mesh)) {
      numbers.set(mesh, meshes.length);
      meshes.push([arrays.push(mesh.positions) - 1, mesh.indices ? arrays.push(mesh.indices) - 1 : null]);
    }
    transforms.push(transform);
    return { ...rest, mesh: numbers.get(mesh)! };
  };
  const wired = models.map((model) => ({
    ...model,
    readsProperties: !!model.readProperties,
    elements: model.elements.map((element) => ({ ...element, parts: element.parts.map(encodePart) })),
  }));
  const matrices = new Float64Array(16 * transforms.length);
  transforms.forEach((transform, i) => matrices.set(transform, 16 * i));
  arrays.push(matrices);
  return [
    encodeMessage({
      models: wired,
      modelUnits,
      meshes,
      arrays: arrays.map((a) => [a[Symbol.toStringTag], a.byteLength]),
    }),
    ...arrays.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength)),
  ];
}

/** Gets what `encodeProperties` makes of the model in that place. */
export type PropertyFetcher = (place: number, ids: ElementId[], signal?: AbortSignal) => Promise<Blob>;

/** A line of JSON for each, so that a page can parse them a few at a time. */
export async function encodeProperties({ readProperties }: SourceModel, ids: ElementId[]): Promise<string> {
  return ((await readProperties?.(ids, () => true)) ?? []).map((property) => `${JSON.stringify(property)}\n`).join('');
}

function readerOf(place: number, fetch: PropertyFetcher): PropertyReader {
  return async (ids, isWanted, signal) => {
    const lines = (await (await fetch(place, ids, signal)).text()).split('\n').slice(0, -1);
    return (await mapSliced(lines, (line) => JSON.parse(line) as Property, signal)).filter(isWanted);
  };
}

/** Each array gets a buffer of its own, so that it can be sent to a worker alone. */
export function decodeModels(contents: Contents, bytes: ArrayBuffer, fetch?: PropertyFetcher): SourceModel[] {
  let at = 0;
  const arrays = contents.arrays.map(([type, length]) => new ARRAYS[type](bytes.slice(at, (at += length))));
  if (at !== bytes.byteLength) throw new Error('The model arrived only in part.');
  const meshes = contents.meshes.map(
    ([p, i]) => ({ positions: arrays[p], indices: i === null ? undefined : arrays[i] }) as Mesh,
  );
  const matrices = arrays.at(-1)!;
  let next = 0;
  const decodePart = (part: WirePart): SourcePart => ({
    ...part,
    mesh: meshes[part.mesh],
    transform: Array.from(matrices.subarray(next, (next += 16))),
  });
  return contents.models.map(({ readsProperties, ...model }, place) => ({
    ...model,
    readProperties: readsProperties && fetch ? readerOf(place, fetch) : undefined,
    elements: model.elements.map((element) => ({ ...element, parts: element.parts.map(decodePart) })),
  }));
}
