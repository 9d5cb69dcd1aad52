import { expect, test } from 'vitest';
import { stubbornChain } from '../../../packages/restricted-sp-fptas/test/graphs.js';
import { folderWith, runCli } from './run-cli.js';

const tolls = (flags: string) =>
  runCli(`rsp examples/toll-roads.csv --cost toll --resource minutes ${flags}`.split(' '));

test('it reports the cheapest route within the limit', () => {
  const { status, stdout } = tolls('--source Harbour --target Summit --limit 150');
  expect(status).toBe(0);
  expect(stdout).toMatch(/Status +optimal\nCost +9 \(toll\)\nResource +148 of at most 150 \(minutes\)/);
  expect(stdout).toMatch(/Ferry +Lakeside +lake ferry +9 +40/);
});

test('it lists the front', () => {
  const { paths } = JSON.parse(tolls('--source Harbour --target Summit --front --json').stdout);
  expect([paths[0], paths.at(-1)]).toMatchObject([
    { cost: 0, resource: 209 },
    { cost: 32, resource: 96 },
  ]);
});

test('rows are one-way unless --undirected, and no route is exit status 1', () => {
  const oneWay = tolls('--source Summit --target Harbour --limit 90 --json');
  expect([oneWay.status, JSON.parse(oneWay.stdout).leastResource]).toEqual([1, 'Infinity']);
  const twoWay = tolls('--source Summit --target Harbour --limit 90 --undirected');
  expect([twoWay.status, twoWay.stdout]).toEqual([1, expect.stringContaining('needs at least 96')]);
});

test('a missing limit is one line and exit status 2', () => {
  const stderr = 'error: examples/toll-roads.csv, limit: missing (give it with --limit)\n';
  expect(tolls('--source Harbour --target Summit')).toEqual({ status: 2, stdout: '', stderr });
});

test('routes do not pass through TNTP zones', () => {
  const input =
    '<NUMBER OF NODES> 4\n<FIRST THRU NODE> 4\n<NUMBER OF LINKS> 4\n1 2 0 1 1;\n2 3 0 1 1;\n1 4 0 5 1;\n4 3 0 5 1;\n';
  const { stdout } = runCli('rsp - --source 1 --target 3 --limit 9 --json'.split(' '), { input });
  expect(JSON.parse(stdout).nodes).toEqual(['1', '4', '3']);
});

test('a DIMACS pair is two files', () => {
  const cwd = folderWith({ 'd.gr': 'p sp 2 2\na 1 2 1\na 1 2 4\n', 't.gr': 'p sp 2 2\na 1 2 9\na 1 2 3\n' });
  const { stdout } = runCli('rsp d.gr t.gr --source 1 --target 2 --limit 5 --json'.split(' '), { cwd });
  expect(JSON.parse(stdout)).toMatchObject({ edges: ['2'], cost: 4, resource: 3 });
});

test('a file brings its query, and a stopped search prints its best route with exit status 3', () => {
  const { graph, limit } = stubbornChain(60);
  const input = JSON.stringify(graph.replaceAttributes({ source: 's', target: 't', limit }));
  const { status, stdout } = runCli(['rsp', '-', '--time-limit', '0.05'], { input });
  expect([status, stdout]).toEqual([3, expect.stringMatching(/Status +stopped.*lower bound/)]);
});
