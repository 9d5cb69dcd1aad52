import fc from 'fast-check';
import { expect, test } from 'vitest';
import { solveDesign } from '../src/index.js';
import { LabelSetting } from '../src/methods/path/label-setting.js';
import { PathSpace } from '../src/methods/path/path-space.js';
import { searchSlope } from '../src/methods/path/slope-search.js';
import { preprocess } from '../src/preprocess.js';
import { Search } from '../src/search.js';
import { readDesignInstance } from '@pbnd/graph';
import { expectClose, expectSolved, instanceOf } from './instances.js';

/** The least of (13) over all simple paths. */
function enumerate(graph) {
  const { source, sink, exponent: r, potentialBound, demand = 1 } = graph.getAttributes();
  function best(node, seen, length, fixed) {
    if (node === sink) return (length ** ((r + 1) / r) * demand) / potentialBound ** (1 / r) + fixed;
    const costs = graph.mapEdges(node, (edge, { fixedCost, variableCost }) => {
      const next = graph.opposite(node, edge);
      return seen.includes(next)
        ? Infinity
        : best(next, [...seen, next], length + variableCost ** (r / (r + 1)), fixed + fixedCost);
    });
    return Math.min(...costs);
  }
  return best(source, [source], 0, 0);
}

const exponent = fc.constantFrom(1, 1.852, 2, 3.5);
const price = fc.oneof(
  { arbitrary: fc.constant(0), weight: 1 },
  { arbitrary: fc.nat(2000).map((n) => n / 100), weight: 5 },
);
const node = fc.constantFrom('s', 't', 'a', 'b', 'c', 'd', 'e');
const edges = fc.array(fc.tuple(node, node, fc.record({ fixedCost: price, variableCost: price })), {
  minLength: 1,
  maxLength: 16,
  size: 'max',
});

/** Bundles in series whose two costs trade off along one tangent, so that no slope tells the paths apart. */
function partitionLike(numbers, r, noise = () => 0) {
  const slope = ((r + 1) / r) * (numbers.reduce((sum, number) => sum + number) / 2) ** (1 / r);
  const name = (at) => (at === 0 ? 's' : at === numbers.length ? 't' : `v${at}`);
  const bundles = numbers.flatMap((number, at) => [
    [name(at), name(at + 1), { fixedCost: 0, variableCost: number ** ((r + 1) / r) }],
    [name(at + 1), name(at), { fixedCost: slope * number * (1 + noise(at)), variableCost: 0 }],
  ]);
  return instanceOf(bundles, { exponent: r });
}

test('it agrees with enumeration at any scale', () => {
  const scale = fc.constantFrom(1, 1e-9, 1e9);
  fc.assert(
    fc.property(edges, exponent, scale, scale, fc.constantFrom(0, 0.1), (list, r, costScale, boundScale, epsilon) => {
      const scaled = list.map(([from, to, { fixedCost, variableCost }]) => [
        from,
        to,
        { fixedCost: fixedCost * costScale, variableCost: variableCost * costScale },
      ]);
      const graph = instanceOf(scaled, { exponent: r, potentialBound: 3 * boundScale, demand: 1.5 });
      // Small instances are cheap to prove, so the answer is exact whatever epsilon is.
      expectSolved(graph, solveDesign(graph, { epsilon }), enumerate(graph), 0);
    }),
    { numRuns: 1000 },
  );
});

test('where the slope search leaves a gap, exact and rounded labels close it with a true bound', () => {
  let gaps = 0;
  const numbers = fc.array(fc.integer({ min: 1, max: 1000 }), { minLength: 2, maxLength: 8 });
  fc.assert(
    fc.property(numbers, exponent, fc.constantFrom(0, 1e-4, 0.003, 0.05), (list, r, epsilon) => {
      const graph = partitionLike(list, r, (at) => (list[at] % 7) / 200);
      const optimum = enumerate(graph);
      const problem = preprocess(readDesignInstance(graph));
      const search = new Search(problem, { epsilon });
      const space = new PathSpace(problem, search);
      const slope = searchSlope(space, search);
      expect(search.cost).toBeLessThanOrEqual(4 * search.lowerBound);
      if (!search.isClosed) gaps++;
      new LabelSetting(space, search, slope).run(epsilon, Infinity);
      expect(search.lowerBound).toBeLessThanOrEqual(optimum * (1 + 1e-10));
      expect(search.cost).toBeLessThanOrEqual(search.lowerBound * (1 + epsilon + 1e-10));
      expectSolved(graph, solveDesign(graph, { epsilon: 0 }), optimum, 0);
    }),
    { numRuns: 400 },
  );
  expect(gaps).toBeGreaterThan(100);
});

// One number outweighs all the others, so the bound stays short, and 2^60 paths have different sums.
const stubborn = () => partitionLike([...Array.from({ length: 60 }, (_, at) => 1 + Math.sqrt(at + 2)), 2000], 2);

test('it reaches epsilon where exact labels multiply', () => {
  const numbers = Array.from({ length: 200 }, (_, at) => 1 + Math.sqrt(at + 2));
  for (const graph of [partitionLike(numbers, 2), stubborn()]) {
    expect(solveDesign(graph, { epsilon: 1e-3 }).gap).toBeLessThanOrEqual(1e-3);
  }
});

test('one edge is sized by (12), and an edge without variable cost is ideal', () => {
  const graph = instanceOf(
    [
      ['s', 'v', { fixedCost: 3, variableCost: 2 }],
      ['t', 'v', { fixedCost: 1 }],
    ],
    { potentialBound: 4, demand: 3 },
  );
  const {
    edges: [sized, ideal],
    cost,
    status,
    method,
  } = solveDesign(graph);
  expectClose(sized.conductance, 1.5);
  expect(ideal).toEqual({ key: 'e1', conductance: Infinity, flow: -3, cost: 1 });
  expectClose(cost, 7);
  expect([status, method]).toEqual(['optimal', 'path']);
});
