// Two revisions in the built-in viewer and in the real Autodesk Viewer: the offer, the changes, their colours and the exports.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { PackFile } from '../../src/readers/svf/pack-file.ts';
import * as b from '../support/browser.ts';
import { run, scratchFolder, startView } from '../support/cli.ts';
import { corpusPath, describeUnless, noCorpus } from '../support/needs.ts';
import { IFC_REVISIONS } from '../support/revisions.ts';
import { sheetsOf } from '../support/workbook.ts';

const folder = scratchFolder();
afterAll(folder.remove);

const rowsIn = (page, name) => page.getByRole('group', { name, exact: true }).locator('.bc-change:not(.bc-header)');

describeUnless(b.noBrowser, 'revisions in the built-in viewer', () => {
  const paths = IFC_REVISIONS.map((text, i) => folder.write(`rev-${i + 1}.ifc`, text));
  let server, browser, page;
  beforeAll(async () => {
    [server, browser] = await Promise.all([startView(paths), b.launchBrowser()]);
    page = await b.openPage(browser, server.url);
  });
  afterAll(() => Promise.all([browser?.close(), server?.stop()]));

  test('a comparison is offered, lists the largest change first, and exports what the command does', async () => {
    await page.getByText('rev-2.ifc looks like a revision of rev-1.ifc, and the totals hold both.').waitFor();
    await page.getByRole('button', { name: 'Compare them' }).click();
    expect(await b.figures(page, 'Volume')).toEqual([0.3, 15.87, 16.17]);
    const rows = await rowsIn(page, 'Changes').allInnerTexts();
    expect(rows.map((text) => text.trim().split('\n')[0])).toEqual(['Wall', 'Old beam', 'New beam', 'Column']);
    expect(rows[3]).toContain('moved · X +2 m · matched by shape');
    await b.screenshot(page, 'revisions');

    await page.getByLabel('Group').selectOption('category');
    await expect.poll(() => rowsIn(page, 'Subtotals').count()).toBe(5);
    const command = (...flags) => run(['diff', ...paths, '--group-by', 'category', ...flags]);
    expect((await b.downloadCsv(page, 'Export changes as CSV')).text).toBe((await command('--format', 'csv')).stdout);
    await command('-o', join(folder.path, 'changes.xlsx'));
    expect(sheetsOf(await b.download(page, 'Export changes as a workbook'))).toEqual(
      sheetsOf(readFileSync(join(folder.path, 'changes.xlsx'))),
    );
  });

  test('a row marks where its element has changed', async () => {
    await rowsIn(page, 'Changes').first().click();
    await expect.poll(() => page.locator('.bc-overlay text').allTextContents()).toContain('added');
    expect(await page.locator('.bc-marker-change').count()).toBe(1);
    await b.screenshot(page, 'revisions-place');
  });

  test('a count filters, a row selects its element, and the revisions can change places for good', async () => {
    await page.getByRole('button', { name: '1 removed' }).click();
    await expect.poll(() => rowsIn(page, 'Changes').count()).toBe(1);
    await rowsIn(page, 'Changes').click();
    await page.locator('.bc-change[aria-pressed="true"]').waitFor();
    await page.getByLabel('Before').selectOption('rev-2.ifc');
    await expect.poll(() => b.figures(page, 'Volume')).toEqual([-0.3, 16.17, 15.87]);
    await page.getByRole('button', { name: 'Together' }).click();
    await page.getByText('10 elements', { exact: true }).waitFor();
    await page.getByRole('button', { name: 'Compare', exact: true }).click();
    await expect.poll(() => b.figures(page, 'Volume')).toEqual([-0.3, 16.17, 15.87]);
    expect(page.errors).toEqual([]);
  });
});

/** A copy of the house in which the mullion with the dbId 3431 lies a foot higher. */
function houseWithRaisedMullion() {
  const copy = join(folder.path, 'raised');
  cpSync(corpusPath('svf/house'), copy, { recursive: true });
  const path = join(copy, '3D View', '{3D} 960621', 'FragmentList.pack');
  const bytes = gunzipSync(readFileSync(path));
  const file = new PackFile(bytes, 'FragmentList.pack');
  for (let index = 0; index < file.length; index++) {
    file.open(index);
    file.skip(1);
    void [file.varint(), file.varint()];
    // The bytes of a turn, for each kind of transform that ends in an origin.
    const turn = [0, 16, 20, 36][file.uint8()];
    if (turn === undefined) continue;
    file.skip(turn + 16);
    const z = file.position;
    file.skip(8 + 24);
    if (file.varint() === 3431) bytes.writeDoubleLE(bytes.readDoubleLE(z) + 1, z);
  }
  writeFileSync(path, gzipSync(bytes));
  return copy;
}

describeUnless(b.noAutodeskViewer || b.noBrowser || noCorpus, 'revisions in the real Autodesk Viewer', () => {
  test('the mullion that has moved is found, coloured and isolated, and the view is put back after', async () => {
    const models = [corpusPath('svf/house'), houseWithRaisedMullion()];
    const [server, browser] = await Promise.all([startView([...models, '--viewer', 'aps']), b.launchBrowser()]);
    try {
      const page = await b.openPage(browser, server.url);
      await page.getByRole('button', { name: 'Compare them' }).click();
      await rowsIn(page, 'Changes').first().waitFor();
      expect(await rowsIn(page, 'Changes').allInnerTexts()).toEqual([
        expect.stringMatching(/Rectangular Mullion \[707859][^]*moved · Z \+305 mm · matched by id/),
      ]);
      const inView = () =>
        page.evaluate(() => {
          const later = viewer.getAllModels()[1];
          return [viewer.getIsolatedNodes(later), later.getFragmentList().db2ThemingColor[3431]?.x.toFixed(1) ?? null];
        });
      await expect.poll(inView, { timeout: 30_000 }).toEqual([[3431], '0.8']);
      await b.screenshot(page, 'aps-revisions');
      await page.getByRole('button', { name: 'Together' }).click();
      await expect.poll(inView, { timeout: 30_000 }).toEqual([[], null]);
      expect(await b.errorsBesideViewers(page)).toEqual([]);
    } finally {
      await Promise.all([browser.close(), server.stop()]);
    }
  }, 300_000);
});
