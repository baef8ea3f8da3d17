/** Finds the URN of a file in an ACC or BIM 360 project. */
import { InputError } from '../../model/input-error.ts';
import type { ProjectFile } from './address.ts';
import type { Client } from './client.ts';

interface Version {
  attributes?: { displayName?: string };
  relationships?: { derivatives?: { data?: { id?: unknown } } };
}

export const ASK_ADMIN = "ask the account's admin to add the app's client ID under Custom Integrations";

export async function findProjectFile(
  client: Client,
  { project, kind, id }: ProjectFile,
): Promise<{ urn: string; name?: string }> {
  const tail = kind === 'item' ? `items/${encodeURIComponent(id)}/tip` : `versions/${encodeURIComponent(id)}`;
  const { json } = await client.call(`/data/v1/projects/${project}/${tail}`, {
    advice: {
      403: `this sign-in may not read the project (403), so ${ASK_ADMIN}, and if you signed in as yourself, for the right to view the file`,
      404: `Autodesk does not know the file (404), so check that the link still opens in your browser, and if it does, ${ASK_ADMIN}`,
    },
  });
  const version = json.data as Version | undefined;
  const urn = version?.relationships?.derivatives?.data?.id;
  if (typeof urn !== 'string') {
    throw new InputError('Autodesk has no viewable form of this file, so wait until it shows in ACC or BIM 360');
  }
  return { urn, name: version?.attributes?.displayName };
}
