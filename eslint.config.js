import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';
import noImportCircles from './scripts/no-import-circles.js';

const BASE = ['common', 'geometry', 'model'];
const REPORT = [...BASE, 'display', 'spreadsheets', 'comparing', 'weighing', 'report'];
const RESULTS = [...REPORT, 'revisions', 'lifting', 'exports'];

/**
 * Data moves one way. Each folder may import only the `folders` and `packages` that are listed for it, and each of its
 * `stages` only the earlier ones.
 */
const LAYERS = {
  'src/common': { folders: [], packages: ['jschardet'] },
  'src/geometry': {
    folders: ['common'],
    packages: ['earcut'],
    stages: ['maths', 'linking', 'repair', 'shells', 'rays', 'moments', 'outlines', 'dimensions', 'difference'],
  },
  'src/model': { folders: BASE, packages: ['valibot'] },
  'src/readers': {
    folders: BASE,
    packages: ['@gltf-transform', 'meshoptimizer', 'manifold-3d', 'fflate', 'delaunator', 'earcut', '#'],
  },
  'src/display': { folders: BASE, packages: [] },
  'src/spreadsheets': { folders: BASE, packages: ['fflate', 'saxen'] },
  'src/comparing': { folders: BASE, packages: [] },
  'src/weighing': { folders: [...BASE, 'display', 'spreadsheets', 'comparing'], packages: ['papaparse'] },
  'src/report': { folders: REPORT, packages: ['fastest-levenshtein'] },
  'src/revisions': { folders: REPORT, packages: [] },
  'src/lifting': { folders: REPORT, packages: [] },
  'src/exports': { folders: [...REPORT, 'revisions'], packages: [] },
  'src/exports/ifc': { folders: [...BASE, 'readers'], packages: [] },
  'src/node': { folders: [...BASE, 'comparing', 'readers'] },
  'src/browser': { folders: [...BASE, 'readers', 'exports'], packages: ['manifold-3d', 'draco3dgltf'] },
  'src/library': { folders: [...RESULTS, 'readers', 'node', 'browser'], packages: ['valibot'] },
  'src/cli': { folders: [...RESULTS, 'readers', 'node'] },
  'src/panel': {
    folders: RESULTS,
    packages: ['preact', '@preact/signals', 'valibot'],
    stages: ['state', 'ui'],
  },
  'src/viewer': { folders: [...REPORT, 'browser', 'panel'], packages: ['preact', 'three'] },
  extension: { folders: [...RESULTS, 'panel', 'library'], packages: ['valibot'] },
};
const FOLDERS = Object.keys(LAYERS).flatMap((path) => /^(?:src\/)?(\w+)$/.exec(path)?.[1] ?? []);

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
    files: [`src/{${[...RESULTS, 'readers', 'browser', 'library']}}/**`],
    ignores: ['src/library/extension.ts'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'process', 'Buffer', 'Autodesk'] },
  },
  { files: ['src/panel/**'], rules: { 'no-restricted-globals': ['error', 'Autodesk', 'THREE'] } },
];
