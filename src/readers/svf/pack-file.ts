/** Reads the binary container in which an SVF keeps its fragments and meshes. */
import { InputError } from '../../model/input-error.ts';
import { utf8, viewOf } from '../bytes.ts';

export interface EntryType {
  /** Such as "Autodesk.CloudPlatform.OpenCTM". */
  name: string;
  version: number;
}

/**
 * SVF's container: entries, then a table of their offsets and one of their types. Every read is checked against the end.
 *
 * svf-utils is not used for this. It unpacks without a limit, passes over entries and versions that it does not know
 * (which pairs fragments with the wrong meshes), drops the units of properties, and cannot read files from 2014.
 */
export class PackFile {
  private readonly offsets: number[];
  private readonly types: EntryType[];
  private readonly view: DataView;
  private position = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly name: string,
  ) {
    this.view = viewOf(bytes);
    if (this.text(this.uint32()) !== 'Autodesk.CloudPlatform.PackFile') throw this.damaged();
    this.position = this.bytes.length - 8;
    const [offsetsAt, typesAt] = [this.uint32(), this.uint32()];
    this.position = offsetsAt;
    this.offsets = this.list(() => this.uint32());
    this.position = typesAt;
    this.types = this.list(() => {
      this.text(); // The class, which the name implies.
      return { name: this.text(), version: this.varint() };
    });
  }

  get length(): number {
    return this.offsets.length;
  }

  /** Moves to the start of an entry. */
  open(index: number): EntryType {
    if (index >= this.length) throw this.damaged();
    this.position = this.offsets[index];
    const type = this.types[this.uint32()];
    if (!type) throw this.damaged();
    return type;
  }

  damaged(): InputError {
    return new InputError(`${this.name} is cut off or damaged`);
  }

  /** Moves on by `count` bytes, and returns where they start. */
  skip(count: number): number {
    if (!(this.position + count <= this.bytes.length)) throw this.damaged();
    return (this.position += count) - count;
  }

  /** A copy of the next bytes, aligned for a typed array. */
  block(count: number): ArrayBuffer {
    const start = this.skip(count);
    return new Uint8Array(this.bytes.subarray(start, start + count)).buffer;
  }

  uint8(): number {
    return this.bytes[this.skip(1)];
  }

  uint32(): number {
    return this.view.getUint32(this.skip(4), true);
  }

  float32(): number {
    return this.view.getFloat32(this.skip(4), true);
  }

  float64(): number {
    return this.view.getFloat64(this.skip(8), true);
  }

  varint(): number {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = this.uint8();
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }

  text(length = this.varint()): string {
    const start = this.skip(length);
    return utf8(this.bytes, start, start + length);
  }

  private list<T>(read: () => T): T[] {
    const items: T[] = [];
    for (let left = this.varint(); left > 0; left--) items.push(read());
    return items;
  }
}
