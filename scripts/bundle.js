// Bundles the program in the current folder for Node, as dist/NAME.js:  node bundle.js NAME
// What is imported lazily (HiGHS, EPANET's engine, the atlas) gets a file of its own, which start-up never reads.
import { build } from 'esbuild';
import { copyFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: { [process.argv[2]]: 'src/main.ts' },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  platform: 'node',
  target: 'node20',
  format: 'esm',
  tsconfig: fileURLToPath(new URL('../tsconfig.json', import.meta.url)),
  logLevel: 'warning',
  banner: { js: "import{createRequire as requireFrom}from'node:module';const require=requireFrom(import.meta.url);" },
}).catch(() => process.exit(1));

// HiGHS looks for this beside its script.
const solver = createRequire(new URL('../packages/network-design/package.json', import.meta.url));
copyFileSync(solver.resolve('highs/runtime'), 'dist/highs.wasm');
