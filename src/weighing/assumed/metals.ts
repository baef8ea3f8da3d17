/** Metals. "Metal" alone is none of them, since steel weighs three times as much as aluminium. */
import { EN_12524, EUROCODE, rowsOf } from './known-material.ts';

const material = rowsOf('metal');

export const steel = material('Steel', [7700, 7850, 8000], EUROCODE, {
  words: `steel(s|work)?», «rebar, reinforcing bar, wrought & iron», stahl, betonstahl, staal, betonstaal, «stalen», «acier, «acero,
    acciaio, «aço»(?! drain), «ocel, «stal», «stalow, «acél, betonacél, «сталь, 钢, 鋼, 鉄骨, 鉄筋, スチール, 강철, 강재, 철골, 철근, 스틸,
    탄소강`,
  grades: `«s (185|235|275|355|420|450|460|500|550|690|890|960)(?!\\d), «s(220|250|280|320|350)gd, «dx5\\dd,
    «a (36|53|106|108|242|307|325|490|500|501|514|529|563|572|588|615|653|706|709|913|992|1011|1085)(?!\\d), «f(1554|3125),
    «q (195|215|235|275|345|355|390|420|460)(?!\\d), «(hrb|hpb)\\d\\d\\d, «(b|feb|bst|y)(400|450|500|550|1770|1860)(?!\\d),
    «st (37|44|52)(?!\\d), «fe (360|430|510)(?!\\d), «(ss|sm|sn|stk|stkr)(275|355|400|490|520)(?!\\d), «sd(295|345|390),
    «(bcr|bcp)(235|295|325), (?<!\\d)(300|350)w», «300plus, «с(235|245|255|345|355)(?!\\d), «ст3, 09г2с, «а(240|400|500)с?»`,
  groupGrades: /^((4|5|6|8|10|12)\.[689]|(gr(ade)?[ .]*|c)?(43|45|50|55|250|300|350|450)[a-d]?(l0)?)$/,
});

const stainless = material('Stainless steel', [7700, 8000, 8100], EN_12524, {
  words: `stainless, edelstahl, nichtrostend, rostfrei, roestv(ast|rij), «rvs», «inox, inossidabile, «nerez, nierdzewn,
    rozsdamentes, нержаве, 不锈钢, 不鏽鋼, ステンレス, 스테인리스, 스테인레스`,
  grades: '«(aisi|sus|ss) (304|316)(?!\\d), (?<![\\d.])1\\.4(301|307|401|404|462|571)(?!\\d)',
  groupGrades: /^((304|316)l?|a[24](-[578]0)?)$/,
  over: [steel],
});

export const aluminium = material('Aluminium', [2600, 2700, 2850], EN_12524, {
  words: 'al+umin(i?um|io|i»), «alum?», «hliník, алюмини, 铝, 鋁, アルミ, 알루미늄',
  grades: '«aw [1-7]\\d\\d\\d, (?<!\\d)60(05|60|61|63|82) t\\d, «almg',
  groupGrades: /^[1356]\d{3}([ -]?[oht]\d*)?$/,
});

const copper = material('Copper', [8700, 8940, 8960], EN_12524, {
  words:
    'copper, kupfer, «koper(en)?», cuivre, «cobre», «rame», ^měď$, «měděn, «miedź, ^réz$, vörösréz, «медь», «медн, 铜, 銅, 구리',
});

export const METALS = [
  steel,
  stainless,
  material('Cast iron', [6800, 7200, 7500], EN_12524, {
    words: `«iron» & «cast»|ductile|malleable, gusseisen, grauguss, gietijzer, «fonte», hierro & fundido|dúctil, ferro fundido,
      «ghisa, «litina, żeliw, öntöttvas, чугун, 铸铁, 鑄鐵, 鋳鉄, 주철`,
  }),
  aluminium,
  copper,
  material('Brass', [8300, 8500, 8750], EN_12524, {
    words:
      '«brass», messing, laiton, «latón», «ottone, «latão, «mosaz, mosiądz, sárgaréz, латун, 黄铜, 黃銅, 黄銅, 真鍮, 황동',
  }),
  material('Bronze', [7600, 8700, 8900], EN_12524, { words: '«bron(ze?|s|ce|zo)», «бронза, 青铜, 青銅, 청동' }),
  material('Zinc', [7100, 7200, 7850], EN_12524, {
    // Its range reaches that of steel, since galvanised steel is often called so.
    words: '«zin[ck](o|en)?», titanzink, zinkblech, «zinek, «cynk», «цинк», 锌, 亜鉛, 아연',
  }),
  material('Lead', [11200, 11300, 11400], EN_12524, {
    words:
      '«lead»(?! free), «blei», «lood», «plomb», «plomo», «piombo, «chumbo, «olovo, «ołów», «ólom», свинец, 铅, 鉛',
  }),
];
