import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, runCli } from './run-cli.js';

const PIPES = 'from,to,fixedCost,maxConductance\ns,t,2,1\ns,t,3,2\n';
const TABLE = ['frontier', 'pipes.csv', '--source', 's', '--sink', 't', '--exponent', '2'];
const BY_DEMAND = [...TABLE, '--potential-bound', '1', '--vary', 'demand'];
const WATER = 'examples/water.study.json';
const pointsOf = (args, options = {}) => JSON.parse(runCli([...args, '--json'], options).stdout).points;

it('gives cost against demand, the same on any number of cores', () => {
  const cwd = folderWith({ 'pipes.csv': PIPES });
  const args = [...BY_DEMAND, '--from', '1', '--to', '4', '--points', '4'];
  const points = pointsOf(args, { cwd });
  expect(points.map(({ demand, cost }) => [demand, cost])).toEqual([
    [1, 2],
    [2, 3],
    [3, 5],
    [4, 'Infinity'],
  ]);
  expect(pointsOf([...args, '--jobs', '1'], { cwd })).toEqual(points);
});

it('prints a plot and a table, and writes the plot and the designs', () => {
  const cwd = folderWith({ 'pipes.csv': PIPES });
  const range = ['--from', '0.25', '--to', '1', '--points', '2'];
  const { status, stdout } = runCli([...TABLE, ...range, '--out', 'f.svg', '--out', 'f.json', '--designs'], { cwd });
  expect(status).toBe(0);
  expect(stdout).toMatch(/●[^]*Potential bound +Cost[^]*0\.25 +3 /);
  expect(readFileSync(join(cwd, 'f.svg'), 'utf8').match(/<circle/g)).toHaveLength(2);
  expect(JSON.parse(readFileSync(join(cwd, 'f.json'), 'utf8')).points[1].result.edges).toMatchObject([{ cost: 2 }]);
});

it('exits with 1 only if every point is infeasible', () => {
  const cwd = folderWith({ 'pipes.csv': PIPES });
  expect(runCli([...BY_DEMAND, '--from', '5', '--to', '6', '--points', '2'], { cwd }).status).toBe(1);
});

it.each([
  ['demand', '360 m3/h', '150 L/s', [100, 150]],
  ['outlet', '10 m', '3.92266 bar', [10, 40]],
])("varies a study's %s in its own unit, at the costs that plan finds", (vary, from, to, values) => {
  const exact = ['--epsilon', '0'];
  const points = pointsOf(['frontier', WATER, '--vary', vary, '--from', from, '--to', to, '--points', '2', ...exact]);
  expect(points.map(({ value }) => value)).toEqual(values);
  const plan = JSON.parse(runCli(['plan', WATER, `--${vary}`, to, '--json', ...exact]).stdout);
  expect(points[1].cost / plan.cost).toBeCloseTo(1, 9);
});

it.each([
  [[WATER, '--from', '100'], '--from: needs a unit'],
  [[WATER, '--vary', 'outlet', '--to', '900 m'], '--to: must be at least 0 m, and below'],
  [['examples/hydrogen-corridor.json', '--method', 'convex'], 'convex does not apply'],
])('refuses %j in one line', (args, message) => {
  const { status, stdout, stderr } = runCli(['frontier', ...args]);
  expect([status, stdout, stderr.split('\n').length]).toEqual([2, '', 2]);
  expect(stderr).toContain(message);
});

it('writes nothing if one of the files to write is of no known kind', () => {
  const cwd = folderWith({ 'pipes.csv': PIPES });
  expect(runCli([...BY_DEMAND, '--out', 'f.svg', '--out', 'f.png'], { cwd }).stderr).toContain(
    '--out writes .svg or .json',
  );
  expect(readdirSync(cwd)).toEqual(['pipes.csv']);
});
