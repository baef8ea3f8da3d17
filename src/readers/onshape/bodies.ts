/** Fetches the bodies of an Onshape Part Studio: what kind each is, its mesh, its name and its material. */
import type { Mesh } from '../../geometry/types.ts';
import type { Material } from '../../model/source.ts';
import { parseDensityUnit } from '../../model/units.ts';
import { tabCall, type Call, type Client, type Tab } from './calls.ts';

/** Metres and radians. */
export interface Tolerances {
  chordTolerance: number;
  angleTolerance: number;
}

export interface Body {
  id: string;
  name: string;
  /** The list of parts names it, which it does not for the bodies of a closed composite. */
  isListed: boolean;
  kind: 'solid' | 'surface' | 'curve' | 'composite' | 'flat-pattern';
  /** Null where Onshape did not mesh all of it. */
  mesh: Mesh | null;
  faceIds: string[];
  /** Ids of the bodies of a composite. */
  constituents: string[];
  material?: Material;
  /** By set and name. */
  properties: object;
}

/** The fields of a part that are properties, with the names that Onshape shows. */
const PROPERTIES = {
  ...{ partNumber: 'Part number', description: 'Description', revision: 'Revision', state: 'State', vendor: 'Vendor' },
  ...{ project: 'Project', productLine: 'Product line', title1: 'Title 1', title2: 'Title 2', title3: 'Title 3' },
};

interface PartInfo extends Partial<Record<keyof typeof PROPERTIES | 'customProperties', unknown>> {
  partId: string;
  name?: string;
  bodyType?: string;
  isFlattenedBody?: boolean;
  material?: { displayName?: string; properties?: { name?: string; value?: string; units?: string }[] } | null;
}

interface Point {
  x: number;
  y: number;
  z: number;
}

interface Face {
  id?: string;
  errorMessage?: string | null;
  facets?: { indices?: number[]; vertices?: Point[] }[];
}

interface Tessellation {
  facetPoints?: Point[];
  bodies: { id: string; name?: string; bodyType?: string; constituents?: string[]; faces?: Face[] }[];
}

const KINDS: Record<string, Body['kind']> = {
  sheet: 'surface',
  wire: 'curve',
  point: 'curve',
  mate_connector: 'curve',
  composite: 'composite',
};

/** Flat patterns are asked for, since only this list tells them from the folded parts. */
export const partsCall = (tab: Tab): Call => tabCall('parts', tab, '', { includeFlatParts: true });

export const meshCall = (tab: Tab, tolerances: Tolerances): Call =>
  tabCall('partstudios', tab, '/tessellatedfaces', {
    ...tolerances,
    outputIndexTable: true,
    outputFacetNormals: false,
    outputErrorFaces: true,
  });

/** By id, every body that is in the list of parts or in the tessellation. */
export async function readBodies(client: Client, tab: Tab, tolerances: Tolerances): Promise<Map<string, Body>> {
  const list = await client.call<PartInfo[]>(partsCall(tab), Array.isArray);
  const reply = await client.call<Tessellation>(meshCall(tab, tolerances), ({ bodies }) => Array.isArray(bodies));
  const infos = new Map(list.map((info) => [info.partId, info]));
  const meshed = new Map(reply.bodies.map((body) => [body.id, body]));
  const bodies = new Map<string, Body>();
  for (const id of new Set([...meshed.keys(), ...infos.keys()])) {
    const [info, body] = [infos.get(id), meshed.get(id)];
    const [faces, constituents] = [body?.faces ?? [], body?.constituents ?? []];
    const [kind = 'solid'] = [info?.bodyType, body?.bodyType].flatMap((type) => KINDS[type?.toLowerCase() ?? ''] ?? []);
    bodies.set(id, {
      id,
      name: info?.name || body?.name || id,
      isListed: Boolean(info?.name),
      kind: info?.isFlattenedBody ? 'flat-pattern' : constituents.length > 0 ? 'composite' : kind,
      mesh: meshOf(faces, reply.facetPoints ?? []),
      faceIds: faces.flatMap((face) => face.id ?? []),
      constituents,
      material: materialOf(info),
      properties: {
        Part: Object.fromEntries(
          Object.entries(PROPERTIES).map(([key, name]) => [name, info?.[key as keyof PartInfo]]),
        ),
        Custom: info?.customProperties,
      },
    });
  }
  return bodies;
}

/** Facets index into the table of the whole reply, or else carry their points. */
function meshOf(faces: Face[], table: Point[]): Mesh | null {
  const corners = faces.flatMap(({ facets }) =>
    (facets ?? []).flatMap(({ indices, vertices }) =>
      indices?.length ? indices.map((i) => table[i]) : (vertices ?? []),
    ),
  );
  if (corners.length === 0 || faces.some(({ errorMessage }) => errorMessage) || !corners.every(Boolean)) return null;
  const positions = new Float64Array(3 * corners.length);
  corners.forEach(({ x, y, z }, i) => positions.set([x, y, z], 3 * i));
  return { positions };
}

function materialOf(info: PartInfo | undefined): Material | undefined {
  if (!info?.material) return undefined;
  const { value, units = '' } = info.material.properties?.find(({ name }) => name === 'DENS') ?? {};
  const density = Number(value) * (parseDensityUnit(units) ?? NaN);
  return { name: info.material.displayName ?? '', density: density > 0 ? density : null };
}
