// Writes dist/: the library (tsc), the extension and its pages (webpack), the rest (esbuild), and what they load.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import esbuild from 'esbuild';
import webpack from 'webpack';
import bundles from '../webpack.config.js';
import { bundleForBrowser, licencesOf } from './bundle-for-browser.js';
import { writeSinglePage } from './single-page.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

async function node(...args) {
  const [status] = await once(spawn(process.execPath, args, { stdio: ['ignore', 2, 2] }), 'exit');
  if (status !== 0) process.exit(1);
}

// Through webpack's API, since webpack-cli depends on a package that wants Node 22.
async function bundlePages() {
  const stats = await promisify(webpack)(bundles);
  if (stats.hasErrors() || stats.hasWarnings()) console.error(stats.toString('errors-warnings'));
  if (stats.hasErrors()) process.exit(1);
}

// To load the command's modules one by one adds about 5 % to a large report, and more to a small one.
const bundleCommand = () =>
  esbuild.build({
    entryPoints: ['src/cli/main.ts', 'src/node/threads/examine-thread.ts', 'src/node/threads/body-thread.ts'],
    entryNames: '[name]',
    outdir: 'dist/cli',
    bundle: true,
    splitting: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'node20',
  });

async function bundleReportForPages() {
  const { code, packages } = await bundleForBrowser('src/library/browser.ts', 'esm');
  writeFileSync('dist/library/browser.js', `${code}/*!\n${licencesOf(packages).replaceAll('*/', '* /')}\n*/\n`);
}

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
await Promise.all([
  node('scripts/ifc-schemas.js', 'dist/ifc-schemas.js'),
  node('--import', 'tsx', 'sample/write.ts', 'dist'),
]);
await Promise.all([
  node('node_modules/typescript/bin/tsc', '--project', 'tsconfig.build.json'),
  bundlePages(),
  bundleCommand(),
]);
chmodSync('dist/cli/main.js', 0o755);
cpSync('src/viewer/static', 'dist/page', { recursive: true });
// Nothing loads these, but apps that were set up for an earlier release copy the folder.
for (const name of ['manifold.js', 'manifold.wasm', 'LICENSE']) {
  cpSync(`node_modules/manifold-3d/${name}`, `dist/manifold/${name}`);
}
// As Autodesk's extension gallery takes it.
cpSync('manifest.json', 'dist/gallery/BimCentroid/config.json');
for (const name of ['BimCentroid.js', 'jschardet.js']) {
  cpSync(`dist/${name}`, `dist/gallery/BimCentroid/contents/${name}`, { recursive: true });
}
await bundleReportForPages();
// Last, so that its presence tells setup.js that the build is whole.
await writeSinglePage();
