/** Lengths and areas in a report: a row's figures beside what the model states, those of its layers, and their totals. */
import { dimensionsOf } from '../comparing/dimensions/dimensions.ts';
import { roleOf, type Role } from '../comparing/dimensions/roles.ts';
import { judgeFace, judgeLength, type Stated } from '../comparing/dimensions/verdicts.ts';
import type { Finding } from '../comparing/survey.ts';
import { LENGTH_NAMES } from '../model/autodesk/properties.ts';
import { fieldOf, namedAmong, type HeldProperty } from './properties/field.ts';
import type { Entry, Sizes } from './row.ts';

const [CUT, LENGTH, AREA] = [
  'Cut Length|Schnittlänge|Longueur de coupe|Longitud de corte|Фактическая длина|剪切长度|カット長',
  LENGTH_NAMES,
  'Area|Fläche|Surface|Área|Superficie|Oppervlakte|Powierzchnia|Площадь|面积|面積|면적',
];

/** By role. Earlier names win. A railing's length is that of its path, and that of furniture has no fixed meaning. */
const LENGTHS: Partial<Record<Role, string>> = {
  wall: LENGTH,
  bar: `${CUT}|${LENGTH}`,
  rebar: `Total Bar Length|${LENGTH}`,
};
const AREAS: Partial<Record<Role, string>> = {
  wall: `NetSideArea|${AREA}|GrossSideArea`,
  sheet: `NetArea|${AREA}|GrossArea`,
};

/** The properties that hold them. */
export const STATED_NAMES = [...Object.values(LENGTHS), ...Object.values(AREAS)].join('|').split('|');

export type StatedSizes = (finding: Finding) => Record<'length' | 'area', Stated>;

export function statedSizesIn(properties: HeldProperty[]): StatedSizes {
  const own = properties.filter(namedAmong(STATED_NAMES)).filter(({ distance }) => distance === 0);
  const readerOf = (names: Partial<Record<Role, string>>, si: string): ((finding: Finding) => Stated) => {
    const fields = new Map(
      [...new Set(Object.values(names).join('|').split('|'))].flatMap((name) => {
        const named = own.filter(({ measure }) => measure?.si === si).filter(namedAmong([name]));
        return named.length > 0 ? [[name, fieldOf(name, named, 'm')]] : [];
      }),
    );
    const byRole = new Map(
      Object.entries(names).map(([role, list]) => [role, list.split('|').flatMap((name) => fields.get(name) ?? [])]),
    );
    return (finding) => {
      for (const field of byRole.get(roleOf(finding.element)) ?? []) {
        const figures = field
          .valuesOf({ finding })
          .filter((value): value is number => typeof value === 'number' && value > 0);
        if (figures.length > 0) return figures;
      }
      return [];
    };
  };
  const [length, area] = [readerOf(LENGTHS, 'm'), readerOf(AREAS, 'm²')];
  return (finding) => ({ length: length(finding), area: area(finding) });
}

const figuresIn = <T>(found: T | string): T | null => (typeof found === 'string' ? null : found);
const reasonIn = (found: unknown): string | null => (typeof found === 'string' ? found : null);

const CHOSEN = 'It is a prism in several ways, so the length that the model states has told which side is measured.';

export function withSizes(entry: Entry, statedOf: StatedSizes, tolerance: number): Entry {
  const { finding, row, portions } = entry;
  const found = dimensionsOf(finding);
  const [run, face, outer, stated] = [
    figuresIn(found.run),
    figuresIn(found.face),
    figuresIn(found.outer),
    statedOf(finding),
  ];
  const [length, area] = [
    judgeLength(finding, run, stated.length, tolerance),
    judgeFace(finding, face, stated.area, tolerance),
  ];
  const sizes: Sizes = {
    length: run && run.length,
    thickness: face && face.thickness,
    faceArea: face && face.area,
    topArea: outer && outer.top,
    sideArea: outer && outer.side,
    bottomArea: outer && outer.bottom,
    hostLength: length.host,
    hostFaceArea: area.host,
    lengthVerdict: length.verdict,
    faceAreaVerdict: area.verdict,
    lengthCause: length.cause,
    faceAreaCause: area.cause,
    lengthReason: reasonIn(found.run) ?? length.reason ?? (run!.isChosen ? CHOSEN : null),
    faceAreaReason: reasonIn(found.face) ?? area.reason,
    outerAreaReason: reasonIn(found.outer),
  };
  if (!row.layers) return { ...entry, row: Object.assign(row, sizes) };

  // Where planes have cut the layers, one may stop short of the others.
  const areaOf = ({ volume, thickness }: NonNullable<typeof portions>[0]): number | null =>
    face && (finding.examination.slices ? thickness && volume / thickness : face.area);
  const own = portions!.map((layer) => ({
    ...layer,
    faceArea: areaOf(layer),
    thickness: finding.element.makeup.layering
      ? layer.thickness
      : sizes.thickness && (sizes.thickness * layer.volume) / row.volume!,
  }));
  return {
    ...entry,
    portions: own,
    row: { ...row, ...sizes, layers: row.layers.map((layer, i) => ({ ...layer, faceArea: own[i].faceArea })) },
  };
}
