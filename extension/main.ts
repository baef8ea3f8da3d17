/** The entry of dist/BimCentroid.js. */
import manifest from '../manifest.json' with { type: 'json' };
import { defineExtension } from './extension.ts';

if (typeof Autodesk === 'undefined') throw new Error(`Load ${manifest.name}.js after the Autodesk Viewer's script.`);

const scriptUrl = (document.currentScript as HTMLScriptElement | null)?.src || document.baseURI;
Autodesk.Viewing.theExtensionManager.registerExtension(manifest.name, defineExtension(manifest, scriptUrl));
