/** Reads the tab at an Onshape address, and says how many calls that took. */
import { plural } from '../../common/text.ts';
import { DEFAULTS } from '../../model/options.ts';
import type { SourceModel } from '../../model/source.ts';
import { microversionOf } from '../../readers/onshape/microversion.ts';
import { readOnshape } from '../../readers/onshape/read-onshape.ts';
import type { ReadOptions } from '../../readers/reader.ts';
import { parseAddress } from './address.ts';
import { SigningClient } from './client.ts';

export async function readTab(address: string, options: ReadOptions): Promise<SourceModel> {
  const { chordTolerance = DEFAULTS.chordTolerance, angleTolerance = DEFAULTS.angleTolerance } = options;
  const { server, tab } = parseAddress(address);
  const client = new SigningClient(server, options);
  const model = await readOnshape(client, tab, { ...options, chordTolerance, angleTolerance });
  const { calls, cached } = client.counts;
  options.onMessage?.(
    `Onshape: ${plural(calls, 'call')} made, ${cached} saved by the cache. Meshes are within ${chordTolerance} mm and ${angleTolerance}°.`,
  );
  if (client.cacheFailed)
    model.warnings.push(
      'The cache could not be written, so the next run makes all calls again: set BIM_CENTROID_CACHE to a folder.',
    );
  return model;
}

/** The microversion that an address shows now: one call for a workspace, at most one for a version, else none. */
export async function currentMicroversion(address: string, options: ReadOptions = {}): Promise<string> {
  const { server, tab } = parseAddress(address);
  return microversionOf(new SigningClient(server, options), tab);
}
