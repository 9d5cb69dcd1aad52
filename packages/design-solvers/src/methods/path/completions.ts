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
    this.length = new Float64Array(nodeCount).fill(Infinity);
    this.fixedCost = new Float64Array(nodeCount);
    this.length[sink] = 0;

    const { distance, parentNode, parentEdge } = this.tree;
    const pending: number[] = [];
    for (let first = 0; first < nodeCount; first++) {
      if (distance[first] === Infinity) continue;
      for (let node = first; this.length[node] === Infinity; node = parentNode[node]) pending.push(node);
      for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
        this.length[node] = this.length[parentNode[node]] + space.lengths[parentEdge[node]];
        this.fixedCost[node] = this.fixedCost[parentNode[node]] + space.problem.fixedCost[parentEdge[node]];
      }
    }
  }
}
