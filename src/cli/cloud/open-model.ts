/** From a URN, a link or a file to upload, to a translated model that the page can load. */
import { basename } from 'node:path';
import { InputError } from '../../model/input-error.ts';
import type { CloudModel } from '../../model/autodesk/page.ts';
import { openBrowser } from '../open-browser.ts';
import { idOf, isCloudModel, parseAddress } from './address.ts';
import { Client } from './client.ts';
import { findProjectFile } from './project-file.ts';
import { AUTODESK, baseUrl, chosenRegion, REGIONS, type Region } from './settings.ts';
import { signInAsApp, signInToView, TO_READ, type Session, type Token } from './sign-in.ts';
import { awaitTranslation, findManifest } from './translation.ts';
import { inspectFile, uploadAndTranslate } from './upload.ts';

const TO_VIEW = 'viewables:read';
const TO_UPLOAD = 'bucket:create bucket:read data:read data:write data:create';

export interface Opened {
  model: CloudModel;
  pageToken(): Promise<Token>;
}

interface Found {
  urn: string;
  name: string;
  region: Region;
  view?: string;
  session: Session;
}

/** Whatever is not a cloud model's address is uploaded. */
export async function openCloudModel(source: string, opensBrowser: boolean): Promise<Opened> {
  const [base, region] = [baseUrl(), chosenRegion()];
  try {
    const { session, ...found } = await (isCloudModel(source)
      ? locate(source, base, opensBrowser, region)
      : upload(source, base, region));
    const isInBucket = idOf(found.urn).startsWith('urn:adsk.objects:');
    const pageToken = (): Promise<Token> => session.token(isInBucket ? TO_VIEW : TO_READ);
    await pageToken(); // A refusal is better told here than in the page.
    return { model: { ...found, endpoint: base === AUTODESK ? null : base }, pageToken };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`Cannot open ${source}: ${error.message}.`) : error;
  }
}

async function locate(source: string, base: string, opensBrowser: boolean, chosen?: Region): Promise<Found> {
  const address = parseAddress(source);
  const region = address.region ?? chosen ?? 'US';
  const session = signInToView(base, opensBrowser ? openBrowser : async () => {});
  const client = new Client(base, session, TO_READ, region);
  const { urn, name } = 'urn' in address ? { ...address, name: undefined } : await findProjectFile(client, address);
  const first = await findManifest(client, urn);
  if (!first) {
    const others = REGIONS.filter((each) => each !== region).join(', ');
    const elsewhere = address.region
      ? ''
      : `, and if it is stored in another region, set APS_REGION to that (${others})`;
    throw new InputError(
      `Autodesk has no translation of it in the region ${region} (404), so check the address and that the model still exists${elsewhere}`,
    );
  }
  const { derivatives } = await awaitTranslation(client, urn, first);
  const known = name ?? derivatives?.find((each) => each.name)?.name;
  return { urn, name: known ?? 'Cloud model', region, view: address.view, session };
}

async function upload(path: string, base: string, region: Region = 'US'): Promise<Found> {
  const session = signInAsApp(base);
  const urn = await uploadAndTranslate(new Client(base, session, TO_UPLOAD, region), await inspectFile(path));
  return { urn, name: basename(path), region, session };
}
