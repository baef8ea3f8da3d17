// The package from `npm pack`, used by another project that has only its dependencies: in Node, by tsc, and in a bundled page.
import { execFileSync, execSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, renameSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from 'vitest';
import webpack from 'webpack';
import * as b from '../support/browser.ts';
import { reportJson, SAMPLE, scratchFolder } from '../support/cli.ts';
import { describeUnless } from '../support/needs.ts';

const own = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const folder = scratchFolder();
const inApp = (path) => join(folder.path, 'app', path);
afterAll(folder.remove);

beforeAll(() => {
  // From a copy without scripts, since npm would build again while other tests use the build.
  const manifest = { ...JSON.parse(readFileSync(own('package.json'), 'utf8')), scripts: {} };
  const cwd = dirname(folder.write('source/package.json', JSON.stringify(manifest)));
  for (const name of manifest.files) cpSync(own(name), join(cwd, name), { recursive: true });
  execFileSync('tar', ['-xzf', `${execSync('npm pack --silent', { cwd })}`.trim()], { cwd });
  folder.write('app/package.json', '{ "type": "module" }');
  for (const name of Object.keys(manifest.dependencies)) {
    mkdirSync(dirname(inApp(`node_modules/${name}`)), { recursive: true });
    symlinkSync(own(`node_modules/${name}`), inApp(`node_modules/${name}`), 'junction');
  }
  renameSync(join(cwd, 'package'), inApp('node_modules/bim-centroid'));
});

const node = (...args) => `${execFileSync(process.execPath, args, { cwd: inApp('') })}`;

test("the manual's example prints what the manual says", () => {
  const [, code, printed] = /```js\n([^`]*'bim-centroid\/report'[^]*?)```\s+```text\n([^]*?)```/.exec(
    readFileSync(own('docs/library.md'), 'utf8'),
  );
  expect(node(folder.write('app/example.js', code))).toBe(printed);
});

test('its types check a program', () => {
  const program = `import { report, type Report } from 'bim-centroid/report';
    const result: Report = await report([{ name: 'a.ifc', bytes: new Uint8Array() }], { groupBy: ['level'] });
    // @ts-expect-error A mass may be unknown.
    const mass: number = result.elements[0].mass;
    // @ts-expect-error There is no such unit.
    await report('a.ifc', { units: 'yd' });`;
  const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022'];
  expect(node(own('node_modules/typescript/bin/tsc'), ...flags, folder.write('app/typed.ts', program))).toBe('');
});

test("the manual's examples of the extension compile against the Viewer's types", () => {
  const examples = [...readFileSync(own('docs/extension.md'), 'utf8').matchAll(/```ts\n([^]*?)```/g)];
  const program = `${examples.map(([, code]) => code).join('')}
    declare const viewer: Autodesk.Viewing.GuiViewer3D;
    declare const container: HTMLDivElement;
    // @ts-expect-error There is no such scope.
    await viewer.getExtension('BimCentroid').report({ scope: 'visible' });`;
  mkdirSync(inApp('node_modules/@types'));
  symlinkSync(own('node_modules/@types/forge-viewer'), inApp('node_modules/@types/forge-viewer'), 'junction');
  // The Viewer's own types do not pass the check of libraries.
  const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', '--target', 'es2022'];
  expect(examples).toHaveLength(2);
  expect(node(own('node_modules/typescript/bin/tsc'), ...flags, folder.write('app/viewer.ts', program))).toBe('');
});

const bundle = (name, source) =>
  promisify(webpack)({
    mode: 'none',
    context: inApp(''),
    entry: folder.write(`app/${name}.js`, source),
    output: { path: inApp('out'), filename: `${name}.js` },
  });

test('the main entry loads the geometry and nothing else', async () => {
  const { compilation } = await bundle('light', "export * from 'bim-centroid';");
  const names = [...compilation.modules].flatMap(({ resource }) =>
    resource?.includes('node_modules') ? resource : [],
  );
  expect(names.length).toBeGreaterThan(10);
  expect(names.filter((name) => !/dist.(index|geometry)|earcut/.test(name))).toEqual([]);
});

describeUnless(b.noBrowser, 'in a page', () => {
  test('importing the extension registers it, and its workers run from the bundle', async () => {
    await bundle('viewer', "import 'bim-centroid/extension';");
    const browser = await b.launchBrowser();
    try {
      const page = await b.openPage(browser, 'about:blank');
      for (const path of [own('test/support/stand-in-viewer.js'), inApp('out/viewer.js')])
        await page.addScriptTag({ path });
      const worker = page.waitForEvent('worker');
      await page.evaluate(() => (viewer.loadExtension(), viewer.extension.activate()));
      await expect.poll(async () => (await worker).evaluate(() => typeof self.onmessage)).toBe('function');
    } finally {
      await browser.close();
    }
  });

  test('a bundler takes it as it is, and it gives the figures of the command', async () => {
    const stats = await bundle('page', "import { report } from 'bim-centroid/report'; window.report = report;");
    expect(stats.toJson({ all: false, errors: true, warnings: true })).toEqual({ errors: [], warnings: [] });
    const browser = await b.launchBrowser();
    try {
      const page = await b.openPage(browser, 'about:blank');
      await page.addScriptTag({ path: inApp('out/page.js') });
      const inPage = (text) => window.report([{ name: 'sample.ifc', bytes: new Blob([text]) }], { net: true });
      const { totals, warnings } = await page.evaluate(inPage, readFileSync(SAMPLE, 'utf8'));
      const expected = await reportJson(SAMPLE, '--net');
      for (const field of ['volume', 'netVolume', 'mass']) expect(totals[field]).toBeCloseTo(expected.totals[field], 6);
      expect(warnings).toEqual(expected.warnings);
      await expect(page.evaluate(() => window.report('a.ifc'))).rejects.toThrow('a page has no paths');
    } finally {
      await browser.close();
    }
  });
});
