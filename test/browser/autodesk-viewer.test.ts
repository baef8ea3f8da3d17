// The extension in the real Autodesk Viewer, on Revit's sample house.
import { afterAll, beforeAll, expect, test } from 'vitest';
import * as b from '../support/browser.ts';
import { reportJson, startView } from '../support/cli.ts';
import { corpusPath, describeUnless, noCorpus } from '../support/needs.ts';
import { expectNear } from '../support/placements.ts';
import { agrees, readReference } from '../support/reference.ts';
import { recordsOf, sheetsOf } from '../support/workbook.ts';

const FLOOR = { id: 2033, volume: 15.8859, centroid: [3.91364, -0.149178, -0.075] };
/** A steel pipe under a cap, with which it is one family. */
const PILE = 2802;

const labels = (row) =>
  'id externalId hostId name category type level material status triangles hostVolume verdict cause'
    .split(' ')
    .map((field) => row[field]);

describeUnless(b.noAutodeskViewer || b.noBrowser || noCorpus, 'the real Autodesk Viewer', () => {
  let server, browser, page;
  const heading = (name) => page.getByRole('heading', { name }).waitFor();
  const measure = (id, index = 0) =>
    page.evaluate(
      ([id, index]) => viewer.getExtension('BimCentroid').measure([id], viewer.getAllModels()[index]),
      [id, index],
    );

  beforeAll(async () => {
    [server, browser] = await Promise.all([startView([corpusPath('svf/house'), '--viewer', 'aps']), b.launchBrowser()]);
    page = await b.openPage(browser, server.url);
    await page.waitForFunction(() => window.viewer?.model?.isLoadDone() && viewer.model.isObjectTreeCreated());
    // Software rendering is slow enough without these.
    await page.evaluate(() => {
      viewer.setQualityLevel(false, true);
      viewer.setGroundShadow(false);
      viewer.setProgressiveRendering(false);
    });
  });
  afterAll(() => Promise.all([browser?.close(), server?.stop()]));

  test('a click on the floor shows its figures and a marker, and the CSV holds them', async () => {
    await heading('Select an element');
    await b.screenshot(page, 'aps-empty');
    // Ghosted objects let a click through.
    const pixel = await page.evaluate(({ id, centroid }) => {
      viewer.isolate([id]);
      viewer.fitToView([id], viewer.model, true);
      viewer.impl.syncCamera(true);
      const { x, y, z } = viewer.model.getGlobalOffset();
      const feet = centroid.map((metres) => metres / 0.3048);
      return viewer.worldToClient({ x: feet[0] - x, y: feet[1] - y, z: feet[2] - z });
    }, FLOOR);
    // The Viewer picks nothing until it has drawn the new view.
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
    await page.mouse.click(pixel.x, pixel.y);
    await heading('Floor [176804]');
    expect(await b.figures(page, 'Volume')).toEqual([15.8859]);
    expect(await b.figures(page, 'Centroid')).toEqual([3.9136, -0.1492, -0.075]);
    expect(await page.locator('.bc-host').innerText()).toMatch(/Revit 15.8859 m³\s+0.00 %\s+match/);
    expectNear(await b.markerAt(page, 'Centroid'), [pixel.x, pixel.y], 1.5);
    await b.screenshot(page, 'aps-floor');

    const { text, rows } = await b.downloadCsv(page, 'Export CSV');
    expect(text[0]).toBe('\uFEFF');
    expect(rows).toMatchObject([{ Id: '2033', Status: 'closed', Verdict: 'match' }]);
    const columns = ['Volume (m³)', 'Centroid X (m)', 'Centroid Y (m)', 'Centroid Z (m)'];
    expectNear(
      columns.map((name) => Number(rows[0][name])),
      [FLOOR.volume, ...FLOOR.centroid],
      1e-5,
    );
    await page.evaluate(() => viewer.showAll());
  });

  test('the floor is given a mass and four picks, one of them by a click', async () => {
    await page.evaluate((id) => (viewer.isolate([id]), viewer.select([id])), FLOOR.id);
    await heading('Floor [176804]');
    const [x, y] = await b.markerAt(page, 'Centroid');
    await page.getByRole('button', { name: 'Set its mass or density' }).click();
    await page.getByRole('textbox', { name: 'Your mass' }).fill('10000');
    await page.keyboard.press('Enter');
    await b.openTab(page, 'Lift');
    await page.getByRole('button', { name: 'Pick in view' }).click();
    await page.mouse.click(x, y);
    await expect.poll(() => page.getByRole('table', { name: 'Legs' }).innerText()).toMatch(/90.0°\s+98.07/);
    await page.getByRole('button', { name: 'Stop picking' }).click();
    await page.getByRole('button', { name: 'Propose 4' }).click();
    await expect.poll(() => page.locator('.bc-stroke-sling').count()).toBe(4);
    await b.screenshot(page, 'aps-lift');
    // Both the warnings and the field that caused them stay in sight.
    const angle = page.getByLabel('Sling angle', { exact: true });
    await angle.fill('10');
    await angle.press('Enter');
    const warnings = page.getByRole('alert').filter({ hasText: 'under 30°' });
    const [field, notice] = [await warnings.waitFor().then(() => angle.boundingBox()), await warnings.boundingBox()];
    expect(field.y + field.height).toBeLessThanOrEqual(notice.y);
    expect(await warnings.evaluate((element) => element.scrollHeight - element.clientHeight)).toBe(0);
    await b.screenshot(page, 'aps-lift-warned');
    await b.openTab(page, 'Selection');
    await page.getByRole('button', { name: 'Change your mass or density' }).click();
    await page.getByRole('textbox', { name: 'Your mass' }).fill('');
    await page.keyboard.press('Enter');
    await page.evaluate(() => viewer.showAll());
  });

  test('a click that picks a point leaves the selection as it is', async () => {
    await page.evaluate((id) => (viewer.isolate([id]), viewer.select([id])), FLOOR.id);
    await heading('Floor [176804]');
    const [x, y] = await b.markerAt(page, 'Centroid');
    await page.evaluate((ids) => viewer.select(ids), [FLOOR.id, PILE]);
    await heading('2 elements');
    await page.getByLabel('Measured from').selectOption('point');
    await page.mouse.click(x, y);
    await page.locator('.bc-marker-datum').waitFor();
    expect(await page.evaluate(() => viewer.getSelectionCount())).toBe(2);
    await page.getByLabel('Measured from').selectOption('model');
    await page.evaluate(() => viewer.showAll());
  });

  test('a pile offers its unit, and brings that to the Lift tab', async () => {
    await page.evaluate((id) => viewer.select([id]), PILE);
    await page.getByText('Part of M_Pile Cap-600 Pile').waitFor();
    await b.openTab(page, 'Lift');
    await page.getByRole('combobox', { name: 'Lift' }).waitFor();
    await page.getByText('There is no mass for 1 member').waitFor();
    await b.screenshot(page, 'aps-lift-unit');
    await b.openTab(page, 'Selection');
    await page.getByRole('button', { name: 'Select all its 2 members' }).click();
    await page.getByText('The whole of M_Pile Cap-600 Pile').waitFor();
  });

  test('measureAll agrees with the reference table and with the command line', async () => {
    const rows = await page.evaluate(() => viewer.getExtension('BimCentroid').measureAll());
    const byId = new Map(rows.map((row) => [row.id, row]));
    const reference = readReference(corpusPath('reference/house.tsv'));
    expect(reference.filter((row) => agrees(byId.get(row.id), row) === false)).toEqual([]);
    expect([rows.length, rows.filter((row) => row.hostVolume).length]).toEqual([444, 89]);

    const { elements } = await reportJson(corpusPath('svf/house'));
    expect(rows.map(labels)).toEqual(elements.map(labels));
    rows.forEach((row, i) =>
      expectNear(
        [row.volume === elements[i].volume ? 1 : row.volume / elements[i].volume, ...row.centroid],
        [1, ...elements[i].centroid],
        1e-4,
      ),
    );
  });

  test.each(['toPerspective', 'toOrthographic'])(
    'zooming leaves the floor clear of the panel, after %s',
    async (lens) => {
      await page.evaluate((lens) => (viewer.navigation[lens](), viewer.select([2033])), lens);
      await heading('Floor [176804]');
      await page.getByRole('button', { name: 'Zoom to selection' }).click();
      const panel = await page.locator('#BimCentroid-panel').boundingBox();
      const sides = () =>
        page.evaluate(() => {
          const box = new THREE.Box3();
          const add = (id) => box.union((viewer.model.getFragmentList().getWorldBounds(id, own), own));
          const own = new THREE.Box3();
          viewer.model.getInstanceTree().enumNodeFragments(2033, (id) => void add(id));
          const corner = (k) =>
            Object.fromEntries([...'xyz'].map((axis, i) => [axis, box[(k >> i) & 1 ? 'max' : 'min'][axis]]));
          const across = Array.from({ length: 8 }, (_, k) => viewer.worldToClient(corner(k)).x);
          return [Math.min(...across), Math.max(...across)];
        });
      // It is wider than high, and fills four fifths of the free width at most.
      const isFramed = ([left, right]) =>
        left > 0.08 * panel.x && right < 0.92 * panel.x && right - left > 0.6 * panel.x;
      await expect.poll(async () => isFramed(await sides()), { timeout: 60_000 }).toBe(true);
      await b.screenshot(page, `aps-zoom-${lens}`);
    },
  );

  test('a group gives a row each and a combined marker, and an object without geometry says so', async () => {
    const count = await page.evaluate(() => {
      const tree = viewer.model.getInstanceTree();
      const type = tree.getNodeParentId(2997);
      viewer.select([type]);
      return tree.getChildCount(type);
    });
    await heading(`${count} elements`);
    expect(await page.locator('.bc-overlay .bc-marker-element').count()).toBe(count);
    expect(await page.locator('.bc-overlay .bc-marker-combined').count()).toBe(1);
    await b.screenshot(page, 'aps-group');
    expect(await measure(2)).toMatchObject([{ id: 2, status: 'empty', notes: ['no-triangles'] }]);
    expect(await measure(99_999)).toMatchObject([{ status: 'failed', notes: ['unknown-object'] }]);
  });

  test('colouring, and isolating what wants a density, put back what the app had set', async () => {
    const look = () =>
      page.evaluate(() => ({
        colours: [2033, 2103].map((id) => viewer.model.getFragmentList().db2ThemingColor[id]?.x ?? null),
        isolated: viewer.getIsolatedNodes().length,
        hidden: viewer.getHiddenNodes(),
      }));
    await page.evaluate(() => {
      viewer.clearSelection();
      viewer.fitToView([2033, 2103], viewer.model, true);
      viewer.setThemingColor(2103, new THREE.Vector4(0.25, 1, 0, 1));
      viewer.hide([2495]);
    });
    const before = await look();
    await b.openTab(page, 'Model');
    await page.getByLabel('Scope').selectOption('all');
    await page.getByRole('button', { name: 'Measure all' }).click();
    await b.unfold(page, 'Options');
    await page.getByLabel('Colour').selectOption('verdict');
    await expect.poll(async () => (await look()).colours, { timeout: 60_000 }).toEqual([0, 0]);
    await b.screenshot(page, 'aps-model');
    const { Summary, Elements, Differences } = sheetsOf(await b.download(page, 'Export workbook'));
    expect([Summary[1], Elements.length]).toEqual([['Model', 'Sample House (house.svf)'], 445]);
    const glass = recordsOf(Differences).find(({ Name }) => Name.startsWith('Water Glass'));
    expect(glass.Reason).not.toMatch(/\d/);
    await b.openTab(page, 'Densities');
    await page.locator('.bc-wanted > button').first().click();
    await expect.poll(async () => (await look()).isolated, { timeout: 60_000 }).toBeGreaterThan(0);
    await b.openTab(page, 'Model');
    await page.getByLabel('Colour').selectOption('');
    await expect.poll(look, { timeout: 60_000 }).toEqual(before);
    await b.openTab(page, 'Selection');
  });

  test('coordinates are the same under offset, placement, scaling and explode, and markers follow', async () => {
    await page.evaluate(async () => {
      const [url] = (await (await fetch('/models')).json()).models;
      const placementTransform = new THREE.Matrix4().makeRotationZ(0.6).setPosition(new THREE.Vector3(40, 7, 3));
      const options = {
        globalOffset: { x: 11, y: -5, z: 2 },
        applyScaling: 'm',
        applyRefPoint: true,
        placementTransform,
      };
      const second = await new Promise((resolve, reject) =>
        viewer.loadModel(location.origin + url, options, resolve, reject),
      );
      viewer.hideModel(viewer.model.id);
      viewer.showModel(viewer.getHiddenModels()[0].id);
      window.second = second;
    });
    // It is asked for while it is still loading.
    const early = await page.evaluate(
      (id) => viewer.getExtension('BimCentroid').measure([id], window.second),
      FLOOR.id,
    );
    const late = await page.evaluate(async () => {
      await viewer.waitForLoadDone();
      second.setModelTransform(new THREE.Matrix4().makeTranslation(5, 6, 7));
      viewer.explode(0.4);
      viewer.setAggregateSelection([{ model: second, ids: [2103] }]);
      viewer.fitToView([2103], second, true);
      return viewer.getExtension('BimCentroid').measure([2103], second);
    });
    expectNear([early[0].volume, ...early[0].centroid], [FLOOR.volume, ...FLOOR.centroid], 1e-4);
    expectNear([late[0].volume, ...late[0].centroid], [4.5156927, 13.162931, -0.235642, 5.625951], 1e-4);
    // The wall is framed, so its centroid is near the middle of the view.
    await heading('Basic Wall [198694]');
    await expect
      .poll(async () => Math.hypot(...(await b.markerAt(page, 'Centroid')).map((v, i) => v - [680, 430][i])), {
        timeout: 60_000,
      })
      .toBeLessThan(80);
  });

  test('a mesh of a layout that is not known is decoded by the Viewer, or fails its element', async () => {
    const rows = await page.evaluate(async () => {
      const [tree, list] = [second.getInstanceTree(), second.getFragmentList()];
      const change = (id, how) => tree.enumNodeFragments(id, (fragment) => void how(list.getGeometry(fragment)));
      change(
        2103,
        (geometry) => (geometry.attributes = { ...geometry.attributes, position: { offset: 0, itemSize: 3 } }),
      );
      change(2997, (geometry) => (geometry.vb = geometry.vb.map((value) => value / 65_535)));
      viewer.unloadExtension('BimCentroid');
      const extension = await viewer.loadExtension('BimCentroid');
      extension.activate();
      return extension.measure([2103, 2997], second);
    });
    expect(rows).toMatchObject([{ status: 'closed' }, { status: 'failed', notes: ['not-as-drawn'] }]);
    expectNear(rows[0].volume, 4.5156927, 1e-4);
  });

  test('a model that is unloaded in mid-measurement ends it', async () => {
    const message = await page.evaluate(() => {
      const measuring = viewer
        .getExtension('BimCentroid')
        .measureAll({ onProgress: () => viewer.getAllModels().includes(second) && viewer.unloadModel(second) });
      return measuring.then(
        () => 'finished',
        (error) => error.message,
      );
    });
    expect(message).toBe('The model was unloaded.');
  });

  test('unloading leaves nothing behind, and it loads again after the model', async () => {
    const left = await page.evaluate(() => {
      viewer.unloadExtension('BimCentroid');
      return (
        document.querySelectorAll('[class^="bc-"], [id^="BimCentroid"]').length + document.adoptedStyleSheets.length
      );
    });
    expect(left).toBe(0);
    await page.evaluate(async () => {
      viewer.explode(0);
      viewer.setTheme('light-theme');
      viewer.select([3431], viewer.getAllModels()[0]);
      viewer.fitToView([3431], viewer.getAllModels()[0], true);
      await viewer.loadExtension('BimCentroid');
    });
    await page.getByRole('button', { name: 'Volume and centroid' }).click();
    await heading('Rectangular Mullion [707859]');
    expectNear(await b.figures(page, 'Volume'), [0.012], 1e-7);
    await page.getByLabel('Draw open edges').check();
    await page.locator('.bc-stroke-edge').waitFor({ state: 'attached' });
    await b.screenshot(page, 'aps-light');
    expect(await b.errorsBesideViewers(page)).toEqual([]);
  });
});

describeUnless(b.noAutodeskViewer || b.noBrowser || noCorpus, 'a translated IFC in the real Autodesk Viewer', () => {
  let server, browser;
  const path = () => corpusPath('more/ifc-by-revit');
  beforeAll(
    async () => ([server, browser] = await Promise.all([startView([path(), '--viewer', 'aps']), b.launchBrowser()])),
  );
  afterAll(() => Promise.all([browser?.close(), server?.stop()]));

  test('has the rows of the command line, and a body stands for its product', async () => {
    const page = await b.openPage(browser, server.url);
    await page.waitForFunction(() => window.viewer?.model?.isLoadDone() && viewer.model.isObjectTreeCreated());
    const rows = await page.evaluate(() => viewer.getExtension('BimCentroid').measureAll());
    expect(rows.map(labels)).toEqual((await reportJson(path())).elements.map(labels));
    const ofBody = await page.evaluate(() => {
      let body;
      viewer.model.getInstanceTree().enumNodeChildren(8, (id) => void (body = id), true);
      return Promise.all([body, viewer.getExtension('BimCentroid').measure([body])]);
    });
    expect([ofBody[0] === 8, ofBody[1].map(labels)]).toEqual([false, [labels(rows.find(({ id }) => id === 8))]]);
  });
});
