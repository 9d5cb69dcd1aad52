import { fileURLToPath } from 'node:url';
import { defineConfig, type Plugin } from 'vite';
import { lazyParts } from './lazy-parts.js';

const parts = lazyParts();
const packages = fileURLToPath(new URL('../../packages', import.meta.url));

/** The browser itself then refuses to send a user's data anywhere. */
const POLICY = "connect-src 'none'; img-src data: blob:; form-action 'none'; object-src 'none'; base-uri 'none'";

/** Browsers load neither modules nor anything marked `crossorigin` from file://. */
const staticPage: Plugin = {
  name: 'static-page',
  apply: 'build',
  transformIndexHtml: {
    order: 'post',
    handler: (html) => ({
      html: html.replace('type="module"', 'defer').replaceAll(' crossorigin', ''),
      tags: [{ tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: POLICY } }],
    }),
  },
};

export default defineConfig({
  base: './',
  plugins: [staticPage, parts.asker(), parts.writer],
  worker: { rolldownOptions: { checks: { bundlerTimings: false } }, plugins: () => [parts.asker()] },
  resolve: { alias: [{ find: /^@pbnd\/([a-z-]+)$/, replacement: `${packages}/$1/src/index.ts` }] },
  // The scan for dependencies does not follow workers, and finding one late reloads the page.
  optimizeDeps: { entries: ['index.html', 'src/engine/worker.ts'], exclude: ['highs'] },
  build: {
    modulePreload: false,
    cssCodeSplit: false,
    chunkSizeWarningLimit: 2500,
    rolldownOptions: {
      checks: { bundlerTimings: false },
      output: { format: 'iife' },
      transform: { define: { 'import.meta': '{}' } },
    },
  },
});
