// What some tests need from the machine. Without it they are skipped, and say why.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, test } from 'vitest';

const corpus = process.env.BIM_CENTROID_CORPUS;

/** A `describe`, or if there is a reason, one skipped test that gives it. */
export function describeUnless(reason, name, body) {
  if (!reason) return describe(name, body);
  test.skip(`${name}: ${reason}`);
}

export const noCorpus =
  !(corpus && existsSync(join(corpus, 'reference'))) && 'BIM_CENTROID_CORPUS does not point at the real models';

export const describeCorpus = (name, body) => describeUnless(noCorpus, name, body);

export const corpusPath = (...names) => resolve(corpus ?? '', ...names);
