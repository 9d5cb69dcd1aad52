import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { folderWith, program, runCli } from './run-cli.js';

const instance = (edge: object = { fixedCost: 2 }, sink = 't') =>
  JSON.stringify({
    attributes: { source: 's', sink, exponent: 2, potentialBound: 4 },
    nodes: [{ key: 's' }, { key: sink }],
    edges: [{ key: 'a', source: 's', target: sink, attributes: edge }],
  });
const records = (stdout) =>
  stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const terms = ['--source', 'plant', '--sink', 'town', '--exponent', '1', '--potential-bound', '4'];

test('the report gives cost, gap, method and what to build', () => {
  const { status, stdout } = runCli(['solve', 'examples/edges.csv', ...terms]);
  expect(status).toBe(0);
  // By way of south: 2 + 3 + (√3 + √1)² / 4.
  expect(stdout).toMatch(/Cost +6\.866025\nProven gap +0 %/);
  expect(stdout).toMatch(/Method +path\. .*single path/);
  expect(stdout).toMatch(/\n2 +plant +south .*\n5 +south +town /);
});

test('--json prints the result alone, with infinity as text', () => {
  const { stdout, stderr } = runCli(['solve', '-', '--json'], { input: instance({ fixedCost: 2, variablecost: 1 }) });
  expect(JSON.parse(stdout).edges).toEqual([{ key: 'a', conductance: 'Infinity', flow: 1, cost: 2 }]);
  expect(stderr).toContain('did you mean "variableCost"?');
});

test('standard input may be JSON over many lines, or a table', () => {
  const pretty = JSON.stringify(JSON.parse(instance()), null, 2);
  expect(JSON.parse(runCli(['solve', '-', '--json'], { input: gzipSync(pretty) }).stdout).cost).toBe(2);
  const input = Buffer.from('from;to;fixedCost\r\nplant;Köln;1,5\r\nKöln;town;1\r\n', 'latin1');
  const { stdout, stderr } = runCli(['solve', '-', ...terms], { input });
  expect(stdout).toMatch(/Cost +2\.5[^]*Köln/);
  expect(stderr).toContain('read as Windows-1252');
});

test('names cannot steer the terminal', () => {
  const { stdout } = runCli(['solve', '-'], { input: instance(undefined, '\x1b[2Jt') });
  expect(stdout).toContain('\\u001b[2Jt');
});

test.each([
  [['missing.json'], 'missing.json: no such file or folder'],
  [['missing.jsonl'], 'missing.jsonl: no such file or folder'],
  [['empty.json'], 'empty.json: the file is empty'],
  [['empty.jsonl'], 'empty.jsonl: the file is empty'],
  [['-'], 'standard input: the file is empty'],
  [['.'], 'this is a folder'],
  [['broken.json'], 'broken.json, line 2: broken JSON'],
  [['negative.json'], 'negative.json, edge "a", fixedCost: must be'],
  [['table.csv'], '(give it with --source)'],
  [['good.json', '--sink', 'x'], 'good.json, sink: there is no node "x"'],
  [['good.json', '--epsilon', '1%'], '--epsilon: must be a finite number of at least 0, not the text "1%"'],
  [['good.json', '--epsilom', '1'], 'Did you mean --epsilon?'],
])('bad input %j gets one line and status 2', (args, message) => {
  const cwd = folderWith({
    'empty.json': '',
    'empty.jsonl': '\n',
    'broken.json': '{\n,',
    'negative.json': instance({ fixedCost: -1 }),
    'table.csv': 'from,to,fixedCost\na,b,1',
    'good.json': instance(),
  });
  const { status, stdout, stderr } = runCli(['solve', ...args], { cwd });
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^error: .*\n$/);
  expect(stderr).toContain(message);
});

test('an infeasible instance has status 1', () => {
  const { status, stdout } = runCli(['solve', '-'], { input: instance({ fixedCost: 1, maxConductance: 0.25 }) });
  expect([status, stdout]).toEqual([1, expect.stringContaining('A bound of 16 or a demand of 0.5 could be met')]);
});

test('JSON Lines keep their order and go on past a bad line', () => {
  const lines = Array.from({ length: 300 }, (_, at) => (at === 7 ? '{"nodes": oops' : instance({ fixedCost: at })));
  const cwd = folderWith({ 'many.jsonl.gz': gzipSync(Buffer.from(`\ufeff${lines.join('\r\n\r\n')}`, 'utf16le')) });
  const { status, stdout } = runCli(['solve', 'many.jsonl.gz', '--json'], { cwd });
  expect(status).toBe(2);
  expect(records(stdout).map(({ cost }) => cost)).toEqual(lines.map((_, at) => (at === 7 ? undefined : at)));
  expect(records(stdout)[7]).toEqual({
    status: 'error',
    line: 15,
    error: expect.stringContaining('line 15: broken JSON'),
  });
});

test('JSON Lines on standard input are recognised even if the first is broken', () => {
  const { stdout } = runCli(['solve', '-', '--json'], { input: `{oops\n${instance()}\n` });
  expect(records(stdout).map(({ status }) => status)).toEqual(['error', 'optimal']);
});

test('a line is answered before the next one is sent', async () => {
  const child = spawn(process.execPath, [program, 'solve', '-', '--json']);
  const answers = createInterface({ input: child.stdout });
  for (const fixedCost of [1, 2, 3]) {
    child.stdin.write(`${instance({ fixedCost })}\n`);
    expect(JSON.parse((await once(answers, 'line'))[0]).cost).toBe(fixedCost);
  }
  child.stdin.end();
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('--version and --help', () => {
  expect(runCli(['--version']).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect(runCli(['solve', '--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('Examples:') });
});

test('--out writes a result that verifies, and never over the input', () => {
  const cwd = folderWith({ 'in.json': instance() });
  expect(runCli(['solve', 'in.json', '--out', 'out.json', '--out', 'out.csv'], { cwd }).status).toBe(0);
  expect(readdirSync(cwd)).toEqual(['in.json', 'out.csv', 'out.json']);
  expect(runCli(['verify', 'in.json', 'out.json'], { cwd }).status).toBe(0);
  expect(runCli(['solve', 'in.json', '--out', 'in.json'], { cwd }).stderr).toContain('is an input of this run');
});

test.skipIf(process.platform === 'win32')(
  'a long run says how to stop it, and Ctrl-C prints the best design',
  async () => {
    const { stdout: input } = runCli(['generate', 'grid', '--edges', '3000', '--costs', 'mixed', '--load', '0.7']);
    const cwd = folderWith({ 'hard.json': input });
    const child = spawn(process.execPath, [program, 'solve', 'hard.json', '--epsilon', '0', '--json'], { cwd });
    const output = text(child.stdout);
    expect(String(await once(child.stderr, 'data'))).toContain('Ctrl-C');
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([3, null]);
    expect(JSON.parse(await output)).toMatchObject({ status: 'stopped', cost: expect.any(Number) });
  },
);
