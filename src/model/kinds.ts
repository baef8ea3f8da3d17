/** What kind of thing an element is, by its category in any of Revit's languages or by its IFC class. */
import { simplify, wordFinder } from '../common/find-words.ts';

/**
 * - `product`: a machine, a door or furniture, whose inside is not drawn.
 * - `conduit`: a pipe, duct, tray or tank, which is hollow whatever it is made of.
 * - `profile`: a mullion or railing, which is hollow if it is of metal or plastic.
 * - `sheet`: a wall, floor, roof or panel.
 * - `stair`, `rebar`, and `member` for the other parts of a structure.
 */
export type Kind = 'product' | 'conduit' | 'profile' | 'sheet' | 'stair' | 'rebar' | 'member' | 'other';

/** By the class and the predefined type. Any other class is a product, as the many classes of services are. */
const CLASSES: [Kind, RegExp][] = [
  [
    'conduit',
    /^Ifc((Pipe|Duct|CableCarrier|Flow)(Segment|Fitting)|Tank|FlowStorage|DistributionChamber|TendonConduit)/,
  ],
  ['profile', /^Ifc(Railing|ShadingDevice|Sign )|MULLION/],
  ['sheet', /^Ifc(Wall|Slab|Roof|Covering|CurtainWall|BuildingElementPart)|CURTAIN_PANEL/],
  ['stair', /^Ifc(Stair|Ramp)/],
  ['rebar', /^IfcReinforcing/],
  ['member', /^Ifc(Beam|Column|Member|Plate|Pile|Footing|Tendon|\w*Fastener|DiscreteAccessory|Bearing|Rail |Track)/],
  ['other', /^Ifc(\w*Proxy|(Building|Built|Civil)Element|ElementAssembly|Chimney|\w+Foundation|Course|Kerb|Pavement)/],
  ['other', /^Ifc(Earthworks|Geo|Reinforced|Site|Spa|External|Building|Facility|Bridge|Road|Railway|Marine)/],
];

export const CONDUITS = `«pip(e|es|ing)», «ducts?», «conduits?», «trays?», «tanks?», rohr, luftkan, kabeltrass, canalisation, «gaines?», «conduites?»,
  chemins? de câble, tuber[ií]a, «conductos?», bandeja, tubazion, «condott, tubulaç, «dutos?», leiding, «kanalen», «rur[ay], труб, воздуховод, лотки, 管, 桥架, ダクト, 배관, 덕트`;

export const PRODUCTS = `equipment, fixture, furnit, casework, «doors?», «windows?», «devices?», terminal, accessor, sprinkler, appliance, machine, entourage, planting,
  «pumps?», boiler, chiller, air handl, «ahu», «fans?», radiator, heater, generator, transformer, elevator, «cabinets?», «lockers?», «desks?», «chairs?», «valves?», «cabins?», «trees?»,
  möbel, «tür(en)?», «fenster», gerät, ausstattung, leuchte, sanitär, zubehör, mobili, «portes?», fenêtre, équipement, appareil, luminai?r, «puertas?», ventana, equip[ao],
  aparato, «arredi», finestr, attrezzatur, apparecch, «portas?», janela, meubil, «deuren», «ramen», drzwi, «okna», meble, мебель, двер, «окна», оборудован, прибор,
  家具, 门, 窗, 设备, 装置, ドア, 窓, 設備, 器具, 가구, 장비, 설비`;

/** Revit writes its categories in the author's language. The first that fits is taken. */
const CATEGORIES = Object.entries({
  rebar: 'rebar, reinforc, bewehrung, armatur(es|a)», armadura, wapening, zbrojeni, несущая арматура, 钢筋, 鉄筋, 철근',
  product: PRODUCTS,
  conduit: CONDUITS,
  profile: `mullion, railing, «(top |hand)rails?», pfosten, geländer, handl[aä]uf, meneau, garde corps, «montant, barandilla, ringhier, импост, огражден,
    竖梃, 栏杆, マリオン, 手すり, 멀리언, 난간`,
  stair: `«stairs?», «ramps?», «runs», landings, treppe, escali?er, «scale», escada, schody, лестниц, 楼梯, 階段, 계단`,
  member: `structural, column, tragwerk, stütze, fundament, ossature, poteau, fondation, estructur, «pilar, struttural, estrutur, несущ, каркас, колонн, 结构, 結構, 柱, 構造, 구조`,
  sheet: `«walls?», «floors?», «roofs?», ceiling, «panels?», fascia, soffit, gutter, wände, decken, dächer, fassade, «mur[sio], «sols», «toits», plafond, panneau, suelos,
    cubiertas, techos, paviment, «tetti», paredes, «pisos», wanden, vloeren, daken, ściany, stropy, стены, перекрыт, крыши, потолки, панели, 墙, 楼板, 屋顶, 嵌板, 壁, 床, 屋根, 벽, 바닥, 지붕`,
}).map(([kind, words]) => ({ kind: kind as Kind, find: wordFinder(words) }));

export function kindOf(category: string, predefinedType: string | null): Kind {
  if (/^Ifc[A-Z]/.test(category))
    return CLASSES.find(([, pattern]) => pattern.test(`${category} ${predefinedType}`))?.[0] ?? 'product';
  const text = simplify(category);
  return CATEGORIES.find(({ find }) => text && find(text).length > 0)?.kind ?? 'other';
}
