import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';
import noImportCircles from './scripts/no-import-circles.js';

const BASE = ['common', 'geometry', 'model'];

/**
 * Data moves one way. Each folder may import only the `folders` and `packages` that are listed for it, and each of its
 * `stages` only the earlier ones.
 */
const LAYERS = {
  'src/common': { folders: [], packages: [] },
  'src/geometry': {
    folders: [],
    packages: ['earcut'],
    stages: ['maths', 'linking', 'repair', 'shells', 'rays', 'moments', 'outlines'],
  },
  'src/model': { folders: BASE, packages: [] },
  'src/readers': {
    folders: BASE,
    packages: ['@gltf-transform', 'meshoptimizer', 'manifold-3d', 'fflate', 'delaunator', 'earcut', '#'],
  },
  'src/writers': { folders: [...BASE, 'readers'], packages: [] },
  'src/report': {
    folders: BASE,
    packages: ['papaparse', 'manifold-3d', 'fflate', 'saxen'],
    stages: ['comparing', 'workers', 'weighing', 'net', 'revisions', 'output'],
  },
  'src/node': { folders: [...BASE, 'report', 'readers'] },
  'src/browser': { folders: [...BASE, 'readers', 'writers'], packages: ['manifold-3d', 'draco3dgltf'] },
  'src/library': { folders: [...BASE, 'report', 'readers', 'node', 'browser'], packages: [] },
  'src/cli': { folders: [...BASE, 'report', 'readers', 'writers', 'node'] },
  'src/panel': {
    folders: [...BASE, 'report'],
    packages: ['preact', 'manifold-3d'],
    stages: ['state', 'ui'],
  },
  'src/viewer': { folders: [...BASE, 'report', 'browser', 'panel'], packages: ['preact', 'three'] },
  extension: { folders: [...BASE, 'report', 'panel'], packages: [] },
};
const FOLDERS = Object.keys(LAYERS).map((path) => path.split('/').at(-1));

function restrictImports(path, barred, packages) {
  const message = `${path} must not import this: see docs/architecture.md.`;
  const patterns = [{ regex: `^\\..*/(${barred.join('|')})/`, message }];
  if (packages) patterns.push({ regex: `^(?!${['\\.', ...packages].join('|')})`, message });
  return { files: [`${path}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const layerRules = Object.entries(LAYERS).flatMap(([path, { folders, packages, stages = [] }]) => {
  const barred = FOLDERS.filter((folder) => !folders.includes(folder) && !path.endsWith(folder));
  return [
    restrictImports(path, barred, packages),
    ...stages.map((stage, i) => restrictImports(`${path}/${stage}`, [...barred, ...stages.slice(i + 1)], packages)),
  ];
});

export default [
  { ignores: ['dist', 'build'] },
  js.configs.recommended,
  ...ts.configs.recommended,
  { files: ['*.js', '{scripts,test}/**/*.js'], languageOptions: { globals: globals.node } },
  { files: ['src/**/*.js'], languageOptions: { globals: globals.browser } },
  {
    files: ['{src,extension,sample}/**/*.{ts,tsx}'],
    plugins: { local: { rules: { 'no-import-circles': noImportCircles } } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'local/no-import-circles': 'error',
    },
  },
  ...layerRules,
  {
    files: ['src/{common,geometry,model,readers,writers,report,browser,library}/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'process', 'Buffer', 'Autodesk'] },
  },
  { files: ['src/panel/**'], rules: { 'no-restricted-globals': ['error', 'Autodesk', 'THREE'] } },
];
