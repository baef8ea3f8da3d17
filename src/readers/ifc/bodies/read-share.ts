/** What a thread does that helps with the bodies of a file. */
import { IfcFile } from '../ifc-file.ts';
import type { Runtime } from '../../reader.ts';
import { readClaims, type BodyTask, type Claim } from './claims.ts';
import { bodyReader } from './read-body.ts';

export async function readShare(task: BodyTask, runtime: Runtime, send: (claim: Claim) => void): Promise<void> {
  const { text, index, metres, radians } = task;
  const reader = bodyReader({ file: new IfcFile(text, index), metres, radians }, await runtime.loadManifold());
  for (const claim of readClaims(reader, task)) send(claim);
}
