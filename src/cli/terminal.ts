/** Messages, progress and questions, which go to standard error. */
import { createInterface } from 'node:readline';

/** Milliseconds between two redraws. */
const REDRAW = 100;

/** Without the control characters by which a name in a model could redraw the terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]+/gu, ' ');
}

let drawnAt = 0;

/** One line that is redrawn, on a terminal only. */
export function showProgress(label: string, share: number): void {
  if (!process.stderr.isTTY || Date.now() - drawnAt < REDRAW) return;
  drawnAt = Date.now();
  const line = `${String(Math.floor(100 * share)).padStart(3)} % ${printable(label)}`;
  process.stderr.write(`\r\x1b[K${line.slice(0, (process.stderr.columns || 80) - 1)}`);
}

export function clearProgress(): void {
  if (drawnAt > 0) process.stderr.write('\r\x1b[K');
  drawnAt = 0;
}

export function say(message: string): void {
  clearProgress();
  process.stderr.write(`${printable(message)}\n`);
}

/** A script or a pipe is not asked, and goes on. */
export async function confirm(question: string): Promise<boolean> {
  if (!process.stdin.isTTY || !process.stderr.isTTY) return true;
  clearProgress();
  process.stderr.write(`${question} [y/N] `);
  const lines = createInterface({ input: process.stdin });
  const answer = await new Promise<string>((resolve) => lines.once('line', resolve).once('close', () => resolve('')));
  lines.close();
  return /^y(es)?$/i.test(answer.trim());
}
