/** Words that keep a material's name from meaning the solid material. */
import { simplify, wordFinder, wordPattern } from '../../common/find-words.ts';
import type { Family } from './known-material.ts';

// Coats and films, and work that is done to a surface.
const COATS = `adhesive, «seal(er|ant), «primer», grundierung, грунтовк, праймер, «кле[йя]», glass mat», asfaltplat,
  wandfarbe, 涂料, wallpaper,
  ^(finish[a-z]*[^a-z]+)?(paint|coating|powder coat(ing)?|stain|colou?r|farbe|anstrich|verf|kleur|couleur|peinture|pintura|vernice|краска)»,
  [a-z] (paint|stain)»(?! finish), (holz|beton|stahl)(farbe|lack|lasur|schutz), przeciww|paroizol, hydroizol,
  гидроизол, пароизол, vízszigetel, «vapou?r», dampf?(sperr|brems|rem|spærr), pare vapeur, «alu & foil|folie|фольг,
  «grinding, шлифовк, затирк, окраск`;

// What only looks like the material, and the makers of such things.
const IMITATIONS = `«(effect|look|imitation|faux|texture|pattern)», optik», dekor», wood grain, [木石]纹, 木目, 仿, [铅鉛]灰,
  render(ing)? (material|appearance), «3 form», corian, formica, trespa, «trex»`;

// Two materials in one.
const COMPOSITES = `composit(e|ion), «vct», bitum & «dbm»|macadam|«road|«pav|«course, composito, композит, kompo[sz]it,
  verbund(?!sicher|estrich), 复合, 铝塑, 塑钢, «(wpc|acm|acp)», (aluco|di|reyno|etal)bond`;

// Products that have the material in them, or that are used with it.
const PRODUCTS = `formwork, schalung(?<!holzschalung), bekisting, coffrage, опалубк, 模板, «cables?», «kabel», кабел, 电缆,
  «wire rope, «solder, «backer», «trees?», gabion, габион, «(vibration|seismic|base|electric(al)?) (isol|insul),
  schwingungs`;

const SHIELDING = `heavy weight, high density concrete, schwerbeton, bar[iy]t, magnetit, ha?ematit, radiation,
  shielding, «x ray, strahlenschutz, 重晶石, 防辐射`;
const findShielding = wordFinder(
  `${SHIELDING}, «lead», «blei, «lood», «plomb», «plomo, «piombo, «pb», свин[ец], 铅, 鉛`,
);

/** Whether it may be far denser than any stone. */
export const isShielding = (name: string): boolean => findShielding(simplify(name)).length > 0;

// Kinds that are far heavier or lighter than the rest of their material.
const OUTLIERS = `${SHIELDING}, (infra|ultra) (leicht|light),
  concrete|mortar|plaster & «light»(?! (weight|concrete)), bleiglas, lead(ed)? glass, silentboard,
  «ipe» & wood|timber|holz|hout|bois|made[i]?ra|legno,
  «(azobé|ekki|bongossi|greenheart|jarrah|karri|cumaru|massaranduba|bangkirai|merbau|wenge|ebony|ebenholz|iron ?(bark|wood)|panzerholz|lignum|pockholz|palisander|balsa|paulownia)`;

/** These always count. */
export const findLookalike = wordFinder([COATS, IMITATIONS, COMPOSITES, PRODUCTS, OUTLIERS].join(', '));

/**
 * Words of another material, or of another form of it, and stems that are a material only in some words, as "wood" is not in
 * "Woodland". These count unless they are part of a known material's word.
 */
export const findOtherForm = wordFinder(
  `wool», wolle, foam, schaum, schuim, mousse, espuma, 泡沫, 发泡, fib(er|re|ra), faser, vezel, волокн, 纤维, 繊維, 섬유, 棉,
  «laine», «lana», hollow(?! (structural )?section), «hohl(?!profil), пустотел, «perfora, block(?!ing), «blocs?»,
  bloque, blocc?o, blok, блок, 砌块, ブロック, 블록, baustein, light weight, «lw», leicht, léger(?!ement), ligero, allegg?erit,
  легк, 轻质, 軽量, 경량, aerated, cellular, expan(ded|dido|sé), espans, bläh, «insulat(ed|ing), d(ä|ae)mm,
  mineral d(ä|ae)mm, perlit, vermiculit, керамзит, «leca», pumice, «bims, «slag», «cinder, «porous, «pervious,
  no fines, «polymer», calcium silicate, 硅酸, aerogel, vacuum, pol[iy]e?st[iy]r, polysteren, полистирол,
  pol[iy]ureth?an, «laminate», «resin», epoxy, b[eé]ton, бетон, wood, steel, «glas, «render, isolation, «felt»,
  fabric», textil, «paper», leather, «straw», «hemp, «hanf, holzwerkstoff, chanvre, hennep, cáñamo, canapa, trocken,
  «chips», «shavings, splitt», spienion, «granul(es|at), «crushed, «chipping, «loose», «ballast», rip rap,
  (?<!exposed.)aggregates?$, gebrochen, schüttung, concass, granulaat, «puin, triturad, frantumat, дроблен`,
);

/** Words that are too vague to give a density, and the families that they leave open. */
const VAGUE: [find: ReturnType<typeof wordFinder>, families: Family[]][] = [
  [wordFinder('«(metal+[eo]?|metaal|металл)», 金属'), ['metal']],
  [wordFinder('«(tie|anchor|anker|screw|bolt|fixing|fastener|clamp|connector|bracket|hanger)s?», schraube'), ['metal']],
  [wordFinder('membran|flashing'), ['metal', 'plastic']],
  [wordFinder('«ci?ement, zement, цемент, 水泥'), ['concrete', 'mineral']],
];

/** "Metal" does not go with glass, nor "cement" with particleboard, nor "screw" with wood. */
export const contradicts = (simplified: string, family: Family): boolean =>
  VAGUE.some(([find, families]) => !families.includes(family) && find(simplified).length > 0);

/** What follows "for", "at" or "without" is not what the thing is made of, as in "Spacer for concrete". */
export const ASIDE = wordPattern(
  ' (for|für|voor|pour|para|для|под|по) .*|(^| )(without|ohne|zonder|sans|senza|uten|без) .*|«no insulation|(?<!^)«(at|match(ing)?|same|compatible|see) .*',
);

/** What follows "with" or "over" may add to a material that is named before it, but cannot be the material. */
export const ADDITION = wordPattern(
  '(?<!^)«(with|over|under|on(?! (grade|site))|mit|auf|met|avec|sur|con|med) .*|«w/.*',
);

const COLOUR =
  'gr[ae]y|blue|green|brown|beige|colou?r(ed)?|grau|blau|grün|braun|farben|farbig|grijs|blauw|groen|bruin|kleurig';

/** Coats, colours and makers, which say nothing of the material: "zinc coated", "slate grey", "Steelcase". */
export const PASSED_OVER = wordPattern(
  [
    '«(zinc|pvc|plastic|vinyl|epoxy|rubber|copper|brass|bronze|alumini?um|ceramic|polyurethane|sand)[ -]?(coat|plat(ed|ing)|blast|lined|faced)[a-z]*',
    `«(slate|steel|stone|sand|lead|concrete|copper|bronze|cherry|earth|brick|pine|glass|light|licht|leicht) ?(${COLOUR})»`,
    `«(beton|stahl|staal|schiefer|kupfer|ziegel|kiesel|aluminium)(${COLOUR}|rot)»|«(grau|weiss)aluminium`,
    '«(cherry|brick) red»|«(dark|light|medium) bronze»|«bronze (anodi[sz]ed|tint(ed)?)|(?<=anodi[sz]ed[ ,-]*)bronze',
    '[镀鍍][锌鋅铜]|亜鉛(めっき|メッキ)|아연 ?도금',
    '«steel ?case|«(tata|bluescope) steel»|«(british|national|american|united states) gypsum»(?! ?(wall ?)?board)',
  ].join('|'),
);
