import type { Topology } from '@pbnd/graph';

/** Some edges of a graph with their ends, numbered afresh in their old order of edges. */
export interface Subgraph extends Topology {
  readonly source: number;
  readonly sink: number;
  /** The old number of each edge. */
  readonly edgeOrigin: Int32Array;
  /** The old number of each node. */
  readonly nodeOrigin: Int32Array;
}

/** The numbers below `count` that pass the test. */
export function select(count: number, test: (index: number) => boolean): Int32Array {
  const chosen = new Int32Array(count);
  let size = 0;
  for (let index = 0; index < count; index++) if (test(index)) chosen[size++] = index;
  return chosen.subarray(0, size);
}

export function takeSubgraph(graph: Topology, source: number, sink: number, edges: Int32Array): Subgraph {
  const renumbered = new Int32Array(graph.nodeCount).fill(-1);
  const nodeOrigin = new Int32Array(Math.min(graph.nodeCount, 2 * edges.length + 2));
  let nodeCount = 0;
  function renumber(node: number): number {
    if (renumbered[node] < 0) {
      nodeOrigin[nodeCount] = node;
      renumbered[node] = nodeCount++;
    }
    return renumbered[node];
  }
  const ends = { source: renumber(source), sink: renumber(sink) };
  const tail = new Int32Array(edges.length);
  const head = new Int32Array(edges.length);
  for (let edge = 0; edge < edges.length; edge++) {
    tail[edge] = renumber(graph.tail[edges[edge]]);
    head[edge] = renumber(graph.head[edges[edge]]);
  }
  return {
    ...ends,
    nodeCount,
    edgeCount: edges.length,
    tail,
    head,
    edgeOrigin: edges,
    nodeOrigin: nodeOrigin.subarray(0, nodeCount),
  };
}
