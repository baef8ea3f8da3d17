// Makes a fresh clone ready: installs and builds whatever is missing or older than its source.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

function changedAt(path) {
  if (!existsSync(path)) return 0;
  const found = statSync(path);
  return Math.max(
    found.mtimeMs,
    ...(found.isDirectory() ? readdirSync(path).map((name) => changedAt(join(path, name))) : []),
  );
}

function refresh(target, sources, command) {
  if (changedAt(join(root, target)) >= Math.max(...sources.map((source) => changedAt(join(root, source))))) return;
  console.error(`> ${command}`);
  // Its output goes to standard error, so that standard output is the program's alone.
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

refresh('node_modules/.package-lock.json', ['package-lock.json'], 'npm ci --include=dev --ignore-scripts');
refresh(
  'dist/bim-centroid.html',
  ['src', 'extension', 'sample', 'scripts', 'manifest.json', 'package-lock.json', 'webpack.config.js'],
  'npm run build',
);
