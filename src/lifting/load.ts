/** The elements that are lifted as one: their mass, their own axes, and their surface. */
import { hasNote } from '../common/notes.ts';
import { listOf, plural } from '../common/text.ts';
import { weightedCentre } from '../geometry/maths/integrals.ts';
import { groupBy, sumOf } from '../geometry/maths/lists.ts';
import { multiply, type Matrix } from '../geometry/maths/matrix.ts';
import { forEachTriangle } from '../geometry/outlines/extent.ts';
import type { Vec3 } from '../geometry/types.ts';
import { InputError } from '../model/input-error.ts';
import type { SourceGroup } from '../model/source.ts';
import { commonAssemblyOf, differingMassOf, markOf } from '../report/assemblies.ts';
import { loadAxesOf, type LoadAxes, type Placement } from '../report/datum.ts';
import { partsAmong } from '../report/groups.ts';
import type { Entry } from '../report/row.ts';
import type { Part, Totals } from '../report/sum.ts';
import { totalsOf } from '../report/totals.ts';
import { isUnweighed, massLabel } from '../report/trust.ts';
import type { Range } from '../weighing/weight.ts';

/** kg that are not in the model, such as rigging or contents. */
export interface AddedMass {
  mass: number;
  at: Vec3;
}

/** Points are in the coordinates that its members share, unless they are said to be in its own axes. */
export interface Load {
  entries: Entry[];
  /** Its mark or name. */
  title: string;
  /** The assemblies of which it holds only some members. */
  parts: Part[];
  /** Members that the user has taken out, for want of a mass. */
  leftOut: Entry[];
  added: AddedMass[];
  axes: LoadAxes;
  /** Of its members alone. */
  totals: Totals;
  /** kg, and where it is, with what is added. These are net figures if overlaps count once. */
  mass: number;
  massRange: Range;
  /** kg that its unit states, where that is more than the members weigh. The range covers it. */
  statedMass: number | null;
  centre: Vec3;
  /** The triangles of each member and of all, in its own axes. */
  surfaces: Vec3[][][];
  triangles: Vec3[][];
}

export interface LoadOptions extends Partial<Pick<Load, 'leftOut' | 'added'>> {
  net?: Pick<Totals, 'netMass' | 'netCenterOfGravity'>;
  /** The other members of its assemblies. */
  rest?: Entry[];
}

/** The members that must get a mass, or be left out, before there is a load. */
export const unweighedIn = (entries: Entry[]): Entry[] => entries.filter(({ row }) => isUnweighed(row));

/** Revit's names end in their id. */
export const nameAndId = ({ row: { name, id, hostId } }: Entry): string =>
  name.endsWith(`[${hostId}]`) ? name : `${name} (id ${hostId ?? id})`;

/** Alike ones together, with the material that a row of the density table can match. */
function membersText(entries: Entry[]): string {
  const alike = groupBy(entries, ({ row }) => `${row.name}\n${row.material}`);
  return listOf(
    [...alike.values()].map((some) => {
      const { name, material } = some[0].row;
      const ids = listOf(some.map(({ row }) => row.hostId ?? row.id));
      return `${name} (${some.length > 1 ? 'ids' : 'id'} ${ids})${material ? ` of ${material}` : ''}`;
    }),
  );
}

/** The entries and the options are in the coordinates that `together` leads to. All members must have a mass, or be left out. */
export function loadOf(members: Entry[], together: Placement, options: LoadOptions = {}): Load {
  const { net, rest = [], leftOut = [], added = [] } = options;
  const entries = members.filter((entry) => !leftOut.includes(entry));
  const unweighed = unweighedIn(entries);
  const bodiless = unweighed.filter(({ row }) => hasNote(row, 'no-body'));
  if (bodiless.length > 0)
    throw new InputError(
      `The model gives no body for ${membersText(bodiless)}, so the unit's mass and centre of gravity are not known.`,
    );
  if (unweighed.length > 0)
    throw new InputError(`There is no mass for ${membersText(unweighed)}. Give one in the density table.`);
  const totals = { ...totalsOf(entries), ...net };
  if (!totals.mass) throw new InputError('The load has no mass.');
  const axes = loadAxesOf(entries, together);
  const surfaces = entries.map((entry) => trianglesOf(entry, multiply(axes.toLocal, together(entry.finding.survey))));
  const own = { mass: totals.netMass ?? totals.mass, at: totals.netCenterOfGravity ?? totals.centerOfGravity! };
  const mass = sumOf([own, ...added], (each) => each.mass);
  const assembly = commonAssemblyOf(entries);
  const parts = partsAmong([...entries, ...leftOut], [...entries, ...leftOut, ...rest]);
  const stated = parts.length === 0 ? differingMassOf(assembly, totals.mass) : null;
  const statedMass = stated && stated > totals.mass ? stated : null;
  const [least, most] = totals.massRange!;
  return {
    entries,
    title: titleOf(entries, assembly, isPartial({ parts, leftOut })),
    parts,
    leftOut,
    added,
    axes,
    totals,
    mass,
    statedMass,
    surfaces,
    massRange: [least, Math.max(most, statedMass ?? 0)].map((end) => Math.max(0, end - totals.mass! + mass)) as Range,
    centre: weightedCentre(
      [own, ...added],
      (each) => each.mass,
      ({ at }) => at,
    )!,
    triangles: surfaces.flat(),
  };
}

function trianglesOf({ finding: { survey, element } }: Entry, matrix: Matrix): Vec3[][] {
  const triangles: Vec3[][] = [];
  forEachTriangle(survey.partsOf(element), matrix, (corners) => triangles.push(corners));
  return triangles;
}

function titleOf(entries: Entry[], assembly: SourceGroup | null, isPart: boolean): string {
  const own = entries.length === 1 ? entries[0].row.name : plural(entries.length, 'element');
  if (!assembly) return own;
  return isPart ? `Part of ${markOf(assembly)}: ${own}` : markOf(assembly);
}

/** The index of its heaviest member. */
export const mainMemberOf = ({ entries }: Load): number =>
  entries.reduce((best, { row }, i) => ((row.mass ?? 0) > (entries[best].row.mass ?? 0) ? i : best), 0);

/** Whether the real unit holds more than this. */
export const isPartial = ({ parts, leftOut }: Pick<Load, 'parts' | 'leftOut'>): boolean =>
  parts.length + leftOut.length > 0;

/** What to say beside its mass. */
export const loadLabel = (load: Load): string | null => (isPartial(load) ? 'only a part' : massLabel(load));
