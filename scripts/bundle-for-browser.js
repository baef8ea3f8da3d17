// Bundles code that holds all its libraries and their WebAssembly, and lists the licences of what went in.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import esbuild from 'esbuild';

const asText = {
  name: 'text',
  setup: (build) =>
    build.onLoad({ filter: /\.(js|ifc)$/ }, ({ path, suffix }) =>
      suffix === '?text' ? { contents: readFileSync(path), loader: 'text' } : undefined,
    ),
};

/** Their loaders ask for Node's modules only in Node, but a bundler that comes after ours would look for them. */
const withoutNode = {
  name: 'without-node',
  setup(build) {
    build.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: 'empty' }));
    build.onLoad({ filter: /./, namespace: 'empty' }, () => ({ contents: 'module.exports = {}' }));
  },
};

/** Returns the code, and the folders of the packages in it. */
export async function bundleForBrowser(entry, format) {
  const { outputFiles, metafile } = await esbuild.build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    format,
    target: 'es2022',
    legalComments: 'none',
    loader: { '.wasm': 'binary', '.css': 'text' },
    define: { 'import.meta.url': '""', 'globalThis.process': 'undefined', process: 'undefined' },
    plugins: [asText, withoutNode],
  });
  const packages = Object.keys(metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  return { code: outputFiles[0].text, packages };
}

export function licencesOf(packages) {
  const notices = ['.', ...new Set(packages.sort())].map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const file = `${folder}/${readdirSync(folder).find((each) => /^licen[cs]e/i.test(each))}`;
    return `${name} ${version} (${license})\n\n${existsSync(file) ? readFileSync(file, 'utf8').trim() : ''}`;
  });
  return notices.join('\n\n\n');
}
