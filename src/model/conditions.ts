/** How conditions and lists of keys are written. A backslash keeps the sign after it as part of a name or a value. */

export type Operator = '=' | '!=' | '~' | '<' | '<=' | '>' | '>=';

export interface Written {
  name: string;
  operator: Operator;
  /** An empty one stands for no value. */
  values: string[];
}

const escaped = (text: string, signs: RegExp): string => text.replace(signs, '\\$&');

const unescaped = (text: string): string => text.replace(/\\([\\,|=!~<>])/g, '$1').trim();

export const splitAt = (sign: ',' | '|', text: string): string[] =>
  text.split(new RegExp(`(?<=(?<!\\\\)(?:\\\\\\\\)*)\\${sign}`)).map(unescaped);

/** Null if it is none. */
export function parseCondition(text: string): Written | null {
  const [, name = '', sign, rest] = /^((?:\\.|[^\\])*?)(!=|<=|>=|==?|[~<>])(.*)$/s.exec(text) ?? [];
  if (!name.trim()) return null;
  const [operator, values] = [(sign === '==' ? '=' : sign) as Operator, splitAt('|', rest)];
  const isWhole = /^!?=$/.test(operator) || (!values.includes('') && (operator === '~' || values.length === 1));
  return isWhole ? { name: unescaped(name), operator, values } : null;
}

export const writeCondition = ({ name, operator, values }: Written): string =>
  escaped(name, /[\\=!~<>]/g) + operator + values.map((value) => escaped(value, /[\\|]|^=/g)).join('|');

export const writeKey = (name: string): string => escaped(name, /[\\,]/g);
