/** Reads a tab from Onshape for the panel. The reader's cache sees to it that a microversion is paid for once. */
import type { ServerResponse } from 'node:http';
import { encodeMessage, encodeModels } from '../../model/model-bytes.ts';
import { currentMicroversion } from '../../node/onshape/read-tab.ts';
import { causeOf } from '../../node/disk.ts';
import { readModel } from '../../node/read-path.ts';
import type { ReadOptions } from '../../readers/reader.ts';
import { send } from '../server.ts';
import { say } from '../terminal.ts';

/** With `asks`, a tab that would take many calls is not read, and its cost is sent instead. */
type TabSender = (address: string, asks: boolean, response: ServerResponse) => Promise<void>;

/** Returns a function that sends a tab as it is now, and names a workspace's microversion in a header. */
export function tabSender(options: ReadOptions): TabSender {
  // One read at a time: a panel that is opened again during a read then finds the replies in the cache.
  let queue: Promise<unknown> = Promise.resolve();
  return async (address, asks, response) => {
    let declined: string | undefined;
    const confirm = async (cost: string): Promise<boolean> => {
      if (asks) declined = cost;
      return !asks;
    };
    const onProgress = (progress: number): unknown => response.write(encodeMessage({ progress }));
    const read = async (): Promise<Uint8Array[]> => {
      // Nobody is waiting for a panel that has been closed.
      if (response.destroyed) return [];
      const url = new URL(address);
      if (url.pathname.includes('/w/')) {
        const microversion = await currentMicroversion(address, options);
        say('Onshape: 1 call made, to ask whether the document has changed.');
        response.setHeader('Onshape-Microversion', microversion);
        url.pathname = url.pathname.replace(/\/w\/\w+/, `/m/${microversion}`);
      }
      return encodeModels([await readModel(url.href, { ...options, onProgress, onMessage: say, confirm })]);
    };
    const pieces = queue.then(read).catch((error: Error) => {
      if (declined) return [encodeMessage({ cost: declined })];
      const message = `Cannot read this tab from ${new URL(address).host}: ${causeOf(error.cause ?? error)}.`;
      say(message);
      return [encodeMessage({ error: message })];
    });
    queue = pieces;
    send(response, await pieces);
  };
}
