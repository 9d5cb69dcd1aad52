import fc from 'fast-check';
import { expect, test } from 'vitest';
import { prepareFlow, solveFlow } from '../src/index.js';
import {
  conductances,
  connectedEdges,
  expectSteadyState,
  exponents,
  graphOf,
  gridEdges,
  scatter,
  solved,
} from './networks.js';

const amount = fc.integer({ min: -50, max: 50 }).map((tenths) => tenths / 10);
const nodeStates = fc.array(
  fc.oneof(
    { arbitrary: fc.constant({}), weight: 3 },
    { arbitrary: fc.record({ balance: amount }), weight: 4 },
    fc.record({ fixedPotential: amount }),
  ),
  { minLength: 30, maxLength: 30 },
);

function networkOf(edges, states) {
  const graph = graphOf(edges);
  graph.forEachNode((key) => graph.mergeNodeAttributes(key, key === '0' ? { fixedPotential: 7 } : states[key]));
  return graph;
}

test.each([
  ['auto', 1],
  ['auto', 12],
  ['iterative', 1],
  ['iterative', 12],
])('any balances and fixed potentials: %s solver, conductances over %i orders', (linearSolver, orders) => {
  fc.assert(
    fc.property(connectedEdges(conductances(orders), 30), nodeStates, exponents, (edges, states, exponent) => {
      const graph = networkOf(edges, states);
      expectSteadyState(graph, exponent, solved(graph, { exponent, linearSolver }));
    }),
  );
});

test('offsets and minor losses', () => {
  const attributes = fc.record(
    { conductance: conductances(3), potentialOffset: amount, quadraticLoss: conductances(3) },
    { requiredKeys: ['conductance'] },
  );
  const fitting = fc.record({ conductance: fc.constant(Infinity), quadraticLoss: conductances(3) });
  fc.assert(
    fc.property(connectedEdges(fc.oneof(attributes, fitting)), nodeStates, exponents, (edges, states, exponent) => {
      const graph = networkOf(edges, states);
      expectSteadyState(graph, exponent, solved(graph, { exponent }));
    }),
  );
});

test('ideal connections anywhere, cycles of them included', () => {
  const edgeLists = connectedEdges(fc.oneof(conductances(3), fc.constant(Infinity)));
  fc.assert(
    fc.property(edgeLists, nodeStates, exponents, (edges, states, exponent) => {
      const graph = networkOf(
        edges,
        states.map(({ balance }) => ({ balance })),
      );
      expectSteadyState(graph, exponent, solved(graph, { exponent }));
    }),
  );
});

test.each([
  [40, 2, 'auto'],
  [10, 3, 'direct'],
  [10, 3, 'iterative'],
])('a grid of side %i in %i dimensions, over 12 orders, by the %s solver', (side, dimensions, linearSolver) => {
  const graph = graphOf(gridEdges(side, dimensions).map((ends, edge) => [...ends, 10 ** (12 * scatter(edge) - 6)]));
  graph.updateEachNodeAttributes((key) => (key === '0' ? { fixedPotential: 0 } : { balance: scatter(+key) - 0.8 }));
  expectSteadyState(graph, 2, solved(graph, { exponent: 2, linearSolver }));
});

test('a prepared network answers each change as a fresh one would, and remembers none', () => {
  const edges = [
    ['a', 'b', 1],
    ['b', 'c', 2],
    ['a', 'c', 3],
    ['c', 'd', 1],
  ];
  const nodes = { a: { fixedPotential: 9 }, b: {}, c: { balance: -2 }, d: {} };
  const options = { exponent: 1.852 };
  const prepared = prepareFlow(graphOf(edges, nodes), options);
  for (const conductance of [5, 0, Infinity, 1]) {
    const changed = graphOf(edges.with(0, ['a', 'b', conductance]), nodes);
    expect(prepared.solve({ conductance: { e0: conductance } })).toEqual(solveFlow(changed, options));
  }
  expect(prepared.solve({ balance: new Map([['b', 1]]), fixedPotential: { d: 3 } })).toEqual(
    solveFlow(graphOf(edges, { ...nodes, b: { balance: 1 }, d: { fixedPotential: 3 } }), options),
  );
  expect(prepared.solve()).toEqual(solveFlow(graphOf(edges, nodes), options));
  expect(() => prepared.solve({ conductance: { e9: 1 } })).toThrow('conductance: there is no edge "e9"');
});
