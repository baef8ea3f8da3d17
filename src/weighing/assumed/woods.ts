/** Timber and the boards that are made of it. Strength classes have their mean densities, at 12 % moisture. */
import { ASHRAE, EN_12524, ESTIMATE, EUROCODE, rowsOf } from './known-material.ts';

const material = rowsOf('wood');

export const timber = material('Timber', [330, 500, 900], EN_12524, {
  comesThin: true,
  words: `timber, (?<!p)lumber, «wood(en|s|work|floor|panel)?», holz, (?<!wit)hout(en)?», «bois», madera, «legno, «legname, madeira, «dřev, «drewn, ^fa$, faanyag,
    «fusta», parquet», parket,
    «дерев, древесин, 木材, 实木, 原木, 木质, 木製, 木板, «木», 목재, 나무`,
});
const softwood = material('Softwood', [330, 500, 700], ASHRAE, {
  comesThin: true,
  words: `soft wood, redwood, whitewood, «pine», spruce, «fir», «larch, «cedar, hemlock, «spf», douglas, nadelholz, fichte, kiefer, lärche, «kvh», vuren,
    grenen, naaldhout, «sapin», épicéa, «pino», «abet[eo]», «pinho», «smrk, sosn[ao], świerk, fenyő, сосна, 松木, 杉, 소나무`,
  over: [timber],
});
const hardwood = material('Hardwood', [450, 700, 1100], ASHRAE, {
  comesThin: true,
  words: `hard wood, «oak», «beech», «birch», «maple», walnut, «cherry», «teak», mahogany, meranti, (hart|laub)holz, «eiche, «buche», «esche»,
    «birke», «ahorn, nussbaum, hardhout, «eiken, «beuken, «chêne, «hêtre, «roble», «nogal», «rovere, «quercia, «noce», «caoba»,
    «faggio, carvalho, «dub»,
    ^dąb», dębow, «tölgy, «дуб», 橡木, 硬木, 樱桃木, 胡桃木, 桦木, 柚木, 참나무`,
  over: [timber],
});
const SOLID = [softwood, hardwood];
const glulam = material('Glued laminated timber', [370, 470, 600], EUROCODE, {
  words: `glu lam, glued? laminated, cross laminated, «(clt|bsh)», brett(schicht|sperr)holz, leimholz, lamellé collé,
    legno lamellare, madera laminada, gelamineerd & hout, 胶合木, 集成材, 집성재`,
  over: [softwood],
});

export const WOODS = [
  timber,
  softwood,
  hardwood,
  material('Softwood C14 to C18', [290, 370, 520], EUROCODE, {
    comesThin: true,
    grades: '«c(14|16|18)(?![\\d/])',
    over: [softwood],
  }),
  material('Softwood C20 to C27', [330, 420, 560], EUROCODE, {
    comesThin: true,
    grades: '«c(20|22|24|27)(?![\\d/])',
    over: [softwood],
  }),
  material('Softwood C30 to C50', [380, 470, 600], EUROCODE, {
    comesThin: true,
    grades: '«c(30|35|40|45|50)(?![\\d/])',
    over: [softwood],
  }),
  material('Hardwood D18 to D40', [475, 640, 800], EUROCODE, {
    comesThin: true,
    groupGrades: /^d(18|24|27|30|35|40)$/,
    over: [hardwood],
  }),
  material('Hardwood D45 to D70', [580, 840, 1100], EUROCODE, {
    comesThin: true,
    groupGrades: /^d(45|[56][05]|70)$/,
    over: [hardwood],
  }),
  glulam,
  material('Glulam GL20 to GL26', [340, 420, 520], EUROCODE, { grades: '«gl 2[0246](?!\\d)', over: [glulam] }),
  material('Glulam GL28 to GL32', [390, 460, 560], EUROCODE, { grades: '«gl (28|30|32)(?!\\d)', over: [glulam] }),
  material('Laminated veneer lumber', [450, 550, 800], ESTIMATE, {
    words: '«(lvl|psl|lsl)», laminated veneer lumber, furnierschichtholz, «kerto',
    over: SOLID,
  }),
  material('Plywood', [300, 600, 1000], EN_12524, {
    comesThin: true,
    words: `ply wood, sperrholz, multiplex, triplex & hout, contre plaqué, contrachapad, «compensa[td]o, překližk, sklejk,
      rétegelt lemez, фанер, 胶合板, 合板, 합판`,
    over: SOLID,
  }),
  material('Oriented strand board', [550, 650, 700], EN_12524, {
    comesThin: true,
    words: '«osb», oriented strand, «осп»',
    over: SOLID,
  }),
  material('Particleboard', [300, 700, 1000], EN_12524, {
    comesThin: true,
    words: `particle board, chip board, spanplatte, spaanplaat, panneau de particules, truciolar, dřevotřísk, płyta wiórowa,
      forgácslap, «л?дсп», 刨花板, パーティクルボード`,
    over: SOLID,
  }),
  material('Fibreboard (MDF)', [550, 800, 1050], EN_12524, {
    comesThin: true,
    words: '«[mh]df», medium density fib(er|re) board, hardboard, «мдф», 密度板',
    over: SOLID,
  }),
];
