import fc from 'fast-check';
import { expect, test } from 'vitest';
import { solveDesign, verifyDesign } from '../src/index.js';
import { instanceOf } from './instances.js';

const sizes = [
  { conductance: 1, cost: 4 },
  { conductance: 2, cost: 7 },
];
const graph = instanceOf(
  [
    ['s', 'v', { fixedCost: 3, variableCost: 1.5, maxConductance: 2 }],
    ['t', 'v', { sizes }],
    ['x', 'y', { fixedCost: 1 }],
  ],
  { potentialBound: 8, demand: 2 },
);
// Two units drop 4 on each edge.
const sound = () => ({
  status: 'approximate',
  cost: 8.5,
  lowerBound: 8,
  gap: 0.0625,
  potentialDrop: 8,
  edges: [
    { key: 'e0', conductance: 1, flow: 2, cost: 4.5 },
    { key: 'e1', conductance: 1, flow: -2, cost: 4, size: 0 },
  ],
  nodes: [
    { key: 's', potential: 8 },
    { key: 'v', potential: 4 },
    { key: 't', potential: 0 },
  ],
});
const messages = (result, instance = graph) => verifyDesign(instance, result).faults.map(({ message }) => message);
const bare = (...edges) => ({ edges });

test('a sound result is verified, with the figures found', () => {
  const verification = { status: 'verified', cost: 8.5, potentialDrop: 8, potentialBound: 8, faults: [] };
  expect(verifyDesign(graph, sound())).toEqual(verification);
  expect(verifyDesign(graph, bare({ key: 'e0', conductance: 1 }, { key: 'e1', size: 0 }))).toEqual(verification);
  expect(verifyDesign(graph, bare({ key: 'e0', conductance: 1 }, { key: 'e1', conductance: 1 }))).toEqual(verification);
});

test.each<[string, string, (result) => unknown]>([
  ['cost', 'the total cost is given as 8.4, but is 8.5', (result) => (result.cost = 8.4)],
  ['cost', 'edge "e0": the cost is given as 3, but is 4.5', (result) => (result.edges[0].cost = 3)],
  ['flow', 'edge "e1": the flow is given as 2, but is -2', (result) => (result.edges[1].flow = 2)],
  ['potential', 'node "v": the potential is given as 5, but is 4', (result) => (result.nodes[1].potential = 5)],
  ['potential', 'the potential drop is given as 7, but is 8', (result) => (result.potentialDrop = 7)],
  [
    'size',
    'edge "e1": the conductance of size 0 is given as 2, but is 1',
    (result) => (result.edges[1].conductance = 2),
  ],
  ['size', 'edge "e1": its catalogue has no size 2', (result) => (result.edges[1].size = 2)],
  ['size', 'edge "e0": size 0 is chosen, but the edge has no catalogue', (result) => (result.edges[0].size = 0)],
  ['key', 'edge "e9": the instance has no such edge', (result) => result.edges.push({ key: 'e9', conductance: 1 })],
  ['key', 'edge "e0": listed twice', (result) => result.edges.push(result.edges[0])],
  ['key', 'node "w": the instance has no such node', (result) => result.nodes.push({ key: 'w', potential: 1 })],
  ['claim', 'the lower bound 9 is not between 0 and the cost of 8.5', (result) => (result.lowerBound = 9)],
  ['claim', 'the gap is given as 0.01, but is 0.0625', (result) => (result.gap = 0.01)],
  ['claim', 'the status is optimal, but the gap is 0.0625', (result) => (result.status = 'optimal')],
  ['claim', 'the status is infeasible, yet a design is given', (result) => (result.status = 'infeasible')],
])('one %s fault: %s', (kind, message, spoil) => {
  const result = sound();
  spoil(result);
  expect(verifyDesign(graph, result)).toMatchObject({ status: 'rejected', faults: [{ kind, message }] });
});

test('the bound holds to 1e-9 and no further', () => {
  const withFirst = (conductance) => bare({ key: 'e0', conductance }, { key: 'e1', size: 0 });
  expect(messages(withFirst(1 - 5e-10))).toEqual([]);
  expect(messages(withFirst(1 - 2e-9))).toEqual(['the potential drop of 8.000000016 exceeds the bound of 8']);
  expect(messages(withFirst(3))).toEqual(['edge "e0": the conductance 3 exceeds its maxConductance of 2']);
  expect(messages(withFirst(0))).toEqual(['the edges built do not join the source to the sink']);
  expect(messages(withFirst(-1))).toContain('edge "e0": the conductance -1 is negative');
  expect(verifyDesign(graph, sound(), { potentialBound: 7 }).faults).toMatchObject([{ kind: 'bound' }]);
});

test('ideal connections may share a flow in any way that conserves it, and must be free to size', () => {
  const twins = instanceOf([
    ['s', 't', { fixedCost: 1 }],
    ['s', 't', { fixedCost: 1 }],
    ['s', 't', { variableCost: 1 }],
  ]);
  const ideal = (key, flow) => ({ key, conductance: 'Infinity', flow });
  expect(messages(bare(ideal('e0', 0.25), ideal('e1', 0.75)), twins)).toEqual([]);
  expect(messages(bare(ideal('e0', 0.25), ideal('e1', 0.5)), twins)).toHaveLength(2);
  expect(messages(bare(ideal('e2', 1)), twins)).toEqual(['edge "e2": an ideal connection has no finite price here']);
});

test('a claim of infeasibility is tested with everything built', () => {
  expect(verifyDesign(graph, { status: 'infeasible' }).faults).toMatchObject([{ kind: 'claim' }]);
  const tight = { potentialBound: 1 };
  expect(verifyDesign(graph, solveDesign(graph, tight), tight)).toMatchObject({ status: 'verified', potentialDrop: 2 });
  expect(verifyDesign(graph, { status: 'infeasible', leastPotentialDrop: 3 }, tight).status).toBe('rejected');
  expect(verifyDesign(graph, { status: 'infeasible' }, { potentialBound: 2 }).status).toBe('rejected');
  const approached = instanceOf([
    ['s', 'v', { variableCost: 1 }],
    ['v', 't', { maxConductance: 1 }],
  ]);
  expect(messages({ status: 'infeasible' }, approached)).toEqual([]);
});

test('a result without a design is not verified, and one of the wrong shape is bad input', () => {
  expect(messages({ status: 'stopped', lowerBound: 1 })).toEqual(['the result holds no design to verify']);
  expect(() => verifyDesign(graph, [])).toThrow('result: must be an object, not a list');
  expect(() => verifyDesign(graph, {})).toThrow('not a design result');
  expect(() => verifyDesign(graph, graph.export())).toThrow('the instance comes first');
  expect(() => verifyDesign(graph, bare({ key: 'e0' }))).toThrow('edge "e0": has neither');
  expect(() => verifyDesign(graph, bare({ key: 'e0', conductance: '1' }))).toThrow('edge "e0", conductance: must be');
});

test('what solveDesign returns is verified', () => {
  const node = fc.constantFrom('s', 't', 'u', 'v');
  const amount = fc.integer({ min: 0, max: 4 });
  const costs = fc.record(
    { fixedCost: amount, variableCost: amount, maxConductance: amount },
    { requiredKeys: ['fixedCost'] },
  );
  const edges = fc.array(fc.tuple(node, node, fc.oneof(costs, fc.constant({ sizes }))), { minLength: 1, maxLength: 7 });
  fc.assert(
    fc.property(edges, fc.constantFrom(1, 1.852, 2), (list, exponent) => {
      const instance = instanceOf(list, { exponent, demand: 1.5 });
      expect(messages(solveDesign(instance), instance)).toEqual([]);
    }),
  );
});
