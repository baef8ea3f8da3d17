import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Data moves one way: each folder may import only what is listed for it. */
const LAYERS = {
  'src/geometry': { folders: [], packages: ['earcut'] },
  'src/report': { folders: ['geometry'], packages: ['papaparse', 'manifold-3d'] },
  'src/panel': { folders: ['geometry', 'report'], packages: ['preact', 'manifold-3d'] },
  'src/viewer': { folders: ['geometry', 'report', 'panel'], packages: ['preact', 'three'] },
  'src/readers': { folders: ['geometry', 'report'] },
  'src/cli': { folders: ['geometry', 'report', 'readers'] },
  extension: { folders: ['geometry', 'report', 'panel'], packages: [] },
};
const FOLDERS = Object.keys(LAYERS).map((path) => path.split('/').at(-1));

const layerRules = Object.entries(LAYERS).map(([path, { folders, packages }]) => {
  const barred = FOLDERS.filter((folder) => !folders.includes(folder) && !path.endsWith(folder));
  const message = `${path} must not import this: see docs/architecture.md.`;
  const patterns = [{ regex: `^\\..*/(${barred.join('|')})/`, message }];
  if (packages) patterns.push({ regex: `^(?!${['\\.', ...packages].join('|')})`, message });
  return { files: [`${path}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
});

export default [
  { ignores: ['dist', 'build'] },
  js.configs.recommended,
  ...ts.configs.recommended,
  { files: ['*.js', '{scripts,test}/**/*.js'], languageOptions: { globals: globals.node } },
  { files: ['src/**/*.js'], languageOptions: { globals: globals.browser } },
  {
    files: ['{src,extension,sample}/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  ...layerRules,
  {
    files: ['src/{geometry,report}/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'process', 'Buffer', 'Autodesk'] },
  },
  { files: ['src/panel/**'], rules: { 'no-restricted-globals': ['error', 'Autodesk', 'THREE'] } },
];
