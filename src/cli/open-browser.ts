/** Shows an address in the user's browser. */
import { say } from './terminal.ts';

export async function openBrowser(url: string): Promise<void> {
  const { default: open } = await import('open');
  await open(url).catch(() => say('No browser could be started: open the address yourself.'));
}
