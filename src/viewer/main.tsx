/** The entry of the built-in viewer's page. */
import { render } from 'preact';
import workerSource from '../../build/worker.js?text';
import sample from '../../dist/sample.ifc?text';
import { mountPanel } from '../panel/mount.tsx';
import { BuiltinHost } from './builtin-host.ts';
import { fetchSettings } from './from-server.ts';
import { withWebGl } from './needs-webgl.tsx';
import { resizeByEdge } from './resize-by-edge.ts';
import { selectOnClick } from './select-on-click.ts';
import { Tools } from './tools/tools.tsx';

/** The `view` command marks the page so. Anywhere else it has nobody to ask. */
const isServed = document.body.hasAttribute('data-served');

const [viewport, tools, panel] = ['view', 'tools', 'panel'].map((id) => document.getElementById(id)!);

const dark = matchMedia('(prefers-color-scheme: dark)');
const applyTheme = (): unknown => document.body.classList.toggle('dark-theme', dark.matches);
dark.addEventListener('change', applyTheme);
applyTheme();

withWebGl(tools, 'card', async () => {
  const host = new BuiltinHost(viewport);
  selectOnClick(host);
  const settings = isServed ? await fetchSettings() : {};
  const onWide = (isWide: boolean): unknown => document.body.classList.toggle('wide', isWide);
  const { controller } = mountPanel(host, { panel, workerSource, settings, onWide });
  resizeByEdge(panel);
  controller.setOpen(true);
  const first = isServed ? 'server' : { files: [{ name: 'sample.ifc', bytes: new Blob([sample]) }] };
  render(<Tools host={host} controller={controller} first={first} />, tools);
});
