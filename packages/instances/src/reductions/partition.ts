import { createGraph, InputError, quote, requireNumber, type Attributes, type FlatGraph } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { readExponent, requireList, ROUNDING, sum, type ReductionOptions } from './reduction.js';

export interface PartitionAnswer {
  readonly problem: 'partition';
  /** `yes` is shown by `parts`, `no` by the lower bound; `undecided` needs a smaller gap. */
  readonly answer: 'yes' | 'no' | 'undecided';
  /** The numbers as the design splits them. */
  readonly parts: readonly [readonly number[], readonly number[]];
  readonly sums: readonly [number, number];
}

function readNumbers(numbers: unknown, field: string): readonly number[] {
  requireList(numbers, field);
  for (const number of numbers as unknown[]) {
    if (!Number.isSafeInteger(number) || (number as number) < 1) {
      throw new InputError(`must be whole numbers of at least 1, not ${quote(number)}`, { field });
    }
  }
  if (!Number.isSafeInteger(sum(numbers as number[]))) throw new InputError('their sum must be below 2^53', { field });
  return numbers as number[];
}

/**
 * Partition (split the numbers into two parts of equal sum) as a chain of edge pairs, in O(n). A path whose top edges
 * sum to S costs a constant plus S^p − slope·S with p = (r+1)/r. The slope is that of the tangent to S^p at half the
 * total, so the cost is least there and nowhere else. Theorem 5.3 of arXiv:2604.26882 takes a smaller slope, with
 * which every S up to half the total would pass for a partition.
 */
export function reducePartition(numbers: readonly number[], options: ReductionOptions = {}): AbstractGraph {
  const half = sum(readNumbers(numbers, 'numbers')) / 2;
  const exponent = readExponent(options);
  const power = (exponent + 1) / exponent;
  const slope = power * half ** (1 / exponent);
  const largest = numbers.reduce((most, number) => Math.max(most, number));
  const graph = createGraph('undirected');
  graph.addNode('0', { x: 0, y: 0 });
  numbers.forEach((number, index) => {
    const [from, to] = [String(index), graph.addNode(String(index + 1), { x: index + 1, y: 0 })];
    graph.addEdgeWithKey(`top-${to}`, from, to, {
      fixedCost: slope * (largest - number),
      variableCost: number ** power,
    });
    graph.addEdgeWithKey(`bottom-${to}`, from, to, { fixedCost: slope * largest });
  });
  const partitionCost = numbers.length * slope * largest - half ** power / exponent;
  return graph.replaceAttributes({
    source: '0',
    sink: String(numbers.length),
    exponent,
    potentialBound: 1,
    reduction: { problem: 'partition', numbers: [...numbers], partitionCost },
  });
}

export function partitionAnswer(
  graph: FlatGraph,
  reduction: Attributes,
  built: Uint8Array,
  bound: number,
): PartitionAnswer {
  const numbers = readNumbers(reduction.numbers, 'reduction.numbers');
  const partitionCost = requireNumber(reduction.partitionCost, 'positive', { field: 'reduction.partitionCost' });
  const builtKeys = new Set(graph.edgeKeys.filter((_, edge) => built[edge] === 1));
  const top = numbers.filter((_, index) => !builtKeys.has(`bottom-${index + 1}`));
  const bottom = numbers.filter((_, index) => builtKeys.has(`bottom-${index + 1}`));
  const sums = [sum(top), sum(bottom)] as const;
  const refuted = bound > partitionCost * (1 + ROUNDING);
  const answer = sums[0] === sums[1] ? 'yes' : refuted ? 'no' : 'undecided';
  return { problem: 'partition', answer, parts: [top, bottom], sums };
}
