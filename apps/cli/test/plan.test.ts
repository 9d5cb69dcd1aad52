import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, program, root, runCli } from './run-cli.js';

const CORRIDORS = 'From,To,Length (km)\nA,B,400\n';
const QUESTION = ['--medium=hydrogen', '--source=A', '--sink=B', '--demand=13 GW', '--inlet=80 bar', '--outlet=30 bar'];
const STUDY = {
  version: 1,
  medium: 'dc',
  corridors: 'c.csv',
  source: 'A',
  sink: 'B',
  demand: '1 GW',
  inlet: '525 kV',
  outlet: '500 kV',
};

test('a study is planned from any folder, for people and into files', () => {
  const cwd = folderWith();
  const outputs = ['map.svg', 'pipes.csv', 'pipes.geojson', 'plan.json', 'report.html'];
  const args = ['plan', join(root, 'examples/hydrogen.study.json'), ...outputs.map((name) => `--out=${name}`)];
  const { status, stdout, stderr } = runCli(args, { cwd });
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/Cost +[\d,]+ MEUR[^]*illustrative[^]*Bill of materials[^]*Munich[^]*no compressors/);
  expect(readdirSync(cwd).sort()).toEqual(outputs);
  expect(readFileSync(join(cwd, 'map.svg'), 'utf8')).toMatch(/GERMANY[^]*Natural Earth/);
});

test('flags alone ask the question, of standard input too, and solve agrees on the instance', () => {
  const cwd = folderWith();
  const { stdout } = runCli(['plan', '-', ...QUESTION, '--json', '--instance=i.json'], { input: CORRIDORS, cwd });
  expect(JSON.parse(stdout)).toMatchObject({ cost: expect.closeTo(1760), pipes: [{ size: 'DN 1200', length: 400 }] });
  expect(JSON.parse(runCli(['solve', 'i.json', '--json'], { cwd }).stdout).cost).toBeCloseTo(1760);
});

test('flags override the study, and an infeasible plan exits with 1', () => {
  const cwd = folderWith({ 's.json': JSON.stringify(STUDY), 'c.csv': CORRIDORS });
  const { status, stdout } = runCli(['plan', 's.json', '--demand', '9 GW'], { cwd });
  expect([status, stdout]).toEqual([
    1,
    expect.stringContaining('Infeasible. Even with every corridor filled, only 2.718 GW arrives'),
  ]);
});

test.each([
  [['c.csv', '--medium=dc'], 'no node has a demand; give a table of nodes'],
  [['s.json', '--max-size=big'], '--max-size: "big" is not a number'],
  [['bad.json'], 'bad.json, inlet: bar is a unit of pressure'],
  [['empty.json'], 'empty.json: the file is empty'],
  [['s.json', '--nodes=none.csv'], 'none.csv: '],
  [['s.json', '--column=length'], '--column: must be ROLE=NAME'],
  [['s.json', '--out=ok.svg', '--out=r.pdf'], 'r.pdf: the name must end in'],
  [['s.json', '--out=r.inp'], 'r.inp: only a water plan'],
  [['s.json', '--out=./c.csv'], 'is an input of this run'],
  [['s.json', '--out=no/r.svg'], 'its folder does not exist'],
])('plan %j is refused in one line, and writes nothing', (args, message) => {
  const files = {
    'bad.json': JSON.stringify({ ...STUDY, inlet: '80 bar' }),
    'c.csv': CORRIDORS,
    'empty.json': '',
    's.json': JSON.stringify(STUDY),
  };
  const cwd = folderWith(files);
  const { status, stdout, stderr } = runCli(['plan', ...args], { cwd });
  expect([status, stdout, stderr.trimEnd().split('\n')]).toEqual([2, '', [expect.stringContaining(message)]]);
  expect(readdirSync(cwd).sort()).toEqual(Object.keys(files));
});

test('names cannot steer the terminal', () => {
  const { stdout, stderr } = runCli(['plan', '-', ...QUESTION], {
    input: 'from,to,length_km\nA,\x1b[2J,9\n\x1b[2J,B,400',
  });
  expect(stdout).toContain('\\u001b[2J');
  expect(stdout + stderr).not.toContain('\x1b');
});

test('a study is one by its content, in every command', () => {
  const cwd = folderWith({ 'water.json': JSON.stringify(STUDY), 'c.csv': CORRIDORS });
  const json = (...args) => JSON.parse(runCli([...args, '--json'], { cwd }).stdout);
  const { points } = json('frontier', 'water.json', '--from=0.5 GW', '--to=1 GW', '--points=2');
  expect(points.at(-1).cost).toBe(json('plan', 'water.json').cost);
  expect(json('export', 'water.json').model).toContain('Minimize');
  expect(runCli(['solve', 'water.json'], { cwd }).stderr).toContain('this is a study; use pbnd plan');
});

test('columns line up by the room that a terminal gives their text', () => {
  const input = 'from,to,length_km\nA,東京都,100\n東京都,Ko\u0308\u0323ln,100\nKo\u0308\u0323ln,B,100\n';
  const { stdout } = runCli(['plan', '-', ...QUESTION], { input });
  const rows = /\nNodes\n([^]*?)\n\n/.exec(stdout)[1].split('\n');
  const widths = rows.map((row) => row.replace(/\p{Script=Han}/gu, '##').replace(/\p{M}/gu, '').length);
  expect(widths).toEqual(Array(6).fill(widths[0]));
});

test('a map is written though the reader of the output has left, as head does', async () => {
  const cwd = folderWith({});
  const args = [program, 'plan', join(root, 'examples/hydrogen.study.json'), '--out', 'map.svg'];
  const child = spawn(process.execPath, args, { cwd, stdio: ['ignore', 'pipe', 'ignore'] });
  child.stdout.destroy();
  await once(child, 'exit');
  expect(readdirSync(cwd)).toEqual(['map.svg']);
});
