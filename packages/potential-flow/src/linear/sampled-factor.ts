import type { Topology } from '@pbnd/graph';
import { Arena } from '../arrays.js';
import { DegreeQueue } from './degree-queue.js';
import { invertOrder, type Factor } from './factor.js';

const NONE = -1;

/** A multigraph whose edges can be re-attached. Edge `e` has the ends `2e` and `2e + 1`. */
class ShrinkingGraph {
  /** 0 once the edge is gone. */
  readonly weight: Float64Array;
  readonly degree: Int32Array;
  readonly nodeOfEnd: Int32Array;
  private readonly firstEnd: Int32Array;
  private readonly nextEnd: Int32Array;
  private readonly endTowards: Int32Array;

  constructor({ nodeCount, edgeCount, tail, head }: Topology, weights: Float64Array) {
    this.weight = weights.slice();
    this.degree = new Int32Array(nodeCount);
    this.nodeOfEnd = new Int32Array(2 * edgeCount);
    this.firstEnd = new Int32Array(nodeCount).fill(NONE);
    this.nextEnd = new Int32Array(2 * edgeCount);
    this.endTowards = new Int32Array(nodeCount).fill(NONE);
    for (let edge = 0; edge < edgeCount; edge++) {
      if (tail[edge] === head[edge] || weights[edge] === 0) continue;
      this.attach(2 * edge, tail[edge]);
      this.attach(2 * edge + 1, head[edge]);
    }
  }

  attach(end: number, node: number): void {
    this.nodeOfEnd[end] = node;
    this.nextEnd[end] = this.firstEnd[node];
    this.firstEnd[node] = end;
    this.degree[node]++;
  }

  remove(end: number): void {
    this.weight[end >> 1] = 0;
    this.degree[this.nodeOfEnd[end ^ 1]]--;
  }

  /** Merges the node's parallel edges, and returns its ends of the edges left, lightest first. */
  star(node: number): number[] {
    const { weight, nodeOfEnd, endTowards } = this;
    const ends: number[] = [];
    for (let end = this.firstEnd[node]; end !== NONE; end = this.nextEnd[end]) {
      if (weight[end >> 1] === 0) continue;
      const twin = endTowards[nodeOfEnd[end ^ 1]];
      if (twin === NONE) {
        endTowards[nodeOfEnd[end ^ 1]] = end;
        ends.push(end);
      } else {
        weight[twin >> 1] += weight[end >> 1];
        this.remove(end);
      }
    }
    for (const end of ends) endTowards[nodeOfEnd[end ^ 1]] = NONE;
    return ends.sort((first, second) => weight[first >> 1] - weight[second >> 1]);
  }
}

/** The first index after `index` whose suffix sum, exclusive of itself, is at most `target`. */
function findPartner(weightFrom: readonly number[], index: number, target: number): number {
  let low = index + 1;
  for (let high = weightFrom.length - 2; low < high;) {
    const middle = (low + high) >> 1;
    if (weightFrom[middle + 1] <= target) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Replaces a star by a random tree on its leaves that equals their clique in expectation; returns its total weight. */
function replaceStar(graph: ShrinkingGraph, ends: readonly number[], random: () => number): number {
  const weightFrom = new Array<number>(ends.length + 1).fill(0);
  for (let index = ends.length - 1; index >= 0; index--) {
    weightFrom[index] = weightFrom[index + 1] + graph.weight[ends[index] >> 1];
  }
  for (let index = 0; index < ends.length - 1; index++) {
    const partner = findPartner(weightFrom, index, random() * weightFrom[index + 1]);
    graph.weight[ends[index] >> 1] *= weightFrom[index + 1] / weightFrom[0];
    graph.attach(ends[index], graph.nodeOfEnd[ends[partner] ^ 1]);
  }
  if (ends.length > 0) graph.remove(ends[ends.length - 1]);
  return weightFrom[0];
}

/** Marsaglia's xorshift from a fixed seed, so that every run gives the same answer. */
function createRandom(): () => number {
  let state = 0x2545f491;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

/**
 * An approximate factor of a Laplacian with weights ≥ 0, to precondition with. Elimination never adds to the number
 * of edges, so it has O(m log n) entries (Gao, Kyng and Spielman, arXiv:2303.00709).
 */
export function sampleFactor(topology: Topology, ground: number, weights: Float64Array): Factor {
  const { nodeCount } = topology;
  const graph = new ShrinkingGraph(topology, weights);
  const arena = new Arena(topology);
  const queue = new DegreeQueue(nodeCount, arena);
  for (let node = 0; node < nodeCount; node++) if (node !== ground) queue.insert(node, graph.degree[node]);

  const random = createRandom();
  const order = new Int32Array(nodeCount).fill(ground);
  const columnStart = new Int32Array(nodeCount + 1);
  const pivot = new Float64Array(nodeCount);
  const neighbours: number[] = [];
  const shares: number[] = [];
  for (let column = 0; column < nodeCount - 1; column++) {
    order[column] = queue.pop();
    const ends = graph.star(order[column]);
    for (const end of ends) {
      neighbours.push(graph.nodeOfEnd[end ^ 1]);
      shares.push(graph.weight[end >> 1]);
    }
    pivot[column] = replaceStar(graph, ends, random);
    for (let at = columnStart[column]; at < shares.length; at++) {
      shares[at] /= pivot[column];
      if (neighbours[at] === ground) continue;
      queue.remove(neighbours[at]);
      queue.insert(neighbours[at], graph.degree[neighbours[at]]);
    }
    columnStart[column + 1] = shares.length;
  }
  columnStart[nodeCount] = shares.length;

  const position = invertOrder(order, arena);
  const row = new Int32Array(neighbours).map((node) => position[node]);
  return { order, columnStart, row, share: new Float64Array(shares), pivot, work: new Float64Array(nodeCount) };
}
