// A webpack loader for the panel's styles, which are inlined as text.
import { transformSync } from 'esbuild';

export default (css) => transformSync(css, { loader: 'css', minifyWhitespace: true }).code;
