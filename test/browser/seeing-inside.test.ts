// The built-in viewer's toolbar, on a core between a floor, a roof and two walls.
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import * as b from '../support/browser.ts';
import { scratchFolder, startView } from '../support/cli.ts';
import { ifcText } from '../support/ifc-files.ts';
import { describeUnless } from '../support/needs.ts';

/** Boxes in metres, with Z up. */
const PARTS = {
  Roof: [-4, -4, 3, 4, 4, 4],
  Core: [-1, -1, -1, 1, 1, 1],
  Floor: [-4, -4, -4, 4, 4, -1],
  Front: [-4, -4, -1, 4, -3, 3],
  East: [3, -3, -1, 4, 4, 3],
};

describeUnless(b.noBrowser, 'seeing inside a model', () => {
  const folder = scratchFolder();
  const text = ifcText((w) =>
    Object.entries(PARTS).forEach(([name, box]) => w.product([w.shape(w.box(box))], { name })),
  );
  let server, browser, page;
  beforeAll(
    async () =>
      ([server, browser] = await Promise.all([startView([folder.write('box.ifc', text)]), b.launchBrowser()])),
  );
  afterAll(() => Promise.all([browser?.close(), server?.stop()]).then(folder.remove));
  beforeEach(async () => {
    page = await b.openPage(browser, server.url);
    await page.getByRole('heading', { name: 'box.ifc' }).waitFor();
  });
  afterEach(async () => {
    expect(page.errors).toEqual([]);
    await page.context().close();
  });

  const press = async (...names) => {
    for (const name of names) await page.getByRole('button', { name, exact: true }).click();
  };
  async function expectInMiddle(name) {
    await page.locator('canvas').click();
    await page.getByRole('heading', { name, exact: true }).waitFor();
  }
  const lookAt = async (view, name) => {
    await page.keyboard.press('Escape');
    await press(view);
    await expectInMiddle(name);
  };
  const tipOf = (axis) =>
    page
      .locator(`.axis-${axis} circle`)
      .evaluate((tip) => [tip.cx, tip.cy].map(({ baseVal }) => Math.sign(Math.round(baseVal.value)) + 0));

  test('the three views look at the top, the front and the side, and the sign follows', async () => {
    await lookAt('Top', 'Roof');
    expect([await tipOf('X'), await tipOf('Y')]).toEqual([
      [1, 0],
      [0, -1],
    ]);
    await lookAt('Front', 'Front');
    expect([await tipOf('X'), await tipOf('Z')]).toEqual([
      [1, 0],
      [0, -1],
    ]);
    await lookAt('Side', 'East');
    expect(await tipOf('Y')).toEqual([1, 0]);
  });

  test('what is hidden is not clicked or counted, and comes back', async () => {
    await lookAt('Top', 'Roof');
    await press('Hide');
    await expectInMiddle('Core');
    await page.keyboard.press('h');
    await expectInMiddle('Floor');
    await page.getByText('2 elements hidden').waitFor();
    await b.openTab(page, 'Model');
    await press('Measure what is shown');
    await page.getByText('3 of 5 elements').waitFor();
    await page.locator('#panel').getByRole('button', { name: 'Show all' }).click();
    await page.getByText('5 elements', { exact: true }).waitFor();
    await b.openTab(page, 'Selection');
    await expectInMiddle('Roof');
  });

  test("the panel's Isolate is the toolbar's, and its keys work after a click on a row", async () => {
    const [own, ofToolbar] = ['#panel', '#tools'].map((id) =>
      page.locator(id).getByRole('button', { name: 'Isolate' }),
    );
    await b.openTab(page, 'Model');
    await press('Measure all');
    await page.getByRole('grid').waitFor();
    await page.getByLabel('Search').fill('Core');
    await own.click();
    await page.getByLabel('Search').fill('');
    await page.getByText('1 of 5 elements').waitFor();
    expect(await ofToolbar.getAttribute('aria-pressed')).toBe('true');
    await ofToolbar.click();
    await page.getByRole('row', { name: 'Roof' }).click();
    await page.keyboard.press('h');
    await page.getByText('4 of 5 elements').waitFor();
  });

  test('a section shows and picks what it cuts, whose figures stay whole', async () => {
    await press('Top');
    const middle = () => page.screenshot({ clip: { x: 470, y: 424, width: 8, height: 8 } });
    const before = await middle();
    await press('Section');
    await expect.poll(async () => (await middle()).equals(before)).toBe(false);
    // The core stands on the floor, so its lower face is where the floor's upper one is.
    await expectInMiddle('Core');
    expect(await b.figures(page, 'Volume')).toEqual([8]);
    await b.screenshot(page, 'seeing-section');
    await page.getByLabel('Place of the section').fill('0.2');
    await expectInMiddle('Floor');
    await press('Flip');
    await expectInMiddle('Roof');
    await page.keyboard.press('Escape');
    await press('Side', 'X');
    await expectInMiddle('Core');
    await press('Section');
    await expectInMiddle('East');
  });
});
