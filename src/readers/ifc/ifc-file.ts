/** An open IFC file: its lines by number and by class, with the names that the schema gives their attributes. */
import { append } from '../../geometry/maths/lists.ts';
import { InputError } from '../../model/input-error.ts';
import { Reference, references, type Attribute } from './step/attributes.ts';
import { CLASS, FIELDS, ID, indexLines, placeOf, writtenAt, type LineIndex } from './step/line-index.ts';
import { LineReader } from './step/line-reader.ts';
import { schemaNamed, type Kind } from './step/schema.ts';
import { schemaNameIn } from './step/step-text.ts';

/** One entity. */
export type Line = { expressID: number } & Record<string, unknown>;

/** So many lines are kept once parsed. A product's are asked for several times in a row, and some by all products. */
const RECENT = 1024;

export class IfcFile {
  /** "IFC2X3", "IFC4" or "IFC4X3". */
  readonly schema: string;
  readonly reader: LineReader;
  private readonly recent = new Array<Line>(RECENT);
  private sorted?: number[][];
  private readonly related = new Map<string, Map<number, number[]>>();

  /** `text` is STEP in UTF-8. */
  constructor(
    readonly text: Uint8Array,
    readonly index: LineIndex = indexLines(text),
  ) {
    const name = schemaNameIn(text);
    [this.schema] = schemaNamed(name).names;
    this.reader = new LineReader(text, index, name);
  }

  /** The same file, but for the attributes of some lines. */
  withLines(lines: Map<number, Attribute[]>): IfcFile {
    const attributesOf = (id: number, most?: number): Attribute[] => lines.get(id) ?? this.attributesOf(id, most);
    return Object.assign(Object.create(this), { attributesOf, recent: new Array(RECENT) });
  }

  /** The line numbers of a class and its subclasses, ascending. */
  ids(className: string): number[] {
    return this.idsWhere(({ lineage }) => lineage.has(className));
  }

  /** The line numbers of some classes, ascending. */
  idsWhere(isWanted: (kind: Kind) => boolean): number[] {
    return this.reader.kinds
      .flatMap((kind, place) => (isWanted(kind) ? place : []))
      .reduce((ids: number[], place) => ids.concat(this.idsByKind()[place]), [])
      .sort((a, b) => a - b);
  }

  /** Those that are damaged are left out. */
  all(className: string): Line[] {
    return this.ids(className).flatMap((id) => this.soundLine(id) ?? []);
  }

  /** Whether a line is there, and of a known class. */
  has(id: number): boolean {
    return this.reader.kindOf(id).lineage.size > 0;
  }

  /** Whether a line is of a class or of one of its subclasses. */
  isA(id: number, className: string): boolean {
    return this.reader.kindOf(id).lineage.has(className);
  }

  /** Such as "IfcWall". */
  classOf(id: number): string {
    return this.reader.kindOf(id).name;
  }

  /** Throws an InputError that names the line, if it is damaged or missing. `reader` keeps those for the warnings. */
  line(id: number): Line {
    const slot = id % RECENT;
    if (this.recent[slot]?.expressID === id) return this.recent[slot];
    const values = this.attributesOf(id);
    const { attributes } = this.reader.kindOf(id);
    const line: Line = { expressID: id };
    for (let place = 0; place < attributes.length; place++) line[attributes[place]] = values[place] ?? null;
    return (this.recent[slot] = line);
  }

  /** Null if it is damaged or missing. */
  soundLine(id: number): Line | null {
    return unlessDamaged(() => this.line(id));
  }

  /** By their places, and at `most` so many. This is quicker than `line`, and right where IFC 4X1 has others than 4X3. */
  attributesOf(id: number, most?: number): Attribute[] {
    return this.reader.attributesOf(id, most);
  }

  /** A line's attributes as the file has them, in their brackets. Empty if there is no such line. */
  written(id: number): string {
    const place = placeOf(this.index, id);
    return place < 0 ? '' : writtenAt(this.text, this.index, place);
  }

  /** The lines that an attribute refers to, be it one or a list. */
  follow(attribute: unknown): Line[] {
    if (attribute === null) return [];
    if (attribute instanceof Reference && attribute.id > 0) return [this.line(attribute.id)];
    return references(attribute).map((id) => this.line(id));
  }

  /** The same, less those that are damaged or missing. */
  followSound(attribute: unknown): Line[] {
    return references(attribute).flatMap((id) => this.soundLine(id) ?? []);
  }

  /** For each related object of a class of relationships, the objects that it is related to. All who ask get the same lists. */
  relations(className: string, related: string, relating: string): Map<number, number[]> {
    const key = `${className} ${related}`;
    if (this.related.has(key)) return this.related.get(key)!;
    const found = new Map<number, number[]>();
    this.related.set(key, found);
    for (const relation of this.all(className)) {
      const [ids, others] = [references(relation[related]), references(relation[relating])];
      for (const id of ids) for (const other of others) append(found, id, other);
      for (const id of ids.concat(others))
        if (placeOf(this.index, id) < 0) this.reader.note(id, `is missing, though #${relation.expressID} refers to it`);
    }
    return found;
  }

  private idsByKind(): number[][] {
    if (this.sorted) return this.sorted;
    const { lines } = this.index;
    const sorted = this.reader.kinds.map((): number[] => []);
    for (let at = 0; at < lines.length; at += FIELDS)
      if (lines[at + ID] > 0) sorted[lines[at + CLASS]].push(lines[at + ID]);
    return (this.sorted = sorted);
  }
}

/** What `read` gives, or null if it comes upon a line that is damaged or missing. */
export function unlessDamaged<T>(read: () => T): T | null {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** Keeps what `read` gave for each line number. */
export function remembered<T>(read: (id: number) => T): (id: number) => T {
  const known = new Map<number, T>();
  return (id) => {
    let value = known.get(id);
    if (value === undefined) known.set(id, (value = read(id)));
    return value;
  };
}
