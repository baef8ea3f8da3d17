/** Tells which model a URN, or a link to ACC or BIM 360, names. Errors are clauses. */
import { InputError } from '../../model/input-error.ts';
import { REGIONS, type Region } from './settings.ts';

/** A file of a project: `id` names an item, which stands for its newest version, or one version. */
export interface ProjectFile {
  project: string;
  kind: 'item' | 'version';
  id: string;
}

/** `region` is there where the address gives it away, and `view` where it was copied with one open. */
export type Address = ({ urn: string } | ProjectFile) & { region?: Region; view?: string };

export function isCloudModel(text: string): boolean {
  return /^(urn:|https?:\/\/([\w-]+\.)+autodesk\.(com|eu)([/?#]|$))/i.test(text);
}

export const urnOf = (id: string): string => Buffer.from(id).toString('base64url');

export const idOf = (urn: string): string => Buffer.from(urn, 'base64url').toString();

export function parseAddress(text: string): Address {
  return /^urn:/i.test(text) ? parseUrn(text.trim()) : parseLink(new URL(text));
}

/** Takes an id in base64 of either kind, or the plain id. */
function parseUrn(text: string): Address {
  const isPlain = text.startsWith('urn:adsk.');
  const encoded = text.slice('urn:'.length);
  const id = isPlain ? text : idOf(encoded);
  if (!isPlain && !(/^[\w+/-]+=*$/.test(encoded) && id.startsWith('urn:'))) {
    throw new InputError('it is not a whole URN, which begins with "urn:dXJu", so copy it again');
  }
  if (/:(dm\.lineage|fs\.folder):/.test(id)) {
    throw new InputError("it names no version of a file, so open the file in ACC or BIM 360 and give the page's link");
  }
  return { urn: urnOf(id), region: regionOfId(id) };
}

function parseLink({ hostname, pathname, searchParams }: URL): Address {
  const project = /\/projects\/(?:b\.)?([\da-f-]{36})(?:\/|$)/i.exec(pathname)?.[1];
  const inPath = new URLSearchParams(`id=${/\/items\/([^/]+)/.exec(pathname)?.[1] ?? ''}`).get('id');
  const id = searchParams.get('entityId') ?? inPath ?? '';
  const type = /^urn:adsk\.\w+:(dm\.lineage|fs\.file):./.exec(id)?.[1];
  if (!project || !type) {
    throw new InputError(
      'the link names no file, so open the model in ACC or BIM 360, copy the whole address from the browser, and put it in quotes',
    );
  }
  const version = searchParams.get('version');
  return {
    project: `b.${project}`,
    kind: type === 'fs.file' ? 'version' : 'item',
    id: type === 'fs.file' && version && !id.includes('?') ? `${id}?version=${version}` : id,
    region: regionOfHost(hostname) ?? regionOfId(id),
    view: searchParams.get('viewableGuid') || undefined,
  };
}

function regionOfHost(hostname: string): Region | undefined {
  if (/(\.eu\.autodesk\.com|\.autodesk\.eu)$/.test(hostname)) return 'EMEA';
  return REGIONS.find((region) => hostname.endsWith(`.${region.toLowerCase()}.autodesk.com`));
}

/** The Viewer goes by the same prefixes. */
function regionOfId(id: string): Region | undefined {
  if (/^urn:adsk\.wip(bim)?emea:/.test(id)) return 'EMEA';
  return id.startsWith('urn:adsk.wipprodanz:') ? 'AUS' : undefined;
}
