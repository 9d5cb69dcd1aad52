// Compiles packages/network-design/kernel to WebAssembly, and stores it as source, so that nothing else needs the
// compiler and no bundler needs to know of it. Without --write, it checks that what is stored is up to date.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('../packages/network-design/', import.meta.url));
const target = `${folder}src/grid/kernel-binary.ts`;

// As a program, since its types would change those of arrays for the whole project.
const compiler = fileURLToPath(new URL('../node_modules/assemblyscript/bin/asc.js', import.meta.url));
const output = join(mkdtempSync(join(tmpdir(), 'pbnd-kernel-')), 'kernel.wasm');
const flags = [
  '-O3',
  '--noAssert',
  '--runtime',
  'stub',
  '--enable',
  'simd',
  '--initialMemory',
  '1',
  '--disableWarning',
  '112',
];
execFileSync(process.execPath, [compiler, 'kernel/index.ts', '--outFile', output, ...flags], {
  cwd: folder,
  stdio: 'inherit',
});
const binary = readFileSync(output, 'base64');
rmSync(join(output, '..'), { recursive: true });

const source = `// Made by \`npm run kernel\` from ../../kernel.\nexport const KERNEL_BINARY: string =\n  '${binary}';\n`;
if (process.argv.includes('--write')) writeFileSync(target, source);
else if (readFileSync(target, 'utf8') !== source) throw new Error(`${target} is out of date; run: npm run kernel`);
