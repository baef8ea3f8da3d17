/** The space that elements share, by who holds it. It does not depend on who keeps it, or on which materials are counted. */
import { runSliced, type Control } from '../../common/time-slices.ts';
import type { Finding } from '../../comparing/survey.ts';
import {
  bodyOf,
  clip,
  liesBelow,
  movePlane,
  passesThrough,
  slice,
  type Plane,
} from '../../geometry/cutting/polyhedron.ts';
import { findSharedSpace, type Holder, type Member, type Space } from '../../geometry/cutting/shared-space.ts';
import { weightedCentre } from '../../geometry/maths/integrals.ts';
import { append, groupBy, sumOf } from '../../geometry/maths/lists.ts';
import { IDENTITY, invert, multiply, transformPoint } from '../../geometry/maths/matrix.ts';
import { unpackBodies } from '../../geometry/moments/bodies.ts';
import type { Vec3 } from '../../geometry/types.ts';
import type { Boundary } from '../cut/boundary.ts';
import type { Placement } from '../datum.ts';
import type { Entry } from '../row.ts';
import { skinFinder, type Spot } from '../spots.ts';

/** Space in just these solids, within one band of a cut. */
export interface Region {
  /** Each has the region's centroid in its own model's coordinates. */
  solids: (Spot & { finding: Finding; at: Vec3 })[];
  band: number;
  volume: number;
  /** m³ by which sampling may have put it off. */
  error: number;
}

export interface Shared {
  /** Those that were looked at. */
  findings: Set<Finding>;
  regions: Region[];
}

/** A part of a region, or with a negative volume what is to be taken off it. */
interface Term {
  holders: (Holder & Spot)[];
  band: number;
  volume: number;
  centroid: Vec3;
  error: number;
}

/** `steps` is how much work an exact answer may take for one pair of solids. */
export function sharedAmong(
  entries: Entry[],
  { together, boundary, steps }: { together: Placement; boundary?: Boundary; steps?: number },
  { signal, onProgress }: Control = {},
): Promise<Shared> {
  const all = new Set(entries.map(({ finding }) => finding));
  const findings = [...all].filter(({ examination }) => examination.volume !== null);
  const progress = (done: number): void => onProgress?.(done, findings.length, 'Taking out overlaps');
  const terms = new Map<string, Term[]>();
  const put = (term: Term): void =>
    append(terms, `${term.band} ${term.holders.map((holder) => `${holder.rank}:${holder.slice}`)}`, term);

  function divide(space: Space): void {
    const members = [...new Set(space.terms[0][1].map(({ member }) => member))];
    const layers = members.map((member) => {
      const { examination, survey } = findings[member];
      return examination.planes?.map((plane) => movePlane(plane, together(survey))) ?? [];
    });
    const cells = cellsOf(space, boundary?.sides ?? [], [boundary?.floors ?? [], ...layers]);
    for (const {
      volume,
      centroid,
      places: [band, ...slices],
    } of cells) {
      for (const [i, [sign, some]] of space.terms.entries()) {
        const holders = some.map((holder) => ({ ...holder, slice: slices[members.indexOf(holder.member)] }));
        if (holders.length > 1)
          put({ holders, band, volume: sign * volume, centroid, error: i === 0 ? space.error : 0 });
      }
    }
  }

  function regionOf(alike: Term[]): Region[] {
    const [{ holders, band }] = alike;
    const [volume, error] = [sumOf(alike, (term) => term.volume), sumOf(alike, (term) => term.error)];
    const solids = solidsAmong(holders, findings);
    if (solids.length < 2 || (volume <= 1e-9 * sumOf(alike, (term) => Math.abs(term.volume)) && !error)) return [];
    const centroid =
      weightedCentre(
        alike,
        (term) => term.volume,
        (term) => term.centroid,
      ) ?? alike[0].centroid;
    const placed = solids.map(({ member, body, slice }) => {
      const matrix = together(findings[member].survey);
      return {
        finding: findings[member],
        body,
        slice,
        at: matrix === IDENTITY ? centroid : transformPoint(invert(matrix), centroid),
      };
    });
    return [{ solids: placed, band, volume, error }];
  }

  function* work(): Generator<void, Shared> {
    const skinsOf = skinFinder();
    const [members, regions]: [Member[], Region[]] = [[], []];
    for (const finding of findings) {
      const { shape, transform } = skinsOf(finding);
      members.push({ shape, transform: multiply(together(finding.survey), transform) });
      yield progress(0);
    }
    yield* findSharedSpace(members, divide, progress, steps);
    for (const alike of terms.values()) yield void regions.push(...regionOf(alike));
    return { findings: all, regions };
  }
  return runSliced(work(), signal);
}

/** What the `sides` keep of a space, in each of its `places`: for each stack of parallel planes, the number of those below it. */
function cellsOf(
  space: Space,
  sides: Plane[],
  stacks: Plane[][],
): { volume: number; centroid: Vec3; places: number[] }[] {
  const isBelow = (plane: Plane): boolean => liesBelow(plane, space.box);
  if (sides.some(isBelow)) return [];
  if (space.volume === 0 || ![sides, ...stacks].flat().some((plane) => passesThrough(plane, space.box)))
    return [{ ...space, places: stacks.map((stack) => stack.filter(isBelow).length) }];
  let cells = [{ faces: sides.reduce(clip, space.faces()), places: [] as number[] }];
  for (const stack of stacks) {
    cells = cells.flatMap(({ faces, places }) =>
      slice(faces, stack).flatMap((own, i) => (own.length > 0 ? { faces: own, places: [...places, i] } : [])),
    );
  }
  return cells.map(({ faces, places }) => ({ ...bodyOf(faces), places }));
}

/** Each cavity takes away a solid of its own element: the largest, since a smaller one may lie within the cavity. */
function solidsAmong<T extends Holder>(holders: T[], findings: Finding[]): T[] {
  return [...groupBy(holders, ({ member }) => member)].flatMap(([member, own]) => {
    const solids = own.filter(({ skin }) => skin.kind === 'solid');
    if (solids.length === own.length) return solids;
    const bodies = unpackBodies(findings[member].examination.bodies);
    return solids.sort((a, b) => bodies[b.body].volume - bodies[a.body].volume).slice(own.length - solids.length);
  });
}
