import { expect, test } from 'vitest';
import { ConvergenceError, effectiveConductance, effectiveResistance, solveFlow } from '../src/index.js';
import { expectAllClose, expectClose, graphOf, solved } from './networks.js';

const ends = { s: { balance: 1 }, t: { fixedPotential: 0 } };
const bridge = (middle) => [
  ['s', 'a', 1],
  ['a', 't', 2],
  ['s', 'b', 3],
  ['b', 't', 6],
  ['a', 'b', middle],
];

test.each([1, 1.852, 2, 4])('zero flow at r = %f: a balanced bridge, a dead end and a dead loop', (exponent) => {
  const dead = [
    ['a', 'end', 1],
    ['b', 'x', 1],
    ['x', 'y', 5],
    ['y', 'b', 0.1],
  ];
  const { flows, potentials } = solved(graphOf([...bridge(7), ...dead], ends), { exponent });
  expectAllClose(flows, [0.25, 0.25, 0.75, 0.75, 0, 0, 0, 0, 0]);
  expectAllClose([potentials.end, potentials.y], [0.125 ** exponent, 0.125 ** exponent]);
});

test('a network at rest has no flow at all', () => {
  const level = { fixedPotential: 100.1 };
  const { flows, potentials } = solved(graphOf(bridge(1), { s: level, t: level }), { exponent: 1.852 });
  expect(flows).toEqual([0, 0, 0, 0, 0]);
  expect(potentials.a).toBe(100.1);
});

test('a tiny drop between high potentials keeps its digits', () => {
  const nodes = { s: { fixedPotential: 2 ** 40 + 1 }, t: { fixedPotential: 2 ** 40 } };
  const total = effectiveConductance(graphOf(bridge(1)), 's', 't', { exponent: 2 });
  expectClose(solved(graphOf(bridge(1), nodes), { exponent: 2 }).nodes[0].balance, total);
});

test.each([1, 1.852, 2, 3])('flow splits rightly at r = %f where the losses are lost in rounding', (exponent) => {
  const pairs = [1e-6, 1e6, 1, 1e3].flatMap((size, at) => [
    [at, at + 1, size],
    [at, at + 1, 3 * size],
  ]);
  const { flows } = solved(graphOf(pairs), { exponent, balance: { 4: -1 }, fixedPotential: { 0: 0 } });
  expectAllClose(flows, [0.25, 0.75, 0.25, 0.75, 0.25, 0.75, 0.25, 0.75]);
  const strong = bridge(1).map(([from, to, size], edge) => [from, to, 1e6 * (size + edge)]);
  const behindWeak = solved(graphOf([...strong, ['t', 'u', 1e-6], ['t', 'u', 1e-6]]), {
    exponent,
    balance: { s: 1 },
    fixedPotential: { u: 0 },
  });
  expectAllClose(behindWeak.flows.slice(0, 5), solved(graphOf(strong, ends), { exponent }).flows, 1e-10);
});

test('a cycle of ideal connections is one node', () => {
  const graph = graphOf(
    [
      ['s', 'a', Infinity],
      ['a', 'b', Infinity],
      ['b', 's', Infinity],
      ['a', 'b', 1],
      ['b', 't', 2],
    ],
    ends,
  );
  const { flows, potentials } = solved(graph, { exponent: 2 });
  expect(potentials).toEqual({ s: 0.25, a: 0.25, b: 0.25, t: 0 });
  expect([flows[0] - flows[2], flows[3], flows[4]]).toEqual([1, 0, 1]);
  expect(effectiveResistance(graph, 's', 'a', { exponent: 2 })).toBe(0);
  expect(effectiveConductance(graph, 's', 'a', { exponent: 2 })).toBe(Infinity);
});

test('an ideal connection that would carry infinite flow is named', () => {
  const joined = (other) => graphOf([['a', 'b', Infinity]], { a: { fixedPotential: 1 }, b: { fixedPotential: other } });
  expect(solved(joined(1), { exponent: 2 }).flows).toEqual([0]);
  expect(() => solveFlow(joined(2), { exponent: 2 })).toThrow(/^edge "e0": is an ideal connection between/);
  const shifted = graphOf(
    [
      ['s', 't', Infinity],
      ['s', 't', { conductance: Infinity, potentialOffset: 1 }],
    ],
    ends,
  );
  expect(() => solveFlow(shifted, { exponent: 1 })).toThrow('its flow would be infinite');
});

test('a single node, and no node', () => {
  expect(solved(graphOf([], { a: { fixedPotential: 3 } }), { exponent: 2 }).potentials).toEqual({ a: 3 });
  expect(solved(graphOf([['a', 'a', 1]]), { exponent: 2 })).toMatchObject({ potentials: { a: 0 }, flows: [0] });
  expect(effectiveResistance(graphOf([], { a: {} }), 'a', 'a', { exponent: 2 })).toBe(0);
  expect(solved(graphOf([]), { exponent: 2 }).nodes).toEqual([]);
});

test('an island has no potentials, and one with a demand is an error that names its nodes', () => {
  const graph = graphOf(
    [
      ['s', 't', 1],
      ['t', 'x', 0],
      ['x', 'y', 1],
    ],
    ends,
  );
  expect(solved(graph, { exponent: 2 }).potentials).toEqual({ s: 1, t: 0, x: null, y: null });
  expect(effectiveResistance(graph, 's', 'y', { exponent: 2 })).toBe(Infinity);
  expect(effectiveConductance(graph, 's', 'y', { exponent: 2 })).toBe(0);
  expect(() => solveFlow(graph, { exponent: 2, balance: { y: -1 } })).toThrow(/^node "y": .* cut off: nodes "x", "y"$/);
});

test('with no fixed potential the balances must cancel, and the lowest potential is 0', () => {
  const graph = graphOf([
    ['s', 't', 2],
    ['x', 'y', 1],
  ]);
  expect(solved(graph, { exponent: 2, balance: { s: 4, t: -4 } }).potentials).toEqual({ s: 4, t: 0, x: null, y: null });
  expect(() => solveFlow(graph, { exponent: 2, balance: { s: 4, t: -3 } })).toThrow('nodes "s", "t" sum to 1, not 0');
});

test('negative conductances need consent, and may cancel at a node', () => {
  const graph = graphOf(
    [
      ['s', 'a', 2],
      ['a', 'b', -2],
      ['b', 't', 1],
      ['s', 't', 1],
      ['s', 'b', 3],
    ],
    ends,
  );
  const options = { exponent: 1, allowNegativeConductance: true };
  expectAllClose(solved(graph, options).flows, [0.5, 0.5, 0.5, 0.5, 0]);
  expect(() => solveFlow(graph, { exponent: 1 })).toThrow('edge "e1", conductance: must be a number of at least 0');
  expect(() => solveFlow(graph, { ...options, exponent: 2 })).toThrow('needs the exponent 1');
  expect(
    solveFlow(
      graphOf(
        [
          ['s', 't', 1],
          ['s', 't', -1],
        ],
        ends,
      ),
      options,
    ).status,
  ).toBe('not-converged');
});

test('a run that has not converged gives no answer', () => {
  const result = solveFlow(graphOf([...bridge(1), ['s', 't', 1]], ends), { exponent: 2, maxIterations: 1 });
  expect(Object.keys(result)).toEqual(['status', 'iterations', 'conservationResidual', 'lawResidual']);
  expect(result).toMatchObject({ status: 'not-converged', iterations: 1 });
  expect(result.lawResidual).toBeGreaterThan(1e-3);
  expect(() => effectiveResistance(graphOf([['s', 't', 1e-200]]), 's', 't', { exponent: 2 })).toThrow(ConvergenceError);
});

test('values come from attributes of any name, functions or maps, and bad ones are named', () => {
  const graph = graphOf([['constructor', 't', { size: 2 }]], { constructor: { supply: 4 }, t: { head: 1 } });
  graph.setAttribute('exponent', 2);
  const named = { conductance: 'size', balance: 'supply', fixedPotential: 'head' };
  expect(solved(graph, named).nodes).toEqual([
    { key: 'constructor', potential: 5, balance: 4 },
    { key: 't', potential: 1, balance: -4 },
  ]);
  const computed = { conductance: (_, { size }) => size, balance: (_, { supply }) => supply, fixedPotential: { t: 1 } };
  expect(solveFlow(graph, computed)).toEqual(solveFlow(graph, named));
  expect(() => solveFlow(graph)).toThrow('edge "e0", conductance: missing');
  expect(() => solveFlow(graph, { ...named, exponent: 0.5 })).toThrow(
    'exponent: must be a finite number of at least 1',
  );
  expect(() => solveFlow(graph, { ...named, balance: { t: NaN } })).toThrow('node "t", balance: must be a finite');
  expect(() => solveFlow(graph, { ...named, balance: { u: 1 } })).toThrow('balance: there is no node "u"');
  expect(() => solveFlow(graph, { ...named, linearSolver: 'lu' })).toThrow('linearSolver: must be');
});
