// Finds and starts a headless browser, and reads the panel's figures, markers and downloads from a page.
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import Papa from 'papaparse';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const WINDOWS = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];
const { PATH = '', BIM_CENTROID_BROWSER, PROGRAMFILES, LOCALAPPDATA, APS_VIEWER_DIR } = process.env;

const executablePath = [
  BIM_CENTROID_BROWSER,
  ...NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name))),
  ...['Chromium', 'Google Chrome', 'Microsoft Edge'].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
  ...[PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA].flatMap((base) =>
    base ? WINDOWS.map((name) => join(base, name)) : [],
  ),
].find((path) => path && existsSync(path));

export const noBrowser = !executablePath && 'no Chromium, Chrome or Edge was found (BIM_CENTROID_BROWSER can name one)';
export const noAutodeskViewer = !APS_VIEWER_DIR && 'APS_VIEWER_DIR does not point at a copy of the Autodesk Viewer';

/**
 * The address bar's popups, which a headless window loads too, take four times as long as an empty page. The list replaces
 * Playwright's, so it also has those of Playwright's that hold back input or call home.
 */
const FEATURES_OFF = [
  ...['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'PreloadTopChromeWebUI', 'SpareRendererForSitePerProcess'],
  ...['PaintHolding', 'HttpsUpgrades', 'MediaRouter', 'OptimizationHints', 'NetworkTimeServiceQuerying', 'AimEnabled'],
];

/** Headless, with software rendering, and unable to reach anything but this machine. */
export function launchBrowser() {
  const args = [
    '--use-angle=swiftshader',
    '--enable-unsafe-swiftshader',
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
    '--no-proxy-server',
    '--disable-quic',
    // To put a page together on a graphics card that is only software takes longer than to draw the model.
    '--disable-gpu-compositing',
    `--disable-features=${FEATURES_OFF}`,
  ];
  return chromium.launch({ executablePath, args });
}

/** A page whose uncaught errors gather in `page.errors`. */
export async function openPage(browser, url, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1360, height: 860 }, ...options });
  const page = Object.assign(await context.newPage(), { errors: [] });
  page.setDefaultTimeout(90_000);
  page.on('pageerror', (error) => page.errors.push(error.message));
  await page.goto(url);
  return page;
}

/** Viewer 7.104.0 throws these with the workers of an older version, even without the extension: the last with two models. */
const OF_MIXED_VIEWER = [
  'Invalid array length',
  "Cannot read properties of undefined (reading 'nodeCount')",
  'Maximum call stack size exceeded',
];

/** A page's errors, without those that a copy of the Autodesk Viewer is known to throw by itself. */
export async function errorsBesideViewers(page) {
  const isMixed = (await page.evaluate('LMV_VIEWER_VERSION')) === '7.104.0';
  return page.errors.filter((message) => !(isMixed && OF_MIXED_VIEWER.includes(message)));
}

/** The numbers that the panel shows under a heading such as "Volume". */
export async function figures(page, label) {
  const text = await page.getByRole('group', { name: label, exact: true }).first().innerText();
  return (text.match(/-?\d+(\.\d+)?(e-?\d+)?/g) ?? []).map(Number);
}

/** Where a kind of marker is drawn, in pixels of the view. */
export async function markerAt(page, name) {
  const transform = await page.locator(`.bc-marker[aria-label="${name}"]`).first().getAttribute('transform');
  return transform.slice('translate('.length, -1).split(',').map(Number);
}

export const openTab = (page, name) => page.getByRole('tab', { name }).click();

/** Unfolds Details, Filter, Columns or Options on the Model tab. */
export async function unfold(page, name) {
  const button = page.getByRole('button', { name, exact: true });
  if ((await button.getAttribute('aria-expanded')) !== 'true') await button.click();
}

/** Drops files and folders from the disk, as a file manager would. */
export async function drop(page, ...files) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data });
}

/** The bytes that a button saves. */
export async function download(page, button) {
  const [saved] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: button }).click(),
  ]);
  return readFileSync(await saved.path());
}

export async function downloadCsv(page, button) {
  const text = `${await download(page, button)}`;
  return { text, rows: Papa.parse(text, { header: true, skipEmptyLines: true }).data };
}

/** Saved only where BIM_CENTROID_SCREENSHOTS names a folder. */
export async function screenshot(page, name) {
  const folder = process.env.BIM_CENTROID_SCREENSHOTS;
  if (folder) await page.screenshot({ path: join(folder, `${name}.png`) });
}
