/* global document, window, viewer, requestAnimationFrame, MutationObserver, WebGL2RenderingContext */
// Run by run.js. Drawing is switched off once a model is on show: in software it takes seconds a frame, on the very
// cores that are being timed, and that time is the graphics card's on a user's machine.
import * as b from '../support/browser.ts';
import { startView } from '../support/cli.ts';
import { random } from '../support/placements.ts';
import { cube } from '../support/shapes.ts';
import { serveStandInApp } from '../support/stand-in-app.ts';
import { corpusFolder } from './king-street.js';
import { verdict } from './timing.js';

const CLICKS = 200;
/** Long tasks come and go, and some only with a page's first use of something, so each run has a browser of its own. */
const RUNS = 5;
const percentile = (values, share) => values.toSorted((p, q) => p - q)[Math.ceil(share * values.length) - 1];

/** In the page: `nextResult` resolves to the moment when the panel next shows another element's figures. */
function instrument() {
  window.longTasks = [];
  new PerformanceObserver((list) =>
    window.longTasks.push(...list.getEntries().map(({ duration }) => duration)),
  ).observe({ type: 'longtask' });
  const shown = () => document.querySelector('.bc-scroll h3 + p')?.textContent;
  window.nextResult = (before = shown()) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(
        () => shown() && shown() !== before && (observer.disconnect(), resolve(performance.now())),
      );
      observer.observe(document.querySelector('.bc-panel'), { subtree: true, childList: true, characterData: true });
    });
}

function reportClicks(times) {
  const [middle, high] = [0.5, 0.95].map((share) => percentile(times, share));
  console.log(
    `  ${times.length} clicks to a result: median ${middle.toFixed(1)} ms, 95th percentile ${high.toFixed(1)} ms (within 50: ${verdict(high <= 50)}), longest ${Math.max(...times).toFixed(0)} ms`,
  );
}

async function measureAll(page) {
  await b.openTab(page, 'Model');
  return page.evaluate(async () => {
    await new Promise((resolve) => setTimeout(resolve, 500));
    window.longTasks.length = 0;
    const start = performance.now();
    document.querySelector('.bc-placeholder .bc-primary').click();
    while (!document.querySelector('.bc-row[aria-selected]')) await new Promise((resolve) => setTimeout(resolve, 20));
    const time = performance.now() - start;
    await new Promise((resolve) => setTimeout(resolve, 500));
    return {
      time,
      longTasks: window.longTasks,
      total: document.querySelector('.bc-counted').textContent,
    };
  });
}

/** After all is measured. */
async function listProperties(page) {
  const { time, longTasks } = await page.evaluate(async () => {
    window.longTasks.length = 0;
    const start = performance.now();
    document.querySelector('.bc-tags .bc-link').click();
    while (!document.querySelector('.bc-offers .bc-row')) await new Promise((resolve) => setTimeout(resolve, 20));
    const time = performance.now() - start;
    await new Promise((resolve) => setTimeout(resolve, 500));
    return { time, longTasks: window.longTasks };
  });
  console.log(
    `  All properties listed: ${(time / 1000).toFixed(1)} s; tasks over 50 ms: ${longTasks.join(', ') || 'none'}`,
  );
}

function reportRuns(runs, judged) {
  const middle = percentile(
    runs.map(({ time }) => time),
    0.5,
  );
  const longTasks = runs.flatMap((run) => run.longTasks);
  console.log(
    `  Measure all, median of ${runs.length}: ${(middle / 1000).toFixed(1)} s (${runs[0].total}); tasks over 50 ms: ${longTasks.join(', ') || 'none'}${judged ? ` (${verdict(longTasks.length === 0)})` : ''}`,
  );
}

async function openBuiltin(page) {
  await page.evaluate(() => (WebGL2RenderingContext.prototype.drawElementsInstanced = () => {}));
  await page.locator('h1 span').waitFor();
}

async function clickBuiltin(page) {
  // Loaded anew, so that no click finds its result waiting.
  await page.reload();
  await page.locator('h1 span').waitFor();
  await b.screenshot(page, 'king-builtin');
  await openBuiltin(page);
  await page.evaluate(instrument);
  const [next, times] = [random(1), []];
  while (times.length < CLICKS) {
    await page.keyboard.press('Escape');
    // As a person would, it lets the frame that follows be drawn.
    await page.waitForTimeout(100);
    await page.evaluate(() => {
      const pressed = new Promise((resolve) =>
        window.addEventListener('click', ({ timeStamp }) => resolve(timeStamp), { once: true, capture: true }),
      );
      window.timed = Promise.all([pressed, window.nextResult(null)]).then(([start, end]) => end - start);
    });
    await page.mouse.click(200 + 550 * next(), 250 + 400 * next());
    if (await page.getByRole('button', { name: 'Isolate' }).isEnabled())
      times.push(await page.evaluate(() => window.timed));
  }
  reportClicks(times);
}

async function openAutodesk(page) {
  await page.waitForFunction(() => window.viewer?.model?.isLoadDone() && viewer.model.isObjectTreeCreated(), null, {
    polling: 500,
    timeout: 600_000,
  });
  await page.evaluate(() => viewer.impl.stop());
  await page.evaluate(() => viewer.getExtension('BimCentroid').measure([]));
  await page.waitForTimeout(5000);
}

async function clickAutodesk(page) {
  await b.screenshot(page, 'king-aps');

  // Loaded anew, so that no click finds its result waiting.
  const next = random(1);
  const shares = Array.from({ length: CLICKS }, next);
  const times = await page.evaluate(async (shares) => {
    const rows = await viewer.getExtension('BimCentroid').measureAll();
    viewer.unloadExtension('BimCentroid');
    const extension = await viewer.loadExtension('BimCentroid');
    extension.activate();
    await extension.measure([]);
    const times = [];
    for (const id of new Set(shares.map((share) => rows[Math.floor(share * rows.length)].id))) {
      await new Promise((resolve) => setTimeout(resolve, 30));
      const [result, start] = [window.nextResult(), performance.now()];
      viewer.select([id]);
      times.push((await result) - start);
    }
    return times;
  }, shares);
  reportClicks(times);
}

async function openStandIn(page) {
  await page.evaluate((positions) => {
    viewer.loadExtension();
    viewer.add({
      version: 7,
      objects: Array.from({ length: 100_000 }, (_, i) => ({
        name: `Block ${i}`,
        volume: 8.001,
        positions,
        at: [i, 0, 0],
      })),
    });
    viewer.extension.activate();
    return viewer.extension.measure([]);
  }, cube(2).flat());
}

async function scroll(page) {
  const frames = await page.evaluate(async () => {
    const [table, frames] = [document.querySelector('.bc-table'), []];
    for (let last = await new Promise(requestAnimationFrame); frames.length < 300;) {
      table.scrollTop += frames.length % 50 ? 120 : 400_000;
      frames.push(-last + (last = await new Promise(requestAnimationFrame)));
    }
    return frames;
  });
  console.log(
    `  Scrolling: median ${percentile(frames, 0.5).toFixed(1)} ms a frame, 95th percentile ${percentile(frames, 0.95).toFixed(1)} ms`,
  );
}

/** `afterwards` gets the page of the last run. Long tasks are `judged` on the real model only. */
async function bench(title, start, open, afterwards, judged = true) {
  console.log(title);
  const [server, runs, count] = [await start(), [], judged ? RUNS : 1];
  try {
    while (runs.length < count) {
      const browser = await b.launchBrowser();
      try {
        const page = await b.openPage(browser, server.url);
        await open(page);
        await page.evaluate(instrument);
        if (runs.push(await measureAll(page)) < count) continue;
        reportRuns(runs, judged);
        if (judged) await listProperties(page);
        await afterwards(page);
      } finally {
        await browser.close();
      }
    }
  } finally {
    await server.stop();
  }
}

if (b.noBrowser) {
  console.log(`The browser's figures are skipped: ${b.noBrowser}.`);
} else {
  const view = (...flags) => startView([corpusFolder('svf/king-street'), ...flags]);
  await bench('king-street in the built-in viewer', view, openBuiltin, clickBuiltin);
  await bench('100,000 elements in a stand-in Viewer', serveStandInApp, openStandIn, scroll, false);
  if (b.noAutodeskViewer) console.log(`The Autodesk Viewer's figures are skipped: ${b.noAutodeskViewer}.`);
  else await bench('king-street in the Autodesk Viewer', () => view('--viewer', 'aps'), openAutodesk, clickAutodesk);
}
