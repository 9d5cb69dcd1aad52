// Tables: start-up, batches. The command line as a whole process: start-up against bare Node, and memory on long JSON Lines files.
import { spawnSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { benchFolder, withFolder } from '../files.js';
import { median, seconds } from '../measure.js';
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

/** Without the report of memory, and without extra certificates: either would slow bare Node, and so flatter the ratio. */
function timeStart(args: readonly string[]): number {
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  return seconds(() => spawnSync(process.execPath, args, { cwd: root, env, stdio: 'ignore' }));
}

function compareStartUp(): void {
  printHeader('Whole commands', ['Command', 'Time', 'Over bare Node', 'Peak MB']);
  for (const command of [
    '--version',
    '--help',
    'solve examples/hydrogen-corridor.json',
    'plan examples/hydrogen.study.json',
  ]) {
    const args = [PROGRAM, ...command.split(' ')];
    const turns = Array.from({ length: 15 }, () => [timeStart(args), timeStart(['--eval', '0'])]);
    const [time, bare] = [0, 1].map((side) => median(turns.map((turn) => turn[side])));
    printRow([`\`pbnd ${command}\``, duration(time), time / bare, runNode(args)]);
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

const pattern = new RegExp(process.argv.at(2) ?? '');
if (pattern.test('start-up')) compareStartUp();
if (pattern.test('batches')) withFolder((folder) => compareBatches(join(folder, 'instances.jsonl')));
