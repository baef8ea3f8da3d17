/** Says that a file uses a class, or a form of it, that we cannot follow. */
import { InputError } from '../../../model/input-error.ts';
import { OverLimit } from '../../limits.ts';

export class Unsupported extends Error {
  override name = 'Unsupported';

  constructor(readonly className: string) {
    super(`${className} is not supported`);
  }
}

/** Reads something of a class, which is not valid if it refers to a line that the file lacks. */
export function readAs<T>(className: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError && !(error instanceof OverLimit) ? new Unsupported(className) : error;
  }
}

/** What `read` gives, or null if it cannot follow the file. */
export function unlessUnsupported<T>(read: () => T): T | null {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unsupported) return null;
    throw error;
  }
}
