/** Concrete, masonry, stone, soil, plaster, tiles and glass. */
import { ASHRAE, EN_12524, ESTIMATE, EUROCODE, rowsOf, TEASER } from './known-material.ts';

const material = rowsOf('mineral');
const cast = rowsOf('concrete');

const CONCRETE_ALONE = 'concret[eo]|hormigón|formigó|calcestruzzo|betão|混凝土|砼|コンクリート|콘크리트';
const CONCRETE = `${CONCRETE_ALONE}|b[eé]ton|«cls»|бетон`;
/** Most compounds of "beton" are something else, as Hanfbeton and Betontriplex are, so the plain ones are listed. */
const BETON = `«(ort|fertig(teil)?|transport|normal|sicht|mager|stampf|spritz|unter|auf|füll|wu|prefab|stort|schoon|werk|element|plasstøpt)?b[eé]ton(g|i|[aeu]|ow[aey]|ov[aey]|nen)?(wand|decke|platte|boden|stütze|fertigteile?|fundament|vloer|balk|kolom|paal|element)?»,
  «бетон(а|н[а-я]+)?»`;
const BLOCK = 'block|«blocs?»|bloque|blocc?o|blocchi|blok|bloczk|tvárnic|блок|砌块|ブロック|블록|블럭';
const BRICK =
  'brick|ziegel|baksteen|brique|ladrillo|matton[ei]»|laterizi|tijolo|«tegl»|«cih[el]|«ceg[ił]|tégla|кирпич|砖|磚|벽돌';
const LIGHT =
  'light weight|«lw»|leicht(?! (bewehrt|armiert))|«licht»(?! gewapend)|léger(?!ement)|liger[oa]|aligerad|allegg?erit|leggero|«leve»|lehk|lehčen|lekki|könnyű|легк|轻质|轻骨料|軽量|경량';
const GYPSUM = 'gypsum|gips|gypse|plâtre|«yeso|gesso|sádr|гипс|石膏|せっこう|석고';
const BOARD = 'board|tablero|plat(te|en|e)|plaat|plaque|«placa|panel|lastr[ae]|desk[ay]|płyt|лист|板|ボード|보드';
/** Elsewhere in a name, "render" is as likely to mean a picture of the model. */
const RENDER = '^render(ed)?»|(?<=(cement|lime|sand|external|exterior|finish|finishes|wall) )render»';
const PLASTER = `plaster|${RENDER}|stucco|putz|pleister|«stuc|enduit|enlucido|revoco|enfoscado|intonac|reboco|omítk|«tynk|vakolat|штукатур|抹灰|漆喰|プラスター|미장`;

const ROCK = 'stone|rock|granite|limestone|sandstone|basalt|marble|slate';

const soil = material('Soil', [1200, 1800, 2200], TEASER, {
  words: `«soil», topsoil, «earth», «erde», erdreich, «grond», «terre», «tierra», «terra», «terreno», zemina, «grunt», «talaj»,
    «грунт», 土壤, 素土, 回填土, 토양, «흙`,
});
const gravel = material('Sand or gravel', [1300, 1800, 2200], TEASER, {
  words: `«sand», gravel, hardcore, crushed (${ROCK}|concrete|brick), (${ROCK}) (chipping|aggregate|ballast|fill»), recycled concrete aggregate$,
    «kies, schotter, «zand», «grind», «sable», gravier, «arena», «grava»,
    sabbia, ghiaia, «areia, «brita», «písek, «štěrk, piasek, «żwir, «homok», kavics», песок, гравий, щебень, 砂石, 碎石, 砂利, 砕石,
    모래, 자갈`,
  over: [soil],
});
const masonry = material('Masonry', [700, 1800, 2400], TEASER, {
  words: `masonry, mauerwerk, metselwerk, maçonnerie, mampostería, albañilería, muratura, alvenaria, «zdivo,
    falazat, «кладка, 砌体, 組積, 조적`,
});
export const stone = material('Natural stone', [1500, 2600, 3000], EN_12524, {
  words: `«stone», naturstein, «stein», natuursteen, hardsteen, «pierre», «piedra, «pietra, «pedra», «kámen», «kamień», ^kő$,
    terméskő, «камень, 石材, 석재`,
  over: [masonry],
});
export const concrete = cast('Concrete', [2200, 2400, 2650], EN_12524, {
  words: `${CONCRETE_ALONE}, ${BETON}, «precast»`,
  grades:
    '«c (12|16|20|25|28|30|32|35|40|45|50|53|55|60|70|80|90) [/-] \\d\\d, «c(15|20|25|30|35|40|45|50|55|60|70|80)(?![\\d/-])',
  groupGrades: /^([bвcfkmn]c?|ha|fck)?[ -]?\d{2}([.,/-]\d+)?( ?mpa)?$|^([3-9]|1[02])[05]00( ?psi)?$/,
  over: [gravel],
});
const reinforced = cast('Reinforced concrete', [2300, 2500, 2700], EUROCODE, {
  words: `${CONCRETE} & «reinforced|prestressed|«bewehrt|«gewapend|(?<!non.)«arm(é|ado|ato)»|zbrojony|«armiert|«armere?t», teräsbetoni, stahlbeton, spannbeton,
    «stb», cemento armato, železobeton, żelbet, vasbeton, железобетон, 钢筋(混凝土|砼), 鋼筋混凝土, 鉄筋コンクリート, 철근 콘크리트,
    «reinf» & «concr?»`,
  // The French call a bar of 25 or 40 mm by the same letters.
  grades: '«ha-(30|35|45|50)(?!\\d), «ha-(25|40)(?=/|\\W+yc)',
  over: [concrete],
});
const lightConcrete = cast('Lightweight concrete', [500, 1600, 2100], ASHRAE, {
  words: `${CONCRETE} & ${LIGHT}, light concrete, «lwa?c», lichtbeton, lettbetong, lättbetong, letbeton, керамзитобетон, 陶粒混凝土`,
  grades: '«lc \\d\\d? / \\d',
  over: [reinforced, masonry],
});
const block = material('Concrete blockwork', [600, 1500, 2300], ASHRAE, {
  words: `${CONCRETE} & ${BLOCK}|masonry|mauerwerk|maçonnerie, ${CONCRETE} & ${BLOCK}|masonry & hollow, blockwork, «cmu»,
    masonry & ${BLOCK}, betonstein, betonsteen, parpaing, «agglos?»`,
  over: [concrete, masonry],
});
const lightBlock = material('Lightweight concrete blockwork', [450, 1200, 1700], TEASER, {
  words: `${CONCRETE} & ${BLOCK}|masonry|mauerwerk|maçonnerie & ${LIGHT}|low density, «cmu»|blockwork & ${LIGHT}|low density, leichtbetonstein`,
  over: [block, lightConcrete],
});
const ceramic = material('Ceramic', [1700, 2200, 2500], EN_12524, {
  words: '«[ck]erami, керами, 陶瓷, セラミック, 세라믹',
});
const brick = material('Brick', [700, 1900, 2400], ASHRAE, {
  words: `${BRICK}, klinker, backstein, レンガ, れんが, 煉瓦`,
  over: [ceramic, masonry],
});
const mortar = material('Mortar', [1250, 2000, 2300], ASHRAE, {
  words: `mortar, «grout, m(ö|oe)rtel, mortier, mortero, «malta», argamassa, zaprawa, habarcs, раствор, 砂浆, 砂漿, モルタル,
    모르타르, 몰탈`,
  over: [gravel, masonry],
});
const plaster = material('Plaster or render', [800, 1500, 2100], TEASER, { words: PLASTER, over: [mortar] });
const gypsum = material('Gypsum', [600, 900, 1500], EN_12524, { words: GYPSUM });
export const tile = material('Ceramic tile', [1800, 2300, 2500], EN_12524, {
  words: `«tiles?», «tiling, porcelain, fliese, feinsteinzeug, «tegel(s|werk)?», (vloer|wand)tegel, carrelage, faïence, baldosa,
    azulejo, piastrell, «gres», porcel+an(ato|ico), csempe, плитка, керамогранит, 瓷砖, 面砖, 地砖, タイル, 타일`,
  over: [ceramic, masonry],
});
export const glass = rowsOf('glass')('Glass', [2200, 2500, 2600], EN_12524, {
  words: `(?<!dou)glass?», «glas(scheibe|wand|fassade|t(ü|ue)r|dach|füllung|paneel|panel), «vidre», glazing, verglasung, isolierglas, «verre», vitrage, «vidrio, «vetro», «vidro», «sklo», «szkło, «üveg»,
    «стекло», 玻璃, 钢化玻璃, ガラス, 유리`,
});

const asphalt = material('Asphalt', [1600, 2200, 2500], EN_12524, {
  words: `asphau?lt(beton)?, aszfalt, asfalt, tarmac, «enrobé», асфальт, 沥青混凝土, アスファルト, 아스팔트`,
  over: [concrete],
});

export const MINERALS = [
  concrete,
  reinforced,
  lightConcrete,
  material('Aerated concrete', [300, 550, 1200], TEASER, {
    words: `${CONCRETE} & aerated|cellulaire|cel+ular|komórkow|ячеист|加气|気泡|기포, (poren|gas|cellen|póro|pórus)beton,
      «(aac|alc)», ytong, hebel», siporex, aircrete, газобетон, пенобетон, газосиликат`,
    densityClass: /(?<=\b(d ?|[gc]\d\/))[3-9][05]0\b|(?<=\bp+w? ?\d ?[/-] ?)0[.,]\d+/,
    over: [lightBlock],
  }),
  block,
  lightBlock,
  material('Screed', [1800, 2100, 2400], TEASER, {
    words: `screed, (beton)?e[sz]trich(?!en), dekvloer, afwerkvloer, «chape», massetto, recrecido, contrapiso, betonilha, «potěr, mazanina,
      jastrych, wylewka, стяжка, 找平层`,
    over: [concrete, mortar],
  }),
  mortar,
  masonry,
  brick,
  material('Hollow clay brick', [550, 900, 1600], ESTIMATE, {
    words: `${BRICK} & hollow|«creu(x|se)|«hueco|«forat[oi]|furado|пустотел|空心|多孔, lochziegel, «hlz», vertical core brick, laterizio porizzato, porotherm, poroton,
      «clay & ${BLOCK}`,
    over: [brick],
  }),
  material('Sand-lime brick', [1200, 1800, 2200], TEASER, {
    words: `sand lime, lime sand & brick|block, calcium silicate & brick|block, kalksandstein, kalkzandsteen, silico calcaire, vápenopísk, silikat & «ceg|bloczk,
      силикатн & кирпич, 灰砂砖`,
    over: [brick],
  }),
  stone,
  material('Granite or marble', [2400, 2700, 3000], EN_12524, {
    words: `«granit[eo]?», graniet, «žula, «гранит, 花[岗崗][岩石], 御影石, 화강[암석], marble, «marmor, marmer, «marbre, «mármol,
      «marmo», «mramor, «marmur, márvány, мрамор, 大理石, 대리석`,
    over: [stone, tile],
  }),
  material('Limestone or sandstone', [1600, 2300, 2900], EN_12524, {
    words: `(lime|sand) stone, (kalk|sand)stein, (kalk|zand)steen, calcaire, caliza, arenisca, «calcare», arenaria, travertin,
      vápenec, pískovec, wapień, piaskowiec, mészkő, homokkő, известняк, песчаник, 石灰[岩石], 砂岩`,
    over: [stone, tile],
  }),
  material('Slate', [2000, 2700, 2900], ESTIMATE, {
    words: '«slate», schiefer, leisteen, ardoise, pizarra, ardesia, břidlice, сланец',
    over: [stone, tile],
  }),
  material('Terrazzo or cast stone', [1750, 2200, 2500], ESTIMATE, {
    words: 'terrazz?o, (cast|artificial) stone, kunststein, betonwerkstein, 水磨石',
    over: [stone, tile, concrete],
  }),
  soil,
  gravel,
  plaster,
  material('Gypsum plaster', [900, 1200, 1800], EN_12524, {
    words: `${GYPSUM} & ${PLASTER}`,
    over: [plaster, gypsum],
  }),
  material('Plasterboard', [550, 800, 1100], TEASER, {
    comesThin: true,
    words: `plaster board, gypsum plaster board, ${GYPSUM} & ${BOARD}, drywall, sheetrock, «gwb», gipsz? karton, rigips, gyproc,
      placoplâtre, «ba 13, pladur, cartón yeso, yeso laminado, cartongesso, gesso a?cartonado, sádrokarton, гипсокартон, «гкл»`,
    over: [plaster, gypsum],
  }),
  gypsum,
  material('Fibre cement or gypsum fibreboard', [1000, 1400, 1900], ASHRAE, {
    comesThin: true,
    words: `fib(er|re) cement, cement board, faserzement, vezelcement, fibro c[ie]ment, eternit», gipsfaser, gipsvezel, fermacell,
      фиброцемент, 纤维水泥`,
    over: [gypsum],
  }),
  ceramic,
  tile,
  material('Roof tile', [1700, 2000, 2300], EN_12524, {
    words: `roof & «tiles?», «clay & «tiles?», terra cotta, dachziegel, ziegeldach, dachstein, dakpan, «tuiles?», «tejas?», tegol[ae], dachówk,
      черепица & керами`,
    over: [tile, concrete],
  }),
  glass,
  asphalt,
];
