import type { Adjacency } from '@pbnd/graph';
import FlatQueue from 'flatqueue';

export interface DijkstraOptions {
  /** Stop once this node's distance is final. */
  readonly target?: number;
  /** Nodes farther than this stay unreached. */
  readonly maxDistance?: number;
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
  private readonly queue = new FlatQueue<number>();
  private readonly reached: Int32Array;
  private reachedCount = 0;

  constructor(adjacency: Adjacency) {
    this.adjacency = adjacency;
    this.distance = new Float64Array(adjacency.nodeCount).fill(Infinity);
    this.parentEdge = new Int32Array(adjacency.nodeCount);
    this.parentNode = new Int32Array(adjacency.nodeCount);
    this.reached = new Int32Array(adjacency.nodeCount);
  }

  run(source: number, weights: Float64Array, { target = -1, maxDistance = Infinity }: DijkstraOptions = {}): void {
    const { start, edge, neighbour } = this.adjacency;
    const { distance, parentEdge, parentNode, queue, reached } = this;
    for (let index = 0; index < this.reachedCount; index++) distance[reached[index]] = Infinity;
    queue.clear();

    let reachedCount = 0;
    reached[reachedCount++] = source;
    distance[source] = 0;
    parentEdge[source] = parentNode[source] = -1;
    queue.push(source, 0);
    while (queue.length > 0) {
      const here = queue.peekValue() as number;
      const node = queue.pop() as number;
      if (here > distance[node]) continue;
      if (node === target) break;
      for (let arc = start[node], end = start[node + 1]; arc < end; arc++) {
        const next = neighbour[arc];
        const there = here + weights[edge[arc]];
        if (there >= distance[next] || there > maxDistance) continue;
        if (distance[next] === Infinity) reached[reachedCount++] = next;
        distance[next] = there;
        parentEdge[next] = edge[arc];
        parentNode[next] = node;
        queue.push(next, there);
      }
    }
    this.reachedCount = reachedCount;
  }

  /** The edges from the last run's source to a reached node. */
  edgesTo(node: number): number[] {
    const edges: number[] = [];
    for (let at = node; this.parentNode[at] >= 0; at = this.parentNode[at]) edges.push(this.parentEdge[at]);
    return edges.reverse();
  }
}
