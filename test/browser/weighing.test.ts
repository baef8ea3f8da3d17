// Masses in the panel: typed by the user, stored by an earlier release, and summed from layers.
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { option } from '../../sample/step.ts';
import * as b from '../support/browser.ts';
import { startView } from '../support/cli.ts';
import { ifcText } from '../support/ifc-files.ts';
import { madeOf, withCentre } from '../support/ifc-properties.ts';
import { describeUnless } from '../support/needs.ts';
import { expectNear } from '../support/placements.ts';

/** Pixels of the sample's opening view. */
const AT = { unit: { x: 212, y: 522 }, bench: { x: 490, y: 645 } };

/** A slab of 4 m by 3 m. Its layers are given from below, in metres. */
const slabOf = (layers) =>
  ifcText(({ step, add, product, shape, box }) => {
    const each = layers.map(([name, thickness]) =>
      add('IfcMaterialLayer', add('IfcMaterial', name, null, null), thickness, null, null, null, null, null),
    );
    const set = add('IfcMaterialLayerSet', each, null, null);
    const usage = add('IfcMaterialLayerSetUsage', set, option('AXIS3'), option('POSITIVE'), 0, null);
    const height = layers.reduce((sum, [, thickness]) => sum + thickness, 0);
    const slab = product([shape(box([0, 0, 0, 4, 3, height]))], { className: 'IfcSlab', name: 'Floor' });
    step.root('IfcRelAssociatesMaterial', null, [slab], usage);
  });

/** A steel duct of 4 m, drawn as a solid of 1 m³. */
const DUCT = ifcText((w) => {
  const body = w.shape(w.box([0, 0, 0, 4, 0.5, 0.5]));
  madeOf(w, w.product([body], { className: 'IfcDuctSegment', name: 'Supply' }), 'Steel');
});

describeUnless(b.noBrowser, 'weighing in the panel', () => {
  let server, browser, page;
  beforeAll(async () => ([server, browser] = await Promise.all([startView(), b.launchBrowser()])));
  afterAll(() => Promise.all([browser?.close(), server?.stop()]));
  beforeEach(async () => {
    page = await b.openPage(browser, server.url);
    await heading('sample.ifc');
  });
  afterEach(async () => {
    expect(page.errors).toEqual([]);
    await page.context().close();
  });

  const heading = (name) => page.getByRole('heading', { name, exact: true }).waitFor();
  const click = (name, modifiers = []) => page.locator('canvas').click({ position: AT[name], modifiers });
  const button = (name) => page.getByRole('button', { name });
  const poll = (read) => expect.poll(read, { timeout: 30_000 });
  const reload = () => page.reload().then(() => heading('sample.ifc'));
  const type = async (label, text) => {
    await page.getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press('Enter');
  };
  const openAndSelect = async (name, text) => {
    await page.getByLabel('Model files').setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
    await heading(name);
    await page.locator('canvas').click();
  };
  const storedRules = () => page.evaluate(() => JSON.parse(localStorage.getItem('bim-centroid'))?.densities ?? []);
  const weighBoth = async () => {
    await click('unit');
    await click('bench', ['Control']);
    await heading('2 elements');
    const [masses, [x]] = [await b.figures(page, 'Mass'), await b.figures(page, 'Centre of gravity')];
    return { mass: masses.at(-1), masses, x, marker: await b.markerAt(page, 'Centre of gravity') };
  };

  test('a mass typed for one element moves the marker of a selection, also after a reload', async () => {
    const before = await weighBoth();
    // The unit has 1.28 m³, which is 61 % of the volume with the bench's 0.81.
    expect([...before.masses, before.x]).toEqual([61, 3200, 0.95]);
    await click('bench');
    await button('Set its mass or density').click();
    await type('Your mass', '800');
    await poll(() => b.figures(page, 'Mass')).toEqual([800]);
    await b.screenshot(page, 'weighing-editor');

    // 3,200 kg at x = 0.95 and 800 kg at x = 9.5.
    const after = await weighBoth();
    expectNear([after.mass, after.x], [4000, (3200 * 0.95 + 800 * 9.5) / 4000], 1e-4);
    expect(after.marker[0] - before.marker[0]).toBeGreaterThan(25);
    await reload();
    const reloaded = await weighBoth();
    expectNear([reloaded.mass, reloaded.x, ...reloaded.marker], [after.mass, after.x, ...after.marker], 1e-3);

    await b.openTab(page, 'Densities');
    expect(await page.locator('.bc-rule').first().innerText()).toMatch(/^Bench\s+This element only\s+kg$/);
    await b.openTab(page, 'Selection');
    await click('bench');
    await button('Change your mass or density').click();
    await type('Your mass', '');
    await page.getByText('Unknown. Modelled solid').waitFor();
    expect(await storedRules()).toEqual([]);
  });

  test('settings and a table of densities alone, stored in format 1, open unchanged', async () => {
    const stored = JSON.stringify({
      format: 1,
      units: 'mm',
      tolerance: 2.5,
      semicolons: true,
      densities: [
        { match: 'recycled composite', density: 950 },
        { match: 'Brick', density: 1800.5 },
      ],
    });
    await page.evaluate((text) => localStorage.setItem('bim-centroid', text), stored);
    await reload();
    // The bench has 0.81 m³, and its centroid is at x = 9.5 m.
    await click('bench');
    await poll(() => b.figures(page, 'Mass')).toEqual([769.5]);
    expect((await b.figures(page, 'Centroid'))[0]).toBe(9500);
    await b.openTab(page, 'Densities');
    const { text } = await b.downloadCsv(page, 'Export table');
    expect(text).toBe('\uFEFFmatch;density;unit\r\nrecycled composite;950;kg/m³\r\nBrick;1800,5;kg/m³\r\n');
    await b.screenshot(page, 'weighing-densities');
    await b.openTab(page, 'Settings');
    expect(await page.getByLabel('Tolerance').inputValue()).toBe('2.5');
    expect(await page.evaluate(() => localStorage.getItem('bim-centroid'))).toBe(stored);
  });

  test('a layered slab shows its layers, its range, and what its mass leaves out', async () => {
    const text = slabOf([
      ['Concrete', 0.2],
      ['Mystery', 0.05],
    ]);
    await openAndSelect('slab.ifc', text);
    await page.getByText('There is no density for Mystery. The mass leaves that out').waitFor();
    // 2.4 m³ at 2,200 to 2,650 kg/m³, or 5,760 kg at 2,400. The other 0.6 m³ may have up to 3,000, and later have 1,200.
    expect(await b.figures(page, 'Mass')).toEqual([80, 5800]);
    expect(
      await page
        .getByText(/^Range/)
        .locator('..')
        .innerText(),
    ).toBe('Range 5280 to 8160 kg');
    expect(await page.getByRole('group', { name: 'Mass', exact: true }).innerText()).toContain('in part');

    await button('Set its mass or density').click();
    await page.getByRole('combobox', { name: 'For' }).selectOption('Mystery');
    await type('Your density', '1200');
    await poll(() => b.figures(page, 'Mass')).toEqual([6500]);
    expect(await b.figures(page, 'Centre of gravity')).toEqual([
      2,
      1.5,
      expect.closeTo((5760 * 0.1 + 720 * 0.225) / 6480, 3),
    ]);
    await page.getByText('2 layers').click();
    await poll(() => page.getByRole('table', { name: 'Layers' }).innerText()).toMatch(
      /Concrete\s+2\.40*\s+2400\s+5760\s+Mystery\s+0\.60*\s+1200\s+720/,
    );
    await b.screenshot(page, 'weighing-layers');
  });

  test('an envelope has no mass until it is taken as solid', async () => {
    await openAndSelect('duct.ifc', DUCT);
    await page.getByText('Unknown. Modelled solid').waitFor();
    await page.getByText(/If it were solid Steel, it would weigh about 7[89]\d0 kg/).waitFor();
    expect(await page.locator('.bc-marker[aria-label="Centre of gravity"]').count()).toBe(0);
    await button('Take it as solid').click();
    await page.getByText('Your density is applied to the volume as modelled.').waitFor();
    expectNear(await b.figures(page, 'Mass'), [7850], 50);
    await page.getByText('7700 to 8000 kg').waitFor();
    expect(await b.figures(page, 'Centre of gravity')).toEqual([2, 0.25, 0.25]);
    expect(await storedRules()).toEqual([
      { match: expect.stringMatching(/^[\w$]{22}$/), by: 'id', density: 7850, range: [7700, 8000] },
    ]);
  });

  test('a selection lists what it lacks, and all suggestions are taken at once', async () => {
    const names = ['Concrete 200', 'Granite 300', 'Plain'];
    const text = ifcText((w) =>
      names.forEach((name, i) =>
        w.product([w.shape(w.box([0, i, 0, 4, i + 0.2 + i / 10, 3]))], { className: 'IfcWall', name }),
      ),
    );
    await openAndSelect('walls.ifc', text);
    await b.openTab(page, 'Densities');
    await poll(() => page.locator('.bc-wanted').count()).toBe(1);
    await button('The whole model').click();
    await button('Granite 300').click();
    await page.getByRole('button', { name: 'Granite 300', pressed: true }).waitFor();
    await b.screenshot(page, 'suggestions');
    await button('Take all 2 suggestions').click();
    expect(await storedRules()).toMatchObject([
      { by: 'id', density: 2700, range: [2400, 3000] },
      { by: 'id', density: 2400, range: [2200, 2650] },
    ]);
    await poll(() => page.locator('.bc-wanted > button').allTextContents()).toEqual(['Plain']);
  });

  test('a second tab keeps what the first has typed', async () => {
    const second = await page.context().newPage();
    await second.goto(server.url);
    for (const tab of [page, second]) await b.openTab(tab, 'Densities');
    for (const [tab, match] of [
      [page, 'Oak'],
      [second, 'Elm'],
    ]) {
      await tab.getByLabel('Text to look for').fill(match);
      await tab.getByLabel('Its density').fill('700');
      await tab.keyboard.press('Enter');
      for (const each of [page, second]) await each.getByLabel(`Density of ${match}`, { exact: true }).waitFor();
    }
    expect((await storedRules()).map(({ match }) => match)).toEqual(['Oak', 'Elm']);
  });

  test('the distance to a stated centre of gravity stands under the centroid', async () => {
    const beam = (w) => madeOf(w, w.product([w.shape(w.box([0, 0, 0, 4, 0.5, 0.5]))], { name: 'Supply' }), 'Steel');
    await openAndSelect(
      'beam.ifc',
      ifcText((w) => withCentre(w, w.state(beam(w), ['NetVolume', 1]), [2.003, 0.254, 0.25])),
    );
    await page.getByText(/To the IFC file's centroid 5(\.0+)? mm/).waitFor();
    await b.screenshot(page, 'host-centroid');
  });

  test('a mass per length is typed in the Selection tab', async () => {
    await openAndSelect('duct.ifc', DUCT);
    await button('Set its mass or density').click();
    await page.getByRole('combobox', { name: 'Set' }).selectOption('Mass per length');
    await page.getByText(/Its length is 4(\.0+)? m/).waitFor();
    await type('Your mass per length', '12.5');
    await poll(() => b.figures(page, 'Mass')).toEqual([50]);
    expect(await storedRules()).toMatchObject([{ massPerLength: 12.5 }]);
  });

  test('in the Densities tab, a figure is taken in the unit that is chosen after it', async () => {
    await openAndSelect('duct.ifc', DUCT);
    await b.openTab(page, 'Densities');
    await page.getByLabel('Mass per length of Supply').fill('30');
    const unit = page.getByLabel('Unit of Supply');
    await unit.focus();
    await unit.selectOption({ label: 'kg' });
    expect(await storedRules()).toEqual([]);
    await unit.blur();
    const own = { match: expect.stringMatching(/^[\w$]{22}$/), by: 'id', mass: 30, shape: [1, 8.5] };
    await poll(storedRules).toEqual([own]);

    // The same by the keyboard, in the row for a new rule.
    await page.getByLabel('Text to look for').fill('Deck');
    await page.getByLabel('Its density').fill('11');
    for (const key of ['Tab', 'End', 'Tab']) await page.keyboard.press(key);
    await poll(storedRules).toEqual([own, { match: 'Deck', massPerArea: 11 }]);
    await b.openTab(page, 'Selection');
    await poll(() => b.figures(page, 'Mass')).toEqual([30]);
  });
});
