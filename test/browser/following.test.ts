// The panel following the real Autodesk Viewer on a laptop's screen, and what an app can build on it.
import { afterAll, beforeAll, expect, test } from 'vitest';
import * as b from '../support/browser.ts';
import { reportJson, startView } from '../support/cli.ts';
import { corpusPath, describeUnless, noCorpus } from '../support/needs.ts';
import { expectNear } from '../support/placements.ts';
import { sheetsOf } from '../support/workbook.ts';

const [FLOOR, WALL, CROPPED_WALL, MULLION] = [2033, 2103, 2997, 3431];
/** m³, as Revit states them. */
const [OF_FLOOR, OF_WALL] = [15.8859, 4.51569];
const LAPTOP = { width: 1280, height: 720 };

describeUnless(b.noAutodeskViewer || b.noBrowser || noCorpus, 'the panel in the real Autodesk Viewer', () => {
  let server, browser, page;
  const house = () => corpusPath('svf/house');
  const click = (name) => page.getByRole('button', { name, exact: true }).click();
  const poll = (read) => expect.poll(read, { timeout: 60_000 });
  const counted = () => page.locator('.bc-counted').innerText();
  const volume = async () => parseFloat(await page.locator('.bc-total .bc-value').first().innerText());
  const headings = () => page.getByRole('columnheader').allInnerTexts();
  const rows = () => page.getByRole('rowgroup').getByRole('row');
  const panelBox = () => page.locator('#BimCentroid-panel').boundingBox();
  const report = (options) => page.evaluate((options) => viewer.getExtension('BimCentroid').report(options), options);

  beforeAll(async () => {
    [server, browser] = await Promise.all([startView([house(), '--viewer', 'aps']), b.launchBrowser()]);
    page = await b.openPage(browser, server.url, { viewport: LAPTOP });
    await page.waitForFunction(() => window.viewer?.model?.isLoadDone() && viewer.model.isObjectTreeCreated());
    await page.evaluate(() => {
      viewer.setQualityLevel(false, false);
      viewer.setGroundShadow(false);
      viewer.setGhosting(false);
    });
  });
  afterAll(() => Promise.all([browser?.close(), server?.stop()]));

  test('what is isolated is offered and measured, and every export says so', async () => {
    await page.evaluate((ids) => viewer.isolate(ids), [FLOOR, WALL]);
    await click('Measure what is shown');
    await poll(counted).toBe('2 of 444 elements');
    expect(await volume()).toBeCloseTo(OF_FLOOR + OF_WALL, 3);
    const csv = await b.downloadCsv(page, 'Export 2 rows as CSV');
    expect(csv.rows.map((row) => row.Part)).toEqual(Array(2).fill('Only the elements that are shown in the view'));
    const { Summary } = sheetsOf(await b.download(page, 'Export workbook'));
    expect(Summary).toContainEqual(['Covers', 'Only the elements that are shown in the view']);

    await page.evaluate((id) => viewer.hide([id]), WALL);
    await poll(counted).toBe('1 of 444 elements');
    expect(await report({ scope: 'shown' })).toMatchObject({ scope: 'shown', elements: [{ id: FLOOR }] });
    await page.getByLabel('Scope').selectOption('all');
    await poll(counted).toBe('444 elements');
    await page.getByLabel('Scope').selectOption('shown');
    await click('Show all');
    await poll(counted).toBe('444 elements');
    expect(await page.evaluate(() => viewer.areAllVisible())).toBe(true);
  });

  test('ten rows stand under volume, mass, centre and the gravest warning', async () => {
    expect((await page.getByRole('grid').boundingBox()).height).toBeGreaterThanOrEqual(11 * 26);
    expect(await page.locator('.bc-total').innerText()).toMatch(
      /^Volume[^]+Mass of 18 % of the volume\s+250000 kg[^]+Centre of that mass[^]+cut by the view's crop\s+5 more$/,
    );
    expect(await headings()).toEqual(['Name', 'Volume (m³)', 'Mass (kg)', 'To Revit']);
    expect(await page.locator('.bc-histogram, .bc-grid').count()).toBe(0);
    expect(await page.getByRole('gridcell', { name: 'assumed' }).first().innerText()).toBe('9800\nassumed');
    await b.unfold(page, 'Details');
    await page.getByText(/^Revit states [\d.]+\sm³ for \d+ of these elements\. They measure .* less\.$/).waitFor();
    await click('Details');
  });

  test("Isolate is the Viewer's own, and the Viewer's Show all ends it", async () => {
    await b.unfold(page, 'Filter');
    await click('14 explained');
    await page.getByRole('button', { name: 'Remove the verdict explained' }).waitFor();
    expect((await b.downloadCsv(page, 'Export 14 rows as CSV')).rows[0].Part).toBe('Only the verdict explained');
    await click('Isolate');
    expect(await page.evaluate(() => viewer.getIsolatedNodes().length)).toBe(14);
    await click('Clear filters');
    await poll(counted).toBe('14 of 444 elements');
    await page.evaluate(() => viewer.showAll());
    await poll(counted).toBe('444 elements');
    await click('Filter');
  });

  test('the keys work after a click on a row, Ctrl-click deselects, and the selection is a scope', async () => {
    const selection = () => page.evaluate(() => viewer.getSelection());
    await rows().first().click();
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Control+Enter');
    await poll(selection).toEqual([FLOOR, WALL]);
    await page.getByLabel('Scope').selectOption('selection');
    await poll(counted).toBe('2 of 444 elements');
    await rows().first().click();
    expect(await selection()).toEqual([FLOOR, WALL]);
    await rows()
      .first()
      .click({ modifiers: ['Control'] });
    await poll(volume).toBeCloseTo(OF_WALL, 4);
    await page.getByLabel('Scope').selectOption('shown');
  });

  test('a small element is exported in the unit that its table has', async () => {
    await page.evaluate((id) => viewer.isolate([id]), MULLION);
    await poll(headings).toContain('Volume (L)');
    const [row] = (await b.downloadCsv(page, 'Export 1 row as CSV')).rows;
    expect(Number(row['Volume (L)'])).toBeCloseTo(12, 3);
    await click('Show all');
  });

  test('the table takes the width of the window, and its columns can be chosen', async () => {
    await click('Widen the table');
    await poll(headings).toContain('Level');
    expect((await panelBox()).width).toBe(LAPTOP.width - 20);
    await b.unfold(page, 'Columns');
    await page.getByRole('checkbox', { name: 'Level' }).uncheck();
    await click('Widen the table');
    await poll(async () => (await panelBox()).width).toBe(420);
    expect((await headings()).slice(1, 4)).toEqual(['Type', 'Category', 'Material']);
    await click('As many as fit');
    await poll(async () => (await headings()).length).toBe(4);
    await click('Columns');
  });

  test("it makes way for the Viewer's Properties panel, whichever opens first", async () => {
    const isClear = async () => {
      const [own, other] = [await panelBox(), await page.locator('.property-panel').boundingBox()];
      return own.x + own.width <= other.x;
    };
    await page.locator('#toolbar-propertiesTool').click();
    await poll(isClear).toBe(true);
    await page.locator('#BimCentroid-button').click({ clickCount: 2 });
    await poll(isClear).toBe(true);
    await page.locator('#toolbar-propertiesTool').click();
    await poll(async () => (await panelBox()).x).toBe(LAPTOP.width - 430);
  });

  test('a saved state brings back the markers and a picked datum', async () => {
    await b.openTab(page, 'Selection');
    await page.evaluate((id) => (viewer.isolate([id]), viewer.select([id]), viewer.fitToView([id], null, true)), FLOOR);
    await page.getByRole('heading', { name: 'Floor [176804]' }).waitFor();
    await page.getByLabel('Measured from').selectOption('point');
    await poll(async () => {
      const [x, y] = await b.markerAt(page, 'Centroid');
      await page.mouse.click(x - 30, y);
      return page.locator('.bc-marker-datum').count();
    }).toBe(1);
    const centroid = await b.figures(page, 'Centroid');
    await page.evaluate(async () => {
      const state = JSON.stringify(viewer.getState());
      viewer.clearSelection();
      viewer.unloadExtension('BimCentroid');
      await viewer.loadExtension('BimCentroid');
      viewer.restoreState(JSON.parse(state), undefined, true);
    });
    await page.locator('.bc-marker-datum').waitFor();
    expect(await b.figures(page, 'Centroid')).toEqual(centroid);
    await page.getByLabel('Measured from').selectOption('model');
  });

  test('a picture has the marker where toViewer puts the centroid, even with the panel closed', async () => {
    const saved = await b.download(page, 'Save picture');
    expect([saved.readUInt32BE(16), saved.readUInt32BE(20) > LAPTOP.height + 80]).toEqual([LAPTOP.width, true]);
    const { size, quarters } = await page.evaluate(async (id) => {
      const extension = viewer.getExtension('BimCentroid');
      extension.deactivate();
      const image = await createImageBitmap(await extension.screenshot());
      const pen = new OffscreenCanvas(image.width, image.height).getContext('2d');
      pen.drawImage(image, 0, 0);
      const [{ centroid }] = await extension.measure(id);
      const { x, y } = viewer.worldToClient(new THREE.Vector3(...extension.toViewer(centroid)));
      const quarters = [3, -3].map((step) => pen.getImageData(Math.floor(x + step), y - 3, 1, 1).data[0]);
      return { size: { width: image.width, height: image.height }, quarters };
    }, FLOOR);
    expect([size, quarters]).toEqual([LAPTOP, [0x11, 0xff]]);
    await poll(() => page.locator('.bc-overlay').count()).toBe(0);
  });

  test("report is the command's, with its options", async () => {
    const options = { category: 'walls', groupBy: 'level', column: 'Area', datum: 'corner', dimensions: true };
    const flags = [
      '--category',
      'walls',
      '--group-by',
      'level',
      '--column',
      'Area',
      '--datum',
      'corner',
      '--dimensions',
    ];
    const [own, theirs] = [await report(options), await reportJson(house(), ...flags)];
    const outline = ({ elements, groups, datum }) => [
      datum,
      elements.map((row) => [row.id, row.properties]),
      groups.map(({ name }) => name),
    ];
    expect(outline(own)).toEqual(outline(theirs));
    const figures = ({ totals }) => [totals.volume, totals.faceArea / 100, ...totals.centroid];
    expectNear(figures(own), figures(theirs), 1e-3);
    expect((await report({ id: FLOOR, modelUnits: 'm' })).totals.volume).toBeCloseTo(OF_FLOOR / 0.3048 ** 3, 1);
    expect((await report({ id: FLOOR, densities: [{ match: 'Floors', density: 1000 }] })).totals.mass).toBeCloseTo(
      1000 * OF_FLOOR,
      0,
    );
    expect((await report({ id: FLOOR, materal: 'oak' })).warnings).toContain(
      'There is no option "materal", so it is ignored.',
    );
    await expect(report({ scope: 'visible' })).rejects.toThrow('must be one of all, shown, selection');
    await page.evaluate(() => viewer.clearSelection());
    expect(await report({ scope: 'selection' })).toMatchObject({ elements: [], totals: { volume: null } });
  });

  test('a report is of what was selected or shown when it was asked for', async () => {
    const ids = await page.evaluate(
      async (ids) => {
        const ask = (id) => (
          viewer.isolate([id]),
          viewer.select([id]),
          ['selection', 'shown'].map((scope) => viewer.getExtension('BimCentroid').report({ scope }))
        );
        return (await Promise.all(ids.flatMap(ask))).map(({ elements }) => elements.map(({ id }) => id));
      },
      [WALL, FLOOR],
    );
    expect(ids).toEqual([[WALL], [WALL], [FLOOR], [FLOOR]]);
    const { warnings } = await report({ category: 'walls', material: 'concrete', datum: 'corner' });
    expect(warnings).toContainEqual(expect.stringMatching(/^The corner .* before they were filtered/));
  });

  test('the event tells of the last selection alone', async () => {
    const told = await page.evaluate(
      (ids) =>
        new Promise((resolve) => {
          viewer.addEventListener('bim-centroid:selection', ({ report }) => resolve(report), { once: true });
          for (const id of ids) viewer.select([id]);
        }),
      [WALL, CROPPED_WALL],
    );
    expect(told).toMatchObject({ scope: 'selection', elements: [{ id: CROPPED_WALL, notes: ['clipped'] }] });
  });

  test('an app chooses the tabs, and is warned of an option that there is not', async () => {
    const warned = page.waitForEvent('console', (message) => message.text().startsWith('BimCentroid:'));
    await page.evaluate(async () => {
      viewer.unloadExtension('BimCentroid');
      (await viewer.loadExtension('BimCentroid', { tabs: ['Selection', 'model'], tolerence: 2 })).activate();
    });
    expect((await warned).text()).toContain('There is no option "tolerence"');
    expect(await page.getByRole('tab').allInnerTexts()).toEqual(['Selection', 'Model']);
  });

  test('a datum does not follow to another model, and models of one file are told apart', async () => {
    await page.getByLabel('Measured from').selectOption('corner');
    const names = await page.evaluate(async (id) => {
      const [url] = (await (await fetch('/models')).json()).models;
      const load = (options) =>
        new Promise((resolve, reject) =>
          viewer.loadModel(location.origin + url, { ids: [id], ...options }, resolve, reject),
        );
      const first = viewer.model;
      const models = [await load({ modelNameOverride: 'Tender' }), await load({})];
      const rows = await Promise.all(models.map((model) => viewer.getExtension('BimCentroid').measure(id, model)));
      viewer.unloadModel(first);
      viewer.select([id], models[0]);
      return rows.map(([{ model }]) => model);
    }, FLOOR);
    expect(names).toEqual(['Tender', 'house.svf (2)']);
    await page.getByRole('heading', { name: 'Floor [176804]' }).waitFor();
    expect(await page.getByLabel('Measured from').inputValue()).toBe('model');
  });

  test('an AggregatedView loads it as the manual says', async () => {
    const rows = await page.evaluate(async (id) => {
      const [url] = (await (await fetch('/models')).json()).models;
      const { AggregatedView, Document } = Autodesk.Viewing;
      const { container } = viewer;
      viewer.finish();
      const view = new AggregatedView();
      await view.init(container.parentElement ?? document.body, {
        extensions: [{ name: 'BimCentroid', getOptions: () => ({ tolerance: 2 }) }],
        getCustomLoadOptions: () => ({ modelNameOverride: 'Structure', ids: [id] }),
      });
      const svf = {
        guid: 'svf',
        type: 'resource',
        role: 'graphics',
        mime: 'application/autodesk-svf',
        urn: location.origin + url,
      };
      const geometry = { guid: 'view', type: 'geometry', role: '3d', name: '{3D}', children: [svf] };
      const manifest = {
        guid: 'house',
        urn: 'house',
        type: 'design',
        children: [{ guid: 'all', type: 'folder', role: 'viewable', name: 'house.rvt', children: [geometry] }],
      };
      await view.show(new Document(manifest, location.origin).getRoot().getDefaultGeometry());
      return (await view.viewer.getExtensionAsync('BimCentroid')).measure(id);
    }, FLOOR);
    expect(rows).toMatchObject([{ model: 'Structure', verdict: 'match' }]);
    expect(await b.errorsBesideViewers(page)).toEqual([]);
  });
});
