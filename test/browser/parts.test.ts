// Overlaps and cuts on the Model tab give what the command gives.
import { afterAll, expect, test } from 'vitest';
import * as b from '../support/browser.ts';
import { reportJson, scratchFolder, startView } from '../support/cli.ts';
import { ifcText } from '../support/ifc-files.ts';
import { corpusPath, describeUnless, noCorpus } from '../support/needs.ts';
import { recordsOf, sheetsOf } from '../support/workbook.ts';

const folder = scratchFolder();
afterAll(folder.remove);

const click = (page, name) => page.getByRole('button', { name }).first().click();
const cutAt = (page, where) => page.getByRole('combobox', { name: 'Cut' }).selectOption(where);
const volumeOn = async (page) => parseFloat(await page.locator('.bc-total .bc-value').first().innerText());
const netLine = (page) => page.getByRole('group', { name: 'Net volume' }).innerText();

async function withModel(args, work) {
  const [server, browser] = await Promise.all([startView(args), b.launchBrowser()]);
  try {
    const page = await b.openPage(browser, server.url);
    if (args.includes('aps')) {
      await page.waitForFunction(() => window.viewer?.model?.isLoadDone() && viewer.model.isObjectTreeCreated());
      await page.evaluate(() => viewer.impl.stop());
    }
    await b.openTab(page, 'Model');
    await click(page, 'Measure all');
    await b.unfold(page, 'Options');
    await work(page);
    expect(args.includes('aps') ? await b.errorsBesideViewers(page) : page.errors).toEqual([]);
  } finally {
    await Promise.all([browser.close(), server.stop()]);
  }
}

describeUnless(b.noBrowser, 'in the built-in viewer', () => {
  const text = ifcText((w) => {
    w.product([w.shape(w.box([0, 0, 0, 4, 4, 1]))], { className: 'IfcSlab', name: 'Raft' });
    w.product([w.shape(w.box([0, 0, 0, 1, 1, 4]))], { className: 'IfcColumn', name: 'Post' });
  });
  const model = folder.write('raft.ifc', text);

  test('a click changes who keeps shared space', () =>
    withModel([model], async (page) => {
      await page.getByLabel('Overlaps once').first().check();
      expect(await netLine(page)).toMatch(/Net 19 m³/);
      await click(page, '1 overlap');
      await click(page, 'IfcColumn');
      await page.getByText('takes from Raft').click();
      await b.screenshot(page, 'builtin-overlaps');
      const { Elements, Overlaps } = sheetsOf(await b.download(page, 'Export workbook'));
      expect(recordsOf(Elements).map((row) => row['Counted volume (m³)'])).toEqual([15, 4]);
      expect(recordsOf(Overlaps)).toMatchObject([{ 'Shared volume (m³)': 1, 'Kept by': 'Post', 'Taken from': 'Raft' }]);
    }));

  test('the figures follow the section, and say that they are of a part', () =>
    withModel([model], async (page) => {
      await cutAt(page, 'levels');
      await page.getByText('names no levels').waitFor();
      await cutAt(page, 'section');
      await page.getByText('Set a section plane').waitFor();
      await click(page, /^Section/);
      await expect.poll(() => volumeOn(page)).toBeCloseTo(18);
      await click(page, /^Flip/);
      await expect.poll(() => volumeOn(page)).toBeCloseTo(2);
      expect(String(await b.download(page, /as CSV/))).toContain('Only what lies in the section Z ≥ 2 m');
      expect(await page.getByRole('button', { name: 'Export IFC' }).count()).toBe(0);
    }));
});

describeUnless(b.noBrowser || noCorpus, 'schep-structure', () => {
  test('has its concrete by storey net', async () => {
    const model = corpusPath('ifc/schep-structure.ifc');
    const { groups, totals } = await reportJson(model, '--material', 'beton', '--net', '--group-by', 'level');
    expect(totals.netVolume).toBeLessThan(totals.volume);
    await withModel([model], async (page) => {
      await page.getByLabel('Only the material').fill('beton');
      await page.getByRole('combobox', { name: 'Group' }).selectOption('level');
      await page.getByLabel('Overlaps once').first().check();
      expect(await netLine(page)).toContain(totals.netVolume.toFixed(3));
      const { Groups } = sheetsOf(await b.download(page, 'Export workbook'));
      expect(recordsOf(Groups).map((row) => row['Net volume (m³)'])).toEqual(
        groups.map(({ netVolume }) => expect.closeTo(netVolume, 6)),
      );
    });
  }, 120_000);
});

describeUnless(b.noAutodeskViewer || b.noBrowser || noCorpus, 'in the real Autodesk Viewer', () => {
  test(
    'a section box through house is the box of the command',
    () =>
      withModel([corpusPath('svf/house'), '--viewer', 'aps'], async (page) => {
        await cutAt(page, 'section');
        await page.evaluate(async () => {
          const [low, high] = [[-6, -2, -1], [3, 4, 4]].map((corner) => new THREE.Vector3(...corner).divideScalar(0.3048).sub(viewer.model.getGlobalOffset())); // prettier-ignore
          (await viewer.loadExtension('Autodesk.Section')).setSectionBox(new THREE.Box3(low, high));
        });
        await page.getByText('Only what lies in the box from (-6, -2, -1) to (3, 4, 4) m').waitFor();
        const { totals } = await reportJson(corpusPath('svf/house'), '--box', '-6,-2,-1,3,4,4');
        expect(await volumeOn(page)).toBeCloseTo(totals.volume, 2);
        // No element refers to the highest level.
        await cutAt(page, 'levels');
        await page.getByText('444 elements').waitFor();
        expect(String(await b.download(page, /as CSV/))).toContain('Below Foundation');
        expect(await page.getByText('is not cut at').count()).toBe(0);
      }),
    240_000,
  );
});
