// Units in the Lift tab: the whole and its parts, anchors, what is remembered, and the sheets of all.
import { readFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import * as b from '../support/browser.ts';
import { castUnits } from '../support/cast-units.ts';
import { scratchFolder, startView } from '../support/cli.ts';
import { obj } from '../support/models.ts';
import { corpusPath, describeUnless, noCorpus } from '../support/needs.ts';
import { box } from '../support/shapes.ts';

describeUnless(b.noBrowser, 'lifting in the panel', () => {
  const folder = scratchFolder();
  const UNITS = folder.write('units.ifc', castUnits([{ mark: 'A-1' }, { mark: 'C-3', material: 'Unknown' }]));
  let server, browser, page;
  beforeAll(async () => (browser = await b.launchBrowser()));
  afterAll(() => (folder.remove(), browser?.close()));
  afterEach(async () => {
    await Promise.all([page.context().close(), server.stop()]);
    expect(page.errors).toEqual([]);
  });

  const open = async (path) => {
    server = await startView([path]);
    page = await b.openPage(browser, server.url);
    await page.getByText('Select an element').waitFor();
  };
  const poll = (read) => expect.poll(read, { timeout: 30_000 });
  const button = (name) => page.getByRole('button', { name });
  const type = (label, text) => page.getByLabel(label, { exact: true }).fill(text).then(() => page.keyboard.press('Enter')); // prettier-ignore
  const picks = () => page.locator('.bc-marker-pick').count();
  const downloaded = async (name) => {
    const [download] = await Promise.all([page.waitForEvent('download'), button(name).click()]);
    return readFileSync(await download.path(), 'utf8');
  };
  const liftOf = async (search, name) => {
    await b.openTab(page, 'Model');
    if (await button('Measure all').isVisible()) await button('Measure all').click();
    await page.getByLabel('Search').fill(search);
    await page.getByRole('row').filter({ hasText: name }).first().click();
    await b.openTab(page, 'Lift');
  };

  test('a member brings its unit on its anchors, and a part is called a part', async () => {
    await open(UNITS);
    await liftOf('A-1 kerb', 'Kerb');
    await poll(picks).toBe(4);
    expect(await b.figures(page, 'Mass')).toEqual([5000]);
    await page.getByRole('combobox', { name: 'Lift' }).selectOption('part');
    await page.getByText('only a part of A-1: 1 of its 6 members. The whole unit has 5000 kg').waitFor();
    expect(await b.figures(page, 'Mass')).toEqual([240]);

    await b.openTab(page, 'Selection');
    await button('Select all its 6 members').click();
    await page.getByText('The whole of A-1').waitFor();
  });

  test('a click near an anchor snaps to it, and the rigging outlasts another selection and a reload', async () => {
    await open(UNITS);
    await liftOf('A-1 slab', 'Slab');
    await poll(picks).toBe(4);
    await page.waitForTimeout(1000);
    const [x, y] = await b.markerAt(page, 'Pick');
    await button('Remove pick 1').click();
    await button('Pick in view').click();
    await page.mouse.click(x + 6, y);
    await poll(() => page.getByLabel('Pick 4 Z').inputValue()).toBe('0.23');
    await page.keyboard.press('Escape');
    await button('Remove pick 1').click();
    await type('Factor', '1.3');
    await button('Add a mass').click();
    // No sheet leaves out a figure that was refused.
    let downloads = 0;
    page.on('download', () => downloads++);
    await page.getByLabel('Added mass 1', { exact: true }).fill('1,000');
    await button('Download sheet').click();
    await page.locator('input[aria-invalid="true"]:focus').waitFor();
    await type('Added mass 1', '1000');
    const legs = () => page.getByRole('table', { name: 'Legs' }).innerText();
    await poll(() => b.figures(page, 'Mass')).toEqual([6000]);
    const before = await legs();
    expect(downloads).toBe(0);

    await liftOf('C-3 slab', 'Slab');
    await page.getByText('There is no mass for 1 member').waitFor();
    await page.reload();
    await page.getByText('Select an element').waitFor();
    await liftOf('A-1 kerb', 'Kerb');
    await poll(picks).toBe(3);
    expect(await legs()).toBe(before);
    expect(await downloaded('Sheets for all units')).toMatch(
      /1000 kg added by the user[^]*This unit cannot be weighed/,
    );

    // In another unit it is another load, and the added mass does not go without a word.
    await b.openTab(page, 'Settings');
    await page.locator('section', { hasText: 'Unit of the coordinates' }).getByRole('combobox').selectOption('ft');
    await b.openTab(page, 'Lift');
    await page.getByText('The mass that you added before').waitFor();
  });

  test('legs name their members, slings are those of one load, feet can be typed, and an added mass removed', async () => {
    await open(UNITS);
    await liftOf('A-1 kerb', 'Kerb');
    await page.getByText('1, 2, 3, 4: on Transportanker').waitFor();
    await type('Factor', '1.3');
    await type('Pick 1 X', `3' 6"`);
    await poll(() => page.getByLabel('Pick 1 X').inputValue()).toBe('1.0668');
    await button('Add a mass').click();
    await type('Added mass 1', '1000');
    await poll(() => b.figures(page, 'Mass')).toEqual([6000]);
    await b.screenshot(page, 'lift-added');
    await button('Remove added mass 1').click();
    await poll(() => b.figures(page, 'Mass')).toEqual([5000]);
    await button('Make them the default').scrollIntoViewIfNeeded();
    await b.screenshot(page, 'lift-slings');
    await liftOf('C-3 slab', 'Slab');
    await button('Leave out').click();
    expect(await page.getByLabel('Factor', { exact: true }).inputValue()).toBe('1');
  });

  test('the labels of picks that lie close together do not run into each other', async () => {
    await open(UNITS);
    await liftOf('A-1 kerb', 'Kerb');
    await poll(picks).toBe(4);
    await type('Pick 2 X', '1.005');
    await type('Pick 2 Y', '0.5');
    const leftOf = async (i) => (await page.locator('.bc-marker-pick').nth(i).boundingBox()).x;
    await poll(async () => Math.abs((await leftOf(0)) - (await leftOf(1)))).toBeLessThan(5);
    const boxes = await page
      .locator('.bc-overlay text')
      .evaluateAll((texts) => texts.map((text) => text.getBoundingClientRect().toJSON()));
    const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    expect(boxes.length).toBeGreaterThan(5);
    expect(boxes.filter((a, i) => boxes.slice(0, i).some((b) => meet(a, b)))).toEqual([]);
  });

  test('a member that blocks a lift is named by its id, and weighed on the spot', async () => {
    await open(UNITS);
    await liftOf('C-3 slab', 'Slab');
    await page.getByText(/id \d+ · 0.1 m³ · There is no density for Unknown/).waitFor();
    await type('Your mass', '1200');
    await poll(() => b.figures(page, 'Mass')).toEqual([6000]);
  });

  test('up is assumed for an OBJ until it is set', async () => {
    await open(folder.write('slab.obj', obj({ concrete: box([0, 0, 0], [4, 2, 0.2]) })));
    await liftOf('', 'concrete');
    await type('Your mass', '3840');
    await page.getByText('so Y is assumed to be').waitFor();
    await page.getByRole('combobox', { name: 'Up' }).selectOption('z');
    await page.getByText('so Y is assumed to be').waitFor({ state: 'detached' });
    await page.waitForTimeout(500);
    await button('Propose 4').click();
    expect(await page.getByLabel('Pick 1 Z').inputValue()).toBe('0.2');
    await b.screenshot(page, 'builtin-lift-up');
  });

  describeUnless(noCorpus, 'a precast model', () =>
    test('a click on the lowest stair gives its whole unit of 1,162 kg on its four anchors', async () => {
      await open(corpusPath('ifc/schep-precast.ifc'));
      await page.getByRole('heading', { name: 'schep-precast.ifc' }).waitFor();
      await page.mouse.click(450, 470);
      await page.getByText('Part of TR-02-01.').waitFor();
      await b.openTab(page, 'Lift');
      await page.getByText('at its 4 lifting anchors').waitFor();
      expect((await b.figures(page, 'Mass')).map(Math.round)).toEqual([1162]);
      expect((await downloaded('Download sheet')).match(/At an anchor/g)).toHaveLength(4);
    }),
  );
});
