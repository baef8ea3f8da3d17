/** The entry of a thread that reads the bodies of an IFC file. */
import { parentPort, workerData } from 'node:worker_threads';
import { readClaims, type BodyTask } from '../../readers/ifc/bodies/claims.ts';
import { bodyReader } from '../../readers/ifc/bodies/read-body.ts';
import { IfcFile } from '../../readers/ifc/ifc-file.ts';
import { NODE } from '../runtime.ts';

const task = workerData as BodyTask;
const { text, index, metres, radians } = task;
const reader = bodyReader({ file: new IfcFile(text, index), metres, radians }, await NODE.loadManifold());
for (const claim of readClaims(reader, task)) parentPort!.postMessage(claim);
