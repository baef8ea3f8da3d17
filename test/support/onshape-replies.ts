// Builds small replies of Onshape's API, by operation, for Part Studios of boxes and assemblies of them.
import { featureValue } from './onshape-server.ts';
import { boxFaces } from './shapes.ts';

export const [DOCUMENT, WORKSPACE, MICRO, ELEMENT, LINKED, VERSION] = [...'abcdef'].map((letter) => letter.repeat(24));
export const ADDRESS = `https://cad.onshape.com/documents/${DOCUMENT}/w/${WORKSPACE}/e/${ELEMENT}`;

export const material = (displayName, density) => ({
  displayName,
  properties: [{ name: 'DENS', value: String(density), units: 'kg/m^3' }],
});
export const STEEL = material('Steel', 7850);

/** A part that is a box between two corners, in metres. Its faces have the ids `<id>-0` to `<id>-5`. */
export const boxPart = (id, low, high, rest = {}) => ({
  id,
  name: `Part ${id}`,
  bodyType: 'solid',
  faces: boxFaces(low, high),
  volume: low.reduce((product, from, i) => product * (high[i] - from), 1),
  centroid: low.map((from, i) => (from + high[i]) / 2),
  ...rest,
});

/**
 * Beside what `boxPart` gives, a part may have a `material`, `constituents`, `isFlattenedBody` and an `override` of
 * `{ mass, centroid }`. One that `isConsumed` by a closed composite is missing from the list of parts.
 */
export function studioReplies(parts, name = 'Studio') {
  const solids = parts.filter(({ bodyType }) => bodyType === 'solid');
  return {
    currentmicroversion: () => ({ microversion: MICRO }),
    elements: () => [{ id: ELEMENT, name, elementType: 'PARTSTUDIO', lengthUnits: 'millimeter' }],
    parts: ({ query }) =>
      parts
        .filter(
          ({ isConsumed, isFlattenedBody }) => !isConsumed && (!isFlattenedBody || query.includeFlatParts === 'true'),
        )
        .map(({ id, name, bodyType, material, isFlattenedBody, properties }) => ({
          ...properties,
          partId: id,
          name,
          bodyType,
          material,
          isFlattenedBody,
        })),
    tessellatedfaces: () => ({ bodies: parts.map(tessellate) }),
    featurescript: () => ({ notices: [], result: featureValue(solids.map(evaluate)) }),
    massproperties: ({ query }) => ({
      bodies: Object.fromEntries(
        parts
          .filter(({ volume, isConsumed }) => volume && !isConsumed)
          .map((part) => [query.massAsGroup === 'false' ? part.id : '-all-', weigh(part, query)]),
      ),
    }),
  };
}

const tessellate = ({ id, bodyType, constituents = [], faces = [] }) => ({
  btType: 'BTExportTessellatedFacesBody-1321',
  id,
  bodyType: bodyType.toUpperCase(),
  constituents,
  faces: faces.map((triangles, i) => ({
    id: `${id}-${i}`,
    facets: triangles.map((corners) => ({ vertices: corners.map(([x, y, z]) => ({ x, y, z })) })),
  })),
});

const evaluate = ({ id, volume, centroid }) => ({
  id,
  volume: { metres: volume, power: 3 },
  centroid: centroid.map((metres) => ({ metres, power: 1 })),
});

/** Each figure is followed by its bounds. Without a mass, Onshape gives the origin as the centroid. */
function weigh({ volume, centroid, material, override }, query) {
  const given = query.useMassPropertyOverrides === 'true' ? override : undefined;
  const mass = given?.mass ?? volume * Number(material?.properties[0].value ?? 0);
  const centre = given?.centroid ?? (mass ? centroid : [0, 0, 0]);
  const hasMass = mass > 0 || given?.mass === 0;
  const bounded = (value) => [value, 0.999 * value, 1.001 * value];
  return {
    hasMass,
    massMissingCount: hasMass ? 0 : 1,
    volume: bounded(volume),
    mass: bounded(mass),
    centroid: [0, -1e-6, 1e-6].flatMap((bound) => centre.map((value) => value + bound)),
  };
}

/** An instance of the part `partId` of the Part Studio `elementId`. */
export const instance = (id, elementId, partId, rest = {}) => ({
  id,
  name: `${id} <1>`,
  type: 'Part',
  documentId: DOCUMENT,
  documentMicroversion: MICRO,
  configuration: 'default',
  elementId,
  partId,
  ...rest,
});

/** Row-major, as Onshape's transforms are. */
export const shift = (x, y, z) => [1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, z, 0, 0, 0, 1];

/** A flat assembly. An instance may have a `transform`. */
export const assemblyOf = (instances) => ({
  rootAssembly: {
    instances: instances.map((each) => ({ ...each, transform: undefined })),
    occurrences: instances.map(({ id, transform = shift(0, 0, 0) }) => ({ path: [id], transform })),
  },
  subAssemblies: [],
});

/** `studios` holds, by element id, a list of parts or the `{ status }` that every call about it gets. */
export function assemblyReplies(definition, studios, name = 'Assembly') {
  const fromStudio = (call) => {
    const studio = studios[/\/e\/([^/]+)/.exec(call.path)[1]];
    return studio.status ? studio : studioReplies(studio)[call.operation](call);
  };
  return {
    currentmicroversion: () => ({ microversion: MICRO }),
    elements: () => [{ id: ELEMENT, name, elementType: 'ASSEMBLY' }],
    assemblies: () => definition,
    parts: fromStudio,
    tessellatedfaces: fromStudio,
    featurescript: fromStudio,
    massproperties: fromStudio,
  };
}
