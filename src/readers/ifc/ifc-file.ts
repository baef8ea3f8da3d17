/**
 * An open IFC file: its lines by number and by class, with the names that the schema gives their attributes.
 * web-ifc is not used for this. To load it and to fetch lines out of its WebAssembly took half of the whole wait.
 */
import { append } from '../../geometry/maths/lists.ts';
import { InputError } from '../../model/input-error.ts';
import { references, type Attribute } from './step/attributes.ts';
import { CLASS, END, FIELDS, ID, indexLines, placeOf, START, type LineIndex } from './step/line-index.ts';
import { LineParser } from './step/parse-line.ts';
import { lineageOf, schemaNamed, spellingOf } from './step/schema.ts';
import { schemaNameIn } from './step/step-text.ts';

/** One entity. */
export type Line = { expressID: number } & Record<string, unknown>;

interface Kind {
  name: string;
  /** Its own name and those of the classes above it. None if the file's schema lacks it. */
  lineage: Set<string>;
  attributes: string[];
}

const MISSING: Kind = { name: 'IfcUnknown', lineage: new Set(), attributes: [] };

/** So many lines are kept once parsed. A product's are asked for several times in a row, and some by all products. */
const RECENT = 1024;

export class IfcFile {
  /** "IFC2X3", "IFC4" or "IFC4X3". */
  readonly schema: string;
  /** For each of the index's classes. */
  private readonly kinds: Kind[];
  private readonly parser: LineParser;
  private readonly recent = new Array<Line>(RECENT);
  private sorted?: number[][];

  /** `text` is STEP in UTF-8. */
  constructor(
    readonly text: Buffer,
    readonly index: LineIndex = indexLines(text),
  ) {
    const schema = schemaNamed(schemaNameIn(text));
    this.parser = new LineParser(text);
    [this.schema] = schema.names;
    this.kinds = this.index.classes.map((written) => ({
      name: spellingOf(written),
      lineage: new Set(lineageOf(schema.classes[written], schema)),
      attributes: schema.classes[written]?.attributes ?? [],
    }));
  }

  /** The line numbers of a class and its subclasses, ascending; none if its schema lacks the class. */
  ids(className: string): number[] {
    return this.kinds
      .flatMap(({ lineage }, kind) => (lineage.has(className) ? kind : []))
      .reduce((ids: number[], kind) => ids.concat(this.idsByKind()[kind]), [])
      .sort((a, b) => a - b);
  }

  all(className: string): Line[] {
    return this.ids(className).map((id) => this.line(id));
  }

  /** Whether a line is there, and of a class that the file's schema has. Drafts of a schema keep classes that it dropped. */
  has(id: number): boolean {
    return this.kindOf(id).lineage.size > 0;
  }

  /** Whether a line is of a class or of one of its subclasses. */
  isA(id: number, className: string): boolean {
    return this.kindOf(id).lineage.has(className);
  }

  /** Such as "IfcWall". */
  classOf(id: number): string {
    return this.kindOf(id).name;
  }

  line(id: number): Line {
    const slot = id % RECENT;
    if (this.recent[slot]?.expressID === id) return this.recent[slot];
    const values = this.attributesOf(id);
    const { attributes } = this.kindOf(id);
    const line: Line = { expressID: id };
    for (let place = 0; place < attributes.length; place++) line[attributes[place]] = values[place] ?? null;
    return (this.recent[slot] = line);
  }

  /** By their places, and at `most` so many. This is quicker than `line`, and right where IFC 4X1 has others than 4X3. */
  attributesOf(id: number, most?: number): Attribute[] {
    const { lines } = this.index;
    const at = FIELDS * placeOf(this.index, id);
    if (at < 0 || this.kinds[lines[at + CLASS]].lineage.size === 0)
      throw new InputError(`it refers to #${id}, which is missing or of no known class`);
    return this.parser.parse(lines[at + START], lines[at + END], most);
  }

  /** A line's attributes as the file has them, in their brackets. Empty if there is no such line. */
  written(id: number): string {
    const { lines } = this.index;
    const at = FIELDS * placeOf(this.index, id);
    return at < 0 ? '' : this.text.toString('utf8', lines[at + START], lines[at + END]);
  }

  /** The lines that an attribute refers to, be it one or a list. */
  follow(attribute: unknown): Line[] {
    return references(attribute).map((id) => this.line(id));
  }

  /** For each related object of a class of relationships, the objects that it is related to. */
  relations(className: string, related: string, relating: string): Map<number, number[]> {
    const found = new Map<number, number[]>();
    for (const relation of this.all(className)) {
      const others = references(relation[relating]);
      for (const id of references(relation[related])) for (const other of others) append(found, id, other);
    }
    return found;
  }

  private idsByKind(): number[][] {
    if (this.sorted) return this.sorted;
    const { lines } = this.index;
    const sorted = this.kinds.map((): number[] => []);
    for (let at = 0; at < lines.length; at += FIELDS)
      if (lines[at + ID] > 0) sorted[lines[at + CLASS]].push(lines[at + ID]);
    return (this.sorted = sorted);
  }

  private kindOf(id: number): Kind {
    const place = placeOf(this.index, id);
    return place < 0 ? MISSING : this.kinds[this.index.lines[FIELDS * place + CLASS]];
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
