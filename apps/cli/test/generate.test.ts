import { expect, it } from 'vitest';
import { folderWith, runCli } from './run-cli.js';

const STAR =
  'SECTION Graph\nNodes 4\nEdges 5\nE 1 2 5\nE 2 3 5\nE 1 4 3\nE 2 4 3\nE 3 4 3\nEND\nSECTION Terminals\nTerminals 3\nT 1\nT 2\nT 3\nEND\n';
const generate = (args, input = '') => runCli(['generate', ...args], { input });

it('writes seeded instances as JSON Lines that solve reads', () => {
  const { stdout } = generate(['planar', '--edges', '20', '--costs', 'convex', '--seed', '4', '--count', '3']);
  expect(stdout.split('\n')[2]).toBe(
    generate(['planar', '--edges', '20', '--costs', 'convex', '--seed', '6']).stdout.trim(),
  );
  const results = runCli(['solve', '-', '--json'], { input: stdout }).stdout.trim().split('\n');
  expect(results.map((line) => JSON.parse(line).status)).toEqual(['optimal', 'optimal', 'optimal']);
});

it('maps a result of solve back to the Steiner tree', () => {
  const cwd = folderWith({ 'star.json': generate(['steiner', '-'], STAR).stdout });
  const input = runCli(['solve', 'star.json', '--json'], { cwd }).stdout;
  const { status, stdout } = runCli(['generate', 'answer', 'star.json', '-'], { cwd, input });
  expect([status, stdout]).toEqual([0, 'Steiner tree of cost 9, proven optimal.\nEdges: 1-4 2-4 3-4\n']);
  const loose = JSON.stringify({ ...JSON.parse(input), lowerBound: 7 });
  expect(runCli(['generate', 'answer', 'star.json', '-'], { cwd, input: loose }).status).toBe(3);
});

it('solves a knapsack by itself', () => {
  const instance = generate(['knapsack', '-'], '3 5\n6 3\n5 2\n9 4\n').stdout;
  expect(JSON.parse(generate(['answer', '-', '--json'], instance).stdout)).toMatchObject({
    items: [0, 1],
    profit: 11,
    optimal: true,
  });
});

it.each(['1', '2'])('decides Partition at r = %s', (exponent) => {
  const decide = (numbers) =>
    generate(['answer', '-'], generate(['partition', ...numbers, '--exponent', exponent]).stdout).stdout;
  expect(decide('2228')).toMatch(/^No:/);
  expect(decide('55433')).toMatch(/^Yes:[^]*5 \+ 5 = 10/);
});

it.each([
  [['partition', '1,2'], '', '"1,2" is not a number'],
  [['grid', '--count', '1.5'], '', '--count: must be a whole number'],
  [['knapsack', '-'], '1 5\nx 1', 'standard input, line 2, profit'],
  [['answer', 'examples/hydrogen-corridor.json'], '', 'was not made by pbnd generate'],
])('refuses %j in one line', (args, input, message) => {
  const { status, stdout, stderr } = generate(args, input);
  expect([status, stdout, stderr.split('\n').length]).toEqual([2, '', 2]);
  expect(stderr).toContain(message);
});
