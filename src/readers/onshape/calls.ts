/** What the reader asks of Onshape. To sign, send and cache a call is left to a Client. */
import { InputError } from '../../model/input-error.ts';

/** A tab of a document, in one state and configuration. */
export interface Tab {
  document: string;
  /** A workspace, which changes, or a version or microversion, which does not. */
  kind: 'w' | 'v' | 'm';
  state: string;
  element: string;
  configuration?: string;
  /** For a linked document, the one through which the user may see it. */
  linkDocument?: string;
}

/** What was asked for cannot be had, though another tab still may. */
export class TabError extends InputError {}

export interface Call {
  path: string;
  query?: Record<string, string | number | boolean | undefined>;
  body?: object;
  /** The reply cannot change, so it is cached. */
  lasting: boolean;
}

/** A call about a tab, such as to "partstudios" for "/massproperties". */
export function tabCall(service: string, tab: Tab, tail: string, query: Call['query'] = {}): Call {
  const ids = [tab.document, tab.kind, tab.state, 'e', tab.element].map(encodeURIComponent).join('/');
  const configuration = tab.configuration === 'default' ? undefined : tab.configuration;
  return {
    path: `/${service}/d/${ids}${tail}`,
    query: { ...query, configuration, linkDocumentId: tab.linkDocument },
    lasting: tab.kind !== 'w',
  };
}

export interface Client {
  /** Requests that were sent, and replies that came from the cache instead. */
  readonly counts: { calls: number; cached: number };
  /** `isExpected` keeps a reply of another shape out of the cache and out of the report. */
  call<T>(call: Call, isExpected: (reply: T) => unknown): Promise<T>;
  isCached(call: Call): Promise<boolean>;
}
