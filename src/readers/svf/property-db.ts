/** The names, parents and properties of an SVF's objects, from its objects_*.json.gz files. */
import { runSliced } from '../../common/time-slices.ts';
import { propertiesInDb, type PropertyDb } from '../../model/autodesk/all-properties.ts';
import { typeFinder, type TypeLink } from '../../model/autodesk/authors-view.ts';
import type { Property } from '../../model/autodesk/properties.ts';
import type { DbObject, ObjectTree } from '../../model/autodesk/tree.ts';
import { InputError } from '../../model/input-error.ts';
import { latin1Bytes } from '../bytes.ts';
import { parseJson, type SvfPackage } from './svf-package.ts';

type Attribute = [name: string, group: string | null, type: number, units: string | null, ...rest: unknown[]];

type OwnObject = DbObject & { type: number | null };

const [DISPLAY_NAME, FLAGS] = [5, 6];

/** The groups of the database's own attributes. */
const [NAME, PARENT, TYPE] = ['__name__', '__parent__', '__instanceof__'];

/** Reads the property database, and returns look-ups of objects with their `wanted` properties, their type's included, and of types. */
export async function readPropertyDb(
  svf: SvfPackage,
  wanted: string[],
): Promise<Pick<ObjectTree, 'object' | 'typeOf' | 'readProperties'>> {
  const [attributes, values, ids, offsets, pairs] = await Promise.all([
    readTable<Attribute>(svf, 'PropertyAttributes'),
    readTable<unknown>(svf, 'PropertyValues'),
    readTable<unknown>(svf, 'PropertyIDs'),
    readTable(svf, 'PropertyOffsets', parseWholeNumbers),
    readTable(svf, 'PropertyAVs', parseWholeNumbers),
  ]);
  const names = [...wanted, '_RFN', '_RFT'];
  const roles = Array.from(attributes, (attribute) => roleOf(attribute, names));

  const endOf = (dbId: number): number => Math.min(offsets[dbId + 1] ?? Infinity, pairs.length / 2);
  const whole = (): PropertyDb => ({
    attributes: Array.from(attributes, (attribute) => {
      if (!Array.isArray(attribute)) return undefined;
      const [name, group, type, units] = attribute;
      return {
        name,
        group,
        type,
        units,
        displayName: attribute[DISPLAY_NAME] as string,
        flags: Number(attribute[FLAGS]),
      };
    }),
    forEachOf(dbId, visit) {
      for (let pair = offsets[dbId], end = endOf(dbId); pair < end; pair++)
        visit(pairs[2 * pair], values[pairs[2 * pair + 1]]);
    },
  });

  const own = (dbId: number): OwnObject => {
    const externalId = ids[dbId] ? String(ids[dbId]) : null;
    const object: OwnObject = { name: '', externalId, parent: null, type: null, properties: [] };
    for (let pair = offsets[dbId], end = endOf(dbId); pair < end; pair++) {
      const role = roles[pairs[2 * pair]];
      if (role === null) continue;
      if (!role) throw new InputError('its property database is damaged');
      const [{ name, group, units }, value] = [role, values[pairs[2 * pair + 1]]];
      if (group === NAME) object.name = String(value);
      else if (group === PARENT) object.parent ??= Number(value);
      else if (group === TYPE) object.type = Number(value);
      else object.properties.push({ name, group, value, units });
    }
    return object;
  };

  const types = new Map<number, OwnObject>();
  const inheriting = (dbId: number): DbObject => {
    const object = own(dbId);
    if (object.type === null) return object;
    // As in the Viewer, the type fills in what the object lacks, but for the database's own entries.
    const type = types.get(object.type) ?? types.set(object.type, own(object.type)).get(object.type)!;
    const inherited = type.properties.filter(
      ({ name, group }) => !group.startsWith('__') && !object.properties.some((property) => property.name === name),
    );
    object.name ||= type.name;
    object.properties.push(...inherited);
    return object;
  };
  const linkOf = (dbId: number): TypeLink => {
    const { type, properties } = own(dbId);
    const [family, name] = ['_RFN', '_RFT'].map((key) => properties.find(({ name }) => name === key)?.value as string);
    return [dbId, type ?? undefined, family, name];
  };
  let typeOf: ObjectTree['typeOf'];
  return {
    object: inheriting,
    readProperties: (ids, isWanted, signal) => runSliced(propertiesInDb(whole(), ids.map(Number), isWanted), signal),
    typeOf: (dbId) => (typeOf ??= typeFinder(Array.from(offsets, (_, id) => linkOf(id))))!(dbId),
  };
}

/** `quickly` may decline a table, which is then parsed as any JSON. */
async function readTable<T>(
  svf: SvfPackage,
  type: string,
  quickly?: (bytes: Uint8Array) => ArrayLike<T> | null,
): Promise<ArrayLike<T>> {
  const asset = svf.find(type);
  if (!asset) return [];
  const bytes = await svf.read(asset);
  const table = quickly?.(bytes) ?? parseJson(bytes, asset.URI);
  if (!Array.isArray(table) && !ArrayBuffer.isView(table)) throw new InputError(`${asset.URI} is damaged`);
  return table as ArrayLike<T>;
}

/** Null for an attribute that is not wanted, as nearly all are. Undefined for one that is damaged. */
function roleOf(attribute: Attribute, wanted: string[]): Omit<Property, 'value'> | null | undefined {
  if (!Array.isArray(attribute)) return undefined;
  const [group, units] = [attribute[1] ?? '', attribute[3] ?? ''];
  const name = [attribute[0], attribute[DISPLAY_NAME] as string].find((each) => wanted.includes(each));
  return name !== undefined || [NAME, PARENT, TYPE].includes(group) ? { name: name ?? '', group, units } : null;
}

const [OPEN, CLOSE, COMMA, ZERO, NINE, SPACE] = latin1Bytes('[],09 ');

/** Null for any other text, which is then for `JSON.parse` to read or refuse. */
export function parseWholeNumbers(bytes: Uint8Array): Int32Array | null {
  let end = bytes.length - 1;
  while (bytes[end] <= SPACE) end--;
  if (bytes[0] !== OPEN || bytes[end] !== CLOSE) return null;

  // A number takes two bytes or more. The memory that is not written to costs nothing.
  const numbers = new Int32Array(end >> 1);
  let count = 0;
  for (let at = 1; at <= end; at++) {
    while (bytes[at] <= SPACE) at++;
    const start = at;
    let value = 0;
    for (let byte = bytes[at]; byte >= ZERO && byte <= NINE; byte = bytes[++at]) value = 10 * value + byte - ZERO;
    if (at === start || value >= 2 ** 31 || (bytes[at] !== COMMA && at < end)) return null;
    numbers[count++] = value;
  }
  return numbers.subarray(0, count);
}
