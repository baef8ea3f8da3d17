// What our page tells the Autodesk Viewer before it starts, as a script in its place records it.
import { expect, onTestFinished, test } from 'vitest';
import * as b from '../support/browser.ts';
import { scratchFolder, startView } from '../support/cli.ts';
import { describeUnless } from '../support/needs.ts';
import { cube } from '../support/shapes.ts';
import { svfFiles, writeSvf } from '../support/svf.ts';

const recorder = (hasFlags) => `
  const flags = {};
  Autodesk = { Viewing: {
    Extension: class {},
    theExtensionManager: { registerExtension() {} },
    FeatureFlags: ${hasFlags} ? { set: (name, value) => (flags[name] = value) } : undefined,
    Initializer: () => (window.flagsAtStart = { ...flags }),
  } };`;

describeUnless(b.noBrowser, "the Autodesk Viewer's feature flags", () => {
  test.each([
    [true, { DS_ENDPOINTS: true, ENABLE_UNORM16_GEOMETRY_QUANTIZATION: false }],
    [false, {}],
  ])('where it has them (%s), all regions are on and 16-bit positions off', async (hasFlags, expected) => {
    const folder = scratchFolder();
    folder.write('viewer3D.min.js', recorder(hasFlags));
    const svf = writeSvf(folder, 'model', svfFiles([{ name: 'Block', triangles: cube(1) }]));
    const server = await startView([svf, '--viewer', 'aps'], { APS_VIEWER_DIR: folder.path });
    const browser = await b.launchBrowser();
    onTestFinished(() => Promise.all([browser.close(), server.stop()]).then(folder.remove));
    const page = await b.openPage(browser, server.url);
    expect(await (await page.waitForFunction('window.flagsAtStart')).jsonValue()).toEqual(expected);
  });
});
