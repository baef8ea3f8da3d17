/** Finds what a report needs among the properties of an object in an Autodesk property database. */
import { hostMass } from './host-mass.ts';
import { diametersOf, hostVolume, type Diameters, type HostVolume, type Material } from './source.ts';
import {
  isLiquidUnit,
  parseDensityUnit,
  parseLengthUnit,
  parseMassUnit,
  parseVolumeUnit,
  parseWeightForceUnit,
} from './units.ts';

export interface Property {
  name: string;
  /** The heading that it stands under. Those in double underscores are the database's own. */
  group: string;
  value: unknown;
  units: string;
}

export interface HostFacts {
  category: string | null;
  level: string | null;
  /** The name of the project, which only a root states. */
  project: string | null;
  materials: Material[];
  hostVolume: HostVolume | null;
  /** kg */
  hostMass: number | null;
  /** m */
  hostLength: number | null;
  diameters: Diameters | null;
  /** The unit of a volume that had to be passed over. */
  unknownUnit: string | null;
}

// Revit writes these in the author's language. Earlier names win.
const NAMES = {
  volume: 'Volume|Volumen|Objem|Objętość|Térfogat|Объем|Объём|体积|體積|体積|容積|체적|부피|NetVolume',
  material:
    'Structural Material|Material|Tragendes Material|Matériau structurel|Matériau|Material estructural|' +
    'Materiale strutturale|Materiale|Material estrutural|Materiał|Materiál|Материал несущих конструкций|Материал|' +
    '结构材质|材质|構造マテリアル|マテリアル|구조 재료|재료',
  level:
    'Level|Base Constraint|Base Level|Reference Level|Schedule Level|Ebene|Abhängigkeit unten|Niveau|' +
    'Contrainte inférieure|Nivel|Restricción de base|Livello|Nível|Poziom|Уровень|标高|底部约束|レベル|레벨',
  project:
    'Project Name|Projektname|Nom du projet|Nombre de proyecto|Nome del progetto|Nome do projeto|Nazwa projektu|' +
    'Наименование проекта|项目名称|プロジェクト名|프로젝트 이름',
  density: 'Density|Dichte|Densité|Densidad|Densità|Densidade|Плотность|密度|밀도',
  weight:
    'Mass|Weight|Masse|Gewicht|Poids|Masa|Massa|Peso|Ciężar|Waga|Hmotnost|Tömeg|Súly|Масса|Вес|' +
    '质量|質量|重量|질량|중량|무게',
  length: 'Length|Länge|Longueur|Longitud|Lunghezza|Comprimento|Długość|Délka|Длина|长度|長さ|길이',
  outer:
    'Outside Diameter|Outer Diameter|OuterDiameter|Außendurchmesser|Diamètre extérieur|Diámetro exterior|' +
    'Diametro esterno|Diâmetro externo|Внешний диаметр|外径|외경',
  inner:
    'Inside Diameter|Inner Diameter|InnerDiameter|Innendurchmesser|Diamètre intérieur|Diámetro interior|' +
    'Diametro interno|Diâmetro interno|Внутренний диаметр|内径|내경',
};
type Kind = keyof typeof NAMES;

/** By name. */
const ROLES = new Map(
  Object.entries(NAMES).flatMap(([kind, names]) =>
    names.split('|').map((name, rank) => [name, { kind: kind as Kind, rank }] as const),
  ),
);

/** Under these headings, "Volume" is the fluid in a system. */
const FLUID_GROUP = /^(mechani|mécani|génie climatique|mecánic|meccanic|mecânic|hls|механ|机械|機械|기계)/i;

/** The names of all properties that `hostFacts` looks at. */
export function wantedProperties(volumeProperty?: string): string[] {
  const known = [...ROLES.keys()];
  if (!volumeProperty) return ['Category', ...known];
  return ['Category', volumeProperty, ...known.filter((name) => ROLES.get(name)!.kind !== 'volume')];
}

export function hostFacts(properties: Property[], volumeProperty?: string): HostFacts {
  const { volume, material, level, project, density, weight, length, outer, inner } = byKind(properties);
  const volumes = volumeProperty
    ? properties.filter((property) => property.name === volumeProperty && isShown(property))
    : volume.filter(({ group, units }) => !FLUID_GROUP.test(group) && !isLiquidUnit(units));
  const { hostVolume, unknownUnit } = firstVolume(volumes);
  const categories = properties.filter(({ name }) => name === 'Category');
  return {
    category: texts(categories.filter(({ group }) => group === '__category__'))[0] ?? texts(categories)[0] ?? null,
    level: texts(level)[0] ?? null,
    // Revit's templates fill the field with its own name.
    project: texts(project).find((text) => !ROLES.has(text)) ?? null,
    materials: materialsOf(texts(material), density),
    hostMass: weight.map(massOf).find(Boolean) ?? null,
    hostLength: metresIn(length),
    diameters: diametersOf(metresIn(outer), metresIn(inner)),
    hostVolume,
    unknownUnit,
  };
}

const isShown = ({ group }: Property): boolean => !group.startsWith('__');

/** Each list has the name that wins first. */
function byKind(properties: Property[]): Record<Kind, Property[]> {
  const lists: Record<Kind, Property[]> = { volume: [], material: [], level: [], project: [], density: [], weight: [], length: [], outer: [], inner: [] }; // prettier-ignore
  for (const property of properties) {
    const role = ROLES.get(property.name);
    if (role && isShown(property)) lists[role.kind].push(property);
  }
  for (const list of Object.values(lists))
    if (list.length > 1) list.sort((a, b) => ROLES.get(a.name)!.rank - ROLES.get(b.name)!.rank);
  return lists;
}

/** The values that say something. Revit writes "<By Category>" and the like for none. */
function texts(properties: Property[]): string[] {
  const found: string[] = [];
  for (const { value } of properties) {
    const text = typeof value === 'string' ? value.trim() : '';
    if (text && !/^<.*>$/.test(text) && !found.includes(text)) found.push(text);
  }
  return found;
}

/** A figure and its unit. Some translators give text such as "12.50" or "12.50 CF". */
function quantity({ value, units }: Property): { figure: number; unit: string } {
  if (typeof value === 'number') return { figure: value, unit: units };
  const match = /^\s*(\d+\.?\d*(?:e[+-]?\d+)?)\s*(.*)$/i.exec(String(value));
  return { figure: match ? Number(match[1]) : 0, unit: match?.[2] || units };
}

function firstVolume(candidates: Property[]): Pick<HostFacts, 'hostVolume' | 'unknownUnit'> {
  let unknownUnit: string | null = null;
  for (const { figure, unit } of candidates.map(quantity)) {
    if (!(figure > 0)) continue;
    const cubicMetres = parseVolumeUnit(unit);
    if (cubicMetres) return { hostVolume: hostVolume(figure, cubicMetres), unknownUnit: null };
    unknownUnit ??= unit;
  }
  return { hostVolume: null, unknownUnit };
}

/** Text such as "1.200 kg", whose point may part thousands. */
const AMBIGUOUS = /^\s*[1-9]\d{0,2}\.\d{3}\s*[^\d\s]/;

function massOf(property: Property): number | null {
  if (typeof property.value === 'string' && AMBIGUOUS.test(property.value)) return null;
  const { figure, unit } = quantity(property);
  return hostMass(figure, parseMassUnit(unit) ?? parseWeightForceUnit(unit));
}

function metresIn(lengths: Property[]): number | null {
  const stated = lengths.map(quantity).map(({ figure, unit }) => figure * (parseLengthUnit(unit) ?? 0));
  return stated.find((metres) => metres > 0) ?? null;
}

function materialsOf(materialNames: string[], densities: Property[]): Material[] {
  const stated = densities.map(quantity).map(({ figure, unit }) => figure * (parseDensityUnit(unit) ?? 0));
  const density = stated.find((value) => value > 0) ?? null;
  if (materialNames.length === 0) return density ? [{ name: '', density }] : [];
  return materialNames.map((name, index) => ({ name, density: index === 0 ? density : null }));
}
