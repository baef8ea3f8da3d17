/** Onshape's own volume and centroid of each solid, from its exact geometry. */
import type { Vec3 } from '../../geometry/types.ts';
import { InputError, messageOf } from '../../model/input-error.ts';
import { tabCall, type Call, type Client, type Tab } from './calls.ts';
import { pointOf, type MassProperties } from './mass-properties.ts';

export interface Exact {
  volume: number;
  centroid: Vec3 | null;
}

/** Unlike the massproperties call, this gives a centroid for a part that has no material. */
const SCRIPT = `function(context is Context, queries)
{
    var solids = [];
    for (var body in evaluateQuery(context, qAllSolidBodies()))
    {
        solids = append(solids, {
            "id" : transientQueriesToStrings(body),
            "volume" : evVolume(context, { "entities" : body, "accuracy" : VolumeAccuracy.HIGH }),
            "centroid" : evApproximateCentroid(context, { "entities" : body })
        });
    }
    return solids;
}`;

interface Value {
  btType?: string;
  value?: unknown;
}

interface Evaluation {
  result?: Value | null;
  notices?: { level?: string }[];
}

export const scriptCall = (tab: Tab): Call => ({
  ...tabCall('partstudios', tab, '/featurescript'),
  body: { script: SCRIPT },
});

/** By part id, for as many of `solids` as Onshape tells. Whatever goes wrong here is a warning, and the report still comes. */
export async function readExact(
  client: Client,
  tab: Tab,
  solids: string[],
  readMassProperties: () => Promise<Map<string, MassProperties>>,
  warn: (text: string) => void,
): Promise<Map<string, Exact>> {
  let exact = new Map<string, Exact>();
  let trouble = 'it did not name every part';
  try {
    if (solids.length > 0) exact = await evaluate(client, tab);
  } catch (error) {
    trouble = messageOf(error);
  }
  if (solids.every((id) => exact.has(id))) return exact;
  try {
    exact = new Map([...figuresOf(await readMassProperties()), ...exact]);
    warn(
      `The FeatureScript failed (${trouble}). Onshape's mass properties stand in, and give no centroid for a part without a material.`,
    );
  } catch (error) {
    warn(
      `The FeatureScript failed (${trouble}), and so did the mass properties (${messageOf(error)}). Host volumes are missing.`,
    );
  }
  return exact;
}

async function evaluate(client: Client, tab: Tab): Promise<Map<string, Exact>> {
  const { result, notices } = await client.call<Evaluation>(scriptCall(tab), (reply) => reply.result || reply.notices);
  // A script that fails may still be answered with 200.
  if (notices?.some(({ level }) => level === 'ERROR')) throw new InputError('Onshape found an error in it');
  const list = unwrap(result);
  if (!Array.isArray(list)) throw new InputError('it gave no list of solids');
  const solids = (list as (Partial<Exact & { id: string }> | null)[]).flatMap((solid): [string, Exact][] =>
    solid?.id && Number.isFinite(solid.volume)
      ? [[solid.id, { volume: solid.volume!, centroid: pointOf(solid.centroid) }]]
      : [],
  );
  return new Map(solids);
}

/** A FeatureScript value as plain data, in SI. Its tag is "BTFSValueMap-2062" in the schema, and a Java class's name in real replies. */
function unwrap(wrapped: Value | null | undefined): unknown {
  const kind = /BTFSValue([A-Za-z]+)/.exec(wrapped?.btType ?? '')?.[1];
  if (kind === 'Array') return (wrapped!.value as Value[]).map(unwrap);
  if (kind !== 'Map') return wrapped?.value;
  return Object.fromEntries(
    (wrapped!.value as { key: Value; value: Value }[]).map(({ key, value }) => [unwrap(key), unwrap(value)]),
  );
}

/** A centre of mass is the centroid only if all of the part is weighed. */
function figuresOf(properties: Map<string, MassProperties>): [string, Exact][] {
  return [...properties].flatMap(([id, { volume, mass, centre }]): [string, Exact][] =>
    volume ? [[id, { volume, centroid: mass ? centre : null }]] : [],
  );
}
