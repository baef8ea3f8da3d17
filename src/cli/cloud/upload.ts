/** Uploads a file and has it translated, unless Autodesk already holds a translation of the same bytes. */
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { InputError } from '../../model/input-error.ts';
import { causeOf } from '../../node/disk.ts';
import { say, showProgress } from '../terminal.ts';
import { urnOf } from './address.ts';
import type { Client } from './client.ts';
import { refusal, UNEXPECTED } from './refusals.ts';
import { isOk, request } from './request.ts';
import { isSecure, setting } from './settings.ts';
import { awaitTranslation, findManifest, startTranslation } from './translation.ts';

/** Bytes. All parts but the last must have at least 5 MB. */
const PART = 8 * 2 ** 20;

/** The most addresses for parts that Autodesk gives at once, and the most minutes that they last. */
const BATCH = 25;
const MINUTES = 60;

const STORAGE_ADVICE = {
  403: "this app may not store files (403), so check the account's plan, and that the app has the Data Management API",
  404: 'Autodesk has lost the upload (404), so run the command again',
};

export interface LocalFile {
  path: string;
  size: number;
  /** By which Autodesk tells the format. Creo puts a number after it. */
  ending: string;
  hash: string;
}

export async function inspectFile(path: string): Promise<LocalFile> {
  try {
    const found = await stat(path);
    const ending = /\.[a-z\d_]+(\.\d+)?$/.exec(basename(path).toLowerCase())?.[0];
    if (!found.isFile()) throw new InputError('--upload takes one file, and this is none');
    if (found.size === 0) throw new InputError('the file is empty');
    if (!ending) throw new InputError('its name has no ending, such as .rvt, by which Autodesk could tell its format');
    if (ending === '.svf') throw new InputError('it is translated already, so use --viewer aps instead of --upload');
    const hash = createHash('sha256');
    for await (const chunk of createReadStream(path)) hash.update(chunk as Buffer);
    return { path, size: found.size, ending, hash: hash.digest('hex') };
  } catch (error) {
    throw new InputError(causeOf(error));
  }
}

/** Gives the URN. It follows from the app, the region and the file's bytes, so nothing is remembered between runs. */
export async function uploadAndTranslate(client: Client, file: LocalFile): Promise<string> {
  // A bucket's name must be unique among all apps and regions.
  const owner = createHash('sha256').update(`${setting('APS_CLIENT_ID')} ${client.region}`);
  const bucketKey = `bim-centroid-${owner.digest('hex').slice(0, 32)}`;
  const key = file.hash + file.ending;
  const urn = urnOf(`urn:adsk.objects:os.object:${bucketKey}/${key}`);
  const manifest = await findManifest(client, urn);
  if (manifest) {
    say('Autodesk has this file already, so it is neither uploaded nor translated again.');
  } else {
    say(`Uploading ${basename(file.path)} to Autodesk (region ${client.region}), who may charge for translating it.`);
    const body = { bucketKey, policyKey: 'transient' };
    await client.call('/oss/v2/buckets', { body, regional: true, allow: 409, advice: STORAGE_ADVICE });
    await sendParts(client, `/oss/v2/buckets/${bucketKey}/objects/${key}/signeds3upload`, file);
    await startTranslation(client, urn, file.ending === '.rvt');
  }
  await awaitTranslation(client, urn, manifest);
  return urn;
}

async function sendParts(client: Client, target: string, { path, size, hash }: LocalFile): Promise<void> {
  const count = Math.ceil(size / PART);
  const sent = createHash('sha256');
  let batch: Batch | undefined;
  for (let index = 0; index < count; index++) {
    showProgress('Uploading', index / count);
    if (!batch || index % BATCH === 0) {
      batch = await askForBatch(client, target, index, Math.min(BATCH, count - index), batch?.uploadKey);
    }
    const chunks = createReadStream(path, { start: index * PART, end: (index + 1) * PART - 1 });
    const body = Buffer.concat((await chunks.toArray()) as Buffer[]);
    sent.update(body);
    // The address carries its own signature, and gets no token.
    const reply = await request(batch.urls[index % BATCH], { method: 'PUT', body });
    const refused = `Autodesk's storage refused a part of the file (${reply.status}), so run the command again`;
    if (!isOk(reply)) throw refusal(reply, { [reply.status]: refused });
  }
  if (sent.digest('hex') !== hash) throw new InputError('the file changed during the upload, so run the command again');
  await client.call(target, { body: { uploadKey: batch?.uploadKey }, advice: STORAGE_ADVICE });
}

interface Batch {
  uploadKey: string;
  urls: string[];
}

async function askForBatch(client: Client, target: string, done: number, parts: number, key?: string): Promise<Batch> {
  const query = `?firstPart=${done + 1}&parts=${parts}&minutesExpiration=${MINUTES}`;
  const resumed = key ? `&uploadKey=${encodeURIComponent(key)}` : '';
  const { uploadKey, urls } = (await client.call(target + query + resumed, { advice: STORAGE_ADVICE })).json;
  if (typeof uploadKey !== 'string' || !Array.isArray(urls) || urls.length < parts || !urls.every(isSecure)) {
    throw new InputError(UNEXPECTED);
  }
  return { uploadKey, urls };
}
