/** What kind of thing an element is, as far as that tells how solid it is. */
import { CONDUITS, kindOf, PRODUCTS, type Kind } from '../../model/kinds.ts';
import { bareName, type SourceElement } from '../../model/source.ts';
import { simplify, wordFinder } from '../../common/find-words.ts';
import { findHollowForm, findVoidedFloor } from '../assumed/hollow-forms.ts';

export interface Nature {
  kind: Kind;
  /** Its name or type is that of a tube or a rolled section, or of a product where its category does not tell. */
  isNamedHollow: boolean;
  /** It is that of a floor with cores or ribs, or of framing, grating or the like that stands as one material. */
  isNamedVoided: boolean;
}

const findProduct = wordFinder(PRODUCTS);
const findTube =
  wordFinder(`${CONDUITS}, «tub(e|es|ing|ular|o)», hollow, hohlprofil, «buis, koker, mullion, «([src]hs|hss|cfrhs)»,
  «(ipe|ipn|he[abm]|un?pn?|upe|ub|uc|pfc) \\d, «(w|hp|mc|ts) \\d+x\\d, «([qr]ro|[vk]kr) \\d,
  «(truss|joist|purlin|grating|gitterrost|fachwerk)(es|s)?»(?!.*(plate|cleat|gusset|seat|bracket|bar»|rod»|bolt|hanger|clip|diagonal|chord))`);

const known = new Map<string, Nature>();

export function natureOf({ category, predefinedType, name, type, makeup }: SourceElement): Nature {
  const names = `${bareName({ name })}\n${type ?? ''}\n${predefinedType ?? ''}`;
  const isLayered = makeup.layers !== null || (makeup.layering?.layers.length ?? 0) > 1;
  const key = `${category} ${isLayered} ${names}`;
  let nature = known.get(key);
  if (!nature) known.set(key, (nature = read(kindOf(category ?? '', predefinedType), names, isLayered)));
  return nature;
}

function read(kind: Kind, names: string, isLayered: boolean): Nature {
  if (['product', 'conduit', 'rebar'].includes(kind)) return { kind, isNamedHollow: false, isNamedVoided: false };
  const texts = names.split('\n').map(simplify);
  const has = (find: (text: string) => unknown[]): boolean => texts.some((text) => text && find(text).length > 0);
  return {
    kind,
    isNamedHollow: has(findTube) || (kind === 'other' && has(findProduct)),
    // One joist is solid, and layers tell for themselves which of them is the framing.
    isNamedVoided: has(kind === 'sheet' && !isLayered ? findHollowForm : findVoidedFloor),
  };
}
