// dist/bim-centroid.html, opened from disk in a folder of its own. It must give the command's figures, and ask for nothing.
import { EXTMeshoptCompression, KHRDracoMeshCompression } from '@gltf-transform/extensions';
import { once } from 'node:events';
import { readFileSync, truncateSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import Papa from 'papaparse';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { PAGE_LIMITS } from '../../src/readers/limits.ts';
import { writeRepeated } from '../bench/wait/repeated-ifc.js';
import * as b from '../support/browser.ts';
import { distPath, run, SAMPLE, scratchFolder } from '../support/cli.ts';
import { io, scene } from '../support/gltf.ts';
import { binaryStl, obj } from '../support/models.ts';
import { corpusPath, describeCorpus, describeUnless } from '../support/needs.ts';
import { IFC_REVISIONS } from '../support/revisions.ts';
import { cube } from '../support/shapes.ts';
import { svfFiles, writeSvf } from '../support/svf.ts';

const PAGE = readFileSync(distPath('bim-centroid.html'));

test('the file is under 7 MB', () => expect(PAGE.length).toBeLessThan(7e6));

describeUnless(b.noBrowser, 'the viewer as one file', () => {
  const folder = scratchFolder();
  const url = pathToFileURL(folder.write('alone/viewer.html', PAGE)).href;
  let browser, page, requests;
  beforeAll(async () => (browser = await b.launchBrowser()));
  afterAll(() => browser?.close().then(folder.remove));
  beforeEach(async () => {
    [page, requests] = [await b.openPage(browser, 'about:blank'), []];
    page.context().on('request', (request) => /^(blob|data):/.test(request.url()) || requests.push(request.url()));
    // What the policy stops never becomes a request.
    page.on('console', (message) => /Content Security Policy/.test(message.text()) && page.errors.push(message.text()));
    await page.goto(url);
    await heading('sample.ifc');
  });
  afterEach(async () => {
    expect([page.errors, requests.filter((each) => each !== url)]).toEqual([[], []]);
    await page.context().close();
  });

  const heading = (name) => page.getByRole('heading', { name, exact: true, level: 1 }).waitFor();
  const button = (name) => page.getByRole('button', { name, exact: true });
  const measureAll = () => b.openTab(page, 'Model').then(() => button('Measure all').click());

  /** The browser's sine may differ from Node's in the last bit. */
  async function expectFiguresOf(path) {
    await measureAll();
    const { text } = await b.downloadCsv(page, 'as CSV');
    const cellsOf = (csv) => Papa.parse(csv.trim(), { dynamicTyping: true }).data;
    const near = (cell) => (typeof cell === 'number' ? expect.closeTo(cell, 7 - Math.log10(1 + Math.abs(cell))) : cell);
    const expected = cellsOf((await run(['report', path, '--format', 'csv'])).stdout);
    expect(expected.length).toBeGreaterThan(1);
    expect(cellsOf(text)).toEqual(expected.map((row) => row.map(near)));
  }

  describeCorpus('on real models', () => {
    test.each([
      ['ifc/duplex.ifc', 'duplex.ifc'],
      ['svf/house', 'Sample House'],
    ])("%s, dropped, gives the command's figures", async (path, name) => {
      await b.drop(page, corpusPath(path));
      await heading(name);
      await expectFiguresOf(corpusPath(path));
      await b.screenshot(page, `single-page-${path.slice(0, 3)}`);
    });
  });

  test("a large IFC file is shared among the cores that are spare, and gives the command's figures", async () => {
    const path = join(folder.path, 'large.ifc');
    writeRepeated(SAMPLE, path, 0.2e6);
    folder.write('large.ifc', readFileSync(path, 'latin1').replace('DATA;', `DATA;/*${' '.repeat(16e6)}*/`));
    await page.evaluate(() => Object.defineProperty(navigator, 'hardwareConcurrency', { value: 4 }));
    let workers = 0;
    page.on('worker', () => workers++);
    await page.getByLabel('Model files').setInputFiles(path);
    await heading('large.ifc');
    expect(workers).toBe(3);
    await expectFiguresOf(path);
  });

  const choose = async (opener, ...paths) => {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(opener).click()]);
    await chooser.setFiles(paths);
  };

  test('a chosen file that is not read is named, and an archive is to be unpacked', async () => {
    const [model, ...others] = ['a.obj', 'a.mtl', 'tower.rvt', 'notes.txt', 'more.zip'].map((name) =>
      folder.write(`mixed/${name}`, obj({ block: cube(1) })),
    );
    await choose('Open file…', model, ...others);
    await heading('a.obj');
    expect(await page.locator('.card').innerText()).toMatch(
      /^Not read: tower.rvt. It is Revit's .*\nNot read: notes.txt. .*\nNot read: more.zip. It is an archive/,
    );
    await choose('Open file…', others.at(-1));
    await page.getByText('Cannot read more.zip: it is an archive, so unpack it first').waitFor();
  });

  test('a model opens over a measured table, and a revision of the same name is added and compared', async () => {
    const [before, after] = IFC_REVISIONS.map((text, i) => folder.write(`issue-${i}/model.ifc`, text));
    await measureAll();
    await page.getByRole('grid').evaluate((grid) => (grid.scrollTop = 100));
    await choose('Open file…', before);
    await heading('model.ifc');
    await choose('Add file…', after);
    await heading('model.ifc, model.ifc (2)');
    await button('Compare them').click();
    await button('1 added').click();
    const { rows } = await b.downloadCsv(page, 'Export changes as CSV');
    expect(rows.map(({ Name }) => Name)).toEqual([
      'model.ifc → model.ifc (2)',
      'New beam',
      '3 changes of other kinds than added',
    ]);
    const [total, ...parts] = rows.map((row) => Number(row['Volume change (m³)']));
    expect(parts[0] + parts[1]).toBeCloseTo(total, 9);
  });

  test('"concrete" offers what the model calls beton', async () => {
    await choose('Open file…', folder.write('dutch.ifc', IFC_REVISIONS[0].replaceAll('Concrete', 'beton')));
    await heading('dutch.ifc');
    await measureAll();
    await page.getByLabel('Only the material').fill('concrete');
    await button('Count beton').click();
    await page.getByText('Only beton').waitFor();
  });

  test('the panel is widened by its edge', async () => {
    const { x } = await page.locator('#panel').boundingBox();
    await page.mouse.move(x, 400);
    await page.mouse.down();
    await page.mouse.move(600, 400);
    await page.mouse.up();
    expect((await page.locator('#panel').boundingBox()).x).toBeCloseTo(600, -1);
  });

  test('the sample is in it, with its workbook and its copy with results', async () => {
    await expectFiguresOf(SAMPLE);
    expect((await b.download(page, 'Export workbook')).toString('latin1', 0, 2)).toBe('PK');
    const names = (text) => text.match(/IFCPROPERTYSINGLEVALUE\('\w+'/g);
    expect(names(`${await b.download(page, 'Export IFC')}`)).toEqual(
      names((await run(['report', SAMPLE, '--format', 'ifc'])).stdout),
    );
  });

  test.each([
    ['draco.glb', KHRDracoMeshCompression],
    ['meshopt.gltf', EXTMeshoptCompression],
    ['with companion é.gltf', null],
  ])('%s is read from its folder', async (name, Extension) => {
    const { document } = scene();
    if (Extension) document.createExtension(Extension).setRequired(true);
    const path = folder.write(`${name}-folder/${name}`, '');
    await io.write(path, document);
    folder.write(`${name}-folder/._${name}`, 'what macOS leaves');
    await b.drop(page, join(path, '..'));
    await heading(name);
    await expectFiguresOf(path);
  });

  test('overlaps are united exactly, and settings are remembered', async () => {
    await b.drop(page, folder.write('cubes.stl', binaryStl([...cube(2), ...cube(2, [1, 1, 1])])));
    await heading('cubes.stl');
    await page.locator('canvas').click();
    await page.getByLabel('Count overlaps once').check();
    expect(await b.figures(page, 'Net volume')).toEqual([15]);
    await b.openTab(page, 'Settings');
    await page.getByLabel('Tolerance').fill('2.5');
    await page.keyboard.press('Enter');
    await page.reload();
    await b.openTab(page, 'Settings');
    expect(await page.getByLabel('Tolerance').inputValue()).toBe('2.5');
  });

  test("a folder's several views are not added up, and a view without its companions says what to open", async () => {
    const files = svfFiles([{ name: 'Cube', triangles: cube(2) }]);
    const path = writeSvf(folder, 'views', { ...files, 'view/other.svf': files['view/model.svf'] });
    await b.drop(page, path);
    expect(await page.getByRole('alert').innerText()).toMatch(/is missing\. Open the folder that holds all/);
    await b.drop(page, join(folder.path, 'views'));
    await button('views/view/model.svf').waitFor();
    await b.screenshot(page, 'single-page-views');
    await button('views/view/model.svf').click();
    await heading('model.svf');
    await expectFiguresOf(path);
  });

  test('a file that is too large points to the command', async () => {
    const path = folder.write('huge.ifc', 'ISO-10303-21;');
    truncateSync(path, PAGE_LIMITS.fileSize + 1);
    await b.drop(page, path);
    expect(await page.getByRole('alert').innerText()).toMatch(/huge.ifc: it is larger than .*“bim-centroid report”/);
    await b.screenshot(page, 'single-page-too-large');
  });

  test('reading shows its progress, and Cancel ends its worker and keeps the model on show', async () => {
    // The worker is held at its first word of progress.
    await page.evaluate(() => {
      const { set } = Object.getOwnPropertyDescriptor(Worker.prototype, 'onmessage');
      Object.defineProperty(Worker.prototype, 'onmessage', {
        set(listener) {
          set.call(this, (event) => 'progress' in event.data && listener(event));
        },
      });
    });
    const [worker] = await Promise.all([
      page.waitForEvent('worker'),
      b.drop(page, folder.write('slow.obj', obj({ a: cube(1) }))),
    ]);
    await page.locator('progress[value]').waitFor();
    await b.screenshot(page, 'single-page-progress');
    await Promise.all([worker.waitForEvent('close'), button('Cancel').click()]);
    expect(await page.locator('.card').count()).toBe(0);
    await heading('sample.ifc');
  });

  test('on a static host it asks for nothing more, and its policy would not let it', async () => {
    const asked = [];
    const server = createServer((request, response) => {
      asked.push(request.url);
      response.writeHead(200, { 'Content-Type': 'text/html' }).end(PAGE);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const hosted = await b.openPage(browser, `http://127.0.0.1:${server.address().port}/tools/`);
    await hosted.getByRole('heading', { name: 'sample.ifc' }).waitFor();
    await b.drop(hosted, join(writeSvf(folder, 'hosted', svfFiles([{ name: 'Cube', triangles: cube(2) }])), '../..'));
    await hosted.getByRole('heading', { name: 'hosted' }).waitFor();
    const answer = await hosted.evaluate(() =>
      fetch('/more').then(
        ({ status }) => status,
        ({ name }) => name,
      ),
    );
    await hosted.context().close();
    server.close();
    expect([answer, asked, hosted.errors]).toEqual(['TypeError', ['/tools/'], []]);
  });
});
