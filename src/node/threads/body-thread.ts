/** The entry of a thread that reads the bodies of an IFC file. */
import { parentPort, workerData } from 'node:worker_threads';
import { readShare } from '../../readers/ifc/bodies/read-share.ts';
import { NODE } from '../runtime.ts';

await readShare(workerData, NODE, (claim) => parentPort!.postMessage(claim));
