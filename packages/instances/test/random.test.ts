import { readDesignInstance } from '@pbnd/graph';
import { effectiveConductance } from '@pbnd/potential-flow';
import { expect, it } from 'vitest';
import { COST_MODELS, FAMILIES, randomInstance } from '../src/index.js';

/** Merges parallel edges and edges in series until none are left; returns how many edges remain. */
function reduceSeriesParallel(graph) {
  const around = new Map(graph.mapNodes((node) => [node, new Set(graph.neighbors(node))]));
  const { source, sink } = graph.getAttributes();
  const queue = graph.nodes();
  for (const node of queue) {
    if (node === source || node === sink || around.get(node)?.size !== 2) continue;
    const [one, other] = around.get(node);
    around.delete(node);
    around.get(one).add(other).delete(node);
    around.get(other).add(one).delete(node);
    queue.push(one, other);
  }
  return [...around.values()].reduce((ends, set) => ends + set.size, 0) / 2;
}

it.each(FAMILIES)('makes valid %s instances of about the size asked for, with coordinates', (family) => {
  for (const costs of COST_MODELS) {
    expect(readDesignInstance(randomInstance(family, { costs, edges: 1 })).warnings).toEqual([]);
    const graph = randomInstance(family, { costs, edges: 400 });
    expect(readDesignInstance(graph).warnings).toEqual([]);
    expect(Math.abs(graph.size - 400)).toBeLessThanOrEqual(20);
    expect(graph.everyNode((_, { x, y }) => Number.isFinite(x + y))).toBe(true);
  }
});

it.each(FAMILIES)('repeats a seed of %s and varies with it', (family) => {
  const edges = (seed) => randomInstance(family, { seed }).export().edges;
  expect(edges(5)).toEqual(edges(5));
  expect(edges(5)).not.toEqual(edges(6));
});

it.each(FAMILIES)('loads %s to the given share, and never beyond', (family) => {
  for (const load of [0.3, 1]) {
    const graph = randomInstance(family, { load, costs: 'discrete', exponent: 1.852 });
    const { source, sink, exponent, demand } = graph.getAttributes();
    const share = demand / effectiveConductance(graph, source, sink, { exponent, conductance: 'maxConductance' });
    expect(share).toBeCloseTo(load, 5);
    expect(share).toBeLessThan(load);
  }
});

it('gives each cost model its attributes', () => {
  const edges = COST_MODELS.map((costs) => randomInstance('grid', { costs }).getEdgeAttributes('e0'));
  expect(edges.map((attributes) => Object.keys(attributes).join(' '))).toEqual([
    'length fixedCost variableCost',
    'length variableCost maxConductance',
    'length fixedCost maxConductance',
    'length sizes',
    'length fixedCost variableCost maxConductance',
  ]);
});

it('makes series-parallel networks only where it says so, however deep', () => {
  expect(reduceSeriesParallel(randomInstance('series-parallel', { edges: 500 }))).toBe(1);
  expect(reduceSeriesParallel(randomInstance('deep-series-parallel', { edges: 30_000, costs: 'path' }))).toBe(1);
  expect(reduceSeriesParallel(randomInstance('planar'))).toBeGreaterThan(1);
});

it.each([
  ['ring', {}, 'family: must be one of grid,'],
  ['grid', { costs: 'free' }, 'costs: must be one of path,'],
  ['grid', { edges: 1e9 }, 'edges: must be a whole number from 1 to 2000000'],
  ['grid', { seed: 0.5 }, 'seed: must be a whole number'],
  ['grid', { load: 0 }, 'load: must be a finite number above 0'],
])('refuses %s with %j', (family, options, message) => expect(() => randomInstance(family, options)).toThrow(message));
