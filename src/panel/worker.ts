/** The entry of the viewers' worker, which is built on its own and inlined as text. */
import { serveBatches } from '../comparing/workers/worker-protocol.ts';

serveBatches();
