/** The parts of a file's name. Folders are divided by either kind of slash. */

export const baseOf = (path: string): string => path.slice(path.search(/[^\\/]*$/));

/** In small letters and with its point, such as ".ifc". Empty if there is none. */
export const endingOf = (path: string): string => /(?<=[^\\/])\.[^.\\/]*$/.exec(path)?.[0].toLowerCase() ?? '';

/** Without its ending. */
export const stemOf = (name: string): string => name.slice(0, name.length - endingOf(name).length);

/** The folders and the name, without detours: ".." is left only at the start. */
export function stepsOf(path: string): string[] {
  const steps: string[] = [];
  for (const step of path.split(/[\\/]/)) {
    if (step === '..' && steps.length > 0 && steps.at(-1) !== '..') steps.pop();
    else if (step !== '.' && step !== '') steps.push(step);
  }
  return steps;
}
