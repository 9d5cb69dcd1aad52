import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Plugin } from 'vite';

const SCRIPT = /\/highs\/build\/highs\.mjs(\?|$)/;

/**
 * HiGHS fetches `highs.wasm`, which a page that opens from file:// and may connect nowhere cannot do. So its script
 * carries it as packed text.
 */
export function inlineHighs(): Plugin {
  return {
    name: 'inline-highs',
    enforce: 'pre',
    transform(code, id) {
      if (!SCRIPT.test(id)) return undefined;
      const packed = gzipSync(readFileSync(id.replace(SCRIPT, '/highs/build/highs.wasm'))).toString('base64');
      const replace = (text: string, old: string, replacement: string): string =>
        text.includes(old) ? text.replace(old, () => replacement) : this.error(`HiGHS no longer holds ${old}`);
      const loader = `export default async function load() {
        const text = atob("${packed}");
        const bytes = new Uint8Array(text.length);
        for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
        const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
        const compiled = await WebAssembly.compile(await new Response(stream).arrayBuffer());
        return new Promise((resolve, reject) => {
          const instantiateWasm = (imports, done) => WebAssembly.instantiate(compiled, imports).then(done).catch(reject);
          Module({ instantiateWasm }).then(resolve, reject);
        });
      }`;
      const withoutFile = replace(code, 'new URL("highs.wasm",import.meta.url).href', '""');
      const withoutNode = replace(withoutFile, 'await import("node:module")', '{}');
      return { code: replace(withoutNode, 'export default Module', loader), map: null };
    },
  };
}
