/** The entry of dist/BimCentroid.js. It is its own worker too, since a second copy of the geometry would add 25 kB gzipped. */
import manifest from '../manifest.json' with { type: 'json' };
import { serveBatches } from '../src/comparing/workers/worker-protocol.ts';
import { defineExtension } from './extension.ts';

/** The function that the build puts around this bundle. */
declare const wholeScript: () => void;

/** Where webpack looks for jschardet.js. */
declare let __webpack_public_path__: string;

if ('WorkerGlobalScope' in globalThis) serveBatches();
else {
  if (typeof Autodesk === 'undefined') throw new Error(`Load ${manifest.name}.js after the Autodesk Viewer's script.`);
  const url = (document.currentScript as HTMLScriptElement | null)?.src || document.baseURI;
  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  __webpack_public_path__ = url.replace(/[^/?#]*([?#].*)?$/, '');
  const extension = defineExtension(manifest, `(${wholeScript})()`);
  Autodesk.Viewing.theExtensionManager.registerExtension(manifest.name, extension);
}
