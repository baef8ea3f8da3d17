/** What the readers need of a browser: their WebAssembly, and gzip. */
import wasmBinary from 'draco3dgltf/draco_decoder_gltf.wasm';
import { checkLimit } from '../readers/limits.ts';
import type { Runtime } from '../readers/reader.ts';
import { loadManifold } from './manifold.ts';

export const BROWSER: Runtime = {
  loadManifold,
  loadDraco: async () => (await import('draco3dgltf')).default.createDecoderModule({ wasmBinary }),
  async gunzip(bytes) {
    const reader = new Blob([bytes as BlobPart]).stream().pipeThrough(new DecompressionStream('gzip')).getReader();
    const chunks: Uint8Array[] = [];
    let size = 0;
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      checkLimit('unpackedSize', (size += next.value.length));
      chunks.push(next.value);
    }
    const whole = new Uint8Array(size);
    for (const chunk of chunks.reverse()) whole.set(chunk, (size -= chunk.length));
    return whole;
  },
};
