import { createGraph, InputError, readEdgeWeights, requireNumber, type Attributes, type FlatGraph } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import {
  meetsBound,
  readExponent,
  requireList,
  ROUNDING,
  sharpenBound,
  sum,
  type ReductionOptions,
} from './reduction.js';

/** A 0/1 knapsack: pack the most profit whose weight is at most the capacity. */
export interface Knapsack {
  readonly capacity: number;
  readonly items: readonly { readonly profit: number; readonly weight: number }[];
}

export interface KnapsackAnswer {
  readonly problem: 'knapsack';
  /** The packed items, counted from 0. */
  readonly items: readonly number[];
  readonly profit: number;
  readonly weight: number;
  readonly capacity: number;
  /** No packing has more profit. */
  readonly upperBound: number;
  readonly optimal: boolean;
}

const SPARE_EDGE = 'spare';

/**
 * A knapsack as a design instance of parallel edges, one for each item (arXiv:2604.26882, Theorem 4.1), in O(n).
 * The built edges are the items left out: they must carry the weight that does not fit. The design optimum is the
 * total profit less the knapsack's optimum.
 */
export function reduceKnapsack({ capacity, items }: Knapsack, options: ReductionOptions = {}): AbstractGraph {
  requireNumber(capacity, 'nonNegative', { field: 'capacity' });
  requireList(items, 'items');
  const graph = createGraph('undirected');
  graph.addNode('s', { x: 0, y: 0 });
  graph.addNode('t', { x: 1, y: 0 });
  items.forEach(({ profit, weight }, index) => {
    graph.addEdgeWithKey(`item-${index + 1}`, 's', 't', {
      fixedCost: requireNumber(profit, 'nonNegative', { field: `items[${index}].profit` }),
      maxConductance: requireNumber(weight, 'nonNegative', { field: `items[${index}].weight` }),
    });
  });
  const excess = sum(items.map((item) => item.weight)) - capacity;
  // A demand must be positive: where everything fits, a free edge carries it.
  const fits = excess <= capacity * ROUNDING;
  if (fits) graph.addEdgeWithKey(SPARE_EDGE, 's', 't', { fixedCost: 0, maxConductance: 1 });
  return graph.replaceAttributes({
    source: 's',
    sink: 't',
    exponent: readExponent(options),
    potentialBound: 1,
    demand: fits ? 1 : excess,
    reduction: { problem: 'knapsack', capacity },
  });
}

export function knapsackAnswer(
  graph: FlatGraph,
  reduction: Attributes,
  built: Uint8Array,
  bound: number,
): KnapsackAnswer {
  const capacity = requireNumber(reduction.capacity, 'nonNegative', { field: 'reduction.capacity' });
  const profits = [...readEdgeWeights(graph, 'fixedCost', { name: 'profit' })];
  const weights = readEdgeWeights(graph, 'maxConductance', { name: 'weight' });
  const items = [...built.keys()].filter((edge) => built[edge] === 0 && graph.edgeKeys[edge] !== SPARE_EDGE);
  const weight = sum(items.map((item) => weights[item]));
  if (weight > capacity * (1 + ROUNDING)) {
    throw new InputError(`the design packs a weight of ${weight}, more than the capacity of ${capacity}`);
  }
  const profit = sum(items.map((item) => profits[item]));
  const leastLoss = sharpenBound(bound, profits);
  const optimal = meetsBound(sum(profits.filter((_, edge) => built[edge] === 1)), leastLoss);
  const upperBound = optimal ? profit : sum(profits) - leastLoss;
  return { problem: 'knapsack', items, profit, weight, capacity, upperBound, optimal };
}
