// The extension's adapters for Viewer 7 and 8, against a stand-in.
import { readFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import * as b from '../support/browser.ts';
import { distPath } from '../support/cli.ts';
import { describeUnless } from '../support/needs.ts';
import { expectNear } from '../support/placements.ts';
import { cube, sphere } from '../support/shapes.ts';
import { serveStandInApp } from '../support/stand-in-app.ts';

const FOOT = 0.3048;
const UNDOCUMENTED = ['getData', 'getGlobalOffset', 'getPlacementTransform'];
const block = (more) => ({ name: 'Block', volume: 8, positions: cube(2).flat(), at: [10, 0, 0], ...more });

describeUnless(b.noBrowser, 'the extension in a stand-in Viewer', () => {
  let app, browser, page;
  beforeAll(async () => ([app, browser] = await Promise.all([serveStandInApp(), b.launchBrowser()])));
  afterAll(() => Promise.all([browser?.close(), app?.stop()]));
  afterEach(() => expect(page.errors).toEqual([]));

  async function open(models, { query = '', options = {}, stored = null } = {}) {
    page = await b.openPage(browser, app.url + query);
    await page.evaluate(
      ([models, options, stored]) => {
        if (stored) localStorage.setItem('bim-centroid', stored);
        viewer.loadExtension(options);
        for (const model of models) viewer.add({ version: 7, ...model });
        viewer.extension.activate();
      },
      [models, options, stored],
    );
  }
  const select = (...lists) =>
    page.evaluate(
      (lists) => viewer.setAggregateSelection(lists.map((ids, i) => ({ model: viewer.models[i], ids }))),
      lists,
    );
  const measureAll = () => page.evaluate(() => viewer.extension.measureAll());

  test.each([7.1, 7, 8])('version %s: rows are SI, the panel is in feet, and a name stays text', async (version) => {
    const name = '<img src=x onerror="throw 1">';
    await open([{ version, objects: [block({ name })], offset: { x: version < 8 ? 5 : 0, y: 0, z: 0 } }]);
    const [row] = await measureAll();
    expect(row).toMatchObject({ id: 2, name, status: 'closed', verdict: 'match' });
    expectNear([row.volume, ...row.centroid], [8 * FOOT ** 3, 11 * FOOT, FOOT, FOOT], 1e-12);
    await select([2]);
    await page.getByRole('heading', { name }).waitFor();
    expect([await b.figures(page, 'Volume'), await b.figures(page, 'Centroid')]).toEqual([[8], [11, 1, 1]]);
    expect(await page.getByText("coordinates are the Viewer's").count()).toBe(version === 8 ? 1 : 0);
  });

  test('rooms that are switched off during Measure all are not in its total', async () => {
    await open(
      [
        {
          objects: [
            block({ late: true }),
            block({
              more: [{ displayName: 'Category', displayCategory: '__category__', displayValue: 'Revit Rooms' }],
            }),
          ],
        },
      ],
      { options: { spaces: true } },
    );
    await b.openTab(page, 'Model');
    await page.getByRole('button', { name: 'Measure all' }).click();
    await page.getByText('Waiting for the model').waitFor();
    await b.openTab(page, 'Settings');
    await page.getByLabel('Include rooms').uncheck();
    await page.evaluate(() => (viewer.models[0].loaded = true));
    await b.openTab(page, 'Model');
    await expect
      .poll(() => page.locator('.bc-total .bc-value, .bc-counted').allInnerTexts())
      .toEqual(['1 element', '8 ft³', 'Unknown']);
  });

  test.each([
    ['with the guesser beside the script', '?gallery=BimCentroid/contents/BimCentroid.js', 'Dřevo'],
    ['without it, and says how it was read', '', 'Døevo'],
  ])('a table that is not Unicode opens %s', async (_, query, match) => {
    await open([{ objects: [block()] }], { query });
    await b.openTab(page, 'Densities');
    const buffer = Buffer.from('match,density\nD\xf8evo,500', 'latin1');
    await page.getByLabel('Density table').setInputFiles({ name: 'd.csv', mimeType: 'text/csv', buffer });
    await page.getByText(`If it does not say "${match}"`).waitFor();
    expect(await page.getByLabel(`Density of ${match}`).inputValue()).not.toBe('');
    page.errors = page.errors.filter((error) => !error.includes('404'));
  });

  test('geometry is waited for while the model loads, and reported if it never comes', async () => {
    await open([{ objects: [block({ late: true }), block({ late: 'never' }), block()] }]);
    await select([2]);
    await page.getByText('Waiting for the model').waitFor();
    await b.screenshot(page, 'waiting');
    await page.evaluate(() => (viewer.models[0].loaded = true));
    expect(await b.figures(page, 'Volume')).toEqual([8]);
    expect(await measureAll()).toMatchObject([
      { status: 'closed' },
      { status: 'failed', notes: ['not-loaded'], volume: null },
      { status: 'closed' },
    ]);
  });

  test.each([7.13, 8])('version %s: 16-bit positions get a bound that holds the true volume', async (version) => {
    // A bar of 100 feet, whose section is 33 steps of the grid wide.
    const positions = cube(1)
      .flat()
      .map(([x, y, z]) => [100 * x, 0.0503 * y, 0.0503 * z]);
    const truth = 100 * 0.0503 ** 2 * FOOT ** 3;
    await open([{ version, objects: [block({ positions, packed: true }), block({ positions })] }]);
    const [rounded, plain] = await measureAll();
    expect(rounded).toMatchObject({ status: 'estimated', notes: ['rounded-positions'] });
    expect(Math.abs(rounded.volume / truth - 1)).toBeGreaterThan(0.001);
    expect(Math.abs(rounded.volume - truth)).toBeLessThan(rounded.volumeError);
    expect(rounded.volumeError).toBeLessThan(0.12 * truth);
    expectNear(rounded.centroid, plain.centroid, 1e-3);
    expect(plain).toMatchObject({ status: 'closed', volumeError: 0 });
    await select([2]);
    await page.getByText('holds its vertices in 16 bits').waitFor();
    await b.screenshot(page, 'rounded');
  });

  test('16-bit positions fail clearly where the Viewer cannot decode them', async () => {
    await open([{ objects: [block({ packed: 'without accessors' })] }]);
    expect(await measureAll()).toMatchObject([{ status: 'failed', notes: ['unreadable-vertices'] }]);
  });

  test("vertices that do not fill the Viewer's own box fail their element", async () => {
    await open([{ objects: [block({ drawn: cube(2 / FOOT).flat() }), block({ drawn: cube(1).flat() }), block()] }]);
    const failed = { status: 'failed', notes: ['not-as-drawn'], volume: null };
    expect(await measureAll()).toMatchObject([failed, failed, { status: 'closed' }]);
  });

  test("one wrong box among many is the file's fault, and fails nothing", async () => {
    await open([{ objects: [block({ drawn: cube(20).flat() }), ...Array(9).fill(block())] }]);
    expect(await measureAll()).toMatchObject(Array(10).fill({ status: 'closed' }));
  });

  test("version 8 under applyScaling measures in the Viewer's unit", async () => {
    await open([{ version: 8, objects: [block()], scale: FOOT, undocumented: UNDOCUMENTED }]);
    expectNear((await measureAll())[0].volume, 8 * FOOT ** 3, 1e-12);
  });

  test.each([7, 7.13])(
    'version %s: a degenerate fragment is passed over, and a dropped one asked for',
    async (version) => {
      await open([{ version, objects: [block({ degenerate: true }), block({ dropped: true })] }]);
      expect(await measureAll()).toMatchObject(Array(2).fill({ verdict: 'match', notes: [] }));
    },
  );

  test('a degenerate fragment is not one that selective loading has left out', async () => {
    await open([{ version: 7.13, objects: [block({ degenerate: true }), block({ degenerate: true })], ids: [2] }]);
    expect(await measureAll()).toMatchObject([{ id: 2, verdict: 'match' }]);
  });

  test.each([
    ['its box has no area', { hasBounds: true }, { verdict: 'match', notes: ['no-geometry'] }],
    ["SVF2's index says so", { undocumented: UNDOCUMENTED }, { verdict: 'match', notes: [] }],
    ['never else', {}, { status: 'failed', notes: ['not-loaded'] }],
  ])('version 8 passes over an instance without geometry where %s', async (_, more, degenerate) => {
    await open([
      { version: 8, objects: [block({ degenerate: true }), block({ lost: true }), block({ dropped: true })], ...more },
    ]);
    const failed = { status: 'failed', notes: ['not-loaded'] };
    expect(await measureAll()).toMatchObject([degenerate, failed, failed]);
  });

  test("version 8 says that coordinates are the Viewer's, where it tells its offset but not the placement", async () => {
    await open([{ version: 8, objects: [block()], undocumented: ['getData', 'getGlobalOffset'] }]);
    await select([2]);
    await page.getByText("coordinates are the Viewer's").waitFor();
  });

  test('version 8 zooms with the calls that its reference has', async () => {
    await open([{ version: 8, objects: [block()], hasBounds: true }]);
    await select([2]);
    await page.getByRole('button', { name: 'Zoom to selection' }).click();
    const { pivot, view } = await page.evaluate(() => ({ pivot: viewer.pivot, view: viewer.view }));
    expectNear(pivot, [11, 1, 1], 1e-9);
    expect(view.eye[2]).toBeGreaterThan(2);
  });

  test("the panel is metric where the properties are, until the Viewer's own units are set", async () => {
    const more = [
      { displayName: 'Category', displayCategory: '__category__', displayValue: 'Revit Walls' },
      { displayName: 'Length', displayCategory: 'Dimensions', displayValue: 609.6, units: 'mm' },
    ];
    await open([{ objects: [block({ more })] }]);
    await select([2]);
    expectNear(await b.figures(page, 'Volume'), [8 * FOOT ** 3], 1e-5);
    await page.evaluate(() => (viewer.prefs.set('displayUnits', 'ft'), viewer.dispatchEvent(new Event('prefChanged'))));
    await expect.poll(() => b.figures(page, 'Volume')).toEqual([8]);
  });

  test("the panel shows the design's name, and a row keeps that of the file", async () => {
    const more = [{ displayName: 'Project Name', displayCategory: 'Other', displayValue: 'Town hall' }];
    await open([{ objects: [block()], root: { name: 'Model', more } }]);
    expect(await measureAll()).toMatchObject([{ model: 'stand-in.svf' }]);
    await b.openTab(page, 'Settings');
    expect(await page.getByLabel('Town hall').count()).toBe(2);
  });

  test("it loads from the gallery's folder", async () => {
    const config = JSON.parse(readFileSync(distPath('gallery/BimCentroid/config.json'), 'utf8'));
    expect(config).toMatchObject({ name: 'BimCentroid', includeinlist: 'true' });
    await open([{ objects: [block()] }], { query: `?gallery=${config.name}/contents/${config.filestoload.jsfiles}` });
    await select([2]);
    await page.getByLabel('Count overlaps once').check();
    expect(await b.figures(page, 'Net volume')).toEqual([8]);
  });

  test.each([7, 8])('version %s: what selective loading leaves out is one warning', async (version) => {
    await open([{ version, objects: [block(), block(), block()], ids: [3], undocumented: UNDOCUMENTED }]);
    expect(await measureAll()).toMatchObject([{ id: 3, status: 'closed' }]);
    await select([1]);
    expect(await b.figures(page, 'Volume')).toEqual([8]);
    expect(await page.getByText('all figures leave out 2 elements').count()).toBe(1);
  });

  test.each(['tree', 'properties'])('%s that cannot be loaded is said, and volumes still come', async (broken) => {
    await open([{ objects: [block()], broken }]);
    await select([2]);
    expect(await b.figures(page, 'Volume')).toEqual([8]);
    expect(await page.locator('.bc-host').innerText()).toBe("The host's volume could not be loaded");
    expect(await page.getByText('properties could not be loaded').count()).toBe(1);
  });

  test("the toolbar's button works by keyboard, and a Viewer before 7 is refused", async () => {
    await open([{ objects: [block()] }]);
    await page.getByRole('button', { name: 'Volume and centroid', pressed: true }).press('Enter');
    await page.getByRole('button', { name: 'Volume and centroid', pressed: false }).waitFor();
    const loading = page.evaluate(() => {
      window.LMV_VIEWER_VERSION = '6.6.4';
      viewer.loadExtension();
    });
    await expect(loading).rejects.toThrow('BimCentroid needs Viewer 7 or later, and this is 6.6.4.');
  });

  test('the same dbId in two models', async () => {
    await open([{ objects: [block()] }, { objects: [block({ at: [20, 0, 0] })] }]);
    await select([2], [2]);
    expect([await b.figures(page, 'Combined volume'), await b.figures(page, 'Combined centroid')]).toEqual([
      [16],
      [16, 1, 1],
    ]);
  });

  test('a 2D sheet gets a plain message', async () => {
    await open([{ sheet: true }]);
    await page.getByRole('heading', { name: 'This is a 2D sheet' }).waitFor();
    await expect(measureAll()).rejects.toThrow('A 2D sheet has no volumes');
  });

  test('under a policy that forbids workers, the rows are those that workers give', async () => {
    const objects = Array.from({ length: 150 }, (_, i) =>
      block({
        positions: sphere(1 + i / 50, 4)
          .slice(i % 9)
          .flat(),
      }),
    );
    await open([{ objects }]);
    const inWorkers = await measureAll();
    expect([inWorkers.length, page.workers().length > 0]).toEqual([150, true]);
    await page.evaluate(() => viewer.extension.unload());
    await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBe(0);
    await open([{ objects }], { query: '?strict' });
    expect([await measureAll(), page.workers()]).toEqual([inWorkers, []]);
    expect(await page.locator('.bc-panel').evaluate((panel) => getComputedStyle(panel).display)).toBe('flex');
  });

  test('measureAll tells its progress and can be cancelled; bad arguments are named', async () => {
    await open([{ objects: Array(500).fill(block()) }]);
    const outcome = await page.evaluate(async () => {
      const control = new AbortController();
      const onProgress = (done, total) => total === 500 && control.abort();
      const failure = (promise) =>
        promise.then(
          () => 'none',
          (error) => `${error.name}: ${error.message}`,
        );
      return Promise.all([
        failure(viewer.extension.measureAll({ signal: control.signal, onProgress })),
        failure(viewer.extension.measure(['2'])),
        failure((async () => viewer.loadExtension({ tolerance: -1 }))()),
      ]);
    });
    expect(outcome).toEqual([
      expect.stringMatching(/^AbortError/),
      expect.stringContaining('"2" is not'),
      expect.stringContaining('"tolerance" must be'),
    ]);
  });

  test('a wrong unit is warned of once, and put right with a click', async () => {
    await open([{ unit: 'inch', objects: [block(), block()] }]);
    await select([2]);
    await page.getByText('off from the host by one unit factor').waitFor();
    expect(await page.getByRole('alert').innerText()).toContain('1,728 times');
    await b.screenshot(page, 'units');
    await page.getByRole('button', { name: 'Measure in feet' }).click();
    await page.getByText('match', { exact: true }).waitFor();
    expect(await page.getByRole('alert').count()).toBe(0);
  });

  const FORMAT_1 = {
    format: 1,
    units: 'mm',
    tolerance: 2,
    semicolons: true,
    volumeProperty: '',
    spaces: false,
    densities: [{ match: 'block', density: 500 }],
  };

  test.each([
    [FORMAT_1, { ...FORMAT_1, units: 'in' }, 500],
    [{ ...FORMAT_1, format: 99 }, { ...FORMAT_1, format: 99 }, null],
  ])('stored settings of format $format are used if understood, and never lost', async (stored, after, density) => {
    await open([{ objects: [block()] }], { stored: JSON.stringify(stored) });
    expect(await measureAll()).toMatchObject([{ density }]);
    await b.openTab(page, 'Settings');
    await page.getByLabel('Units').selectOption('in');
    expect(await page.evaluate(() => JSON.parse(localStorage.getItem('bim-centroid')))).toEqual(after);
  });
});
