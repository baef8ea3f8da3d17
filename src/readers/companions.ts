/** The folder rule: a model may name only files in the tree of its own folder, wherever they are kept. */
import { InputError } from '../model/input-error.ts';

export const outsideItsFolder = (name: string): InputError =>
  new InputError(`it refers to ${name}, which is outside its own folder`);

export class MissingCompanion extends InputError {
  constructor(name: string) {
    super(`its companion file ${name} is missing`);
  }
}

export function checkNoUrl(name: string): void {
  if (/^[a-z][a-z\d+.-]+:/i.test(name)) throw new InputError(`it refers to the URL ${name}, and none is fetched`);
}
