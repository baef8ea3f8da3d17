/** Finds what a report needs among the properties of an object in an Autodesk property database. */
import { groupBy } from '../../geometry/maths/lists.ts';
import { hostMass } from '../host-mass.ts';
import { diametersOf, hostVolume, isGrade, type Diameters, type HostVolume, type Material } from '../source.ts';
import {
  isLiquidUnit,
  parseDensityUnit,
  parseLengthUnit,
  parseMassUnit,
  parseVolumeUnit,
  parseWeightForceUnit,
} from '../units.ts';

export interface Property {
  name: string;
  /** The heading that it stands under. Those in double underscores are the database's own. */
  group: string;
  value: unknown;
  units: string;
}

export interface HostFacts {
  category: string | null;
  /** Revit's, which is the same in every language. */
  categoryId: number | null;
  /** As text, and as the dbId of the level's own object. */
  level: string | null;
  levelId: number | null;
  /** m. On a level, it is its height. */
  elevation: number | null;
  elementId: string | null;
  typeName: string | null;
  /** What Navisworks, which translates most formats but Revit's, says of an item. */
  item: {
    kind: string | null;
    layer: string | null;
    globalId: string | null;
    ifcClass: string | null;
    container: string | null;
  };
  /** Metres in the unit that its lengths are stated in. */
  unit: number | null;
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
  volume:
    'Volume|Volumen|Objem|Objętość|Térfogat|Объем|Объём|体积|體積|体積|容積|체적|부피|NetVolume|Reinforcement Volume|Bewehrungsvolumen|Volume d’armature|Volumen de armadura|钢筋体积|鋼筋體積',
  material:
    'Structural Material|Material|Tragendes Material|Matériau structurel|Matériau|Material estructural|' +
    'Materiale strutturale|Materiale|Material estrutural|Materiał|Materiál|Материал несущих конструкций|Материал|' +
    '结构材质|材质|結構材料|材料|構造マテリアル|マテリアル|구조 재료|재료',
  grade: 'Steel Grade|Grade',
  // Navisworks' own properties have names that no language changes.
  appearance: 'LcOaNode:LcOaNodeMaterial',
  kind: 'LcOaNode:LcOaSceneBaseClassUserName',
  layer: 'LcOaNode:LcOaNodeLayer',
  globalId: 'GLOBALID|GlobalId|IfcGUID',
  ifcClass: 'IfcClass',
  container: 'IfcSpatialContainer',
  elementId: 'ElementId|LcRevitData_Element:LcRevitPropertyElementId|LcRevitId:LcOaNat64AttributeValue',
  categoryId: 'CategoryId|LcRevitData_Element:LcRevitPropertyElementCategoryId',
  category: 'Category|Kategorie|Catégorie|Categoría|Categoria|Категория|类别|品類|カテゴリ|카테고리',
  typeName: 'Type Name|Typname|Nom du type|Nombre de tipo|Nome del tipo|Имя типа|类型名称|類型名稱|タイプ名',
  elevation: 'Elevation|Höhe|Ansicht|Élévation|Elévation|Elevación|Prospetto|Elevação|Отметка|Фасад|立面|高程|高さ',
  level:
    'Level|Base Constraint|Base Level|Reference Level|Schedule Level|Ebene|Abhängigkeit unten|Niveau|' +
    'Contrainte inférieure|Nivel|Restricción de base|Livello|Nível|Poziom|Уровень|标高|底部约束|樓層|底部約束|基準樓層|參考樓層|レベル|레벨',
  project:
    'Project Name|Projektname|Nom du projet|Nombre de proyecto|Nome del progetto|Nome do projeto|Nazwa projektu|' +
    'Наименование проекта|项目名称|專案名稱|プロジェクト名|프로젝트 이름',
  density: 'Density|Dichte|Densité|Densidad|Densità|Densidade|Плотность|密度|밀도',
  weight:
    'Mass|Weight|Masse|Gewicht|Poids|Masa|Massa|Peso|Ciężar|Waga|Hmotnost|Tömeg|Súly|Масса|Вес|' +
    '质量|質量|重量|질량|중량|무게',
  length: 'Length|Länge|Longueur|Longitud|Lunghezza|Comprimento|Długość|Délka|Длина|长度|長度|長さ|길이',
  outer:
    'Outside Diameter|Outer Diameter|OuterDiameter|Außendurchmesser|Diamètre extérieur|Diámetro exterior|' +
    'Diametro esterno|Diâmetro externo|Внешний диаметр|外径|外徑|외경',
  inner:
    'Inside Diameter|Inner Diameter|InnerDiameter|Innendurchmesser|Diamètre intérieur|Diámetro interior|' +
    'Diametro interno|Diâmetro interno|Внутренний диаметр|内径|內徑|내경',
};
type Kind = keyof typeof NAMES;

export const LENGTH_NAMES = NAMES.length;

/** By name. */
const ROLES = new Map(
  Object.entries(NAMES).flatMap(([kind, names]) =>
    names.split('|').map((name, rank) => [name, { kind: kind as Kind, rank }] as const),
  ),
);

/** Under these headings, "Volume" is the fluid in a system. */
const FLUID_GROUP = /^(mechani|mécani|génie climatique|mecánic|meccanic|mecânic|hls|механ|机械|機械|기계)/i;

/** What translators name a surface's colour, where they have no material for it. */
const COLOUR =
  /^((rgba?|(autocad )?colou?r( index)?)[\s_(:#-]*\d|#[\da-f]{6}|\d{1,3}([,\s_-]+\d{1,3}){2,3}$|autodesk (black|white)$)/i;

/** The names of all properties that `hostFacts` looks at. */
export function wantedProperties(volumeProperty?: string): string[] {
  const known = [...ROLES.keys()];
  if (!volumeProperty) return known;
  return [volumeProperty, ...known.filter((name) => ROLES.get(name)!.kind !== 'volume')];
}

export function hostFacts(properties: Property[], volumeProperty?: string): HostFacts {
  const of = byKind(properties);
  const volumes = volumeProperty
    ? properties.filter((property) => property.name === volumeProperty && isShown(property))
    : of('volume').filter(({ group, units }) => !FLUID_GROUP.test(group) && !isLiquidUnit(units));
  const { hostVolume, unknownUnit } = firstVolume(volumes);
  const textOf = (kind: Kind): string | null => texts(of(kind))[0] ?? null;
  const ownOf = (kind: Kind, group: string): unknown =>
    properties.find((each) => each.group === group && ROLES.get(each.name)?.kind === kind)?.value;
  const category = ownOf('category', '__category__') as string | undefined;
  const elevation = of('elevation').find(({ value, units }) => typeof value === 'number' && parseLengthUnit(units));
  const named = texts([...of('material'), ...of('appearance')]).filter((name) => !COLOUR.test(name));
  const lengthUnit = elevation?.units ?? of('length')[0]?.units;
  return {
    // Some translators give a class of Revit's API where the category should be.
    category: (category !== 'Revit FamilyInstance' && category) || (textOf('category') ?? category ?? null),
    categoryId: Number(ownOf('categoryId', '__categoryId__') ?? of('categoryId')[0]?.value) || null,
    // Navisworks writes a reference as: Level "Level 1", #100
    level: textOf('level')?.replace(/^[^"]*"(.*)", #\d+$/, '$1') ?? null,
    levelId: Number(ownOf('level', '__internalref__')) || null,
    elevation: elevation ? Number(elevation.value) * parseLengthUnit(elevation.units)! : null,
    elementId: String(ownOf('elementId', '__revit__') ?? of('elementId')[0]?.value ?? '') || null,
    typeName: textOf('typeName'),
    item: {
      kind: textOf('kind'),
      layer: textOf('layer'),
      globalId: textOf('globalId'),
      ifcClass: textOf('ifcClass'),
      container: textOf('container'),
    },
    unit: lengthUnit ? parseLengthUnit(lengthUnit) : null,
    // Revit's templates fill the field with its own name.
    project: texts(of('project')).find((text) => !ROLES.has(text)) ?? null,
    materials: materialsOf(named.length > 0 ? named : texts(of('grade')).filter(isGrade).slice(0, 1), of('density')),
    hostMass: of('weight').map(massOf).find(Boolean) ?? null,
    hostLength: metresIn(of('length')),
    diameters: diametersOf(metresIn(of('outer')), metresIn(of('inner'))),
    hostVolume,
    unknownUnit,
  };
}

const isShown = ({ group }: Property): boolean => !group.startsWith('__');

const NONE: Property[] = [];

/** Returns what lists the properties of a kind that a user sees, with the name that wins first. */
function byKind(properties: Property[]): (kind: Kind) => Property[] {
  const known = properties.filter((property) => ROLES.has(property.name) && isShown(property));
  known.sort((a, b) => ROLES.get(a.name)!.rank - ROLES.get(b.name)!.rank);
  const lists = groupBy(known, ({ name }) => ROLES.get(name)!.kind);
  return (kind) => lists.get(kind) ?? NONE;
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
