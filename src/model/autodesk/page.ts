/** What the server of `view` tells the page with the Autodesk Viewer. */

export interface CloudModel {
  /** Without the leading "urn:". */
  urn: string;
  name: string;
  region: string;
  /** The id of the view that the link names. */
  view?: string;
  /** What replaces Autodesk's address, if anything does. */
  endpoint: string | null;
}

/** The reply to GET /models: the addresses of SVF files on this server, or a cloud model. */
export interface PageModels {
  models: string[];
  cloud?: CloudModel;
  /** For the extension. */
  options: { volumeProperty?: string };
}

/** The reply to GET /token: a token that can only read and the seconds that it has left, or a sentence. */
export type PageToken = { token: string; seconds: number } | { error: string };
