/** Writes the sample building and its second revision into the folder that is named on the command line. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PRODUCTS } from './pavilion.ts';
import { REVISED_PRODUCTS } from './revision.ts';
import { toIfc } from './to-ifc.ts';

for (const [name, products] of Object.entries({ sample: PRODUCTS, 'sample-b': REVISED_PRODUCTS })) {
  writeFileSync(join(process.argv[2], `${name}.ifc`), toIfc(products, name));
}
