import { flatten, InputError, quote, requireNumber, type Attributes, type FlatGraph } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { knapsackAnswer, type KnapsackAnswer } from './knapsack.js';
import { partitionAnswer, type PartitionAnswer } from './partition.js';
import type { SolvedDesign } from './reduction.js';
import { steinerAnswer, type SteinerAnswer } from './steiner.js';

export type OriginalAnswer = SteinerAnswer | KnapsackAnswer | PartitionAnswer;

type Decoder = (graph: FlatGraph, reduction: Attributes, built: Uint8Array, bound: number) => OriginalAnswer;

const DECODERS = new Map<unknown, Decoder>([
  ['steiner-tree', steinerAnswer],
  ['knapsack', knapsackAnswer],
  ['partition', partitionAnswer],
]);

function markBuilt(graph: FlatGraph, edges: unknown): Uint8Array {
  if (!Array.isArray(edges)) throw new InputError('the result holds no design', { field: 'edges' });
  const edgeIndex = new Map<unknown, number>(graph.edgeKeys.map((key, edge) => [key, edge]));
  const built = new Uint8Array(graph.edgeCount);
  for (const entry of edges as (Attributes | null)[]) {
    const edge = edgeIndex.get(entry?.key);
    if (edge === undefined) throw new InputError(`the instance has no edge ${quote(entry?.key)}`, { field: 'edges' });
    built[edge] = 1;
  }
  return built;
}

/**
 * What a design says about the problem that `instance` was reduced from, in O(n + m). The instance carries all that
 * this needs in its attribute `reduction`, so it may have been through a file. The tree, packing or split is checked
 * against the original problem; the lower bound is taken on trust.
 */
export function originalAnswer(instance: AbstractGraph, design: SolvedDesign): OriginalAnswer {
  const graph = flatten(instance);
  const reduction = instance.getAttribute('reduction') as Attributes | null | undefined;
  const decode = DECODERS.get(reduction?.problem);
  if (!reduction || !decode) {
    throw new InputError('the instance was not made from a Steiner tree, knapsack or Partition problem');
  }
  const built = markBuilt(graph, design.edges);
  return decode(graph, reduction, built, requireNumber(design.lowerBound, 'nonNegative', { field: 'lowerBound' }));
}
