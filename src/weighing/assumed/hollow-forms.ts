/** Words for things that are drawn solid but are mostly air. */
import { wordFinder } from '../../common/find-words.ts';

const METAL =
  'steel|m[eé]tal|stahl|staal|«stalen|acier|acero|acciaio|«aço»|al+umin|«alu»|стал[ьи]|алюмини|металл|钢|铝|鋼|アルミ';
const PVC = 'pvc|«vinyl|kunststof|пвх';
const WOOD = 'wood|timber|lumber';
const DOOR = '«doors?»|«t(ü|ue)r(en|blatt)?»|«deur|«portes?»|«puertas?»|«porta»|«drzwi|«dveř|двер|门|ドア';
const WINDOW =
  '«windows?»|fenster|kozijn|fenêtre|menuiserie|ventana|finestra|serrament|«okn[ao]|«окн[ао]|окон|窗|サッシ';
const GLASS = 'glas|glaz|verre|vitr|vidri?o|vetro|玻璃|ガラス|유리';

// Members with gaps between them, drawn as one layer.
const FRAMING = `«stud(s|work|wall)?», metalstud, «stender, staender, «lekte?r?», «sløyfe,
  «(trä|stål)?reg(el|lar)(vägg|stomme), 2x\\d+ (fram|with|w/), lattage, lambourd, sub frame, light gauge, подсистем,
  «joists?», «rafters?», «batten(s|ing)?», «purlins?», «laths?», furring, firring, framed? wall,
  (truss|frame|framing)e?s? layer, (${WOOD}) fram(e|ed|ing)», ${METAL} & «fram(e|es|ed|ing)», ständer, lattung,
  sparren, balken(lage|decke), holz(rahmen|riegel|tafel)(bau|wand), unterkonstruktion, bindingsverk, regelwerk, rachel,
  balklaag, houtskelet, «hsb», ossature, montant, «soliv(e|age), «chevrons, «liteau, vigueta, «travett, стропил,
  entramado, rastrel, orditura, «rošt[uy]?», «ruszt, каркас, обрешет, 龙骨, 立筋, 立柱层, 间柱, 間柱, 胴縁, スタッド, 下地, 스터드`;

// Thin sheet that is folded, or drawn as the space that it takes up.
const SHEET = `${METAL} & deck|«tiles?»|cladding|siding|roof|ceiling|«wool»|perforated|profiled|cassette|shutter|locker|cabinet,
  corr[ue]gat, trape[zc], well(blech|platte), golfpla, ond[ou]l[aéi], standing seam, bac acier, grecat, профнастил,
  профлист, металлочерепиц, 压型, 彩钢, 波纹, 折板, デッキプレート, lochblech, «duct(s|work|ing)?», wickelfalz,
  (lüftungs|luft|kabel)kanal, воздуховод, 风管, ダクト, «trays?», kabel(rinne|goot), 桥架, multi wall, twin wall, stegplatte`;

// Bars or blades with gaps between them.
const OPENWORK = `«mesh», «grat(e|es|ing|ings)», «grilles?», gitter, (holz|latten)rost, rooster, caillebotis, rejilla,
  «malla», grigliat, решетк, «сетк, 格栅, 钢丝网, グレーチング, chain link, «fenc(e|ing)», expanded metal, streckmetall,
  «louv(er|re), lamellen», jalousie, жалюзи, 百叶, ルーバー`;

// Floors with voids or ribs.
const VOIDED = `hollow core, hollow (slab|plank), (raised|access) floor, (doppel|hohlraum)boden, «voided, bubble deck,
  cobiax, «ribbed», waffle, beam (and|\\x26) block, hohl(diele|decke|körper|platte|kammer), rippen(decke|platte),
  kanaalpla, systeemvloer, ribben?vloer, ribcassette, hulldekk, håldäck, ontelolaat, spiroll, alv[eé]ol[aé], hourdis, poutrelles,
  bovedilla, «reticular, «hc \\d{3}», «hd/f», nervad, nervur, laterocement, пустотн, 空心(楼)?板, 中空スラブ, ボイドスラブ, 중공 슬래브`;

// Two skins about a gap or a light core.
const SKINS = `sandwich, insulated (metal )?panel, сэндвич, 夹芯, honeycomb,
  ${GLASS} & «insulat(ed|ing)|«(double|triple|dual|doble|doppio|duplo|dubbel)|(zwei|drei|[23] )fach|中空|複層|복층,
  isolier(glas|verglasung), isolatieglas, wärmeschutz(glas|verglasung), «(ig|dg|tg)u», «hr\\+\\+, vetrocamera, (dvoj|troj)sklo,
  стеклопакет, ペアガラス`;

// Doors and frames of thin-walled sections.
const JOINERY = `${METAL}|${PVC} & ${DOOR}|${WINDOW}|mullion|curtain wall, hollow metal, stahl(tür|zarge), store front,
  shop front`;

export const findHollowForm = wordFinder([FRAMING, SHEET, OPENWORK, VOIDED, SKINS, JOINERY].join(', '));

export const findVoidedFloor = wordFinder(VOIDED);
