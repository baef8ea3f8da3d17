/** Fetches what Onshape's mass properties say of each part of a Part Studio. */
import type { Vec3 } from '../../geometry/types.ts';
import { tabCall, type Call, type Client, type Tab } from './calls.ts';

export interface MassProperties {
  volume: number | null;
  /** kg. Null unless all of the part has a mass. */
  mass: number | null;
  /** The centre of mass. Null where Onshape gives the origin for want of a mass. */
  centre: Vec3 | null;
  /** Metres by which Onshape says that the centre may be off. */
  centreError: number;
}

/** The lists hold the value, then its lower and its upper bound. */
interface Entry {
  hasMass?: boolean;
  massMissingCount?: number;
  volume?: number[];
  mass?: number[];
  centroid?: number[];
}

export const massCall = (tab: Tab, withOverrides: boolean): Call =>
  tabCall('partstudios', tab, '/massproperties', {
    massAsGroup: false,
    useMassPropertyOverrides: withOverrides || undefined,
  });

export async function readMassProperties(
  client: Client,
  tab: Tab,
  withOverrides: boolean,
): Promise<Map<string, MassProperties>> {
  const call = massCall(tab, withOverrides);
  const { bodies } = await client.call<{ bodies: Record<string, Entry> }>(call, (reply) => reply.bodies);
  return new Map(Object.entries(bodies).map(([id, entry]) => [id, propertiesOf(entry)]));
}

function propertiesOf({ hasMass, massMissingCount, volume, mass, centroid }: Entry): MassProperties {
  const [centre, low, high] = [0, 3, 6].map((at) => pointOf(centroid?.slice(at, at + 3)));
  const isWeighed = hasMass && mass?.[0] !== 0;
  return {
    volume: volume?.[0] || null,
    mass: hasMass && !massMissingCount ? (mass?.[0] ?? null) : null,
    centre: isWeighed || centre?.some(Boolean) ? centre : null,
    centreError: low && high ? Math.hypot(...low.map((from, i) => high[i] - from)) / 2 : 0,
  };
}

export function pointOf(list: unknown): Vec3 | null {
  return Array.isArray(list) && list.length === 3 && list.every(Number.isFinite) ? (list as Vec3) : null;
}
