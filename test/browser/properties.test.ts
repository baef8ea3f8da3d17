// A take-off by properties in the panel is the one that the command gives for its template.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import * as b from '../support/browser.ts';
import { run, scratchFolder, startView } from '../support/cli.ts';
import { describedWalls } from '../support/described-walls.ts';
import { corpusPath, describeUnless, noCorpus } from '../support/needs.ts';
import { recordsOf, sheetsOf } from '../support/workbook.ts';

const folder = scratchFolder();
afterAll(folder.remove);

const click = (page, name) => page.getByRole('button', { name }).first().click();
const countOf = (page) => page.locator('.bc-counted');

async function measureAll(page) {
  await b.openTab(page, 'Model');
  await click(page, 'Measure all');
}

/** Opens a property, and ticks some of its values or switches. */
async function tick(page, property, ...labels) {
  await b.unfold(page, 'Columns');
  await click(page, 'Add a property…');
  await page.getByLabel('Search the properties').fill(property);
  await click(page, new RegExp(`^${property}`));
  for (const label of labels) await page.getByLabel(label).check();
  await click(page, 'Done');
}

/** The workbook of the panel, and that of the command with the take-off that the panel has saved. */
async function bothWorkbooks(page, model) {
  await b.unfold(page, 'Options');
  await click(page, 'Saved take-offs…');
  await page.getByLabel('Name of the take-off').fill('Mine');
  await page.keyboard.press('Enter');
  const template = folder.write('mine.json', await b.download(page, 'Export Mine'));
  await click(page, 'Done');
  const output = join(folder.path, 'out.xlsx');
  expect(await run(['report', model, '--template', template, '-o', output])).toMatchObject({ code: 0 });
  return [await b.download(page, 'Export workbook'), readFileSync(output)].map(sheetsOf);
}

describeUnless(b.noBrowser, 'in the built-in viewer', () => {
  const model = folder.write('walls.ifc', describedWalls());
  let server, browser, page;
  beforeAll(async () => {
    [server, browser] = await Promise.all([startView([model]), b.launchBrowser()]);
    page = await b.openPage(browser, server.url);
  });
  afterAll(() => Promise.all([browser?.close(), server?.stop()]));

  test('a search finds a value, before and after measuring', async () => {
    await b.openTab(page, 'Model');
    await page.getByLabel('Search', { exact: true }).fill('existing');
    await page.getByRole('button', { name: 'Wall 4' }).waitFor();
    await click(page, 'Measure all');
    await click(page, 'Only Phase = Existing (2)');
    await expect.poll(() => countOf(page).innerText()).toBe('2 of 4 elements');
    await click(page, 'Remove Phase = Existing');
  });

  test('a typed condition needs its unit, and the workbook is that of the command', async () => {
    await b.unfold(page, 'Columns');
    await click(page, 'Add a property…');
    await click(page, /^Width/);
    await page.getByLabel('Show as a column').check();
    await page.getByLabel('Condition').fill('>= 200');
    await page.keyboard.press('Enter');
    expect(await page.getByRole('alert').innerText()).toMatch(/needs a unit/);
    await page.getByLabel('Condition').fill('>= 200mm');
    await page.keyboard.press('Enter');
    await click(page, 'Done');
    await tick(page, 'System', 'Group by it');
    await b.screenshot(page, 'builtin-properties');
    const [ours, theirs] = await bothWorkbooks(page, model);
    expect(ours).toEqual(theirs);
    expect(recordsOf(ours.Groups)).toMatchObject([
      { System: 'North', 'Volume (m³)': 1 },
      { System: 'South', 'Volume (m³)': 3 },
    ]);
    expect(page.errors).toEqual([]);
  });

  test('a take-off that is stored in format 1 opens on a file that is dropped', async () => {
    const takeOffs = [
      { format: 1, name: 'Old', column: ['FireRating'], where: ['Phase=New'], groupBy: [], material: [], units: 'mm' },
    ];
    await page.evaluate(
      (stored) => localStorage.setItem('bim-centroid-take-offs', stored),
      JSON.stringify({ format: 1, takeOffs }),
    );
    await b.drop(page, folder.write('later.ifc', describedWalls({ rating: '<b>REI 90</b>' })));
    await page.getByText('later.ifc').first().waitFor();
    await measureAll(page);
    await b.unfold(page, 'Options');
    await click(page, 'Saved take-offs…');
    await click(page, 'Open Old');
    await page.getByRole('gridcell', { name: '<b>REI 90</b>' }).waitFor();
    expect(await countOf(page).innerText()).toBe('2 of 4 elements');
    expect(page.errors).toEqual([]);
  });
});

describeUnless(b.noAutodeskViewer || b.noBrowser || noCorpus, 'in the real Autodesk Viewer', () => {
  test('jay-street by system, in one phase', async () => {
    const model = corpusPath('svf/jay-street');
    const [server, browser] = await Promise.all([startView([model, '--viewer', 'aps']), b.launchBrowser()]);
    try {
      const page = await b.openPage(browser, server.url);
      await page.waitForFunction(() => window.viewer?.model?.isLoadDone() && viewer.model.isObjectTreeCreated());
      await page.evaluate(() => viewer.impl.stop());
      await measureAll(page);
      await tick(page, 'Phase Created', /^Existing/);
      await tick(page, 'System Name', 'Group by it');
      for (const name of ['Assembly Code', 'Flow', 'Structural']) await tick(page, name, 'Show as a column');
      const both = await bothWorkbooks(page, model);
      // The Viewer holds its matrices in float32, and names the model after its view.
      const near = (cell) =>
        typeof cell === 'number' ? expect.closeTo(cell, 3 - Math.max(0, Math.log10(Math.abs(cell)))) : cell;
      const [ours, theirs] = both.map((sheets) => ({
        ...sheets,
        Summary: sheets.Summary.filter(([label]) => label !== 'Model'),
      }));
      expect(Object.keys(ours)).toEqual(Object.keys(theirs));
      for (const name in theirs) expect(ours[name]).toEqual(theirs[name].map((row) => row.map(near)));
      expect(recordsOf(ours.Groups)).toContainEqual(
        expect.objectContaining({ 'System Name': '2nd Floor Gas', Elements: 9 }),
      );
      expect(await b.errorsBesideViewers(page)).toEqual([]);
    } finally {
      await Promise.all([browser.close(), server.stop()]);
    }
  }, 240_000);
});
