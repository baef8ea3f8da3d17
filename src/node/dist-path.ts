/** Finds the files of the build, from the source as well as from the bundled command. */
import { createRequire } from 'node:module';
import { join } from 'node:path';

const manifest = createRequire(import.meta.url).resolve('bim-centroid/package.json');

export const distPath = (name: string): string => join(manifest, '../dist', name);
