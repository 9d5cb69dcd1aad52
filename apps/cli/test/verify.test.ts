import { expect, test } from 'vitest';
import { folderWith, runCli } from './run-cli.js';

const instance = (maxConductance, key = 'a') =>
  JSON.stringify({
    attributes: { source: 's', sink: 't', exponent: 2, potentialBound: 4 },
    nodes: [{ key: 's' }, { key: 't' }],
    edges: [{ key, source: 's', target: 't', attributes: { fixedCost: 2, maxConductance } }],
  });

test('a design from pbnd solve is verified, ideal connections included', () => {
  const cwd = folderWith({ 'net.json': instance('Infinity') });
  const input = runCli(['solve', 'net.json', '--json'], { cwd }).stdout;
  const { status, stdout } = runCli(['verify', 'net.json', '-'], { cwd, input });
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Verified.*\n\nCost +2\n/);
});

test('each fault is named, as text, and the exit status is 1', () => {
  const key = 'a\u009b2J';
  const result = JSON.stringify({ cost: 1, edges: [{ key, conductance: 2 }] });
  const cwd = folderWith({ 'net.json': instance(1, key), 'result.json': result });
  const { status, stdout } = runCli(['verify', 'net.json', 'result.json'], { cwd });
  expect(status).toBe(1);
  expect(stdout).toContain('Not verified: 2 faults');
  expect(stdout).toContain('edge "a\\u009b2J": the conductance 2 exceeds its maxConductance of 1');
  const { faults } = JSON.parse(runCli(['verify', 'net.json', 'result.json', '--json'], { cwd }).stdout);
  expect(faults).toMatchObject([{ kind: 'size', edge: key }, { kind: 'cost' }]);
});

test('JSON Lines are paired line by line', () => {
  const cwd = folderWith({ 'all.jsonl': `${instance(1)}\n${instance(0.1)}\n` });
  const [design, infeasible] = runCli(['solve', 'all.jsonl', '--json'], { cwd }).stdout.split('\n');
  const verify = (...lines) => runCli(['verify', 'all.jsonl', '-'], { cwd, input: lines.join('\n') });
  expect(verify(design, infeasible)).toMatchObject({ status: 0, stdout: '1  verified\n2  verified\n' });
  expect(verify(design, design)).toMatchObject({ status: 1, stdout: expect.stringContaining('2  not verified') });
  expect(verify(design)).toMatchObject({ status: 2, stderr: expect.stringContaining('no result for line 2') });
  expect(verify(design, infeasible, design)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('more results'),
  });
});

test('bad input names the file at fault', () => {
  const cwd = folderWith({
    'net.json': instance(1),
    'edges.csv': 'from,to,fixedCost\ns,t,1\n',
    'result.json': '{"edges":3}',
  });
  expect(runCli(['verify', 'net.json', 'result.json'], { cwd })).toMatchObject({
    status: 2,
    stderr: 'error: result.json, edges: must be a list, not 3\n',
  });
  expect(runCli(['verify', 'edges.csv', 'result.json'], { cwd }).stderr).toMatch(/^error: edges.csv, source.*--source/);
});
