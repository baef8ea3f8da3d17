/** What an element's category says of the figures that it may have. Its axes are always those of its shape. */
import { simplify, wordFinder } from '../../common/find-words.ts';
import { kindOf } from '../../model/kinds.ts';
import type { SourceElement } from '../../model/source.ts';

/** A `product` has no length, whatever its shape. A `trim`, such as a railing, follows any path. Of an `other`, the shape alone tells. */
export type Role = 'wall' | 'sheet' | 'bar' | 'trim' | 'rebar' | 'product' | 'other';

const CLASSES: [Role, RegExp][] = [
  ['wall', /^IfcWall/],
  ['trim', /^Ifc(CableSegment|Railing)|SKIRTINGBOARD|MOLDING/],
  ['sheet', /^IfcPlate/],
  ['product', /Fitting|Tank|Storage|Chamber|Fastener/],
  ['other', /^Ifc(Footing|DiscreteAccessory|Bearing|ShadingDevice|ReinforcingMesh)/],
];

const CATEGORIES = Object.entries({
  product: 'fitting, formteil, raccord, «uniones», «tanks?», фитинг, соединительные, 管件, 継手',
  other: 'foundation, fundament, fondation, cimentaci, фундамент, 基础, 基礎, connection, stiffener',
  trim: 'sweeps, fascia, gutter, slab edge, railing, «(top |hand)rails?», geländer, garde corps, barandilla, огражден, 栏杆',
  sheet: 'panel, fassadenelement, panneau, панели, 嵌板',
  wall: '«walls?», wände, «mur[sio], paredes, wanden, ściany, стены, 墙, 牆, 壁, 벽',
}).map(([role, words]) => ({ role: role as Role, find: wordFinder(words) }));

const BY_KIND: Record<ReturnType<typeof kindOf>, Role> = {
  ...{ product: 'product', stair: 'product', conduit: 'bar', profile: 'bar', member: 'bar' },
  ...{ sheet: 'sheet', rebar: 'rebar', other: 'other' },
} as const;

const known = new Map<string, Role>();

export function roleOf({ category, predefinedType }: SourceElement): Role {
  const key = `${category} ${predefinedType}`;
  if (!known.has(key)) {
    const usual = BY_KIND[kindOf(category ?? '', predefinedType)];
    const named = /^Ifc[A-Z]/.test(key)
      ? CLASSES.find(([, pattern]) => pattern.test(key))?.[0]
      : CATEGORIES.find(
          ({ role, find }) => (role !== 'wall' || usual === 'sheet') && find(simplify(category ?? '')).length > 0,
        )?.role;
    known.set(key, named ?? usual);
  }
  return known.get(key)!;
}
