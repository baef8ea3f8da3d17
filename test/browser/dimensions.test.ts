// Lengths and areas in the panel.
import { afterAll, expect, test } from 'vitest';
import * as b from '../support/browser.ts';
import { scratchFolder, startView } from '../support/cli.ts';
import { ifcText } from '../support/ifc-files.ts';
import { describeUnless } from '../support/needs.ts';

const folder = scratchFolder();
afterAll(folder.remove);

describeUnless(b.noBrowser, 'lengths and areas', () => {
  test('are columns of the table, and pointing at one draws it', async () => {
    const wall = (w) => w.product([w.shape(w.box([0, 0, 0, 4, 0.3, 3]))], { className: 'IfcWall', name: 'North' });
    const [server, browser] = await Promise.all([
      startView([folder.write('wall.ifc', ifcText(wall))]),
      b.launchBrowser(),
    ]);
    try {
      const page = await b.openPage(browser, server.url);
      await b.openTab(page, 'Model');
      await page.getByRole('button', { name: 'Measure all' }).click();
      await b.unfold(page, 'Options');
      await page.getByRole('checkbox', { name: 'Lengths and areas' }).check();
      await expect.poll(() => page.locator('[role=gridcell].bc-faceArea').innerText()).toBe('12.00');
      await page.getByRole('gridcell', { name: 'North' }).click();

      await b.openTab(page, 'Selection');
      const thickness = page.getByRole('group', { name: 'Thickness' });
      expect(await thickness.innerText()).toMatch(/0\.300 m/);
      const drawn = () => page.locator('.bc-stroke-size').count();
      expect(await drawn()).toBe(0);
      await thickness.hover();
      await expect.poll(drawn).toBeGreaterThan(0);
      expect(page.errors).toEqual([]);
    } finally {
      await Promise.all([browser.close(), server.stop()]);
    }
  });
});
