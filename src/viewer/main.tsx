/** The entry of the built-in viewer's page. */
import { render } from 'preact';
import { mountPanel } from '../panel/mount.tsx';
import { BuiltinHost } from './builtin-host.ts';
import { withWebGl } from './needs-webgl.tsx';
import { selectOnClick } from './select-on-click.ts';
import { Tools } from './tools.tsx';
import { fetchSettings } from './transfer.ts';

const [viewport, tools, panel] = ['view', 'tools', 'panel'].map((id) => document.getElementById(id)!);

const dark = matchMedia('(prefers-color-scheme: dark)');
const applyTheme = (): unknown => document.body.classList.toggle('dark-theme', dark.matches);
dark.addEventListener('change', applyTheme);
applyTheme();

withWebGl(tools, 'card', () => {
  const host = new BuiltinHost(viewport);
  selectOnClick(host);
  void fetchSettings().then((settings) => {
    const { controller } = mountPanel(host, { panel, viewport, manifoldUrl: '/manifold/manifold.js', settings });
    controller.setOpen(true);
    render(<Tools host={host} controller={controller} />, tools);
  });
});
