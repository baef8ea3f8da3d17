/** manifold-3d from bytes in this script, since a page that is opened from disk can fetch nothing. */
import createManifold, { type ManifoldToplevel } from 'manifold-3d';
import wasmBinary from 'manifold-3d/manifold.wasm';

let loaded: ManifoldToplevel | undefined;

export async function loadManifold(): Promise<ManifoldToplevel> {
  if (loaded) return loaded;
  // It wants the file's address even where it is given the bytes.
  const settings = { wasmBinary, locateFile: () => '' };
  const library = await createManifold(settings);
  library.setup();
  return (loaded = library);
}
