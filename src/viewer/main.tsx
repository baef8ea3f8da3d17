/** The entry of the built-in viewer's page. */
import { render } from 'preact';
import { mountPanel } from '../panel/mount.tsx';
import { BuiltinHost } from './builtin-host.ts';
import { Tools } from './tools.tsx';

/** Pixels that the pointer may move between down and up in a click. More is a drag. */
const CLICK_SLACK = 4;

const [viewport, tools, panel] = ['view', 'tools', 'panel'].map((id) => document.getElementById(id)!);

const dark = matchMedia('(prefers-color-scheme: dark)');
const applyTheme = (): unknown => document.body.classList.toggle('dark-theme', dark.matches);
dark.addEventListener('change', applyTheme);
applyTheme();

function selectOnClick(host: BuiltinHost): void {
  let down = { x: 0, y: 0 };
  host.stage.canvas.addEventListener('pointerdown', ({ x, y }) => (down = { x, y }));
  host.stage.canvas.addEventListener('click', ({ x, y, offsetX, offsetY, ctrlKey, metaKey, shiftKey }) => {
    if (Math.hypot(x - down.x, y - down.y) > CLICK_SLACK) return;
    const hit = host.hit(offsetX, offsetY);
    if (!(ctrlKey || metaKey || shiftKey)) host.select(hit ? [{ model: hit.model, ids: [hit.id] }] : []);
    else if (hit) host.toggle(hit.model, hit.id);
  });
  host.stage.canvas.addEventListener('dblclick', () => host.fit(host.selection()));
}

if (document.createElement('canvas').getContext('webgl2')) {
  const host = new BuiltinHost(viewport);
  selectOnClick(host);
  mountPanel(host, { panel, viewport, manifoldUrl: '/manifold/manifold.js' }).controller.setOpen(true);
  render(<Tools host={host} />, tools);
} else {
  render(
    <div class="card" role="alert">
      This browser has no WebGL 2, so it cannot draw the model. “bim-centroid report” gives the same figures.
    </div>,
    tools,
  );
}
