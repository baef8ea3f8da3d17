/** Writes the sample building to the file that is named on the command line. */
import { writeFileSync } from 'node:fs';
import { PRODUCTS } from './pavilion.ts';
import { toIfc } from './to-ifc.ts';

writeFileSync(process.argv[2], toIfc(PRODUCTS));
