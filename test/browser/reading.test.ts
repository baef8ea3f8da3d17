// What the built-in viewer makes of small parts, of placeholder names, and of another property for host volumes.
import { readFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import * as b from '../support/browser.ts';
import { SAMPLE, scratchFolder, startView } from '../support/cli.ts';
import { obj } from '../support/models.ts';
import { describeUnless } from '../support/needs.ts';
import { cube } from '../support/shapes.ts';

/** Pixels of the sample's precast unit, of 1.28 m³, in the opening view. */
const UNIT = { x: 212, y: 522 };

describeUnless(b.noBrowser, 'reading figures in the built-in viewer', () => {
  const folder = scratchFolder();
  const sample = (from, to) => readFileSync(SAMPLE, 'utf8').replaceAll(from, to);
  const renamed = (name) => folder.write(name, sample("'NetVolume'", "'Cubage'"));
  let browser, server, page;
  beforeAll(async () => (browser = await b.launchBrowser()));
  afterAll(async () => [await browser?.close(), folder.remove()]);
  afterEach(async () => {
    await Promise.all([page.context().close(), server.stop()]);
    expect(page.errors).toEqual([]);
  });

  async function view(...args) {
    server = await startView(args);
    page = await b.openPage(browser, server.url, { permissions: ['clipboard-read', 'clipboard-write'] });
    await page.locator('h1 span').waitFor();
  }
  const button = (name) => page.getByRole('button', { name });
  const poll = (read) => expect.poll(read, { timeout: 30_000 });
  const hostLine = () => page.locator('.bc-host').innerText();
  const clickUnit = () => page.locator('canvas').click({ position: UNIT });
  async function setProperty(name, outcome) {
    await b.openTab(page, 'Settings');
    await page.getByLabel('Volume property').fill(name);
    await page.keyboard.press('Enter');
    await page.getByText(outcome).waitFor();
    await b.openTab(page, 'Selection');
  }

  test('a slab and a screw share a column, and the screw is shown in cm³ and copied in m³', async () => {
    await view(
      folder.write('mixed.obj', obj({ slab: cube(3), block: cube(0.1, [4, 0, 0]), screw: cube(0.005, [-0.5, 0, 0]) })),
    );
    await b.openTab(page, 'Model');
    await button('Measure all').click();
    const column = () => page.locator('.bc-row > .bc-volume').allTextContents();
    await poll(column).toEqual(['Volume (m³)', '27.00000', '0.00100', '< 0.00001']);
    const lefts = await page
      .locator('.bc-row > .bc-volume')
      .evaluateAll((cells) => cells.map((cell) => cell.offsetLeft));
    expect(lefts.slice(2)).toEqual([lefts[1], lefts[1]]);
    await page.getByLabel('Search').fill('screw');
    await poll(column).toEqual(['Volume (m³)', '< 0.00001']);

    await page.getByTitle('0.125 cm³').click();
    await b.openTab(page, 'Selection');
    expect(await page.getByRole('group', { name: 'Volume' }).innerText()).toContain('0.125 cm³');
    await button('Copy volume (m³)').click();
    await page.getByText('Copied (m³)').waitFor();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('0.000000125');
    const [row] = (await b.downloadCsv(page, 'Export CSV')).rows;
    expect(row['Volume (m³)'] / 1.25e-7).toBeCloseTo(1, 4);
  });

  test('a storey called "Undefined" is shown as none, and exported as it is', async () => {
    await view(folder.write('tekla.ifc', sample("'Ground floor'", "'Undefined'")));
    await clickUnit();
    const [row] = (await b.downloadCsv(page, 'Export CSV')).rows;
    expect(row.Level).toBe('Undefined');
    expect(await page.getByText('Undefined').count()).toBe(0);
    await b.openTab(page, 'Model');
    await button('Measure all').click();
    await page.getByRole('combobox', { name: 'Group' }).selectOption('level');
    await page.getByRole('row', { name: 'No level' }).waitFor();
  });

  test("the property is set for the command's model, keeps the selection and the view, and is remembered", async () => {
    await view(renamed('named.ifc'));
    await clickUnit();
    await poll(hostLine).toBe('The IFC file states no volume');
    await button('Zoom to selection').click();
    const marker = await b.markerAt(page, 'Centroid');
    await setProperty('Cubage', 'Found for 33 elements');
    await poll(hostLine).toMatch(/IFC 1.28 m³\s+0.00 %\s+match/);
    expect(await b.markerAt(page, 'Centroid')).toEqual(marker);

    await page.reload();
    await page.locator('h1 span').waitFor();
    await clickUnit();
    await poll(hostLine).toContain('IFC 1.28 m³');
  });

  test('the flag fills the setting, which then holds for a file that is opened', async () => {
    await view(renamed('named.ifc'), '--volume-property', 'Cubage');
    await b.openTab(page, 'Settings');
    await page.getByText('Found for 33 elements').waitFor();
    expect(await page.getByLabel('Volume property').inputValue()).toBe('Cubage');

    await page.getByLabel('Model files').setInputFiles(folder.write('own.ifc', readFileSync(SAMPLE)));
    await page.getByText('Found for no element').waitFor();
    await b.openTab(page, 'Selection');
    await page.getByText('No element has a volume in the property “Cubage”').waitFor();
    await setProperty('', 'Found for 33 elements');
    await clickUnit();
    await poll(hostLine).toContain('IFC 1.28 m³');
    expect(await page.locator('h1').innerText()).toBe('own.ifc');

    folder.write('own.ifc', 'Changed');
    await setProperty('Other', 'own.ifc has changed or moved');
  });
});
