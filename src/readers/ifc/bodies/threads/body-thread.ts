/** The entry of a thread that reads the bodies of an IFC file. */
import { parentPort, workerData } from 'node:worker_threads';
import { IfcFile } from '../../ifc-file.ts';
import { bodyReader } from '../read-body.ts';
import { readClaims, type BodyTask } from './claims.ts';

const task = workerData as BodyTask;
const { buffer, byteOffset, length } = task.text;
const file = new IfcFile(Buffer.from(buffer, byteOffset, length), task.index);
const reader = await bodyReader({ file, metres: task.metres, radians: task.radians });
for (const claim of readClaims(reader, task)) parentPort!.postMessage(claim);
