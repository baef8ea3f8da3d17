// Runs the built command, as a user would.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const distPath = (name) => fileURLToPath(new URL(`../../dist/${name}`, import.meta.url));
export const COMMAND = distPath('cli/main.js');
export const SAMPLE = distPath('sample.ifc');

export function run(args, env = {}) {
  return new Promise((resolve) => {
    const options = { env: { ...process.env, ...env }, maxBuffer: 2 ** 28 };
    execFile(process.execPath, [COMMAND, ...args], options, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}

export async function reportJson(...args) {
  const { code, stdout, stderr } = await run(['report', ...args, '--format', 'json']);
  if (code !== 0) throw new Error(`Exit ${code}: ${stderr}`);
  return JSON.parse(stdout);
}

/** Starts `view` on a free port. `stop` resolves to its exit code, and `onSaid` gets all that it has said so far. */
export async function startView(args = [], env = {}, onSaid = () => {}) {
  const child = spawn(process.execPath, [COMMAND, 'view', '--no-open', '--port', '0', ...args], {
    env: { ...process.env, ...env },
  });
  const exit = once(child, 'close');
  let said = '';
  child.stderr.on('data', (text) => onSaid((said += text)));
  const [line] = await Promise.race([once(child.stdout, 'data'), exit]);
  if (!Buffer.isBuffer(line)) throw new Error(`view ended with ${line}: ${said}`);
  return { url: String(line).trim(), stop: async () => (child.kill('SIGINT'), (await exit)[0]) };
}

/** A folder for a test's files. `write` returns the path. */
export function scratchFolder() {
  const path = mkdtempSync(join(tmpdir(), 'bim-centroid-test-'));
  const write = (name, content) => {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), content);
    return join(path, name);
  };
  return { path, write, remove: () => rmSync(path, { recursive: true, force: true }) };
}
