// Compiles packages/network-design/kernel to WebAssembly, and stores it as source, so that nothing else needs the
// compiler and no bundler needs to know of it. Without --write, it checks that what is stored is up to date.
import { main } from 'assemblyscript/asc';
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('../packages/network-design/', import.meta.url));
const target = `${folder}src/grid/kernel-binary.ts`;

let binary = '';
const flags = ['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--initialMemory', '1'];
const { error, stderr } = await main(['kernel/index.ts', '--baseDir', folder, '--outFile', 'kernel.wasm', ...flags], {
  writeFile(_name, contents) {
    binary = Buffer.from(contents).toString('base64');
  },
});
if (error) throw new Error(stderr.toString());

const source = `// Made by \`npm run kernel\` from ../../kernel.\nexport const KERNEL_BINARY: string =\n  '${binary}';\n`;
if (process.argv.includes('--write')) writeFileSync(target, source);
else if (readFileSync(target, 'utf8') !== source) throw new Error(`${target} is out of date; run: npm run kernel`);
