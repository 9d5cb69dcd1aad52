import type { Topology } from './flat-graph.js';

/** Follow directed edges as they point, against it, or both ways. Undirected edges always go both ways. */
export type Direction = 'forward' | 'backward' | 'both';

/** The arcs leaving node `v` are `start[v]` up to `start[v + 1]`; arc `a` follows `edge[a]` to `neighbour[a]`. */
export interface Adjacency {
  readonly nodeCount: number;
  readonly start: Int32Array;
  readonly edge: Int32Array;
  readonly neighbour: Int32Array;
}

/** Adjacency lists in O(n + m), each in the order of the edges. Loops are left out. */
export function buildAdjacency(topology: Topology, direction: Direction): Adjacency {
  const { nodeCount, edgeCount, undirected } = topology;
  const from = direction === 'backward' ? topology.head : topology.tail;
  const to = direction === 'backward' ? topology.tail : topology.head;
  const both = direction === 'both';

  const start = new Int32Array(nodeCount + 1);
  for (let e = 0; e < edgeCount; e++) {
    if (from[e] === to[e]) continue;
    start[from[e]]++;
    if (both || undirected?.[e] === 1) start[to[e]]++;
  }
  for (let node = 0; node < nodeCount; node++) start[node + 1] += start[node];

  // Filling each list from its end leaves `start` at its beginning.
  const arcs = new Int32Array(2 * start[nodeCount]);
  const edge = arcs.subarray(0, start[nodeCount]);
  const neighbour = arcs.subarray(start[nodeCount]);
  for (let e = edgeCount - 1; e >= 0; e--) {
    if (from[e] === to[e]) continue;
    const arc = --start[from[e]];
    edge[arc] = e;
    neighbour[arc] = to[e];
    if (both || undirected?.[e] === 1) {
      const reverse = --start[to[e]];
      edge[reverse] = e;
      neighbour[reverse] = from[e];
    }
  }
  return { nodeCount, start, edge, neighbour };
}
