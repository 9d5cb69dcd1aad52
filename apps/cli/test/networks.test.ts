import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { withDemandFactor } from '../src/frontier/demand-factors.js';
import { folderWith, runCli } from './run-cli.js';

const SIZES = [
  { conductance: 2, cost: 5, label: 'narrow' },
  { conductance: 3, cost: 7, label: 'wide' },
];
const SCENARIOS = [{ name: 'usual' }, { name: 'peak', nodes: [{ key: 'town', balance: -6 }], outages: ['old'] }];

/** At the peak the narrow pipe loses 9 and the wide one 4. */
function question(minPotential = 6) {
  return JSON.stringify({
    attributes: { exponent: 2, scenarios: SCENARIOS },
    nodes: [
      { key: 'plant', attributes: { fixedPotential: 10 } },
      { key: 'town', attributes: { balance: -3, minPotential } },
    ],
    edges: [
      { key: 'old', source: 'plant', target: 'town', attributes: { conductance: 1 } },
      { key: 'new', source: 'plant', target: 'town', attributes: { sizes: SIZES } },
    ],
  });
}

test('the report says what is built and which limit binds, and the stored result verifies', () => {
  const cwd = folderWith({ 'q.json': question(), 'harder.json': question(7) });
  const { status, stdout } = runCli(['solve', 'q.json', '--out', 'r.json', '--out', 'r.html'], { cwd });
  expect(status).toBe(0);
  expect(readFileSync(join(cwd, 'r.html'), 'utf8')).toContain('Map by potential, in the loading “peak”');
  expect(stdout).toMatch(/^new +plant +town +wide +6 +7$/m);
  expect(stdout).toMatch(/^ +Least potential +town +peak +6 +6 +0$/m);
  expect(JSON.parse(readFileSync(join(cwd, 'r.json'), 'utf8')).edges).toEqual([{ key: 'new', size: 1, cost: 7 }]);
  expect(runCli(['verify', 'q.json', 'r.json'], { cwd }).status).toBe(0);
  expect(runCli(['verify', 'harder.json', 'r.json'], { cwd })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('town'),
  });
});

test('an infeasible question has status 1, and its shortfalls', () => {
  const { status, stdout } = runCli(['solve', '-'], { input: question(7) });
  expect(status).toBe(1);
  expect(stdout).toMatch(/^ +(Least potential|Demand) +town +peak +[\d. ]+$/m);
});

test('JSON Lines may mix both kinds of question, and workers find HiGHS', () => {
  const paper = runCli(['generate', 'grid', '--edges', '4']).stdout;
  const looped = runCli(['generate', 'power-expansion', '--edges', '10']).stdout;
  const { status, stdout } = runCli(['solve', '-', '--json'], { input: `${looped}${paper}{"nodes":1}\n` });
  const [network, single, bad] = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect([status, network.states.length, single.potentialDrop > 0, bad.status]).toEqual([2, 1, true, 'error']);
});

test.each([
  [['solve', '--demand', '2'], /--demand: needs a source and a sink/],
  [['solve', '--method', 'convex'], /--method: needs a source and a sink/],
  [['solve', '--out', 'r.inp'], /r\.inp: /],
  [['solve', '--source', 'plant'], /sink: missing/],
  [['frontier', '--vary', 'bound'], /--vary: a network question varies only its demand/],
  [['export', '--form', 'convex'], /--form: needs a source and a sink/],
])('%j is refused', ([command, ...flags], message) => {
  const { status, stderr } = runCli([command, 'q.json', ...flags], { cwd: folderWith({ 'q.json': question() }) });
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});

test('the frontier scales the demands of every scenario', () => {
  const flags = ['--from', '0.5', '--to', '1.5', '--points', '3', '--json'];
  const { points } = JSON.parse(runCli(['frontier', '-', ...flags], { input: question() }).stdout);
  expect(points.map(({ factor, cost }) => `${factor}: ${cost}`)).toEqual(['0.5: 5', '1: 7', '1.5: Infinity']);
});

test('given supplies scale with the demands, and what a supply can give does not', () => {
  const before = [{ balance: 2 }, { minBalance: -3, maxBalance: -1 }, { minBalance: 1, maxBalance: 5 }];
  const nodes = before.map((attributes, key) => ({ key: String(key), attributes }));
  const graph = { attributes: { scenarios: [{ nodes: [{ key: 1, minBalance: -4 }] }] }, nodes, edges: [] };
  const scaled = withDemandFactor(graph, 2);
  expect(scaled.nodes.map(({ attributes }) => attributes)).toEqual([
    { balance: 4 },
    { minBalance: -6, maxBalance: -2 },
    before[2],
  ]);
  expect(scaled.attributes.scenarios[0].nodes).toEqual([{ key: 1, minBalance: -8, maxBalance: -2 }]);
});

test('GraphML whose attributes are all text gives the same design', () => {
  const { attributes, nodes, edges } = JSON.parse(question());
  edges[1].attributes.required = true;
  const names = new Set([attributes, ...[...nodes, ...edges].map((item) => item.attributes)].flatMap(Object.keys));
  const data = (values) =>
    Object.entries(values).map(([name, value]) => `<data key="${name}">${JSON.stringify(value)}</data>`);
  const input = [
    '<graphml>',
    [...names].map((name) => `<key id="${name}" for="all" attr.name="${name}" attr.type="string"/>`),
    ['<graph edgedefault="directed">', data(attributes)],
    nodes.map((node) => [`<node id="${node.key}">`, data(node.attributes), '</node>']),
    edges.map((edge) => [`<edge id="${edge.key}" source="plant" target="town">`, data(edge.attributes), '</edge>']),
    '</graph></graphml>',
  ]
    .flat(3)
    .join('\n');
  expect(JSON.parse(runCli(['solve', '-', '--json'], { input }).stdout)).toMatchObject({ cost: 7, states: [{}, {}] });
});

test('export writes the model of a network question', () => {
  const { stdout } = runCli(['export', '-', '--format', 'mps', '--json'], { input: question() });
  expect(JSON.parse(stdout)).toMatchObject({ form: 'potential', model: expect.stringContaining('size1_new') });
});
