import type { Adjacency } from '@pbnd/graph';
import FlatQueue from 'flatqueue';

export interface DijkstraOptions {
  /** Stop once this node's distance is final. */
  readonly target?: number;
  /** Nodes farther than this stay unreached. */
  readonly maxDistance?: number;
  /** For each node, an amount that counts towards `maxDistance` on top of its distance. */
  readonly remaining?: Float64Array;
}

/**
 * Dijkstra's algorithm on flat arrays, in O(m log m), as a workspace that many runs share: a run costs only what it
 * reaches. Weights are indexed by edge and at least 0; `Infinity` closes an edge.
 */
export class Dijkstra {
  /** From the last run's source; `Infinity` where unreached. After a stop at a target, final only up to its distance. */
  readonly distance: Float64Array;
  /** The last edge of the path to each reached node; -1 at the source. */
  readonly parentEdge: Int32Array;
  /** The node before each reached node; -1 at the source. */
  readonly parentNode: Int32Array;
  private readonly adjacency: Adjacency;
  private readonly end: Int32Array;
  private readonly queue = new FlatQueue<number>();
  private readonly order: Int32Array;
  private settledCount = 0;
  private weights: Float64Array = new Float64Array(0);
  private options: DijkstraOptions = {};

  /** `end` says where each node's list of arcs ends, for lists that grow and shrink between runs. */
  constructor(adjacency: Adjacency, end: Int32Array = adjacency.start.subarray(1)) {
    this.adjacency = adjacency;
    this.end = end;
    this.distance = new Float64Array(adjacency.nodeCount).fill(Infinity);
    this.parentEdge = new Int32Array(adjacency.nodeCount);
    this.parentNode = new Int32Array(adjacency.nodeCount);
    this.order = new Int32Array(adjacency.nodeCount);
  }

  /** The nodes whose distance the last run made final, nearest first, each after its parent. The next run overwrites it. */
  get settled(): Int32Array {
    return this.order.subarray(0, this.settledCount);
  }

  run(source: number, weights: Float64Array, options: DijkstraOptions = {}): void {
    this.forgetLastRun();
    this.weights = weights;
    this.options = options;
    this.distance[source] = 0;
    this.parentEdge[source] = this.parentNode[source] = -1;
    this.queue.push(source, 0);
    this.settle(options.target ?? -1, Infinity, options.maxDistance ?? Infinity, options.remaining);
  }

  /** Carries on a run that stopped at its target, until every distance up to `radius` is final. */
  resume(radius: number): void {
    this.settle(-1, radius, this.options.maxDistance ?? Infinity, this.options.remaining);
  }

  /** The edges from the last run's source to a reached node. */
  edgesTo(node: number): number[] {
    const edges: number[] = [];
    for (let at = node; this.parentNode[at] >= 0; at = this.parentNode[at]) edges.push(this.parentEdge[at]);
    return edges.reverse();
  }

  /** Writes to `totals`, for each settled node, the sum of other `values` of the edges on its path. */
  sumAlongTree(values: Float64Array, totals: Float64Array): Float64Array {
    const { order, parentEdge, parentNode, settledCount } = this;
    totals[order[0]] = 0;
    for (let index = 1; index < settledCount; index++) {
      const node = order[index];
      totals[node] = totals[parentNode[node]] + values[parentEdge[node]];
    }
    return totals;
  }

  private settle(target: number, radius: number, maxDistance: number, remaining: Float64Array | undefined): void {
    const { start, edge, neighbour } = this.adjacency;
    const { distance, parentEdge, parentNode, queue, order, end, weights } = this;
    while (queue.length > 0) {
      const here = queue.values[0];
      if (here > radius) return;
      const node = queue.pop() as number;
      if (here > distance[node]) continue;
      order[this.settledCount++] = node;
      for (let arc = start[node], last = end[node]; arc < last; arc++) {
        const next = neighbour[arc];
        const there = here + weights[edge[arc]];
        if (there >= distance[next]) continue;
        if ((remaining === undefined ? there : there + remaining[next]) > maxDistance) continue;
        distance[next] = there;
        parentEdge[next] = edge[arc];
        parentNode[next] = node;
        queue.push(next, there);
      }
      if (node === target) return;
    }
  }

  /** Every reached node is settled or still queued. */
  private forgetLastRun(): void {
    const { distance, order, queue, settledCount } = this;
    for (let index = 0; index < settledCount; index++) distance[order[index]] = Infinity;
    for (let index = 0; index < queue.length; index++) distance[queue.ids[index]] = Infinity;
    queue.clear();
    this.settledCount = 0;
  }
}
