// Bundles the command line, from its own folder, for a short start-up. In dist/:
//   pbnd.js        the launcher
//   program.js     the program, as a script, since Node 20 can keep the compiled code of scripts alone
//   program.cache  that compiled code
//   lazy-*.js      the libraries that are imported only when needed (HiGHS, EPANET's engine, the atlas)
import { build } from 'esbuild';
import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

/**
 * @param {import('esbuild').BuildOptions} options
 * @returns {Promise<import('esbuild').BuildResult>}
 */
function bundle(options) {
  const tsconfig = fileURLToPath(new URL('../tsconfig.json', import.meta.url));
  const common = { outdir: 'dist', bundle: true, target: 'node20', tsconfig };
  return build({ ...common, platform: 'node', logLevel: 'warning', ...options }).catch(() => process.exit(1));
}

/** @type {Record<string, string>} */
const libraries = {};

/** @type {import('esbuild').Plugin} */
const setLibrariesAside = {
  name: 'set-libraries-aside',
  setup({ onResolve, resolve }) {
    onResolve({ filter: /^[^.]/ }, async ({ kind, path, resolveDir }) => {
      if (kind !== 'dynamic-import' || /^(node:|@pbnd\/)/.test(path)) return undefined;
      const name = `lazy-${path.replace(/\W+/g, '-')}`;
      libraries[name] = (await resolve(path, { kind: 'import-statement', resolveDir })).path;
      return { path: `./${name}.mjs`, external: true };
    });
  },
};

/** Libraries that take milliseconds to set up, and that few runs use. */
const SLOW_TO_LOAD = /^(fflate|graphology-gexf|graphology-graphml|node:zlib|node:child_process)$/;

/** @type {import('esbuild').Plugin} */
const loadOnFirstUse = {
  name: 'load-on-first-use',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: SLOW_TO_LOAD }, ({ path, namespace, importer }) =>
      namespace === 'file' ? { path, namespace: 'first-use', pluginData: importer } : undefined,
    );
    onLoad({ filter: /./, namespace: 'first-use' }, ({ path, pluginData: importer }) => {
      const getters = Object.keys(createRequire(importer)(path)).map(
        (name) => `get ${name}() { return require('${path}').${name}; }`,
      );
      return { contents: `module.exports = { ${getters.join(', ')} };`, resolveDir: dirname(importer) };
    });
  },
};

rmSync('dist', { recursive: true, force: true });
await bundle({ entryPoints: { pbnd: 'src/launch.ts' }, format: 'cjs' });
// Node starts CommonJS sooner than a module.
writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');

const { outputFiles = [] } = await bundle({
  entryPoints: ['src/main.ts'],
  format: 'cjs',
  write: false,
  minifyWhitespace: true,
  lineLimit: 200,
  define: { 'import.meta.url': 'launcherUrl' },
  plugins: [setLibrariesAside, loadOnFirstUse],
});
// Cached code cannot import, so the launcher does that for it.
const body = outputFiles[0].text.replace(/\bimport\((?=\s*")/g, 'importModule(');
const source = `(function (require, importModule, launcherUrl) {'use strict';${body}\n})`;
writeFileSync('dist/program.js', source);
// V8 would otherwise compile, and so store, a function only once it has been called.
setFlagsFromString('--no-lazy');
const script = new Script(source);
setFlagsFromString('--lazy');
writeFileSync('dist/program.cache', script.createCachedData());

await bundle({
  entryPoints: libraries,
  format: 'esm',
  splitting: true,
  outExtension: { '.js': '.mjs' },
  loader: { '.json': 'text' },
  banner: { js: "import{createRequire as requireFrom}from'node:module';const require=requireFrom(import.meta.url);" },
});
// HiGHS looks for this beside its script.
const solver = createRequire(new URL('../packages/network-design/package.json', import.meta.url));
copyFileSync(solver.resolve('highs/runtime'), 'dist/highs.wasm');
