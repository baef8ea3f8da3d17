// `bim-centroid view` on the sample, used with the mouse and keyboard. Expected figures are worked out from its sizes.
import { readFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import * as b from '../support/browser.ts';
import { startView } from '../support/cli.ts';
import { obj } from '../support/models.ts';
import { describeUnless } from '../support/needs.ts';
import { expectNear } from '../support/placements.ts';
import { cube, mapPoints, sphere } from '../support/shapes.ts';

/** Pixels of the opening view. */
const AT = { unit: [212, 522], window: [320, 460], bench: [490, 645], stair: [545, 522], column: [643, 570], rail: [420, 397] }; // prettier-ignore

describeUnless(b.noBrowser, 'the built-in viewer', () => {
  let server, browser, page;
  beforeAll(async () => ([server, browser] = await Promise.all([startView(), b.launchBrowser()])));
  afterAll(() => Promise.all([browser?.close(), server?.stop()]));
  beforeEach(async () => {
    page = await b.openPage(browser, server.url, { permissions: ['clipboard-read', 'clipboard-write'] });
    await heading('sample.ifc');
  });
  afterEach(async () => {
    expect(page.errors).toEqual([]);
    await page.context().close();
  });

  const heading = (name) => page.getByRole('heading', { name, exact: true }).waitFor();
  const click = (name, modifiers = []) =>
    page.locator('canvas').click({ position: { x: AT[name][0], y: AT[name][1] }, modifiers });
  const button = (name) => page.getByRole('button', { name });
  const poll = (read) => expect.poll(read, { timeout: 30_000 });

  test('a click gives the figures, a marker, a copy and a CSV; Escape clears', async () => {
    await b.screenshot(page, 'builtin-empty');
    await click('unit');
    await heading('Precast L unit');
    // Two legs of 0.32 m², 2 m long, at 2,500 kg/m³.
    expect(await Promise.all(['Volume', 'Centroid', 'Mass'].map((label) => b.figures(page, label)))).toEqual([
      [1.28],
      [0.95, -3.2, 0.55],
      [3200],
    ]);
    expectNear(await b.markerAt(page, 'Centroid'), AT.unit, 60);
    await button('Copy centroid').click();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('0.9500\t-3.2000\t0.5500');
    const [row] = (await b.downloadCsv(page, 'Export CSV')).rows;
    expectNear(
      ['Volume (m³)', 'Centroid X (m)', 'Mass (kg)'].map((name) => Number(row[name])),
      [1.28, 0.95, 3200],
      1e-6,
    );
    await page.keyboard.press('Escape');
    await heading('Select an element');
    expect(await page.locator('.bc-marker').count()).toBe(0);
  });

  test('picks are clicked on the L unit, typed and proposed, and its sheet is downloaded', async () => {
    await click('unit');
    await page.getByLabel('Measured from').selectOption('local');
    await poll(() => b.figures(page, 'Size')).toHaveLength(3);
    await b.screenshot(page, 'builtin-local');
    await b.openTab(page, 'Lift');
    await button('Pick in view').click();
    for (const [i, dx] of [0, 12].entries()) {
      await page.mouse.click(AT.unit[0] + dx, AT.unit[1] + (await page.locator('canvas').boundingBox()).y);
      await page.getByLabel(`Pick ${i + 1} X`).waitFor();
    }
    await page.keyboard.press('Escape');
    expect(await page.locator('.bc-marker-pick').count()).toBe(2);
    expect(await page.getByText('is not on the load').count()).toBe(0);
    await b.screenshot(page, 'builtin-lift-picked');
    await button('Remove pick 2').click();
    // One leg carries all of 3,200 kg.
    await poll(() => page.getByRole('table', { name: 'Legs' }).innerText()).toMatch(/90.0°\s+31.38/);
    await page.getByLabel('Pick 1 Z').fill('9');
    await page.keyboard.press('Enter');
    await page.getByText('Pick 1 is not on the load').waitFor();

    await button('Propose 4').click();
    await page.getByText('Worst kN').waitFor();
    expect(await page.getByRole('alert').innerText()).toMatch(/^Picks 1, 2, 3, 4 are only proposed[^\n]*$/);
    await b.screenshot(page, 'builtin-lift');
    const [download] = await Promise.all([page.waitForEvent('download'), button('Download sheet').click()]);
    expect(download.suggestedFilename()).toBe('Precast L unit lift.html');
    expect(readFileSync(await download.path(), 'utf8')).toMatch(/Precast L unit[^]*3200 kg/);
  });

  test('a member without a mass stops a lift until it is left out or given one', async () => {
    await click('unit');
    await click('bench', ['Control']);
    await heading('2 elements');
    await b.openTab(page, 'Lift');
    await page.getByText('There is no mass for 1 member').waitFor();
    await b.screenshot(page, 'builtin-lift-stopped');
    await button('Leave out').click();
    await page.getByText('Left out, with no mass: Bench').waitFor();
    expect(await b.figures(page, 'Mass')).toEqual([3200]);
    await button('Take back').click();
    await page.getByRole('textbox', { name: 'Your mass' }).fill('100');
    await page.keyboard.press('Enter');
    await poll(() => b.figures(page, 'Mass')).toEqual([3300]);
  });

  test('the Model tab groups by assembly, and exports a shipping list', async () => {
    await b.openTab(page, 'Model');
    await button('Measure all').click();
    await page.getByLabel('Group').selectOption('assembly');
    await page.getByLabel('Measure each from its own corner').check();
    await page.locator('.bc-detail').first().waitFor();
    await b.screenshot(page, 'builtin-assemblies');
    const { rows } = await b.downloadCsv(page, 'Export shipping list');
    expect(rows.map((row) => row.Name)).toEqual(['Pergola', 'Stair', 'In no assembly']);
  });

  test('a window of several solids, a round column, and a stair as a whole', async () => {
    await click('window');
    await page.getByText('5 solids').click();
    await poll(() => page.getByRole('table', { name: 'Solids and cavities' }).getByRole('row').count()).toBe(6);
    expectNear(await b.figures(page, 'Volume'), [2.4 * 1.5 * 0.1 - 2.24 * 1.34 * 0.08], 1e-6);
    await b.screenshot(page, 'builtin-window');
    await click('column');
    await page.getByRole('heading', { name: /^Round column/ }).waitFor();
    expectNear((await b.figures(page, 'Volume'))[0] / (Math.PI * 0.04 * 3), 1, 0.005);
    await click('stair');
    await poll(() => page.getByRole('navigation').innerText()).toMatch(/^Select all of\s+Stair\s+Ground floor$/);
    await page.getByRole('navigation').getByRole('button', { name: 'Select all of Stair' }).click();
    await heading('2 elements');
    await b.screenshot(page, 'builtin-stair');
  });

  test('setting a density moves the centre of gravity, and is remembered', async () => {
    await click('unit');
    await click('bench', ['Control']);
    await button('1 element without a mass').waitFor();
    const before = await b.markerAt(page, 'Centre of gravity');
    await b.screenshot(page, 'builtin-partial');
    await button('Set densities').click();
    // Furniture is an envelope, so it is listed by its name, and at first asked for a mass.
    await page.getByLabel('Unit of Bench').selectOption({ label: 'kg/m³' });
    const field = page.getByLabel('Density of Bench');
    await field.fill('1.200');
    await field.press('Enter');
    expect(await page.getByRole('alert').innerText()).toContain('ambiguous');
    await b.screenshot(page, 'builtin-densities');
    await field.fill('4000');
    await field.press('Enter');
    await b.openTab(page, 'Selection');
    // 3,200 kg at x = 0.95 and 0.81 m³ x 4,000 at x = 9.5.
    await poll(() => b.figures(page, 'Mass')).toEqual([6440]);
    expectNear((await b.figures(page, 'Centre of gravity'))[0], (3200 * 0.95 + 3240 * 9.5) / 6440, 1e-4);
    expect((await b.markerAt(page, 'Centre of gravity'))[0] - before[0]).toBeGreaterThan(80);

    await page.reload();
    await b.openTab(page, 'Densities');
    const importing = (text) =>
      page
        .getByLabel('Density table')
        .setInputFiles({ name: 'd.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
    await importing('match;density\nOak;700\nBrick;heavy');
    expect(await page.getByRole('alert').innerText()).toMatch(/line 3.*as it was/);
    expect((await b.downloadCsv(page, 'Export table')).rows).toMatchObject([
      { match: expect.stringMatching(/^'?[\w$]{22}$/), 'match by': 'id', density: '4000' },
    ]);
    await importing('match;density\nBrick;1800,5');
    await poll(() => page.getByLabel('Density of Brick').inputValue()).toBe('1800.5');
  });

  test('datums: the lower corner, shared coordinates and a picked corner', async () => {
    await click('unit');
    await page.getByLabel('Measured from').selectOption('shared');
    await poll(() => b.figures(page, 'Centroid')).toEqual([500_002.68, 5_599_998.01, 100.55]);
    await page.getByLabel('Measured from').selectOption('corner');
    await poll(() => b.figures(page, 'Centre of gravity')).toEqual([0.45, 1, 0.55]);
    await button('Zoom to selection').click();
    await page.locator('.bc-overlay').getByText('Z 0.5500 m').waitFor();
    await b.screenshot(page, 'builtin-datum');
    const [x, y] = await b.markerAt(page, 'Datum');
    await page.getByLabel('Measured from').selectOption('model');
    await page.getByLabel('Measured from').selectOption('point');
    await page.mouse.click(x + 4, y - 4);
    await button('Pick again').waitFor();
    await poll(() => b.figures(page, 'Centroid')).toEqual([0.45, 1, 0.55]);
  });

  test('the table sorts, filters, groups and exports, and follows the view both ways', async () => {
    const rows = page.getByRole('grid').getByRole('rowgroup').getByRole('row');
    await b.openTab(page, 'Model');
    await button('Measure all').click();
    await page.getByRole('columnheader', { name: 'Volume' }).getByRole('button').dblclick();
    await poll(() => rows.first().innerText()).toContain('Ground slab');
    await click('rail');
    await page.getByRole('row', { name: /Rail without ends/, selected: true }).waitFor();
    await b.unfold(page, 'Options');
    await page.getByLabel('Colour').selectOption('status');
    await b.screenshot(page, 'builtin-table');

    await b.unfold(page, 'Filter');
    await button('1 repaired').click();
    await poll(() => rows.count()).toBe(1);
    await button('Clear filters').click();
    await button(/^33 elements -0.1 to/).click();
    await page.getByLabel('Search').fill('hollow');
    await poll(() => rows.count()).toBe(3);
    expect((await b.downloadCsv(page, 'Export 3 rows')).rows.map(({ Material }) => Material)).toEqual(
      Array(3).fill('Steel S355'),
    );
    await button('Clear filters').click();
    expect((await b.downloadCsv(page, 'Export all')).rows).toHaveLength(33);

    await page.getByRole('combobox', { name: 'Group' }).selectOption('level');
    await poll(() => rows.count()).toBe(2);
    await page.getByRole('grid').focus();
    for (const key of ['Home', 'ArrowRight', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
    await b.screenshot(page, 'builtin-grouped');
    await b.openTab(page, 'Selection');
    await heading('Ground slab');
  });

  test('a dropped file replaces the model, a bad one does not, and overlaps can be counted once', async () => {
    await page
      .getByLabel('Model files')
      .setInputFiles({ name: 'cut.ifc', mimeType: 'text/plain', buffer: Buffer.from('ISO-10303-21;') });
    expect(await page.getByRole('alert').innerText()).toContain('Cannot read cut.ifc: it is cut off');
    await b.screenshot(page, 'builtin-error');
    await heading('sample.ifc');
    await page.evaluate(
      (text) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], 'Würfel.obj'));
        dispatchEvent(new DragEvent('drop', { dataTransfer }));
      },
      obj({ cubes: [...cube(2), ...cube(2, [1, 1, 1])] }),
    );
    await heading('Würfel.obj');
    await page.locator('canvas').click();
    await page.getByLabel('Count overlaps once').check();
    expect([await b.figures(page, 'Volume'), await b.figures(page, 'Net volume')]).toEqual([[16], [15]]);
    await b.screenshot(page, 'builtin-net');
  });

  const openObj = async (objects) => {
    const file = { name: 'parts.obj', mimeType: 'text/plain', buffer: Buffer.from(obj(objects)) };
    await page.getByLabel('Model files').setInputFiles(file);
    await heading('parts.obj');
  };

  test('overlap stands beside the volume, and is counted in totals', async () => {
    // A cube of 8 m³ lies in one of 64, 0.5 m off its centre: the centroid of the sum is 8 x 0.5 / 72 m off.
    await openObj({ block: [...cube(4), ...cube(2, [1.5, 1, 1])], post: cube(1, [4.5, 0, 0]) });
    await page.locator('canvas').click();
    await page.getByText(/About (7.\d|8|8.\d) m³ \(1[012] %\) is counted twice.*by about 5\d mm/).waitFor();
    await page.getByText('If that is meant as a cavity, the volume is 56 m³.').waitFor();
    expect(await b.figures(page, 'Volume')).toEqual([72]);
    await b.screenshot(page, 'builtin-overlap');
    await b.openTab(page, 'Model');
    await button('Measure all').click();
    await b.unfold(page, 'Details');
    await button('1 element with overlapping solids').waitFor();
    await b.screenshot(page, 'builtin-overlap-model');
  });

  test('a selection too large to unite exactly is sampled', async () => {
    // Each sphere has 65,000 triangles, and they share a lens.
    await openObj({ joint: [...sphere(1, 128), ...mapPoints(sphere(1, 128), ([x, y, z]) => [x + 1.5, y, z])] });
    await page.locator('canvas').click();
    await page.getByLabel('Count overlaps once').check();
    await page.getByText('sampled', { exact: true }).waitFor();
    const [net, error] = await b.figures(page, 'Net volume');
    expectNear(net, (8 / 3 - 11 / 96) * Math.PI, error);
    expect(error).toBeLessThan(0.05);
    await b.screenshot(page, 'builtin-sampled');
  });
});
