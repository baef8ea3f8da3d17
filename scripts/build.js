// Writes dist/: the library and command (tsc), the extension and viewer page (webpack), and what they load.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, cpSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

async function node(...args) {
  const [status] = await once(spawn(process.execPath, args, { stdio: ['ignore', 2, 2] }), 'exit');
  if (status !== 0) process.exit(1);
}

rmSync('dist', { recursive: true, force: true });
await Promise.all([
  node('node_modules/typescript/bin/tsc', '--project', 'tsconfig.build.json'),
  node('node_modules/webpack/bin/webpack.js'),
]);
chmodSync('dist/cli/main.js', 0o755);
cpSync('src/viewer/static', 'dist/page', { recursive: true });
for (const name of ['manifold.js', 'manifold.wasm', 'LICENSE']) {
  cpSync(`node_modules/manifold-3d/${name}`, `dist/manifold/${name}`);
}
// Last, so that its presence tells setup.js that the build is whole.
await node('--import', 'tsx', 'sample/write.ts', 'dist/sample.ifc');
