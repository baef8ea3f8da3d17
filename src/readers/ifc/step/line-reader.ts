/** Gives the attributes of the lines of an indexed STEP text, and refuses those that are damaged. */
import { InputError } from '../../../model/input-error.ts';
import { references, type Attribute } from './attributes.ts';
import {
  COORDINATES,
  hasOddCoordinates,
  holdsNumber,
  isMiscounted,
  PLACEMENT,
  referringPlaces,
  SHAPE,
  SPLIT_NUMBER,
} from './check-attributes.ts';
import { CLASS, END, FIELDS, placeOf, START, writtenAt, type Flaw, type LineIndex } from './line-index.ts';
import { LineParser } from './parse-line.ts';
import { isDraft, kindNamed, type Kind } from './schema.ts';

const MISSING: Kind = { name: 'IfcUnknown', lineage: new Set(), attributes: [], counts: [] };

export class LineReader {
  /** For each of the index's classes. */
  readonly kinds: Kind[];
  /** The lines that were asked for and are damaged or missing, by their numbers. */
  readonly refused = new Map<number, Flaw>();
  readonly isDraft: boolean;
  private readonly parser: LineParser;
  private readonly rules: { mostCoordinates?: number; referring: number[]; isProduct: boolean }[];
  private readonly unreadable: Map<number, Flaw>;
  private flatPoints?: Set<number>;

  constructor(
    private readonly text: Uint8Array,
    private readonly index: LineIndex,
    schemaName: string,
  ) {
    this.parser = new LineParser(text);
    this.isDraft = isDraft(schemaName);
    this.kinds = index.classes.map((written) => kindNamed(written, schemaName));
    this.rules = this.kinds.map((kind) => ({
      mostCoordinates: COORDINATES[kind.name],
      referring: referringPlaces(kind),
      isProduct: kind.lineage.has('IfcProduct'),
    }));
    this.unreadable = new Map(index.flaws.filter(({ isReadable }) => !isReadable).map((flaw) => [flaw.id, flaw]));
  }

  kindAt(place: number): Kind {
    return place < 0 ? MISSING : this.kinds[this.index.lines[FIELDS * place + CLASS]];
  }

  /** A line that cannot be read keeps its name and is of no class, lest it be passed over as one that does not matter. */
  kindOf(id: number): Kind {
    const kind = this.kindAt(placeOf(this.index, id));
    return this.unreadable.size > 0 && this.unreadable.has(id) ? { ...MISSING, name: kind.name } : kind;
  }

  /** A line is checked in full only if all of it is asked for. */
  attributesOf(id: number, most?: number): Attribute[] {
    const place = placeOf(this.index, id);
    if (place < 0) this.refuse(id, 'is missing, though another line refers to it');
    if (this.unreadable.size > 0 && this.unreadable.has(id)) this.refuse(id, this.unreadable.get(id)!.cause);
    const kind = this.kindAt(place);
    // In a draft it may be valid, and so is not kept as damage.
    if (kind.lineage.size === 0) throw new InputError(`its line #${id} is of no known class`);
    const values = this.parseAt(place, most);
    const cause = this.parser.fault ?? (most === undefined ? this.faultIn(id, place, kind, values) : null);
    if (cause) this.refuse(id, cause);
    return values;
  }

  /** Keeps a line as damaged. The first cause that is found stays. */
  note(id: number, cause: string, isReadable = false): void {
    const place = placeOf(this.index, id);
    const offset = place < 0 ? Infinity : this.index.lines[FIELDS * place + START];
    if (!this.refused.has(id)) this.refused.set(id, { id, place, offset, cause, isReadable });
  }

  private refuse(id: number, cause: string): never {
    // An attribute that is unset gives no number, and so no line to name.
    if (id > 0 && !this.unreadable.has(id)) this.note(id, cause);
    throw new InputError(`its line #${id} ${cause}`);
  }

  private parseAt(place: number, most?: number): Attribute[] {
    const { lines } = this.index;
    return this.parser.parse(lines[FIELDS * place + START], lines[FIELDS * place + END], most);
  }

  private faultIn(id: number, place: number, kind: Kind, values: Attribute[]): string | null {
    const { text, index } = this;
    if (values.length !== kind.attributes.length && isMiscounted(kind, values, writtenAt(text, index, place)))
      return miscount(kind, values);
    const { mostCoordinates: most, referring, isProduct } = this.rules[index.lines[FIELDS * place + CLASS]];
    if (!most) {
      if (this.parser.hasInteger && referring.some((at) => holdsNumber(values[at])))
        return 'has a number that lacks its #';
      return isProduct && this.hasLostShape(values) ? 'does not name its shape in the right place' : null;
    }
    const isOdd =
      hasOddCoordinates(values[0], most) || (this.parser.hasInteger && this.isSplitInPlane(id, place, values[0]));
    return isOdd ? 'has too many or too few coordinates, as a decimal comma or a lost one makes' : null;
  }

  /** Such a product would pass for one that has no shape. */
  private hasLostShape(values: Attribute[]): boolean {
    const [placement, shape] = [PLACEMENT, SHAPE].map((place) => this.kindOf(references(values[place])[0]).lineage);
    return placement.has('IfcProductRepresentation') || (shape.size > 0 && !shape.has('IfcProductRepresentation'));
  }

  /** A decimal comma turns a point in a plane into a valid one in space. Only what the point is used for gives it away. */
  private isSplitInPlane(id: number, place: number, coordinates: Attribute): boolean {
    const written = writtenAt(this.text, this.index, place);
    if ((coordinates as number[]).length !== 3 || !written.includes('.') || !SPLIT_NUMBER.test(written)) return false;
    return (this.flatPoints ??= this.findFlatPoints()).has(id);
  }

  private findFlatPoints(): Set<number> {
    const isFlat = (point: number): boolean => {
      const [coordinates] = placeOf(this.index, point) < 0 ? [] : this.parseAt(placeOf(this.index, point));
      return Array.isArray(coordinates) && coordinates.length === 2;
    };
    const found = new Set<number>();
    for (let place = 0; FIELDS * place < this.index.lines.length; place++) {
      const { name } = this.kindAt(place);
      const points = name === 'IfcPolyline' || name === 'IfcAxis2Placement2D' ? references(this.parseAt(place)) : [];
      if (name !== 'IfcPolyline' || points.some(isFlat)) for (const point of points) found.add(point);
    }
    return found;
  }
}

export const miscount = ({ name, attributes }: Kind, values: Attribute[]): string =>
  `has ${values.length} attributes, where an ${name} has ${attributes.length}`;
