// The panel framed by a stand-in for Onshape, which selects by message. Expected figures come from the boxes' sizes.
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import * as b from '../support/browser.ts';
import { describeUnless } from '../support/needs.ts';
import { startPanel, startSite } from '../support/onshape-panel.ts';
import * as r from '../support/onshape-replies.ts';

const PLATE = r.boxPart('JHD', [0, 0, 0], [0.2, 0.1, 0.02], { name: 'Base plate', material: r.STEEL });
const POST = r.boxPart('J/D', [0.02, 0.03, 0.02], [0.06, 0.07, 0.12], { name: 'Post <b>', material: r.STEEL });
const LATER = '1'.repeat(24);

const part = (selectionId, rest = {}) => ({
  selectionType: 'BODY',
  selectionId,
  workspaceMicroversionId: r.MICRO,
  ...rest,
});
const face = (selectionId, rest = {}) => part(selectionId, { selectionType: 'ENTITY', entityType: 'FACE', ...rest });

describeUnless(b.noBrowser, 'the panel in Onshape', () => {
  let browser, panel, page, frame;
  beforeAll(async () => (browser = await b.launchBrowser()));
  afterAll(() => browser?.close());
  afterEach(async () => {
    await page.context().close();
    await panel.stop();
    expect([...page.errors, ...panel.api.faults]).toEqual([]);
  });

  async function open(replies, parameters = {}) {
    panel = await startPanel(replies);
    const viewport = { width: 300, height: 760 };
    page = await b.openPage(browser, panel.site.framing(panel.address(parameters)), { viewport });
    frame = page.frames()[1];
    await page.waitForFunction('received.length > 0');
  }
  const select = (...selections) =>
    page.evaluate((selections) => frames[0].postMessage({ messageName: 'SELECTION', selections }, '*'), selections);
  const heading = (name) => frame.getByRole('heading', { name, exact: true }).waitFor();
  const notice = (text) => frame.getByRole('status').filter({ hasText: text });
  const screenshot = async (name) => {
    // A frame of another site is drawn apart, and reaches the page's picture some frames later.
    for (let i = 0; i < 8; i++) await frame.evaluate('new Promise(requestAnimationFrame)');
    await b.screenshot(page, name);
  };
  const figures = (...labels) => Promise.all(labels.map((label) => b.figures(frame, label)));

  test('an overridden mass is not told as a density, and its label stays whole in the narrow view', async () => {
    await open(r.studioReplies([PLATE, { ...POST, override: { mass: 123456789012345 } }], 'Bracket'));
    await heading('Bracket');
    await select(part('J/D'));
    await frame.getByText("is the author's own figure").waitFor();
    expect(await frame.locator('.bc-panel').innerText()).not.toContain('from the model');
    const { x, width } = await frame.locator('.bc-overlay text').boundingBox();
    expect([width > 130, x >= 0, x + width <= 300]).toEqual([true, true, true]);
  });

  test("the filters stay in sight when the Model tab's total is expanded", async () => {
    await open(r.studioReplies([PLATE, POST], 'Bracket'));
    await heading('Bracket');
    await b.openTab(frame, 'Model');
    await frame.getByRole('button', { name: 'Measure all' }).click();
    await b.unfold(frame, 'Details');
    await frame.getByRole('group', { name: 'Combined centroid' }).waitFor();
    const [filter, table] = await Promise.all(
      [frame.getByRole('button', { name: 'Isolate' }), frame.locator('.bc-table')].map((each) => each.boundingBox()),
    );
    expect(filter.y + filter.height).toBeLessThanOrEqual(table.y);
  });

  test.each(['light', 'dark'])('it follows a part and a face without a call, in the %s theme', async (theme) => {
    await open(r.studioReplies([PLATE, POST], 'Bracket'), { theme });
    expect(await page.evaluate('received')).toEqual([
      { messageName: 'applicationInit', documentId: r.DOCUMENT, workspaceId: r.WORKSPACE, elementId: r.ELEMENT },
    ]);
    await heading('Bracket');
    await screenshot(`onshape-${theme}-empty`);
    const calls = panel.api.requests.length;

    await select(part('JHD'));
    await heading('Base plate');
    expect(await figures('Volume', 'Centroid', 'Mass')).toEqual([[400000], [100, 50, 10], [3.14]]);
    // The view frames the box, so its centroid is in the middle.
    await expect.poll(async () => Math.round((await b.markerAt(frame, 'Centroid'))[0])).toBe(150);
    await screenshot(`onshape-${theme}-part`);

    await select(face('J/D-3'), face('J/D-4'));
    await heading('Post <b>');
    expect(await figures('Volume', 'Centroid')).toEqual([[160000], [40, 50, 70]]);

    await select(part('JHD'), face('J/D-0'));
    await heading('2 elements');
    await screenshot(`onshape-${theme}-two`);
    const inFrame = { waitForEvent: page.waitForEvent.bind(page), getByRole: frame.getByRole.bind(frame) };
    const { rows } = await b.downloadCsv(inFrame, 'Export CSV');
    expect(rows.map((row) => row.Name)).toEqual(['Base plate', 'Post <b>']);
    await select();
    await frame.getByText('Select an element').waitFor();
    expect(panel.api.requests).toHaveLength(calls);

    const back = await frame.locator('.bc-panel').evaluate((element) => getComputedStyle(element).backgroundColor);
    expect(back).toBe(theme === 'dark' ? 'rgb(38, 38, 38)' : 'rgb(255, 255, 255)');
    for (const tab of ['Model', 'Densities', 'Settings']) {
      await b.openTab(frame, tab);
      expect(await frame.evaluate('document.documentElement.scrollWidth')).toBe(300);
      await screenshot(`onshape-${theme}-${tab}`);
    }
  });

  test('in its small view, no pick of a lift hides the mass', async () => {
    await open(r.studioReplies([PLATE, POST], 'Bracket'));
    await heading('Bracket');
    await select(part('JHD'));
    await heading('Base plate');
    await b.openTab(frame, 'Lift');
    await frame.getByRole('button', { name: 'Propose 4' }).click();
    await expect.poll(() => frame.locator('.bc-marker-pick').count()).toBe(4);
    await screenshot('onshape-lift');
    // What comes later in an SVG is drawn on top.
    const overlay = await frame.locator('.bc-overlay').innerHTML();
    expect(overlay.indexOf('3.14 kg')).toBeGreaterThan(overlay.lastIndexOf('bc-marker'));
  });

  test('it offers a refresh when the document has changed, and reads only when asked', async () => {
    const replies = r.studioReplies([PLATE]);
    await open(replies);
    await select(part('JHD'));
    await heading('Base plate');
    expect(await notice('has changed').count()).toBe(0);
    const calls = panel.api.requests.length;

    const thicker = r.boxPart('JHD', [0, 0, 0], [0.2, 0.1, 0.04], { name: 'Thick plate' });
    Object.assign(replies, r.studioReplies([thicker]), { currentmicroversion: () => ({ microversion: LATER }) });
    await select(part('JHD', { workspaceMicroversionId: LATER }));
    await notice('has changed').waitFor();
    await screenshot('onshape-changed');
    expect(panel.api.requests).toHaveLength(calls);

    await notice('has changed').getByRole('button', { name: 'Refresh' }).click();
    await heading('Thick plate');
    expect(await figures('Volume')).toEqual([[800000]]);
    expect(await notice('has changed').count()).toBe(0);
  });

  test('in an assembly it goes by the path, and else lets the user pick in the view or the table', async () => {
    const instances = [0, 1, 2].map((i) =>
      r.instance(`M/${i}`, r.LINKED, 'JHD', { name: `Plate <${i}>`, transform: r.shift(0.25 * i, 0, 0) }),
    );
    await open(r.assemblyReplies(r.assemblyOf(instances), { [r.LINKED]: [PLATE] }));
    await select(face('JHD-1', { occurrencePath: ['M/2'] }));
    await heading('Plate <2>');
    expect(await figures('Centroid')).toEqual([[0.6, 0.05, 0.01]]);
    await select(part('JHD', { occurrencePath: 'M/0' }), part('JHD'));
    await heading('Plate <0>');
    await notice('is left out').waitFor();

    await select(face('JHD-1'));
    await notice('Pick the part').waitFor();
    await screenshot('onshape-unresolved');
    await frame.locator('canvas').click();
    await heading('Plate <1>');
    expect(await notice('Pick the part').count()).toBe(0);

    await b.openTab(frame, 'Model');
    await frame.getByRole('button', { name: /^Measure/ }).click();
    await frame.locator('.bc-row', { hasText: 'Plate <2>' }).click();
    await screenshot('onshape-table');
    await b.openTab(frame, 'Selection');
    await heading('Plate <2>');
  });

  test('messages count only from the Onshape origin that framed it, and malformed ones do no harm', async () => {
    await open(r.studioReplies([PLATE, POST]));
    await select(part('JHD'));
    await heading('Base plate');
    const message = { messageName: 'SELECTION', selections: [null, 7, { selectionType: 'BODY', selectionId: {} }] };
    /** Posts from a frame to the panel. Once the promise is kept, the panel has handled it. */
    const post = async (sender, data) => {
      await frame.evaluate(() => void (window.arrival = new Promise((resolve) => (onmessage = () => resolve()))));
      await sender.evaluate((data) => top.frames[0].postMessage(data, '*'), data);
      await frame.evaluate('arrival.then(() => new Promise(requestAnimationFrame))');
    };
    await page.evaluate(() => void document.body.append(document.createElement('iframe')));
    await post(frame, message);
    await post(page.frames()[2], message);
    for (const data of [null, 'SELECTION', { messageName: 'SELECTION' }]) await post(page, data);
    expect(await notice('Pick the part').count()).toBe(0);
    await post(page, message);
    expect(await notice('Pick the part').count()).toBe(1);

    // The parent is no longer the origin that the address names.
    await frame.goto(panel.address({ server: 'https://acme.onshape.com' }));
    await heading('Studio');
    await post(page, message);
    expect(await notice('Pick the part').count()).toBe(0);
  });

  test('another site cannot frame it, even with the secret', async () => {
    panel = await startPanel(r.studioReplies([PLATE]));
    const other = await startSite(panel.api.url);
    page = await b.openPage(browser, other.framing(panel.address()));
    other.stop();
    expect(page.frames()[1].url()).toMatch(/^chrome-error:/);
    expect(panel.api.requests).toEqual([]);
  });

  test('a part may come as an entity of the type BODY', async () => {
    await open(r.studioReplies([PLATE, POST]));
    await select(part('J/D', { selectionType: 'ENTITY', entityType: 'BODY' }));
    await heading('Post <b>');
    expect(await figures('Volume')).toEqual([[160000]]);
  });

  test('a costly assembly is read only once the user agrees', async () => {
    const ids = Array.from({ length: 25 }, (_, i) => `s${i}`);
    const studios = Object.fromEntries(ids.map((id) => [id, [PLATE]]));
    await open(r.assemblyReplies(r.assemblyOf(ids.map((id) => r.instance(id, id, 'JHD'))), studios));
    expect(await frame.getByRole('alert').innerText()).toMatch(/^Reading this assembly will take 102 to 127 API calls/);
    expect(panel.api.requests).toHaveLength(3);
    await screenshot('onshape-cost');
    await frame.getByRole('button', { name: 'Spend the calls' }).click();
    await frame.getByRole('button', { name: 'Refresh' }).click();
    await expect.poll(() => panel.api.requests.length).toBe(105);
    await frame.getByRole('button', { name: 'Refresh' }).waitFor();
    expect(await frame.getByRole('alert').count()).toBe(0);
  });

  test('a failed read names its cause, and can be tried again', async () => {
    const replies = { ...r.studioReplies([PLATE]), parts: () => ({ status: 402 }) };
    await open(replies, { theme: 'dark' });
    expect(await frame.getByRole('alert').innerText()).toMatch(/^Cannot read this tab from .*used up \(402\)/);
    await screenshot('onshape-error');
    await select(part('JHD'));
    Object.assign(replies, r.studioReplies([PLATE]));
    await frame.getByRole('button', { name: 'Try again' }).click();
    await heading('Base plate');
  });
});
