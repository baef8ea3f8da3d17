// Material names against the entries they mean (model-labelled), and the docs against the data.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { assumedDensity, hollowForm, isAir, MATERIALS } from '../../src/weighing/assumed/assumed-density.ts';

const list = (names: string): string[] => names.split(/\s*\|\s*/);

const NAMES = {
  Steel: `A992 | A36 | S460 | Q345B | B500B | STEEL/8.8 | STEEL/C45 | Steel, Paint Finish | Steel, Zinc coated | Baustahl | Acciaio |
    Сталь С245 | 金属 - 钢 | Ｓ３５５ | Aço | Stal | Ocel | Acél | 강철 | IPE 200 steel | Steel reinforcement | Steelwork | Steel bolt`,
  'Stainless steel': 'Steel - Stainless | STEEL/316L | 不锈钢 | Edelstahl rostfrei',
  Aluminium: 'Aluminum, Bronze anodized | 铝合金',
  Concrete: `C30/37 | CONCRETE/C30 | Béton non armé | Calcestruzzo | 混凝土，现场浇注 - C30 | コンクリート | 콘크리트 | prefabbeton |
    Sichtbeton | Betonwand | Concrete, light grey | Beton licht grijs | Concrete for footings | Beton ohne Dämmung |
    Beton, weiss gestrichen | Concrete with joints | Slab on grade, concrete | CON_Concrete | AT_Beton`,
  'Lightweight concrete': 'Concrete LW | LWC | Light concrete | Leichtbeton',
  'Lightweight concrete blockwork': 'Lightweight concrete block | CMU, low density | Leichtbeton - Mauerwerk',
  'Sand or gravel': 'Sand for concrete',
  'Plaster or render': 'Render | Lime render',
  Insulation: 'Isolation thermique | Isolation - Rigide | Isolasjon',
  'Insulation batts': 'Insulation, batts',
  'Soft mineral wool': 'Steinwolle weich',
  'Rigid mineral wool': 'Rigid stone wool | Mineralwolle druckfest',
  Hardwood: 'Steelcase Oak | Holz Esche | Legno - Quercia',
  'Reinforced concrete': 'Stahlbeton | concrete_reinforced | 钢筋混凝土 | Железобетон | Hormigón armado | Żelbet',
  'Concrete blockwork': 'Concrete Masonry Units | Bloques de hormigón | 混凝土砌块',
  'Aerated concrete': 'Porenbeton | Autoclaved Aerated Concrete Block | 加气混凝土砌块',
  Screed: 'Concrete, Sand/Cement Screed | cementdekvloer | Zementestrich',
  Plasterboard: 'Gypsum Wall Board | Plaque de plâtre | 石膏ボード',
  Glass: 'Tempered glass | 钢化玻璃',
  'Glass wool': 'Glass wool | Glaswolle | Fiberglass Batt | 玻璃棉',
  'Mineral wool': 'Stone wool insulation | Steinwolle',
  'Expanded polystyrene': 'EPS | Polystyrene, Expanded',
  'Softwood C20 to C27': 'C24 | Timber C24',
  'Softwood C30 to C50': 'TIMBER/C30',
  'Glulam GL20 to GL26': 'GL24h | Holz BSH GL24h',
  Plywood: 'Wood - Birch plywood',
  Neoprene: 'STEEL/NEOPRENE',
  Carpet: 'Carpet Tile',
};

test.each(Object.entries(NAMES))('%s is known by its names', (entry, names) => {
  for (const name of list(names)) expect(assumedDensity(name)?.name, name).toBe(entry);
});

test.each(
  list(`Metal | Default Wall | C30 | Door A36 | STEEL/UNKNOWN | CONCRETE/8.8 | Metal - Stud Layer | Steel stud | Wood - Stud Layer |
    轻钢龙骨 | Steel deck | Steel wool | Glass Block | Holzbeton | Foam concrete | Wood/Aluminium | Paint - Brick Red | Slate grey |
    木纹铝 | Metal tile | Tile adhesive | Hollow core concrete | Textile | Concrete 350 kg/m3 | Air`),
)('%s gets no density', (name) => {
  expect(assumedDensity(name)).toBeNull();
});

const MISLEADING = {
  'a compound': 'Betonplex | Korkbeton | Woodconcrete | Woodland | Glasal',
  'a short word of another language': 'Rez-de-chaussée | Vegg med puss | Dot and dab | FA Red',
  'a maker': 'Steelcase 7207 | British Gypsum Gypframe | Formica Walnut',
  'a colour or coat': 'Betongrau | Pine green | Powder coating: Slate | Zinc-rich primer | Aluminium foil',
  'a picture': 'Render Material 10-20-30 | Basin_White_Render',
  'another family': 'Metal / Oak | Cement-bonded chipboard | Wood screw | Brick tie | Acrylic render',
  'a product':
    'Isolation Bearing | Seismic isolation | Copper cable | Tile backer | Stone gabion | Aluminium composite',
  'a purpose or a lack': 'Spacer for concrete | Пропитка для бетона | No insulation',
  'a note': 'Trim to match brick | Bedding (at tile joints) | Panel w/ insulation | Board over concrete',
  'a mixture': 'Béton bitumineux | Bitumen macadam | Vinyl composition tile',
  'an unusual kind': 'Concrete, magnetite | Hemp concrete | Slag concrete | Concrete, Light | Timber - Ekki | Ipe wood',
  'a density that it cannot have': 'Concrete 1,700 kg/m3 | Concrete 110 pcf',
};

test.each(Object.entries(MISLEADING))('a material that is only mentioned in %s gets no density', (_, names) => {
  for (const name of list(names)) expect(assumedDensity(name), name).toBeNull();
});

test.each([
  ['Mineral wool 140 kg/m³', 140],
  ['Steinwolle,90kg/cbm', 90],
  ['Утеплитель ρ=80-100 кг/м3', 100],
  ['Leichtbeton 1.400 kg/m³', 1400],
  ['Concrete 2,350 kg/m^3', 2350],
  ['Béton 2 300 kg/m3', 2300],
  ['Beton 2,3 t/m³', 2300],
  ['Concrete 24 kN/m3', 2447],
  ['Lightweight concrete 110 pcf', 1762],
  ['Ytong G4/600', 600],
  ['Porenbeton PP2-0,35', 350],
  ['Газобетон D400', 400],
])('%s states its density', (name, density) => {
  expect(assumedDensity(name)).toMatchObject({ value: density, source: "The material's name" });
});

test.each(
  list(`Wood - joist | Timber Joist/Rafter Layer | Metal - Stud Layer | Holzständer | Solives bois | Composite steel deck |
    Trapezblech | Steel grating | Gitterrost | Holzrost | Hollow-core slab | kanaalplaat | Dalle alvéolaire | Raised access floor |
    Isolierverglasung | Double glazing | Insulated panel | Steel door`),
)('%s is a hollow form', (name) => {
  expect(hollowForm(name)).not.toBeNull();
  expect(assumedDensity(name)).toBeNull();
});

test('a hollow form tells its solid material, if it names just one', () => {
  expect(hollowForm('Steel deck')?.ifSolid?.value).toBe(7850);
  expect(hollowForm('Metal stud')).toEqual({ ifSolid: null });
  expect(hollowForm('Composite steel deck')).toEqual({ ifSolid: null });
});

test('a solid or unknown material is no hollow form', () => {
  expect(list('Steel | Steel hollow section | Edelstahl rostfrei | Wood deck | Default').filter(hollowForm)).toEqual(
    [],
  );
});

test.each([
  ['S355', 'metal'],
  ['Stahlbeton', 'concrete'],
  ['Concrete block', 'mineral'],
  ['Glass', 'glass'],
  ['Glass wool', 'insulation'],
  ['Plywood', 'wood'],
  ['EPDM', 'plastic'],
])('%s is of the family %s', (name, family) => {
  expect(assumedDensity(name)?.family).toBe(family);
});

test('sawn timber and boards come thin, unlike glulam and wood that is said to be one mass', () => {
  const names = list('Timber | Oak | C24 | Glulam | Plywood | Massivholz | Timber logs | Steel');
  expect(names.filter((name) => assumedDensity(name)?.comesThin)).toEqual(['Timber', 'Oak', 'C24', 'Plywood']);
});

test.each([
  ['Steel', 7850, 7700, 8000],
  ['Concrete', 2400, 2200, 2600],
  ['Reinforced concrete', 2500, 2300, 2600],
  ['Glass', 2500, 2400, 2600],
])('%s is %d kg/m³, and its range holds %d to %d', (name, value, least, most) => {
  const density = assumedDensity(name);
  expect(density?.value).toBe(value);
  expect(density?.range[0]).toBeLessThanOrEqual(least);
  expect(density?.range[1]).toBeGreaterThanOrEqual(most);
});

test('air is told from what only mentions it', () => {
  const air = list(
    "Air | Misc. Air Layers - Air Space | Luftschicht | luchtspouw | Lame d'air | Cámara de aire | 空气 | 空気層 | 공기층",
  );
  const other = list(
    'Air Infiltration Barrier | Misc. Air Layers - Air Barrier | Supply Air | Cavity Fill | Stair | Layer',
  );
  expect([...air, ...other].filter(isAir)).toEqual(air);
});

test('each value lies in its range', () => {
  expect(
    MATERIALS.filter(({ value, range: [least, most] }) => !(0 < least && least <= value && value <= most)),
  ).toEqual([]);
});

test('the docs list the table as it is', () => {
  const page = readFileSync(new URL('../../docs/assumed-densities.md', import.meta.url), 'utf8');
  const rows = page.split('\n').filter((line) => /^\|.*\d–\d/.test(line));
  // The page explains these short names above its table.
  const shortNames: Record<string, string> = {
    'EN 12524, via CalebBell/ht': 'EN',
    'ASHRAE Handbook, via CalebBell/ht': 'ASHRAE',
    'RWTH-EBC/TEASER': 'TEASER',
    'Eurocodes, via pcachim/eurocodepy': 'Eurocodes',
    'Unchecked estimate': 'Unchecked',
  };
  expect(rows.map((row) => list(row).slice(1, -1))).toEqual(
    MATERIALS.map(({ name, value, range, source }) => [name, String(value), range.join('–'), shortNames[source]]),
  );
});
