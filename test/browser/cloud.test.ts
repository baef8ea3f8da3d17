// A cloud model in the real Autodesk Viewer: Revit's sample house, by URN, from the stand-in for the service.
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { encode, manifestOf, startService } from '../support/aps-server.ts';
import * as b from '../support/browser.ts';
import { startView } from '../support/cli.ts';
import { corpusPath, describeUnless, noCorpus } from '../support/needs.ts';

const URN = encode('urn:adsk.objects:os.object:bucket/House.rvt');
const MASTER_VIEWS = '08f99ae5-b8be-4f8d-881b-128675723c10';

function view(guid, name, size, role = '3d') {
  const urn = `urn:adsk.viewing:fs.file:${URN}/output/3D View/{3D} 960621/{3D}.svf`;
  const file = { guid: `${guid}-file`, type: 'resource', role: 'graphics', mime: 'application/autodesk-svf', urn };
  return { guid, name, size, role, type: 'geometry', status: 'success', children: [file] };
}

const SHEET = { ...view('sheet', 'A101', 1, '2d'), useAsDefault: true };
const VIEWS = [
  SHEET,
  { ...view('kitchen', '<b>Kitchen</b>', 2), viewableID: 'kitchen-in-revit' },
  view('usual', '{3D}', 9),
  {
    guid: 'masters',
    type: 'folder',
    name: MASTER_VIEWS,
    children: [view('old', 'Existing', 1), view('new', 'New Construction', 8)],
  },
];

describeUnless(b.noAutodeskViewer || b.noBrowser || noCorpus, 'a cloud model in the real Autodesk Viewer', () => {
  let service, server, browser, page;
  const origins = new Set();
  const offer = (children) => service.manifests.set(`US ${URN}`, manifestOf(URN, { children }));
  const shownView = () =>
    page.waitForFunction(() => window.viewer?.model?.getDocumentNode().guid()).then((id) => id.jsonValue());

  beforeAll(async () => {
    service = await startService({ folder: corpusPath('svf/house') });
    offer(VIEWS);
    const env = { ...service.env, APS_VIEWER_DIR: process.env.APS_VIEWER_DIR };
    [server, browser] = await Promise.all([startView([`urn:${URN}`], env), b.launchBrowser()]);
    page = await b.openPage(browser, 'about:blank');
    page.on('request', (request) => request.url().startsWith('http') && origins.add(new URL(request.url()).origin));
    await page.goto(server.url);
  });
  afterAll(() => Promise.all([browser?.close(), server?.stop(), service?.stop()]));

  test('the fullest master view opens, and floor 2033 reads 15.8859 m³', async () => {
    expect(await shownView()).toBe('new');
    await page.waitForFunction(() => viewer.model.isLoadDone() && viewer.model.isObjectTreeCreated());
    await page.evaluate(() => {
      // A local copy of the Viewer may hold only its default lighting, and software rendering is slow.
      viewer.setLightPreset(1);
      viewer.setEnvMapBackground(false);
      viewer.setQualityLevel(false, true);
      viewer.setGroundShadow(false);
      viewer.select([2033]);
    });
    await page.getByRole('heading', { name: 'Floor [176804]' }).waitFor();
    expect(await b.figures(page, 'Volume')).toEqual([15.8859]);
    await b.screenshot(page, 'cloud-floor');
    expect(await b.errorsBesideViewers(page)).toEqual([]);
    expect(new Set(service.sent(/derivativeservice/).map(({ scopes }) => `${scopes}`))).toEqual(
      new Set(['viewables:read']),
    );
    origins.delete('https://fonts.autodesk.com'); // The Viewer's style sheet names it, and this browser cannot reach it.
    expect([...origins].sort()).toEqual([new URL(server.url).origin, service.url].sort());
  });

  test('another view can be chosen, with a word on cropping, and its name stays text', async () => {
    const choice = page.getByLabel('3D view', { exact: true });
    const names = [
      'New Construction (uncropped, no links)',
      'Existing (uncropped, no links)',
      '{3D}',
      '<b>Kitchen</b>',
    ];
    expect(await choice.locator('option').allTextContents()).toEqual(names);
    await Promise.all([page.waitForURL(/view=usual/), choice.selectOption('{3D}')]);
    expect(await shownView()).toBe('usual');
    expect(await page.locator('#bar p').innerText()).toMatch(/may be cropped/);
    await page.getByRole('heading', { name: 'Select an element' }).waitFor();
  });

  test.each([
    ['kitchen', 'kitchen', /^This view may be cropped/],
    ['kitchen-in-revit', 'kitchen', /^This view may be cropped/],
    ['sheet', 'new', /^The link names a sheet/],
  ])('a link that names the view %s opens %s', async (named, shown, note) => {
    const project = '0a1b2c3d-0000-4000-8000-123456789abc';
    service.versions.set(`/data/v1/projects/b.${project}/items/urn:adsk.wipprod:dm.lineage:a/tip`, URN);
    const link = `https://acc.autodesk.com/docs/files/projects/${project}?entityId=urn:adsk.wipprod:dm.lineage:a&viewableGuid=${named}`;
    const linked = await startView([link], { ...service.env, APS_VIEWER_DIR: process.env.APS_VIEWER_DIR });
    onTestFinished(linked.stop);
    await page.goto(linked.url);
    expect(await page.getByLabel('3D view', { exact: true }).inputValue()).toBe(shown);
    expect(await page.locator('#bar p').innerText()).toMatch(note);
    await b.screenshot(page, `cloud-link-${named}`);
    await page.goto('about:blank');
  });

  test('a model without a 3D view, and a refusal, each get a sentence', async () => {
    offer([SHEET]);
    await page.goto(server.url);
    expect(await page.locator('#failure').innerText()).toMatch(/has no 3D view/);
    service.answer(/derivativeservice.*manifest/, [403, {}]);
    await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Try again' }).click()]);
    expect(await page.locator('#failure').innerText()).toMatch(/does not let this page read the model/);
    await b.screenshot(page, 'cloud-refused');
  });
});
