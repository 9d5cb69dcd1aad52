import { designNetwork, InputError, verifyNetworkDesign } from '@pbnd/network-design';
import { describe, expect, it } from 'vitest';
import { town } from './examples.js';
import { graphOf, question } from './questions.js';

const solved = await designNetwork(graphOf(town()));

function faultsAfter(change, asked = town(), original = solved) {
  const result = structuredClone(original);
  change(result, asked);
  const { status, faults } = verifyNetworkDesign(graphOf(asked), result);
  expect(status).toBe(faults.length > 0 ? 'rejected' : 'verified');
  return faults;
}
const fault = (fields) => expect.objectContaining(fields);

it('a true result is verified and priced, also without its figures', () => {
  const { edges, states } = solved;
  for (const result of [solved, { edges, states }]) {
    expect(verifyNetworkDesign(graphOf(town()), result)).toEqual({ status: 'verified', cost: 7, faults: [] });
  }
});

describe('a false result is rejected', () => {
  const peak = { scenario: 'peak' };
  it.each([
    ['an unknown edge', ({ edges }) => edges.push({ key: 'e9', size: 0 }), { kind: 'key', edge: 'e9' }],
    ['an edge built twice', ({ edges }) => edges.push(edges[0]), { kind: 'key', edge: 'e1' }],
    ['an existing edge built', ({ edges }) => edges.push({ key: 'e0', size: 0 }), { kind: 'key', edge: 'e0' }],
    ['a size not on offer', ({ edges }) => (edges[0].size = 2), { kind: 'size', edge: 'e1' }],
    ['half a size', ({ edges }) => (edges[0].size = 0.5), { kind: 'size', edge: 'e1' }],
    ['a cheaper size', ({ edges }) => (edges[0].size = 0), { kind: 'law', edge: 'e1' }],
    ['flow where nothing is built', ({ edges }) => edges.pop(), { kind: 'flow', edge: 'e1' }],
    [
      'flow in an outage',
      ({ states }) => states[1].edges.push({ key: 'e0', flow: 1 }),
      { kind: 'flow', edge: 'e0', ...peak },
    ],
    ['a wrong cost of an edge', ({ edges }) => (edges[0].cost = 1), { kind: 'cost', edge: 'e1' }],
    ['a wrong cost', (result) => (result.cost = 6.9999), { kind: 'cost' }],
    ['a bound above the cost', (result) => (result.lowerBound = 7.0001), { kind: 'claim' }],
    ['too small a gap', (result) => Object.assign(result, { lowerBound: 6, status: 'stopped' }), { kind: 'claim' }],
    ['"optimal" with a gap', (result) => Object.assign(result, { lowerBound: 3.5, gap: 1 }), { kind: 'claim' }],
    ['a missing scenario', ({ states }) => states.pop(), { kind: 'state' }],
    ['scenarios out of order', ({ states }) => states.reverse(), { kind: 'balance', node: 'town' }],
    ['a missing flow', ({ states }) => states[1].edges.pop(), { kind: 'state', edge: 'e1', ...peak }],
    ['a missing potential', ({ states }) => states[1].nodes.pop(), { kind: 'state', ...peak }],
    [
      'a potential off its law',
      ({ states }) => (states[1].nodes[1].potential += 1e-5),
      { kind: 'law', edge: 'e1', ...peak },
    ],
    [
      'a flow that does not add up',
      ({ states }) => (states[1].edges[0].flow -= 1e-5),
      { kind: 'balance', node: 'town' },
    ],
    ['a misstated balance', ({ states }) => (states[1].nodes[0].balance = 4), { kind: 'balance', node: 'plant' }],
    [
      'a moved reservoir',
      ({ states }) => states[1].nodes.forEach((node) => node.potential++),
      { kind: 'potential', node: 'plant' },
    ],
    [
      'an absurd potential elsewhere',
      ({ states }) => {
        states[1].nodes[1].potential = 9;
        states[1].nodes.push({ key: 'nowhere', potential: 1e300 });
      },
      { kind: 'law' },
    ],
  ])('for %s', (_name, change, expected) => {
    expect(faultsAfter(change)).toContainEqual(fault(expected));
  });

  it.each([
    [{ minPotential: 7.223 }, {}, { kind: 'potential', node: 'town', ...peak }],
    [{ maxPotential: 9.437 }, {}, { kind: 'potential', node: 'town', scenario: 'usual' }],
    [{}, { capacity: 4.999 }, { kind: 'flow', edge: 'e1', ...peak }],
    [{}, { minFlow: 2.251 }, { kind: 'flow', edge: 'e1', scenario: 'usual' }],
    [{}, { maxSourcePotential: 9.999 }, { kind: 'law', edge: 'e1' }],
    [{}, { potentialOffset: 0.001 }, { kind: 'law', edge: 'e1' }],
  ])('for a question with %j on the town and %j on the pipe', (node, edge, expected) => {
    const faults = faultsAfter((_result, { nodes, edges }) => {
      Object.assign(nodes.town, node);
      Object.assign(edges[1][2], edge);
    });
    expect(faults).toContainEqual(fault(expected));
  });

  const sizes = [
    { conductance: 1, cost: 1 },
    { conductance: 1, cost: 1 },
  ];
  const line = () =>
    question({ exponent: 1 }, { a: { fixedPotential: 10 }, b: {}, c: {}, d: {}, e: { balance: -1 } }, [
      [
        'a',
        'b',
        {
          modes: [
            { minFlow: 0, maxFlow: 0 },
            { minFlow: 0, minRatio: 1, maxRatio: 1.2 },
          ],
        },
      ],
      ['b', 'c', { variableCost: 1, maxConductance: 1, required: true }],
      ['c', 'd', { sizes, sizeGroup: 'mains' }],
      ['d', 'e', { sizes, sizeGroup: 'mains' }],
    ]);
  const onLine = {
    edges: [
      { key: 'e1', conductance: 1 },
      { key: 'e2', size: 0 },
      { key: 'e3', size: 0 },
    ],
    states: [
      {
        nodes: [10, 12, 11, 10, 9].map((potential, node) => ({ key: 'abcde'[node], potential })),
        edges: [{ key: 'e0', flow: 1, mode: 1 }, ...['e1', 'e2', 'e3'].map((key) => ({ key, flow: 1 }))],
      },
    ],
  };
  it.each([
    ['the wrong mode', ({ states }) => (states[0].edges[0].mode = 0), { kind: 'flow', edge: 'e0' }],
    ['a mode not on offer', ({ states }) => (states[0].edges[0].mode = 2), { kind: 'state', edge: 'e0' }],
    [
      'too high a ratio',
      ({ states }) => states[0].nodes.slice(1).forEach((node) => node.potential++),
      { kind: 'law', edge: 'e0' },
    ],
    ['too high a conductance', ({ edges }) => (edges[0].conductance = 1.001), { kind: 'size', edge: 'e1' }],
    ['a required edge left out', ({ edges }) => edges.shift(), { kind: 'size', edge: 'e1' }],
    ['two sizes in a group', ({ edges }) => (edges[2].size = 1), { kind: 'size', edge: 'e3' }],
  ])('for %s', (_name, change, expected) => {
    expect(faultsAfter(() => {}, line(), onLine)).toEqual([]);
    expect(faultsAfter(change, line(), onLine)).toEqual([fault(expected)]);
  });
});

it.each([
  [null],
  [{ status: 'infeasible' }],
  [{ edges: 3 }],
  [{ edges: [{ size: 1 }] }],
  [{ ...solved, cost: 'low' }],
  [{ ...solved, states: [{ edges: [{ key: 'e0', flow: NaN }] }] }],
])('a result of the wrong shape is an InputError: %#', (result) => {
  expect(() => verifyNetworkDesign(graphOf(town()), result)).toThrow(InputError);
});

it('neither a stray node nor a limit that means none widens the tolerance', () => {
  const unlimited = question({ exponent: 1 }, { a: { balance: 1 }, b: { balance: -1 } }, [
    ['a', 'b', { conductance: 1 }],
  ]);
  const nodes = Object.entries({ a: 0, b: 5, stray: 1e30 }).map(([key, potential]) => ({ key, potential }));
  const { faults } = verifyNetworkDesign(graphOf(unlimited), {
    edges: [],
    states: [{ nodes, edges: [{ key: 'e0', flow: 1 }] }],
  });
  expect(faults).toEqual([fault({ kind: 'law' })]);
  const tighten = (_result, asked) => Object.assign(asked.nodes.town, { minPotential: 7.223, maxPotential: 1e30 });
  expect(faultsAfter(tighten)).toEqual([fault({ kind: 'potential', node: 'town' })]);
});

it('a rating on an edge from a node to itself sets the level of a part without a fixed potential', async () => {
  const edges = [
    ['a', 'b', { conductance: 1 }],
    ['b', 'b', { sizes: [{ conductance: 1, cost: 2 }], required: true, maxTargetPotential: -7 }],
  ];
  const asked = question({ exponent: 2 }, { a: { balance: 1 }, b: { balance: -1 } }, edges);
  expect(await designNetwork(graphOf(asked))).toMatchObject({ status: 'optimal', cost: 2 });
});
