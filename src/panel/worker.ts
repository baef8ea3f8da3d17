/** The entry of the worker, which is built on its own and inlined as text. */
import { createBatchHandler, type Batch } from '../report/workers/worker-protocol.ts';

const handle = createBatchHandler();
self.onmessage = ({ data }: MessageEvent<Batch>): void => self.postMessage(handle(data));
