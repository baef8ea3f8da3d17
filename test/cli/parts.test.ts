// The flags for overlaps and parts, and that each output says what it is of.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { report } from '../../src/library/node.ts';
import { reportJson, run, scratchFolder } from '../support/cli.ts';
import { ifcText } from '../support/ifc-files.ts';
import { sheetsOf } from '../support/workbook.ts';

const folder = scratchFolder();
afterAll(folder.remove);

const MODEL = folder.write(
  'raft.ifc',
  ifcText((w) => {
    w.product([w.shape(w.box([0, 0, 0, 4, 4, 1]))], { className: 'IfcSlab', name: 'Raft' });
    w.product([w.shape(w.box([0, 0, 0, 1, 1, 4]))], { className: 'IfcColumn', name: 'Post' });
  }),
);

test('the report states who keeps shared space, and the library gives the same', async () => {
  const json = await reportJson(MODEL, '--priority', 'column,slab');
  const [raft, post] = json.elements.map(({ model, id }) => ({ model, id }));
  expect(json).toMatchObject({
    elements: [{ countedVolume: expect.closeTo(15) }, { countedVolume: expect.closeTo(4) }],
    priority: ['IfcColumn', 'IfcSlab'],
    overlaps: [{ elements: [post, raft], volume: expect.closeTo(1), duplicate: false }],
  });
  const { elements } = await report(MODEL, { priority: ['column'], cutAt: [0.5], box: [2, 2, 2, -1, -1, -1] });
  expect(elements.map(({ countedVolume }) => countedVolume)).toEqual(
    [1.5, 1.5, 0.5, 1.5].map((value) => expect.closeTo(value)),
  );
});

test.each(['txt', 'csv', 'json', 'xlsx'])('a box is named in the %s', async (ending) => {
  const output = join(folder.path, `out.${ending}`);
  expect(await run(['report', MODEL, '--box', '-1,-1,-1,2,2,2', '-o', output])).toMatchObject({ code: 0 });
  const text =
    ending === 'xlsx' ? JSON.stringify(sheetsOf(readFileSync(output)).Summary) : readFileSync(output, 'utf8');
  expect(text).toContain('what lies in the box from (-1, -1, -1) to (2, 2, 2) m');
});

test.each([
  [['--box', '0,0,1,2,2,1'], /no inside/],
  [['--box', '0,0,1'], /six numbers/],
  [['--cut-at', 'levels'], /names no levels/],
  [['--cut-at', '1,,2'], /heights in metres/],
  [['--cut-at', '1', '--format', 'ifc', '-o', join(folder.path, 'out.ifc')], /whole elements/],
  [['--priority', 'roof'], /No element has "roof"/],
])('%j is refused', async (flags, message) => {
  expect(await run(['report', MODEL, ...flags])).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});

test.each([
  ['placed in a building that is raised', [0.2, 3.2], [0.2, 3.2]],
  ['all placed at its zero', [0.2, 0.2], [0.2, 3.2]],
])('storeys that are %s are cut where they lie', async (_, placed, heights) => {
  const storeys = placed.map((z, i) => {
    const id = 9000 + 10 * i;
    return `#${id}=IFCCARTESIANPOINT((0.,0.,${z}));#${id + 1}=IFCAXIS2PLACEMENT3D(#${id},$,$);#${id + 2}=IFCLOCALPLACEMENT($,#${id + 1});
#${id + 3}=IFCBUILDINGSTOREY('${String(i).repeat(22)}',$,'L${i}',$,$,#${id + 2},$,$,.ELEMENT.,${3 * i}.);\n`;
  });
  const text = readFileSync(MODEL, 'utf8').replace(/ENDSEC;\s*END-ISO/, `${storeys.join('')}$&`);
  expect((await reportJson(folder.write('storeys.ifc', text), '--cut-at', 'levels')).cutAt).toEqual(heights);
});
