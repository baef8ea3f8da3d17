/** The entry of the page in Onshape's right panel. */
import { render } from 'preact';
import workerSource from '../../../build/worker.js?text';
import { mountPanel } from '../../panel/mount.tsx';
import { withWebGl } from '../needs-webgl.tsx';
import { selectOnClick } from '../select-on-click.ts';
import { OnshapeHost } from './onshape-host.ts';
import { Status } from './status.tsx';

const [viewport, status, panel] = ['view', 'status', 'panel'].map((id) => document.getElementById(id)!);
const query = new URLSearchParams(location.search);

document.body.classList.toggle('dark-theme', query.get('theme') === 'dark');

withWebGl(status, 'notice error', () => {
  const host = new OnshapeHost(viewport, query);
  selectOnClick(host);
  mountPanel(host, { panel, workerSource }).controller.setOpen(true);
  render(<Status host={host} />, status);
  void host.read();
});
