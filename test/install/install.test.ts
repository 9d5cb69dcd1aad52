import { buildSync } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { format } from 'node:util';
import { beforeAll, expect, test } from 'vitest';
import { folderWith } from '../../apps/cli/test/run-cli.js';
import { codeBlocks, printedLines, promisedOutput, root } from '../doc-examples.js';

// As in a user's shell: nothing that a package manager has set for this checkout's scripts.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(exec|package|lifecycle|command|config_user_agent)|NODE_PATH|FORCE_COLOR)/.test(name),
  ),
);

function run(cwd, command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  expect(status, `${command} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

function installInEmptyFolder(...specs) {
  const folder = folderWith({ 'package.json': '{ "private": true }' });
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...specs);
  return folder;
}

const [TOWN, TOWN_COST] = ['examples/town-network.json', 652_500];

const tarball = (name) => join(root, 'dist', `pbnd-${name}.tgz`);

// .ci/run has packed already, and other checks are reading what packing would write.
if (!process.env.PBND_PACKED) beforeAll(() => run(root, 'npm', 'run', 'pack'), 300_000);

test.each([
  ['restricted-sp-fptas', ['graph', 'shortest-paths']],
  ['design-solvers', ['graph', 'shortest-paths', 'restricted-sp-fptas', 'sp-tree', 'potential-flow']],
])('%s runs its README example with only its own dependencies', (name, dependencies) => {
  const folder = installInEmptyFolder(...[name, ...dependencies].map(tarball));
  const installed = readdirSync(join(folder, 'node_modules')).filter((entry) => !entry.startsWith('.'));
  expect(readdirSync(join(folder, 'node_modules/@pbnd'))).toEqual([name, ...dependencies].sort());
  expect(installed).toEqual(['@pbnd', 'events', 'flatqueue', 'graphology', 'graphology-types']);

  const [example] = codeBlocks(`packages/${name}/README.md`, 'js');
  expect(promisedOutput(example)).not.toEqual([]);
  const expectPromised = (stdout) =>
    expect(printedLines(stdout)).toEqual(expect.arrayContaining(promisedOutput(example)));
  writeFileSync(join(folder, 'module.mjs'), example);
  expectPromised(run(folder, 'node', 'module.mjs'));

  writeFileSync(join(folder, 'common.cjs'), example.replace(/^import (.*) from ('.*');/gm, 'const $1 = require($2);'));
  expectPromised(run(folder, 'node', 'common.cjs'));

  writeFileSync(join(folder, 'typed.mts'), example);
  run(folder, 'node', join(root, 'node_modules/typescript/bin/tsc'), '--strict', '--module', 'nodenext', 'typed.mts');
  expectPromised(run(folder, 'node', 'typed.mjs'));

  const { outputFiles } = buildSync({
    entryPoints: [join(folder, 'module.mjs')],
    bundle: true,
    platform: 'browser',
    write: false,
  });
  const printed = [];
  runInNewContext(outputFiles[0].text, {
    performance,
    console: { log: (...values) => printed.push(format(...values)) },
  });
  expectPromised(printed.join('\n'));
});

test('network-design adds only HiGHS, and solves a looped question with it', () => {
  const { dependencies } = JSON.parse(readFileSync(join(root, 'packages/network-design/package.json'), 'utf8'));
  const own = Object.keys(dependencies).flatMap((name) => (name.startsWith('@pbnd/') ? name.slice(6) : []));
  const folder = installInEmptyFolder(...['network-design', ...own].map(tarball));
  const installed = readdirSync(join(folder, 'node_modules')).filter((entry) => !entry.startsWith('.'));
  expect(installed).toEqual(['@pbnd', 'events', 'flatqueue', 'graphology', 'graphology-types', 'highs']);

  writeFileSync(
    join(folder, 'typed.mts'),
    `import { designNetwork, verifyNetworkDesign } from '@pbnd/network-design';
    import { MultiDirectedGraph } from 'graphology';
    const graph = new MultiDirectedGraph();
    graph.import(JSON.parse(${JSON.stringify(readFileSync(join(root, TOWN), 'utf8'))}));
    const result = await designNetwork(graph, { epsilon: 0 });
    console.log(result.status, result.edges && result.cost, verifyNetworkDesign(graph, result).status);`,
  );
  run(folder, 'node', join(root, 'node_modules/typescript/bin/tsc'), '--strict', '--module', 'nodenext', 'typed.mts');
  expect(run(folder, 'node', 'typed.mjs')).toBe(`optimal ${TOWN_COST} verified\n`);
});

test.each([
  ['the packed command line', tarball('cli')],
  ['the repository, installed from git,', `git+${pathToFileURL(root).href}`],
])('%s solves and plans the examples', { timeout: 400_000 }, (_, spec) => {
  const folder = installInEmptyFolder(spec);
  cpSync(join(root, 'examples'), join(folder, 'examples'), { recursive: true });
  const pbnd = (...args) => run(folder, join(folder, 'node_modules/.bin/pbnd'), ...args);
  expect(JSON.parse(pbnd('solve', 'examples/hydrogen-corridor.json', '--json')).status).toBe('optimal');
  // As JSON Lines it is solved in a worker, which must find HiGHS too.
  writeFileSync(join(folder, 'town.jsonl'), JSON.stringify(JSON.parse(readFileSync(join(root, TOWN), 'utf8'))));
  for (const file of [TOWN, 'town.jsonl']) {
    expect(JSON.parse(pbnd('solve', file, '--epsilon', '0', '--json')).cost).toBe(TOWN_COST);
  }
  pbnd('plan', 'examples/hydrogen.study.json', '--out', 'map.svg');
  expect(readFileSync(join(folder, 'map.svg'), 'utf8')).toContain('<svg');
});

test('formats and the packages behind it run from their tarballs', () => {
  const folder = installInEmptyFolder(...readdirSync(join(root, 'packages')).map(tarball));
  const [example] = codeBlocks('packages/reports/README.md', 'js');
  const same = "console.log((await import('@pbnd/formats')).writeReport === writeReport);";
  writeFileSync(join(folder, 'module.mjs'), `${example}\n${same}`);
  expect(printedLines(run(folder, 'node', 'module.mjs'))).toEqual([...promisedOutput(example), 'true', '']);
});
