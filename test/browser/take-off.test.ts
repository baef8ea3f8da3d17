// The Model tab in the built-in viewer: what it exports is what it shows, and what the command gives for the same choices.
import { readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import * as b from '../support/browser.ts';
import { run, SAMPLE, scratchFolder, startView } from '../support/cli.ts';
import { ifcText } from '../support/ifc-files.ts';
import { withProperties } from '../support/ifc-properties.ts';
import { describeUnless } from '../support/needs.ts';
import { sheetsOf } from '../support/workbook.ts';

describeUnless(b.noBrowser, 'a take-off in the panel', () => {
  const folder = scratchFolder();
  const model = folder.write('sample.ifc', readFileSync(SAMPLE));
  let server, browser, page;
  beforeAll(async () => {
    [server, browser] = await Promise.all([startView([model]), b.launchBrowser()]);
    page = await b.openPage(browser, server.url);
    await b.openTab(page, 'Model');
  });
  afterAll(() => Promise.all([browser?.close(), server?.stop()]).then(folder.remove));
  afterEach(() => expect(page.errors).toEqual([]));

  async function byCommand(ending, ...choices) {
    const path = join(folder.path, `out.${ending}`);
    expect(await run(['report', model, '-o', path, ...choices])).toMatchObject({ code: 0 });
    return readFileSync(path);
  }

  test('elements can be found and selected before they are measured', async () => {
    await page.getByLabel('Search').fill('hollow');
    const found = page.getByRole('group', { name: 'Found' }).getByRole('button');
    await expect.poll(() => found.count()).toBe(3);
    await found.first().click();
    await page.locator('.bc-marker-element').waitFor();
    await b.screenshot(page, 'take-off-search');
    await page.getByRole('button', { name: 'Measure all' }).click();
    await page.getByText('3 of 33 elements').waitFor();
    await page.getByRole('button', { name: 'Clear filters' }).click();
  });

  test('a search that fits storeys offers each alone, and the counts follow', async () => {
    await page.getByLabel('Search').fill('floor');
    await page.getByRole('button', { name: 'Only Upper floor' }).waitFor();
    await b.screenshot(page, 'take-off-storeys');
    await page.getByRole('button', { name: 'Only Upper floor' }).click();
    await page.getByText('19 of 33 elements').waitFor();
    await b.unfold(page, 'Filter');
    await page.getByRole('button', { name: '19 match' }).waitFor();
    await page.getByLabel('Only the material').fill('gold');
    await page.getByText(/^No element has "gold" in its material. There is Concrete/).waitFor();
    await b.screenshot(page, 'take-off-no-material');
    await page.getByRole('button', { name: 'Clear filters' }).click();
  });

  test('materials are suggested, the one with the most volume first', async () => {
    await page.getByLabel('Only the material').focus();
    const suggestions = page.locator('datalist option');
    expect(await suggestions.first().getAttribute('value')).toBe('Concrete C30/37');
    expect(await suggestions.evaluateAll((all) => all.map(({ value }) => value))).toContain('Precast concrete');
  });

  test('the CSV and the workbook are those of the command', async () => {
    await page.getByLabel('Only the material').fill('concrete');
    for (const [label, key] of [
      ['Group', 'level'],
      ['then', 'category'],
      ['and', 'type'],
    ])
      await page.getByRole('combobox', { name: label, exact: true }).selectOption(key);
    await b.screenshot(page, 'take-off-groups');
    expect(await page.locator('.bc-group .bc-status').count()).toBe(0);
    const choices = ['--material', 'concrete', '--group-by', 'level,category', '--group-by', 'type'];
    const { text, rows } = await b.downloadCsv(page, 'as CSV');
    expect(rows.filter(({ Status }) => Status === 'subtotal').length).toBeGreaterThan(3);
    expect(text).toBe(`${await byCommand('csv', ...choices)}`);
    expect(sheetsOf(await b.download(page, 'Export workbook'))).toEqual(sheetsOf(await byCommand('xlsx', ...choices)));
    await page.getByRole('button', { name: 'Clear filters' }).click();
  });

  test('so is the copy of the IFC, unless the file has changed; and that of a dropped one', async () => {
    const expected = `${await byCommand('ifc')}`;
    expect(`${await b.download(page, 'Export IFC')}`).toBe(expected);
    utimesSync(model, 1, 1);
    await page.getByRole('button', { name: 'Export IFC' }).click();
    await page.getByRole('alert').filter({ hasText: 'changed since it was measured' }).waitFor();
    await page.getByLabel('Model files').setInputFiles(model);
    await page.getByRole('button', { name: 'Measure all' }).click();
    expect(`${await b.download(page, 'Export IFC')}`).toBe(expected);
  });

  test('the cause of a difference stands in its row', async () => {
    // The host states the volume of a prism of 12 sides, which is 3 r² h.
    const text = ifcText((w) => {
      const body = w.shape(w.extruded(w.profile('Circle', [1]), 2));
      withProperties(w, w.product([body], { name: 'Footing' }), 'IfcVolumeMeasure', { Volume: 6 });
    });
    await page.getByLabel('Model files').setInputFiles(folder.write('footing.ifc', text));
    await page.getByRole('button', { name: 'Measure all' }).click();
    expect(await page.locator('.bc-row .bc-cause').innerText()).toBe('faceting');
    await b.screenshot(page, 'take-off-causes');
  });
});
