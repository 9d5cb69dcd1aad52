import { InputError } from '@pbnd/graph';
import { UndirectedGraph } from 'graphology';
import { expect, test } from 'vitest';
import { solveDesign } from '../src/index.js';
import { expectClose, expectSolved, expectValidDesign, instanceOf } from './instances.js';

const oneEdge = (edge = { variableCost: 1 }, attributes = {}) => instanceOf([['s', 't', edge]], attributes);

test.each([
  [oneEdge({ fixedCost: -1 }), {}, 'edge "e0", fixedCost: must be a finite number of at least 0, not -1'],
  [oneEdge({ variableCost: NaN }), {}, 'edge "e0", variableCost: must be a finite number of at least 0, not NaN'],
  [oneEdge({ fixedCost: '3' }), {}, 'not the text "3"'],
  [oneEdge({ fixedCost: 1, maxConductance: null }), {}, 'edge "e0", maxConductance'],
  [oneEdge({ sizes: [{ conductance: 1 }] }), {}, 'edge "e0", sizes[0].cost: missing'],
  [oneEdge({ sizes: [], fixedCost: 1 }), {}, 'fixedCost: cannot be combined with sizes'],
  [oneEdge({ cost: 1, length: 2 }), {}, 'attributes found: "cost", "length"'],
  [oneEdge({ fixedCost: 1e200 }), {}, 'edge "e0": its cost'],
  [oneEdge(), { sink: 'T' }, 'sink: there is no node "T"; did you mean "t"?'],
  [oneEdge(), { exponent: 0.5 }, 'exponent: must be a finite number of at least 1'],
  [oneEdge(), { potentialBound: 0 }, 'potentialBound: must be a finite number above 0'],
  [oneEdge(), { demand: 1e200 }, 'use other units'],
  [oneEdge(), { epsilon: -1 }, 'epsilon'],
  [oneEdge(), { timeLimit: NaN }, 'timeLimit'],
  [oneEdge(), { method: 'paht' }, 'did you mean "path"?'],
  [oneEdge({ variableCost: 1, maxConductance: 2 }), { method: 'path' }, 'some edges have a size limit; use convex'],
  [oneEdge(undefined, { potentialBound: undefined, potential_bound: 1 }), {}, 'is "potential_bound" a misspelling'],
  [{ nodes: [], edges: [] }, {}, 'must be a graphology graph'],
])('bad input %#', (graph, options, message) => {
  expect(() => solveDesign(graph, options)).toThrow(InputError);
  expect(() => solveDesign(graph, options)).toThrow(message);
});

test('a misspelt attribute is reported', () => {
  const { warnings } = solveDesign(oneEdge({ variableCost: 1, fixedcost: 2, colour: 'red' }, { Demand: 2 }));
  expect(warnings).toEqual([expect.stringContaining('"Demand"'), expect.stringContaining('did you mean "fixedCost"?')]);
});

test('source equal to sink costs nothing', () => {
  expect(solveDesign(oneEdge(), { sink: 's' })).toMatchObject({ status: 'optimal', cost: 0, gap: 0, edges: [] });
});

test('a sink behind a forbidden edge is infeasible', () => {
  const result = solveDesign(oneEdge({ fixedCost: 1, maxConductance: 0 }));
  expect(result).toMatchObject({ status: 'infeasible', leastPotentialDrop: Infinity, greatestDemand: 0 });
  expect(result.reason).toContain('from the source "s" to the sink "t"');
});

test('an infeasible instance names a bound and a demand that work', () => {
  const graph = oneEdge({ fixedCost: 1, maxConductance: 0.3 });
  const { leastPotentialDrop, greatestDemand, reason } = solveDesign(graph);
  expectClose(leastPotentialDrop, 1 / 0.09);
  expectClose(greatestDemand, 0.3);
  expect(reason).toContain('A bound of 11.1112 or a demand of 0.3 ');
  expect(solveDesign(graph, { potentialBound: leastPotentialDrop }).cost).toBe(1);
  expect(solveDesign(graph, { demand: greatestDemand }).cost).toBe(1);
});

test('a bound that only an infinitely large edge would meet is infeasible', () => {
  const graph = instanceOf([
    ['s', 'v', { maxConductance: 1 }],
    ['v', 't', { variableCost: 1 }],
  ]);
  expect(solveDesign(graph).reason).toContain('only approached');
});

test('a size is reported by its place in the catalogue as given', () => {
  const sizes = [
    { conductance: 3, cost: 9 },
    { conductance: 1, cost: 5 },
    { conductance: 0.5, cost: 1 },
    { conductance: 2, cost: 4 },
  ];
  expect(solveDesign(oneEdge({ sizes })).edges).toEqual([{ key: 'e0', conductance: 2, flow: 1, cost: 4, size: 3 }]);
});

test('any node key and graph type will do, and the graph is left as it was', () => {
  const odd = instanceOf([['__proto__', 'constructor', { fixedCost: 2 }]], {
    source: '__proto__',
    sink: 'constructor',
  });
  expectSolved(odd, solveDesign(odd), 2, 0);
  const graph = new UndirectedGraph();
  graph.mergeEdge(2, 1, { variableCost: 1, maxConductance: 'Infinity' });
  const before = structuredClone(graph.export());
  expect(solveDesign(graph, { source: '1', sink: '2', exponent: 1, potentialBound: 1 }).cost).toBe(1);
  expect(graph.export()).toEqual(before);
});

test('an abort from the progress callback gives the design that was reported', () => {
  const graph = instanceOf([
    ['s', 't', { fixedCost: 9, variableCost: 1 }],
    ['s', 't', { fixedCost: 1, variableCost: 2 }],
  ]);
  const controller = new AbortController();
  const costs = [];
  const onProgress = ({ best }) => {
    costs.push(best().cost);
    controller.abort();
  };
  const result = solveDesign(graph, { signal: controller.signal, onProgress });
  expect(result).toMatchObject({ status: 'stopped', cost: costs[0] });
  expectValidDesign(graph, result);
  expect(solveDesign(graph).cost).toBeLessThan(result.cost);
});

test.each([1e30, 1e100, Number.MAX_VALUE])('a size limit of %d works as no limit', (vast) => {
  const bridge = (maxConductance) =>
    instanceOf([
      ['s', 'a', { fixedCost: 1, maxConductance }],
      ['s', 'b', { fixedCost: 2, variableCost: 1, maxConductance }],
      ['a', 'b', { sizes: [{ conductance: maxConductance, cost: 0.5 }] }],
      ['a', 't', { fixedCost: 1, variableCost: 1, maxConductance: 0.7 }],
      ['b', 't', { fixedCost: 1, variableCost: 2, maxConductance: 0.6 }],
    ]);
  // Both last edges are needed: 1 + 0.5 + (1 + 0.7) + (1 + 2 · 0.3).
  expectSolved(bridge(vast), solveDesign(bridge(vast), { epsilon: 1e-6 }), 4.8, 1e-6);
  expectClose(solveDesign(bridge(vast), { demand: 2 }).greatestDemand, 1.3);
});

test('series-parallel design recovers a size that lies many orders of magnitude from the others', () => {
  for (const exponent of [1.852, 3]) {
    for (let wide = 1e6; wide < 1e24; wide *= 3) {
      const sizes = [
        { conductance: 0.04, cost: 0.1 },
        { conductance: wide, cost: 1 },
      ];
      const edges = [
        ['s', 'v', { sizes }],
        ['v', 't', { fixedCost: 2, maxConductance: 2 }],
        ['s', 't', { fixedCost: 9, maxConductance: 3 }],
      ];
      const graph = instanceOf(edges, { exponent });
      expectSolved(graph, solveDesign(graph, { epsilon: 0, method: 'series-parallel' }), 3, 0);
    }
  }
});

test('an edge too narrow to matter is left out of the search, but not of the least drop', () => {
  const hairline = { maxConductance: 1e-20 };
  const pipe = { fixedCost: 1, maxConductance: 2 };
  const graph = instanceOf([
    ['s', 'a', pipe],
    ['a', 't', pipe],
    ['s', 'b', pipe],
    ['b', 't', hairline],
    ['a', 'b', hairline],
  ]);
  expect(solveDesign(graph)).toMatchObject({ status: 'optimal', cost: 2, method: 'series-parallel' });
  expectClose(solveDesign(oneEdge({ fixedCost: 1, ...hairline })).leastPotentialDrop, 1e40);
});
