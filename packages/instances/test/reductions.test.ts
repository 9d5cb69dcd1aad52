import { createGraph } from '@pbnd/graph';
import { effectiveResistance } from '@pbnd/potential-flow';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { originalAnswer, reduceKnapsack, reducePartition, reduceSteinerTree } from '../src/index.js';

const exponents = fc.constantFrom(1, 1.852, 2);
const whole = (min, max) => fc.integer({ min, max });
const sum = (values) => values.reduce((total, value) => total + value, 0);
const subsets = (list) =>
  Array.from({ length: 2 ** list.length }, (_, mask) => list.filter((_, at) => (mask >> at) & 1));
const designOf = (keys, lowerBound) => ({ edges: keys.map((key) => ({ key })), lowerBound });

/** The best design of an instance of fixed sizes, by simulating every set of edges. */
function bruteForce(graph) {
  const { source, sink, exponent, potentialBound, demand = 1 } = graph.getAttributes();
  const costOf = (keys) => sum(keys.map((key) => graph.getEdgeAttribute(key, 'fixedCost')));
  const keys = subsets(graph.edges())
    .sort((a, b) => costOf(a) - costOf(b))
    .find((chosen) => {
      const conductance = (key, { maxConductance }) => (chosen.includes(key) ? maxConductance : 0);
      const resistance = effectiveResistance(graph, source, sink, { exponent, conductance });
      return resistance * demand ** exponent <= potentialBound * (1 + 1e-9);
    });
  return designOf(keys, costOf(keys));
}

describe('knapsack', () => {
  it('has the optimum of the knapsack', () => {
    const items = fc.array(fc.record({ profit: whole(0, 20), weight: whole(0, 9) }), { minLength: 1, maxLength: 6 });
    fc.assert(
      fc.property(items, whole(0, 25), exponents, (items, capacity, exponent) => {
        const packings = subsets(items).filter((packed) => sum(packed.map(({ weight }) => weight)) <= capacity);
        const profit = Math.max(...packings.map((packed) => sum(packed.map((item) => item.profit))));
        const graph = reduceKnapsack({ capacity, items }, { exponent });
        expect(originalAnswer(graph, bruteForce(graph))).toMatchObject({ profit, upperBound: profit, optimal: true });
      }),
      { numRuns: 60 },
    );
  });

  it('bounds the profit from an open gap, and refuses a packing that is too heavy', () => {
    const graph = reduceKnapsack({
      capacity: 3,
      items: [
        { profit: 5, weight: 3 },
        { profit: 9, weight: 2 },
      ],
    });
    expect(originalAnswer(graph, designOf(['item-2'], 3.2))).toMatchObject({
      items: [0],
      profit: 5,
      upperBound: 10,
      optimal: false,
    });
    expect(() => originalAnswer(graph, designOf([], 0))).toThrow('more than the capacity of 3');
  });
});

describe('Steiner tree', () => {
  function network(edges) {
    const graph = createGraph('undirected');
    edges.forEach(([from, to, cost], key) => graph.mergeEdgeWithKey(key, from, to, { cost }));
    return graph;
  }

  function connects(edges, terminals) {
    const reached = new Set([terminals[0]]);
    for (const node of reached)
      for (const [from, to] of edges) if (from === node || to === node) reached.add(from).add(to);
    return terminals.every((terminal) => reached.has(terminal));
  }

  it('has the optimum of the Steiner tree problem', () => {
    const nodes = ['a', 'b', 'sink', 'constructor'];
    const chords = fc.array(fc.tuple(fc.constantFrom(...nodes), fc.constantFrom(...nodes), whole(0, 9)), {
      maxLength: 2,
    });
    fc.assert(
      fc.property(chords, fc.shuffledSubarray(nodes, { minLength: 1 }), exponents, (chords, terminals, exponent) => {
        const edges = [...nodes.slice(1).map((node, at) => [nodes[at], node, 4 + at]), ...chords];
        const trees = subsets(edges).filter((chosen) => connects(chosen, terminals));
        const cost = Math.min(...trees.map((chosen) => sum(chosen.map((edge) => edge[2]))));
        const graph = reduceSteinerTree(network(edges), { terminals, exponent });
        const design = bruteForce(graph);
        const answer = originalAnswer(graph, design);
        expect([design.lowerBound, answer.cost, answer.optimal]).toEqual([cost, cost, true]);
        expect(
          connects(
            answer.edges.map(({ key }) => edges[key]),
            terminals,
          ),
        ).toBe(true);
      }),
      { numRuns: 40 },
    );
  });

  it('trims a design to a tree, and refuses one that misses a terminal', () => {
    const graph = reduceSteinerTree(
      network([
        ['a', 'b', 1],
        ['b', 'c', 2],
        ['c', 'd', 4],
      ]),
      { terminals: ['a', 'c'] },
    );
    expect(originalAnswer(graph, designOf(['0', '1', '2'], 1.5))).toMatchObject({
      cost: 3,
      lowerBound: 2,
      optimal: false,
    });
    expect(() => originalAnswer(graph, designOf(['0'], 0))).toThrow('does not reach the terminal "c"');
  });
});

describe('Partition', () => {
  /** The best path, at its fixed costs plus (Σ c^(r/(r+1)))^((r+1)/r). */
  function bestPath(graph, count, exponent) {
    const pairs = Array.from({ length: count }, (_, at) => at + 1);
    const paths = subsets(pairs).map((tops) => {
      const keys = pairs.map((pair) => `${tops.includes(pair) ? 'top' : 'bottom'}-${pair}`);
      const edges = keys.map((key) => graph.getEdgeAttributes(key));
      const length = sum(edges.map(({ variableCost = 0 }) => variableCost ** (exponent / (exponent + 1))));
      return designOf(keys, sum(edges.map(({ fixedCost }) => fixedCost)) + length ** (1 + 1 / exponent));
    });
    return paths.sort((a, b) => a.lowerBound - b.lowerBound)[0];
  }

  it('answers yes exactly when there is a partition', () => {
    fc.assert(
      fc.property(fc.array(whole(1, 12), { minLength: 1, maxLength: 7 }), exponents, (numbers, exponent) => {
        const exists = subsets(numbers).some((part) => 2 * sum(part) === sum(numbers));
        const graph = reducePartition(numbers, { exponent });
        expect(originalAnswer(graph, bestPath(graph, numbers.length, exponent)).answer).toBe(exists ? 'yes' : 'no');
      }),
      {
        examples: [1, 2].flatMap((exponent) => [
          [[2, 2, 2, 8], exponent],
          [[5, 5, 4, 3, 3], exponent],
        ]),
      },
    );
  });

  it('does not say no without a bound that proves it', () => {
    expect(originalAnswer(reducePartition([1, 1]), designOf(['top-1', 'top-2'], 0)).answer).toBe('undecided');
  });
});

it.each([
  [() => reducePartition([]), 'numbers: must be a list'],
  [() => reducePartition([1.5]), 'whole numbers of at least 1, not 1.5'],
  [() => reduceKnapsack({ capacity: 1, items: [{ profit: 1, weight: -1 }] }), 'items[0].weight'],
  [() => reduceSteinerTree(createGraph()), 'terminals: must be a list'],
  [() => originalAnswer(createGraph(), designOf([], 0)), 'was not made from'],
  [() => originalAnswer(reducePartition([1]), designOf(['e9'], 0)), 'has no edge "e9"'],
])('refuses bad input (%#)', (action, message) => expect(action).toThrow(message));
