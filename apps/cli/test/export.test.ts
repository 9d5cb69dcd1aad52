import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, runCli } from './run-cli.js';

const table = ['examples/edges.csv', '--source', 'plant', '--sink', 'town', '--exponent', '1.852'];

test('the convex form goes to standard output as LP', () => {
  const { status, stdout } = runCli(['export', ...table, '--potential-bound', '1']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/convex form, exponent 463\/250[^]*cost: 0 one \+ 1.5 y_1 \+ 4 built_1[^]*\nEnd\n$/);
});

test('a study is written in the format that the name of the file asks for', () => {
  const file = join(folderWith(), 'water.mps');
  const { stdout } = runCli(['export', 'examples/water.study.json', '--form', 'potential', '--out', file, '--json']);
  expect(JSON.parse(stdout)).toEqual({ format: 'mps', form: 'potential', file });
  expect(readFileSync(file, 'utf8')).toMatch(/potential form[^]*QCMATRIX[^]*\nENDATA\n$/);
});

test('the input is never overwritten', () => {
  const cwd = folderWith({ 'edges.csv': 'from,to,fixedCost\nplant,town,1\n' });
  const { stderr } = runCli(
    ['export', 'edges.csv', ...table.slice(1), '--potential-bound', '1', '--out', 'edges.csv'],
    { cwd },
  );
  expect(stderr).toContain('is an input of this run');
});

test.each([
  [[], 'give it with --potential-bound'],
  [['--format', 'mps'], '--format is mps, but --out ends in .lp'],
  [['--format', 'xls'], 'lp, mps'],
])('with %j nothing is written', (flags, message) => {
  const folder = folderWith();
  const { status, stderr } = runCli(['export', ...table, ...flags, '--out', join(folder, 'model.lp')]);
  expect([status, stderr, readdirSync(folder)]).toEqual([2, expect.stringContaining(message), []]);
});
