/** The entry of the viewers' worker, which is built on its own and inlined as text. */
import { serveBatches } from '../report/workers/worker-protocol.ts';

serveBatches();
