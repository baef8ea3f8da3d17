/** Thermal and acoustic insulation. */
import { ASHRAE, EN_12524, rowsOf, TEASER } from './known-material.ts';
import { glass, stone, tile } from './minerals.ts';
import { plastic, polystyrene, polyurethane, rubber } from './plastics.ts';
import { timber } from './woods.ts';

const material = rowsOf('insulation');

/** French for insulation. Before an English noun, it is what keeps two things apart. */
const ISOLATION =
  'isolation(?= ($|[^a-z]{2}|\\d|therm|semi|rigide|souple|phoni|acousti|[ei][nx]t[eé]rieur|laine|en»|par»|de»))';
const INSULATION = `insulation|d(ä|ae)mm(ung|stoff|platte)|isolierung|isolatie|${ISOLATION}|isolasjon|isolering|isolant|«isol»|aislamiento|aislante|isolamento|izolac|szigetelés|утеплител|изоляци|保温|隔热|断熱|단열`;
const FOAM = 'foam|schaum|schuim|mousse|espuma|schiuma|pěn[ao]|piank|«hab»|пена|泡沫|发泡|フォーム|발포';
const WOOL = '(mineral|rock|stone) wool|(mineral|stein)wolle|steenwol|laine de roche';
const GLASS_FIBRE = 'fib(er|re) glass|glass fib(er|re)|fibre de verre|fibra d[ei] (vidrio|vetro|vidro)';

const insulation = material('Insulation', [10, 40, 250], TEASER, {
  words: `${INSULATION}, ${INSULATION} & «fib(er|re)»|«plastic»|«foam», hartschaum, rigid foam`,
});
const batts = material('Insulation batts', [8, 20, 70], ASHRAE, {
  words: `${INSULATION} & «batts?»`,
  over: [insulation],
});
const wool = material('Mineral wool', [15, 60, 270], TEASER, {
  words: `(mineral|rock|stone|slag) wool, mineral fib(er|re), (mineral|stein)wolle, mineralfaser, (mineral|stein|sten)ull, (minerale|steen) wol,
    laine (minérale|de roche), lana (mineral|de roca|di roccia), lã (mineral|de rocha), minerální (vlna|vata), wełna,
    (kőzet|ásvány)gyapot, минват, (минеральная|каменная) вата, минераловат, 岩棉, 矿棉, ロックウール, 암면, 미네랄울`,
  over: [batts, stone],
});
const hardWool = material('Rigid mineral wool', [60, 150, 400], TEASER, {
  words: `${WOOL} & «(hard|hart|rigide?)|druckfest|trittschall|drukvast,
    mineral fib(er|re) board`,
  over: [wool],
});
const eps = material('Expanded polystyrene', [10, 20, 50], ASHRAE, {
  words: `«eps», pol[iy]e?st[iy]r[a-z]* & expan[a-z]*|espans[oa]|${INSULATION}|${FOAM}, «pse», styropor, styropian, пенополистирол, пенопласт,
    聚苯板, 発泡スチロール, 스티로폼, 비드법`,
  over: [insulation, polystyrene],
});

export const INSULATIONS = [
  insulation,
  batts,
  wool,
  material('Soft mineral wool', [12, 30, 70], ASHRAE, {
    words: `${WOOL} & «(soft|weich|zacht|souple|myk)»`,
    over: [wool],
  }),
  hardWool,
  material('Glass wool', [10, 20, 160], TEASER, {
    words: `glass wool, ${GLASS_FIBRE} & «batt|${INSULATION}, glaswol(le)?, laine de verre, lana (de vidrio|di vetro), lã de vidro,
      skelná (vlna|vata), wełna szklana, üveggyapot, стекловата, 玻璃棉, グラスウール, 유리면, 글라스울`,
    over: [wool],
  }),
  eps,
  material('Extruded polystyrene', [25, 35, 60], ASHRAE, {
    words: `«xps», pol[iy]e?st[iy]r[a-z]*|полистирол & extru|estrus|экстру, styrodur, styrofoam, пеноплэкс, 挤塑, 押出法, 압출법`,
    over: [eps],
  }),
  material('Polyurethane or phenolic foam', [7, 35, 100], ASHRAE, {
    words: `«pir», polyiso(?!but), «pur?»|pol[iy]ureth?an|phenol|resol|聚氨酯|ウレタン|우레탄 & ${FOAM}|${INSULATION}, пенополиуретан`,
    over: [insulation, polyurethane],
  }),
  material('Cellular glass', [100, 130, 200], ASHRAE, {
    words: '(cellular|foam) glass?, schaumglas, verre cellulaire, пеностекло, 泡沫玻璃',
    over: [insulation, glass],
  }),
  material('Foam rubber', [30, 70, 200], EN_12524, {
    words: `rubber|neoprene|epdm|elastomeric & ${FOAM}|cellular|sponge, moosgummi, armaflex, 橡塑`,
    over: [insulation, rubber, plastic],
  }),
  material('Wood fibre insulation', [40, 160, 300], TEASER, {
    words: `wood fib(er|re)|holzfaser|houtvezel|fibre de bois|fibra di legno & ${INSULATION}, holzweichfaser`,
    over: [insulation, timber],
  }),
  material('Cellulose insulation', [25, 45, 100], ASHRAE, { words: `[cz]el+ulos & ${INSULATION}`, over: [insulation] }),
  material('Cork', [50, 200, 550], EN_12524, {
    words: '«[ck]ork», «kurk», «liège», corcho, sughero, cortiça, «korek, parafa, 软木, コルク',
    over: [insulation, tile],
  }),
  material('Acoustic ceiling tile', [100, 290, 400], ASHRAE, {
    words: 'acoustic|ceiling & «tiles?», 矿棉板, 岩綿吸音板',
    over: [tile, hardWool],
  }),
];
