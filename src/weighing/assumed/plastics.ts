/** Plastics, rubber, membranes and floor coverings. */
import { EN_12524, ESTIMATE, rowsOf } from './known-material.ts';
import { glass, tile } from './minerals.ts';

const material = rowsOf('plastic');

export const plastic = material('Plastic', [900, 1200, 1700], EN_12524, {
  words: `«plastics?», kunststof, plastique, «plástic[oa]», «plasty?», «plastik», tworzywo, műanyag, пластик, пластмасс, 塑料,
    プラスチック, 플라스틱`,
});
const over = [plastic];
export const rubber = material('Rubber', [900, 1200, 1900], EN_12524, {
  words: `rubber, elastomer», gummi, kautschuk, caoutchouc, caucho, «gomma, borracha, «pryž, «gum[ai]», «резин, 橡胶, ゴム, 고무,
    «butyl, «silicone`,
  over: [plastic, tile],
});
/** In a building it is nearly always a foam, but in a product it is solid. */
export const polystyrene = material('Solid polystyrene', [1030, 1050, 1070], EN_12524, {
  words: 'polystyrene & high impact|solid',
  over,
});
export const polyurethane = material('Solid polyurethane', [1050, 1200, 1300], EN_12524, {
  words: 'polyurethane & solid|«cast»|thermoplastic, «tpu»',
  over,
});

export const PLASTICS = [
  plastic,
  material('PVC', [1200, 1390, 1700], EN_12524, {
    words: '«[uc]?pvc[uc]?», polyvinyl chloride?, «vinyl, «vinil, «пвх», 聚氯乙烯, 塩ビ, 塩化ビニル',
    over: [plastic, tile],
  }),
  material('Polyethylene', [900, 950, 980], EN_12524, {
    words:
      'pol[iy]eth?[iy]len(?!e? tereph), «[hlm]dpe», «pe (hd|ld|100|80)», «pex», «pe folie, полиэтилен, 聚乙烯, ポリエチレン, 폴리에틸렌',
    over,
  }),
  material('Polypropylene', [890, 910, 1200], EN_12524, {
    words: 'pol[iy]prop[iy]len, «pp r», полипропилен, 聚丙烯',
    over,
  }),
  material('Polycarbonate', [1190, 1200, 1220], EN_12524, {
    words: 'pol[iy][ck]arbon[aá]+t, поликарбонат, 聚碳酸酯',
    over,
  }),
  material('Acrylic (PMMA)', [1050, 1180, 1200], EN_12524, {
    words:
      '«acrylic», «pmma», plexiglass?, perspex, acrylglas, metacrilato, оргстекло, 亚克力, 有机玻璃, アクリル, 아크릴',
    over: [plastic, glass],
  }),
  material('Polyamide (nylon)', [1020, 1150, 1450], EN_12524, { words: 'nylon, pol[iy]amid, 尼龙, ナイロン', over }),
  material('ABS', [1020, 1060, 1200], ESTIMATE, { words: '«abs»', over }),
  material('PTFE', [2100, 2200, 2300], EN_12524, { words: '«ptfe», teflon', over }),
  polystyrene,
  polyurethane,
  material('Glass-reinforced plastic', [1400, 1800, 2100], ESTIMATE, {
    words: '«(grp|gfrp|gfk)», glass (fib(er|re) )?reinforced (plastic|polyester), стеклопластик, 玻璃钢',
    over,
  }),
  rubber,
  material('Neoprene', [1200, 1240, 1500], EN_12524, { words: 'neopren, chloropren, неопрен, 氯丁', over: [rubber] }),
  material('EPDM', [1000, 1150, 1400], EN_12524, { words: '«epdm», 三元乙丙', over: [rubber] }),
  material('Bitumen sheet or shingle', [900, 1100, 1400], EN_12524, {
    words: `bitum(en|e»|ineu), roofing felt, asphalt|asfalt & shingle|felt|membrane|«pás|roll», dachpappe, «papa», битум, рубероид,
      沥青 & 卷材`,
  }),
  material('Linoleum', [1000, 1200, 1300], EN_12524, { words: 'linol[eé](um|o), линолеум, リノリウム', over: [tile] }),
  material('Carpet', [110, 200, 500], EN_12524, {
    words: '«carpet», teppich, tapijt, moquet(te|a), alfombra, koberec, ковролин, 地毯, カーペット, 카펫',
    over: [tile],
  }),
];
