// The server of `bim-centroid view`: what it serves and to whom, uploads, and how it starts and ends.
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { request } from 'node:http';
import { afterAll, expect, test } from 'vitest';
import { run, scratchFolder, startView } from '../support/cli.ts';
import { textStl } from '../support/models.ts';
import { cube } from '../support/shapes.ts';
import { svfFiles, writeSvf } from '../support/svf.ts';

const [folder, temporary] = [scratchFolder(), scratchFolder()];
const view = await startView([folder.write('cube.stl', textStl(cube(1)))], { TMPDIR: temporary.path });
afterAll(async () => [await view.stop(), folder.remove(), temporary.remove()]);

/** The path goes out as it is written, which `fetch` would not allow. */
async function statusOf(url, path, options = {}) {
  const [response] = await once(request(url, { path, ...options }).end(), 'response');
  return response.resume().statusCode;
}

test('it listens on loopback, and serves the page and nothing else', async () => {
  expect(view.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const paths = ['/', '/page/viewer.js', '/cli/main.js', '/page/../../package.json', '/page/%2e%2e%2fsample.ifc', '/%'];
  expect(await Promise.all(paths.map((path) => statusOf(view.url, path)))).toEqual([200, 200, 404, 404, 404, 400]);
});

test('it checks Host and Origin', async () => {
  const { port, origin } = new URL(view.url);
  const headers = [
    { host: `localhost:${port}` },
    { origin },
    { host: `site.example:${port}` },
    { origin: 'http://site.example' },
    { origin: 'null' },
  ];
  expect(await Promise.all(headers.map((each) => statusOf(view.url, '/models', { headers: each })))).toEqual([
    200, 200, 403, 403, 403,
  ]);
});

test('files that are posted are read, and leave nothing on disk', async () => {
  const stl = textStl(cube(2), 'Uploaded');
  const upload = async (path, size = stl.length) =>
    (await fetch(`${view.url}models`, { method: 'POST', body: `${JSON.stringify([{ path, size }])}\n${stl}` })).text();
  expect(await upload('parts/a.stl')).toContain('"name":"Uploaded"');
  expect(await upload('../a.stl')).toContain('does not list its files properly');
  expect(await upload('a.stl', 2 ** 31)).toContain('larger than the limit');
  expect(await upload('a.stl', stl.length + 1)).toContain('cut off');
  expect(await upload('a.rvt')).toMatch(/^\{"error":"Cannot read a.rvt: it is Revit's/);
  expect(readdirSync(temporary.path)).toEqual([]);
});

test('a port in use is named', async () => {
  const { port } = new URL(view.url);
  expect(await run(['view', `${folder.path}/cube.stl`, '--no-open', '--port', port])).toEqual({
    code: 2,
    stdout: '',
    stderr: `Port ${port} is in use: choose another with --port.\n`,
  });
});

test("with --viewer aps it serves only what the model's manifest lists, and Ctrl-C ends it cleanly", async () => {
  const svf = writeSvf(folder, 'svf', { ...svfFiles([{ name: 'Cube', triangles: cube(1) }]), 'view/private.txt': 'x' });
  const aps = await startView([svf, '--viewer', 'aps'], { APS_VIEWER_DIR: '' });
  const [address] = (await (await fetch(`${aps.url}models`)).json()).models;
  const paths = ['model.svf', '0.pf', '../objects_ids.json.gz', 'private.txt'].map((name) =>
    address.replace('model.svf', name),
  );
  expect(await Promise.all(paths.map((path) => statusOf(aps.url, path)))).toEqual([200, 200, 200, 404]);
  expect(await aps.stop()).toBe(0);
});
