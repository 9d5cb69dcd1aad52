// The npm scripts start here, so that a clone needs only Node and npm: pnpm comes through npx.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fetchHanoi } from './fetch-hanoi.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const { packageManager, bin } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const env = { ...process.env, TURBO_TELEMETRY_DISABLED: '1', TURBO_NO_UPDATE_NOTIFIER: '1' };
const [task, ...args] = process.argv.slice(2);

/**
 * Ends this process if the command fails.
 * @param {string} command
 * @param {string[]} words
 * @param {import('node:child_process').SpawnSyncOptions} options
 * @returns {void}
 */
function run(command, words, options) {
  const { status, error } = spawnSync(command, words, { env, stdio: 'inherit', ...options });
  if (error) console.error(`could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * Preparation writes to standard error, and leaves standard input and output to the task.
 * @param {string[]} words
 * @param {import('node:child_process').StdioOptions} stdio
 * @returns {void}
 */
function pnpm(words, stdio = ['ignore', 2, 2]) {
  run('npx', ['--yes', packageManager, ...words], { cwd: root, stdio, shell: process.platform === 'win32' });
}

/** @returns {void} */
function install() {
  const installed = join(root, 'node_modules/.pnpm/lock.yaml');
  if (existsSync(installed) && readFileSync(installed).equals(readFileSync(join(root, 'pnpm-lock.yaml')))) return;
  pnpm([
    'install',
    '--frozen-lockfile',
    '--prod=false',
    '--config.confirmModulesPurge=false',
    '--reporter=append-only',
  ]);
}

/**
 * @param {string[]} words
 * @returns {void}
 */
function turbo(...words) {
  install();
  pnpm(['exec', 'turbo', 'run', ...words, '--output-logs=errors-only', '--ui=stream']);
}

/**
 * Runs a built program in the folder where npm was called; Ctrl-C is that program's to handle.
 * @param {string} program
 * @param {string[]} words
 * @returns {void}
 */
function node(program, words) {
  process.on('SIGINT', () => {});
  run(process.execPath, [join(root, program), ...words], { cwd: process.env.INIT_CWD });
}

/** @type {Record<string, () => void | Promise<void>>} */
const tasks = {
  start() {
    turbo('bundle', '--filter=@pbnd/cli');
    node(bin.pbnd, args.length > 0 ? args : ['plan', join(root, 'examples/backbone.study.json')]);
  },
  async hanoi() {
    const [network, prices] = await fetchHanoi(root);
    turbo('bundle', '--filter=@pbnd/cli');
    node(bin.pbnd, ['plan', network, '--catalogue', prices, '--min-pressure', '30 m', ...args]);
  },
  test() {
    turbo('bundle', '--filter=@pbnd/cli');
    pnpm(['exec', 'vitest', 'run', '--project=unit', ...args], 'inherit');
  },
  playground() {
    install();
    pnpm(['--filter=@pbnd/playground', 'exec', 'vite', ...args], 'inherit');
  },
  bench() {
    turbo('bundle', '--filter=@pbnd/bench', '--filter=@pbnd/cli', '--filter=@pbnd/playground');
    node('bench/dist/main.js', args);
  },
  build() {
    turbo('build', 'bundle');
  },
  pack() {
    turbo('build', 'bundle', '--filter=!@pbnd/playground', '--filter=!@pbnd/bench');
    pnpm(['--filter=./packages/*', '--filter=@pbnd/cli', 'pack', '--out=dist/%s.tgz'], ['ignore', 'ignore', 2]);
    console.log(
      readdirSync(join(root, 'dist'))
        .map((file) => join(root, 'dist', file))
        .join('\n'),
    );
  },
  // npm calls this when it installs the repository from git; pnpm calls it during the install above.
  prepare() {
    if (!process.env.npm_execpath?.includes('pnpm')) turbo('bundle', '--filter=@pbnd/cli');
  },
};

await tasks[task]();
