/** Asks which state a document is in now. */
import type { Client, Tab } from './calls.ts';

/** A workspace may change between two calls, and part ids with it. A version is as fixed as a microversion. */
export async function pin(client: Client, tab: Tab): Promise<Tab> {
  return tab.kind === 'w' ? { ...tab, kind: 'm', state: await microversionOf(client, tab) } : tab;
}

export async function microversionOf(client: Client, { document, kind, state }: Tab): Promise<string> {
  if (kind === 'm') return state;
  const call = { path: `/documents/d/${document}/${kind}/${state}/currentmicroversion`, lasting: kind === 'v' };
  const reply = await client.call<{ microversion: string }>(call, (reply) => /^\w+$/.test(reply.microversion ?? ''));
  return reply.microversion;
}
