import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import TerserPlugin from 'terser-webpack-plugin';
import webpack from 'webpack';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const manifest = JSON.parse(readFileSync(here('manifest.json'), 'utf8'));

const common = {
  mode: 'production',
  context: here('.'),
  performance: false,
  // webpack's own minifier inlines callbacks where other variables shadow theirs, and so cuts layers wrongly.
  optimization: {
    minimizer: [new TerserPlugin({ minify: TerserPlugin.esbuildMinify, terserOptions: { format: 'iife' } })],
  },
  module: {
    // Beside a module that is not strict, webpack would put all the others in a function.
    parser: { javascript: { overrideStrict: 'strict' } },
    rules: [
      {
        test: /\.tsx?$/,
        loader: 'ts-loader',
        // Types are checked by `npm run lint`. The imports keep their .ts endings, which is how webpack finds them.
        options: {
          transpileOnly: true,
          compilerOptions: { noEmit: false, rootDir: '.', module: 'preserve', rewriteRelativeImportExtensions: false },
        },
      },
      { test: /\.css$/, type: 'asset/source', loader: here('scripts/minify-css.js') },
      { resourceQuery: /text/, type: 'asset/source' },
    ],
  },
};

/**
 * Makes the bundle a function that knows its own name: see extension/main.ts. That is done last, since esbuild drops unused code only
 * where it is in no function.
 */
const last = { raw: true, entryOnly: true, stage: webpack.Compilation.PROCESS_ASSETS_STAGE_SUMMARIZE };
const asOwnWorker = [
  new webpack.BannerPlugin({ ...last, banner: '(function wholeScript() {' }),
  new webpack.BannerPlugin({ ...last, footer: true, banner: '})();' }),
];

export default [
  // Built first, since the viewers' pages hold it as text.
  {
    ...common,
    name: 'worker',
    entry: './src/panel/worker.ts',
    output: { path: here('build'), filename: 'worker.js' },
  },
  {
    ...common,
    name: 'pages',
    dependencies: ['worker'],
    entry: { 'page/onshape': './src/viewer/onshape/main.tsx', 'page/aps': './src/viewer/autodesk/main.ts' },
    output: { path: here('dist'), publicPath: '/', chunkFilename: 'page/[name].js' },
  },
  {
    ...common,
    name: 'extension',
    entry: { [manifest.name]: './extension/main.ts' },
    output: { path: here('dist'), publicPath: '', chunkFilename: '[name].js', iife: false },
    // Terser then only renames, since its names pack 9 kB smaller.
    optimization: {
      minimizer: [
        new TerserPlugin({
          minify: [TerserPlugin.esbuildMinify, TerserPlugin.terserMinify],
          terserOptions: [{ format: 'iife' }, { compress: false }],
          extractComments: false,
        }),
      ],
    },
    plugins: asOwnWorker,
  },
];
