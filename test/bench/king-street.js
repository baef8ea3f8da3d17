// Finds the real models, and reads the one that is timed.
import { join } from 'node:path';
import { tsImport } from 'tsx/esm/api';

export function corpusFolder(...names) {
  if (process.env.BIM_CENTROID_CORPUS) return join(process.env.BIM_CENTROID_CORPUS, ...names);
  console.error('This needs the real models: set BIM_CENTROID_CORPUS to their folder.');
  process.exit(2);
}

export async function readKingStreet() {
  const { readModel } = await tsImport('../../src/node/read-path.ts', import.meta.url);
  const { elements } = await readModel(corpusFolder('svf/king-street'));
  return elements.map(({ parts }) => parts).filter((parts) => parts.length > 0);
}
