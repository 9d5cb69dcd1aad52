import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { basename, join } from 'node:path';
import { benchFolder } from './files.js';

const suites = readdirSync(join(benchFolder, 'src/suites')).map((file) => basename(file, '.ts'));
const words = process.argv.slice(2);
const chosen = words.length > 0 ? words.slice(0, 1) : suites;
if (!suites.includes(chosen[0])) {
  console.error(`Usage: npm run bench -- [SUITE [PATTERN]]\nSuites: ${suites.join(', ')}`);
  process.exit(2);
}

console.log(
  `${cpus()[0].model}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`,
);
for (const suite of chosen) {
  // A process of its own keeps one suite's compiled code and heap out of the next one's figures.
  const program = join(benchFolder, 'dist/suites', `${suite}.js`);
  const { status } = spawnSync(process.execPath, ['--expose-gc', program, ...words.slice(1)], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
