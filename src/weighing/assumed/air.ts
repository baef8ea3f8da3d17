/** Tells the layers of a wall or floor that are only air. */
import { simplify, wordPattern } from '../../common/find-words.ts';

const AIR = wordPattern(
  `«(air(space|gap)?|cavity|void|luft(schicht|raum|spalt)?|hinterlüftung|hohlraum|lucht(spouw|laag)?|spouw|vide|aire|aria|intercapedine|ar|vzduch[a-z]*|powietrz[a-z]*|pustka|légrés|légréteg|levegő|воздух|воздушн[а-я]*|вентзазор)»|空[气氣気](间?层|層|間隔)?|空腔|通気層|中空層|공기층?|중공층`,
);

/** Any other word makes it something else, such as an air barrier, supply air or cavity fill. */
const QUALIFIER = wordPattern(
  `«(misc|layers?|spaces?|gaps?|(un|non)?ventilated|vented|still|slightly|well|horizontal|vertical|mm|cm|in|ruhend|stehend|(un)?belüftet|schicht|(on)?geventileerd|niet|zwak|sterk|lame|couches?|d|de|di|non|ventilée?|cámara|capas?|espa[cç]i?o|ventila[dt]a|camera|strat[oi]|caixa|camada|mezera|vrstva|větraná|szczelina|warstwa|зазор|прослойка|слой|nlrs|gen|alg|overig)»|其他|その他|기타|层|層`,
);

export function isAir(materialName: string): boolean {
  const text = simplify(materialName);
  const rest = text.replace(AIR, ' ');
  return rest !== text && !/\p{L}/u.test(rest.replace(QUALIFIER, ' '));
}
