// The command line as a whole process: start-up against bare Node, and memory on long JSON Lines files.
import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { benchFolder } from '../files.js';
import { seconds, warmMedian } from '../measure.js';
import { duration, printHeader, printRow } from '../table.js';

const root = join(benchFolder, '..');
const PROGRAM = 'apps/cli/dist/pbnd.js';
const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** Returns the peak megabytes of the process. */
function runNode(args: readonly string[], output: number | 'ignore' = 'ignore'): number {
  const { status, stderr } = spawnSync(process.execPath, ['--import', REPORT_MEMORY, ...args], {
    cwd: root,
    encoding: 'utf8',
    stdio: ['ignore', output, 'pipe'],
  });
  if (status !== 0) throw new Error(`${args.join(' ')} ended with ${String(status)}: ${stderr}`);
  return Number(stderr.trim().split('\n').at(-1)) / 1024;
}

function compareStartUp(): void {
  printHeader('Whole commands', ['Command', 'Time', 'Over bare Node', 'Peak MB']);
  const bare = warmMedian(() => runNode(['--eval', '0']));
  for (const command of ['--version', 'solve examples/hydrogen-corridor.json', 'plan examples/hydrogen.study.json']) {
    const run = (): number => runNode([PROGRAM, ...command.split(' ')]);
    const time = warmMedian(run);
    printRow([`\`pbnd ${command}\``, duration(time), time / bare, run()]);
  }
}

function compareBatches(file: string): void {
  const cores = availableParallelism();
  printHeader('JSON Lines of 60-edge path instances', ['Instances', '1 core', `${cores} cores`, 'Peak MB']);
  for (const count of [1000, 10_000, 100_000]) {
    const descriptor = openSync(file, 'w');
    runNode([PROGRAM, 'generate', 'grid', '--edges', '60', '--costs', 'path', '--count', String(count)], descriptor);
    closeSync(descriptor);
    let megabytes = 0;
    const times = [1, cores].map((jobs) =>
      seconds(() => (megabytes = runNode([PROGRAM, 'solve', file, '--json', '--jobs', String(jobs)]))),
    );
    printRow([count, ...times.map(duration), megabytes]);
  }
}

compareStartUp();
const folder = mkdtempSync(join(tmpdir(), 'pbnd-bench-'));
try {
  compareBatches(join(folder, 'instances.jsonl'));
} finally {
  rmSync(folder, { recursive: true });
}
