import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { folderWith, root, runCli } from './run-cli.js';

const example = (name) => readFileSync(join(root, 'examples/flow', name));
const flow = (args, options) => JSON.parse(runCli(['flow', ...args, '--json'], options).stdout);
const potentials = ({ nodes }) => nodes.map(({ potential }) => potential);
const near = (values) => values.map((value) => expect.closeTo(value, 9));
const line = 'from;to;conductance\na;b;0,5\nb;c;1\n';

test('a water network is reported in its own units', () => {
  const { status, stdout } = runCli(['flow', 'examples/flow/village.inp']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/Head \(m\) +Pressure \(m\) +Supply \(LPS\)[^]*spring +262 +0 +24.48[^]*track +1.5/);
});

test('pumps and valves are listed with their statuses, at any time', () => {
  expect(runCli(['flow', 'examples/flow/pumped.inp']).stdout).toMatch(/lift +[\d.]+ +open\s+reducer +2 +active/);
  const { steps } = flow(['examples/flow/pumped.inp', '--period']);
  const { nodes, engine } = flow(['examples/flow/pumped.inp', '--at', '2:00']);
  expect([engine, nodes.at(-1).level]).toEqual(['EPANET', steps[1].tanks[1].level]);
});

test('a compressor takes its set point by flag', () => {
  const { nodes } = flow(['examples/flow/hills.net', '--set', 'booster=69 barg', '--set', 'reducer=0.5x']);
  expect([nodes[2].pressure, nodes[4].pressure / nodes[3].pressure]).toEqual(near([70.01325, 0.5]));
});

test('packed standard input is recognised by its content', () => {
  const { edges, units } = flow(['-'], { input: gzipSync(example('grid5.m')) });
  expect([edges[4], units.potential]).toEqual([{ key: '5', flow: expect.closeTo(75, 9) }, 'degrees']);
});

test('a gas network finds its scenario, and says what it assumes', () => {
  const { status, stdout, stderr } = runCli(['flow', 'examples/flow/ring.net', '--fix', 'terminal=60', '--json']);
  expect([status, JSON.parse(stdout).outOfBounds.map(({ key }) => key)]).toEqual([0, ['city']]);
  expect(stderr).toContain('open bypasses: valve "gate"');
});

test.each([
  ['--source a --sink c --demand 2', [20, 4, 0]],
  ['--fix a=5 --fix c=0', [5, 1, 0]],
  ['--fix a=30 --balance c=-1 --balance b=-1', [30, 14, 13]],
  ['--source a --sink c --fix a=9', [9, 5, 4]],
])('a table with %s', (flags, expected) => {
  expect(potentials(flow(['-', '--exponent', '2', ...flags.split(' ')], { input: line }))).toEqual(near(expected));
});

test('a graph is driven by its own attributes', () => {
  const input = JSON.stringify({
    attributes: { source: 's', sink: 't', exponent: 1, demand: 3 },
    nodes: [{ key: 's' }, { key: 't' }, { key: 'alone', attributes: { ballance: 1 } }],
    edges: [{ key: 'a', source: 't', target: 's', attributes: { conductance: 2 } }],
  });
  const result = flow(['-'], { input });
  expect([potentials(result), result.edges]).toEqual([[1.5, 0, null], [{ key: 'a', flow: -3 }]]);
  expect(result.notes).toEqual(['the attribute "ballance" is ignored; did you mean "balance"?']);
  expect(flow(['examples/flow/heating.graphml']).nodes[0]).toEqual({
    key: 'boiler',
    potential: 10,
    balance: expect.closeTo(3, 9),
  });
});

test.each([
  ['pump.inp', 'error: pump.inp, edge "lift", pump.curve: must fall as the flow rises'],
  ['pump.inp --at noon', '--at: must be hours'],
  ['lone.net --set gate=7', '--set: must be an outlet pressure such as 70bar'],
  ['pump.inp --exponent 2', '--exponent does not apply to EPANET files'],
  ['lone.net', 'no .scn file of the same name'],
  ['lone.net line.csv', 'line.csv, line 4: not well-formed XML'],
  ['line.csv --source a --sink c', 'give it with --exponent'],
  ['line.csv --exponent 2', 'nothing drives a flow'],
  ['line.csv --fix a', '--fix: must be NODE=VALUE'],
])('flow %s is one line of error', (words, message) => {
  const pump = `[PUMPS]\nlift mill farm HEAD c\n[CURVES]\nc 0 5\nc 9 6\n${example('village.inp')}`;
  const cwd = folderWith({ 'pump.inp': pump, 'lone.net': example('ring.net'), 'line.csv': line });
  const { status, stdout, stderr } = runCli(['flow', ...words.split(' ')], { cwd });
  expect([status, stdout, stderr.split('\n')]).toEqual([2, '', [expect.stringContaining(message), '']]);
});
