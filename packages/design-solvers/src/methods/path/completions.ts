import { Dijkstra } from '@pbnd/shortest-paths';
import type { PathSpace } from './path-space.js';

/** Shortest paths to the sink along open edges under one mix of the two costs, with both sums for each node. */
export class Completions {
  /** `Infinity` on closed edges. */
  readonly weights: Float64Array;
  readonly tree: Dijkstra;
  readonly length: Float64Array;
  readonly fixedCost: Float64Array;

  constructor(space: PathSpace, fixedShare: number, slope: number) {
    const { nodeCount, edgeCount, sink } = space.problem;
    this.tree = new Dijkstra(space.adjacency);
    this.weights = space.mixWeights(new Float64Array(edgeCount).fill(Infinity), fixedShare, slope);
    this.tree.run(sink, this.weights);
    this.length = this.tree.sumAlongTree(space.lengths, new Float64Array(nodeCount).fill(Infinity));
    this.fixedCost = this.tree.sumAlongTree(space.problem.fixedCost, new Float64Array(nodeCount));
  }
}
