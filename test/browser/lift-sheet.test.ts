// The layout of lift sheets as a browser sets them, for seeded loads of all proportions.
import { expect, test } from 'vitest';
import { IDENTITY } from '../../src/geometry/maths/matrix.ts';
import { loadOf } from '../../src/lifting/load.ts';
import { planLift } from '../../src/lifting/plan.ts';
import { documentOf, pageOf } from '../../src/lifting/sheet.ts';
import { liftOf } from '../../src/lifting/unit-lifts.ts';
import { launchBrowser, noBrowser } from '../support/browser.ts';
import { element, entriesOf } from '../support/models.ts';
import { describeUnless } from '../support/needs.ts';
import { random } from '../support/placements.ts';
import { box } from '../support/shapes.ts';

/** A block of 50 mm to 15 m a side, on up to eight picks. One pick or an added mass makes it tilt. */
async function randomPage(next) {
  const oneOf = (choices) => choices[Math.floor(next() * choices.length)];
  const size = [0, 1, 2].map(() => 0.05 * 300 ** next());
  const [upAxis, units] = [oneOf(['y', 'z']), oneOf(['m', 'mm', 'ft', 'in'])];
  const up = 'xyz'.indexOf(upAxis);
  const block = element(1, box([0, 0, 0], size), 0, { makeup: { materials: [{ name: 'X', density: 1000 }] } });
  const extra = { mass: 100 * size[0] * size[1] * size[2], at: size.map((side) => side * (3 * next() - 1)) };
  const load = loadOf(await entriesOf([block], { upAxis }), () => IDENTITY, { added: oneOf([[], [], [extra]]) });
  const picks = [0, 1, 2, 3]
    .map(() => size.map((side, axis) => (axis === up ? side : side * next())))
    .flatMap((pick) => [pick, pick.map((value, axis) => (axis === up ? value : size[axis] - value))])
    .slice(0, oneOf([0, 1, 2, 4, 8]));
  const reach = oneOf([{ slingAngle: 60 }, { hookHeight: 6 }, { slingLength: 20 }]);
  return pageOf(liftOf(planLift(load, { picks, reach, factor: 1 }, units)), { units, date: new Date(0) });
}

/** Pixels that the box of a text has around its letters. */
const LEEWAY = 1.5;

const meet = (a, b) => Math.min(a.right - b.left, b.right - a.left, a.bottom - b.top, b.bottom - a.top) > LEEWAY;

/** The numbers of picks and the names of axes stand in a view, on a halo. */
const mayMeet = (a, b) =>
  (a.isDrawn && b.hasHalo) || (b.isDrawn && a.hasHalo) || (a.isDrawn && b.isDrawn && a.view === b.view);

describeUnless(noBrowser, 'a lift sheet', () => {
  test('no view or text runs into another', async () => {
    const [next, pages] = [random(1), []];
    while (pages.length < 150) pages.push(await randomPage(next));
    const browser = await launchBrowser();
    const page = await browser.newPage();
    await page.setContent(documentOf('Blocks', pages));
    const drawings = await page.locator('svg').evaluateAll((all) =>
      all.map((svg) => {
        let view = 0;
        return [...svg.querySelectorAll(':scope > .edge, .sling, text')].map((part) => ({
          ...part.getBoundingClientRect().toJSON(),
          name: part.textContent || part.getAttribute('class'),
          view: (view += part.matches('.edge')),
          isDrawn: part.matches('path'),
          hasHalo: part.matches('.halo, .green'),
        }));
      }),
    );
    await browser.close();
    const clashes = drawings.flatMap((parts, n) =>
      parts.flatMap((a, i) =>
        parts.slice(0, i).flatMap((b) => (meet(a, b) && !mayMeet(a, b) ? `${n}: ${a.name} on ${b.name}` : [])),
      ),
    );
    expect(drawings.length).toBe(pages.length);
    expect(clashes).toEqual([]);
  });
});
