// Writes the built-in viewer as one HTML file, whose policy lets it run its own script and ask for nothing.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { bundleForBrowser, licencesOf } from './bundle-for-browser.js';

// A browser hashes the text with the line ends that HTML has made of it.
const read = (path) => readFileSync(path, 'utf8').replaceAll('\r\n', '\n');
const hashOf = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

export async function writeSinglePage() {
  const worker = await bundleForBrowser('src/browser/file-worker.ts', 'iife');
  writeFileSync('build/file-worker.js', worker.code);
  const { code, packages } = await bundleForBrowser('src/viewer/main.tsx', 'iife');
  writeFileSync('dist/page/viewer.js', code);
  // In a script element, this would keep HTML from seeing its end. esbuild has dealt with "</script".
  const script = code.replaceAll('<!--', '\\x3C!--');
  const style = read('src/viewer/static/viewer.css');
  const policy = [
    "default-src 'none'",
    "connect-src 'none'",
    // manifold-3d's bindings need eval.
    `script-src ${hashOf(script)} 'unsafe-eval'`,
    `style-src ${hashOf(style)}`,
    'img-src data:',
    'worker-src blob:',
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const page = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>bim-centroid</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(read('src/viewer/static/icon.svg'))}">
<style>${style}</style>
</head>
<body>
<main><div id="view"></div><div id="tools"><noscript><p class="card">This page needs JavaScript. Save it, and open it in a browser.</p></noscript></div></main>
<aside id="panel" aria-label="Volume and centroid"></aside>
<script>${script}</script>
</body>
</html>
<!--
${licencesOf([...worker.packages, ...packages]).replace(/--+/g, '-')}
-->
`;
  writeFileSync('dist/bim-centroid.html', page);
}
