/** The entry of a thread that examines elements for the command line. */
import { parentPort } from 'node:worker_threads';
import { createBatchHandler, type Batch } from '../../comparing/workers/worker-protocol.ts';

const handle = createBatchHandler();
parentPort!.on('message', (batch: Batch) => parentPort!.postMessage(handle(batch)));
