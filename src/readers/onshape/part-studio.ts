/** Turns the parts of an Onshape Part Studio into elements, with their materials, overrides and Onshape's own figures. */
import { notesIf } from '../../common/notes.ts';
import { weightedCentre } from '../../geometry/maths/integrals.ts';
import { IDENTITY, transformPoint, type Matrix } from '../../geometry/maths/matrix.ts';
import { messageOf } from '../../model/input-error.ts';
import { hostVolume, type ElementFacts } from '../../model/source.ts';
import { readBodies, type Body, type Tolerances } from './bodies.ts';
import type { Client, Tab } from './calls.ts';
import { countedParts, idsWithin, piecesOf } from './composites.ts';
import { readExact, type Exact } from './exact.ts';
import { readMassProperties, type MassProperties } from './mass-properties.ts';
import { findOverrides, UNREAD, type Expected, type Override } from './overrides.ts';

export interface PartStudio {
  /** The parts that it has elements for, when it is read by itself. */
  parts: Body[];
  /** What is known of a part, placed by `transform`. Null for a flat pattern. */
  place(partId: string, transform?: Matrix): ElementFacts | null;
}

interface Contents {
  bodies: Map<string, Body>;
  exact: Map<string, Exact>;
  overrides: Map<string, Override>;
}

/** Four calls, or five if the script fails or a part may have an override. */
export async function readPartStudio(
  client: Client,
  tab: Tab,
  tolerances: Tolerances,
  warn: (text: string) => void,
): Promise<PartStudio> {
  const bodies = await readBodies(client, tab, tolerances);
  let plain: Promise<Map<string, MassProperties>> | undefined;
  const readPlain = (): Promise<Map<string, MassProperties>> => (plain ??= readMassProperties(client, tab, false));
  const solids = [...bodies.values()].filter(({ kind, mesh }) => kind === 'solid' && mesh).map(({ id }) => id);
  const exact = await readExact(client, tab, solids, readPlain, warn);

  const parts = countedParts(bodies);
  const weighed = [...bodies.values()]
    .filter((body) => body.isListed || parts.includes(body))
    .flatMap((part) => expectedOf(part, bodies, exact) ?? []);
  let overrides = new Map<string, Override>();
  try {
    if (weighed.length > 0)
      overrides = await findOverrides(weighed, await readMassProperties(client, tab, true), readPlain);
  } catch (error) {
    warn(`Overrides of mass could not be read (${messageOf(error)}), so masses come from densities alone.`);
    overrides = new Map(weighed.map(({ id }) => [id, UNREAD]));
  }

  const contents = { bodies, exact, overrides };
  return {
    parts,
    place: (partId, transform = IDENTITY) => {
      const part = bodies.get(partId);
      if (!part) return { links: { aliases: [partId] }, failure: 'deleted-part' };
      return part.kind === 'flat-pattern'
        ? null
        : { ...placePart(part, transform, contents), extras: [part.properties] };
    },
  };
}

function placePart(part: Body, transform: Matrix, { bodies, exact, overrides }: Contents): ElementFacts {
  const aliases = [...idsWithin(part, bodies)].flatMap((id) => [id, ...(bodies.get(id)?.faceIds ?? [])]);
  const links = { aliases };
  const pieces = piecesOf(part, bodies);
  const solids = solidsOf(part, bodies);
  if (!solids) return { links, failure: 'not-meshed' };
  if (solids.length === 0) {
    // Surfaces alone, or for a curve nothing.
    const parts = pieces.flatMap((piece) => (piece?.mesh ? [{ mesh: piece.mesh, transform }] : []));
    if (parts.length < pieces.length) return { links, failure: 'not-meshed' };
    return { links, parts, notes: parts.length > 0 ? ['surface-body'] : [] };
  }

  const parts = solids.map(({ mesh, material = part.material }) => ({ mesh: mesh!, transform, material }));
  const figures = sumExact(solids, exact);
  const { mass = null, centre = null, isInDoubt = false } = overrides.get(part.id) ?? {};
  return {
    links,
    parts,
    makeup: { materials: [...new Set(parts.flatMap(({ material }) => material ?? []))] },
    stated: {
      volume: figures && hostVolume(figures.volume, 1),
      centroid: figures?.centroid ? transformPoint(transform, figures.centroid) : null,
      override: mass !== null || centre ? { mass, centre: centre && transformPoint(transform, centre) } : null,
    },
    notes: notesIf(solids.length < pieces.length && 'surfaces-left-out', isInDoubt && 'override-unread'),
  };
}

/** Null unless each has its mesh. */
function solidsOf(part: Body, bodies: Map<string, Body>): Body[] | null {
  const solids = piecesOf(part, bodies).filter((piece) => piece?.kind !== 'surface');
  return solids.every((solid): solid is Body => Boolean(solid?.mesh)) ? solids : null;
}

function expectedOf(part: Body, bodies: Map<string, Body>, exact: Map<string, Exact>): Expected | null {
  const solids = solidsOf(part, bodies);
  if (!solids?.length) return null;
  return {
    id: part.id,
    isComposite: part.kind === 'composite',
    densities: solids.map(({ material = part.material }) => material?.density ?? null),
    centroid: sumExact(solids, exact)?.centroid ?? null,
  };
}

/** Null unless Onshape tells the volume of each. */
function sumExact(solids: Body[], exact: Map<string, Exact>): Exact | null {
  const figures = solids.flatMap(({ id }) => exact.get(id) ?? []);
  if (figures.length < solids.length) return null;
  const centroid = figures.every((each) => each.centroid)
    ? weightedCentre(
        figures,
        (each) => each.volume,
        (each) => each.centroid!,
      )
    : null;
  return { volume: figures.reduce((sum, each) => sum + each.volume, 0), centroid };
}
