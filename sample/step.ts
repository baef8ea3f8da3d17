/** Writes entities in the STEP text form that IFC uses. */
import { createHash } from 'node:crypto';

/** Text that goes into the file as it is: a reference, an enumeration, an integer or a typed value. */
export class Raw {
  constructor(readonly text: string) {}
}

export type Value = Raw | string | number | null | Value[];

export const DERIVED = new Raw('*');
export const option = (name: string): Raw => new Raw(`.${name}.`);
export const integer = (value: number): Raw => new Raw(String(value));
export const typed = (type: string, value: Value): Raw => new Raw(`${type.toUpperCase()}(${spell(value)})`);

function spell(value: Value): string {
  if (value === null) return '$';
  if (value instanceof Raw) return value.text;
  if (Array.isArray(value)) return `(${value.map(spell).join(',')})`;
  // A real always has a point.
  if (typeof value === 'number')
    return String(Number(value.toPrecision(15)))
      .replace(/^(-?\d+)(?=e|$)/, '$1.')
      .toUpperCase();
  const hex = (letter: string): string => letter.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return `'${value.replace(/['\\]/g, '$&$&').replace(/[^ -~]/g, (letter) => `\\X2\\${hex(letter)}\\X0\\`)}'`;
}

const GUID_DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$';

export class StepWriter {
  private readonly lines: string[] = [];

  /** Files with different seeds share no GlobalId. */
  constructor(private readonly seed: string) {}

  add(type: string, ...attributes: Value[]): Raw {
    const id = this.lines.length + 1;
    this.lines.push(`#${id}=${type.toUpperCase()}${spell(attributes)};`);
    return new Raw(`#${id}`);
  }

  /** An entity that begins with a GlobalId, an owner, a name and a description. Ids are the same in every build. */
  root(type: string, name: string | null, ...attributes: Value[]): Raw {
    const hash = createHash('sha256').update(`bim-centroid ${this.seed} ${this.lines.length}`).digest();
    const guid = Array.from(hash.subarray(0, 22), (byte, i) => GUID_DIGITS[byte % (i === 0 ? 4 : 64)]).join('');
    return this.add(type, guid, null, name, null, ...attributes);
  }

  text(name: string): string {
    return [
      'ISO-10303-21;',
      'HEADER;',
      "FILE_DESCRIPTION(('ViewDefinition [DesignTransferView]'),'2;1');",
      `FILE_NAME(${spell(name)},'2026-01-01T00:00:00',(''),(''),'bim-centroid','bim-centroid','');`,
      "FILE_SCHEMA(('IFC4'));",
      'ENDSEC;',
      'DATA;',
      ...this.lines,
      'ENDSEC;',
      'END-ISO-10303-21;',
      '',
    ].join('\n');
  }
}
