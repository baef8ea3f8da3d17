/** The sizes past which a model is refused, so that a damaged file cannot use up the memory. */
import { formatCount } from '../common/text.ts';
import { InputError } from '../model/input-error.ts';

const MIB = 2 ** 20;

/** Well above real use. docs/formats.md lists them for users. */
export const LIMITS = {
  /** Bytes of one file. */
  fileSize: 1024 * MIB,
  /** Bytes that one file may unpack to. */
  unpackedSize: 1024 * MIB,
  /** Triangles of a model, each placement counted. */
  triangles: 200_000_000,
  /** Placed meshes of an IFC model. */
  parts: 2_000_000,
  /** Elements of a model. */
  elements: 2_000_000,
  /** Segments of one IFC curve or profile, with those of each part counted wherever it is used. */
  segments: 500_000,
  /** Levels of a hierarchy. */
  depth: 256,
};

/** Lower for the built-in viewer's own reading, since a browser ends a page that runs out of memory without a word. */
export const PAGE_LIMITS = {
  fileSize: 256 * MIB,
  unpackedSize: 256 * MIB,
  triangles: 50_000_000,
  parts: 300_000,
  elements: 200_000,
};

/** It refuses the whole model, where another error might fail only a row. */
export class OverLimit extends InputError {
  constructor(
    readonly limit: keyof typeof LIMITS,
    message: string,
  ) {
    super(message);
  }
}

/** Refuses `amount` past a limit. Call it before allocating for that amount. */
export function checkLimit(limit: Exclude<keyof typeof LIMITS, 'segments'>, amount: number): void {
  const most = LIMITS[limit];
  if (amount <= most) return;
  const causes = {
    fileSize: `it is larger than the limit of ${most / MIB} MiB`,
    unpackedSize: `it unpacks to more than the limit of ${most / MIB} MiB`,
    triangles: `it has more than the limit of ${formatCount(most)} triangles`,
    parts: `it has more than the limit of ${formatCount(most)} placed solids`,
    elements: `it has more than the limit of ${formatCount(most)} elements`,
    depth: `its objects are nested deeper than the limit of ${most} levels`,
  };
  throw new OverLimit(limit, causes[limit]);
}
