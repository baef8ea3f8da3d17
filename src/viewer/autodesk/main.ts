/** The page of `view` with the Autodesk Viewer: an ordinary Viewer app that loads the extension. */
import type { PageModels } from '../../model/autodesk/page.ts';
import { messageOf } from '../../model/input-error.ts';
import { connect, loadCloudModel } from './cloud-model.ts';
import { element } from './element.ts';

async function start(): Promise<void> {
  if (typeof Autodesk === 'undefined') {
    throw new Error(
      "The Autodesk Viewer could not be loaded from Autodesk's site. Check that this computer is online. An SVF on disk also opens without --viewer aps, in the built-in viewer.",
    );
  }
  const { models, cloud, options } = (await (await fetch('/models')).json()) as PageModels;
  const service = cloud ? await connect(cloud) : { env: 'Local' };
  const untracked = { useADP: false, optOutTrackingByDefault: true };
  setFlags();
  await new Promise<void>((resolve) => Autodesk.Viewing.Initializer({ ...service, ...untracked }, resolve));
  const viewer = new Autodesk.Viewing.GuiViewer3D(document.getElementById('viewer')!);
  // For trying the extension's API in the console.
  Object.assign(window, { viewer });
  if (viewer.start() > 0) throw new Error('The Autodesk Viewer could not start. It needs WebGL.');
  const extension = await viewer.loadExtension('BimCentroid', options);
  await (cloud ? loadCloudModel(viewer, cloud) : loadFiles(viewer, models));
  extension.activate('');
}

async function loadFiles(viewer: Autodesk.Viewing.Viewer3D, addresses: string[]): Promise<void> {
  let globalOffset: unknown;
  for (const address of addresses) {
    const options = { globalOffset, applyScaling: addresses.length > 1 ? 'm' : undefined };
    const model = await new Promise<Autodesk.Viewing.Model>((resolve, reject) =>
      viewer.loadModel(location.origin + address, options, resolve, (code) =>
        reject(new Error(`The Autodesk Viewer could not load ${address.split('/').at(-1)} (its error ${code}).`)),
      ),
    );
    globalOffset = model.getGlobalOffset?.();
  }
}

start().catch((error) => showFailure('The model cannot be shown', messageOf(error)));

/** Tells the user what went wrong, over the view. */
function showFailure(title: string, message: string): void {
  const again = element('button', { onclick: () => location.reload() }, 'Try again');
  const card = element('div', {}, element('h1', {}, title), element('p', {}, message), again);
  document.getElementById('failure')?.remove();
  document.body.append(element('div', { id: 'failure', role: 'alert' }, card));
}

const FLAGS = {
  // Without it, the Viewer cannot reach a model in Canada, Germany, India, Japan or Britain.
  DS_ENDPOINTS: true,
  // Positions in 16 bits would make every volume an estimate.
  ENABLE_UNORM16_GEOMETRY_QUANTIZATION: false,
};

/** They count only before the Initializer has run. Older Viewers have no flags, or pass over one that they do not know. */
function setFlags(): void {
  const { FeatureFlags } = Autodesk.Viewing as { FeatureFlags?: { set(name: string, value: boolean): void } };
  for (const [name, value] of Object.entries(FLAGS)) FeatureFlags?.set(name, value);
}
