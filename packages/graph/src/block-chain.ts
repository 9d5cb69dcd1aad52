import { buildAdjacency } from './adjacency.js';
import type { Topology } from './flat-graph.js';

/** The biconnected blocks that every source-sink path passes, in order. They lie in series. */
export interface BlockChain {
  /** Block `b` lies between the nodes `joints[b]` and `joints[b + 1]`; the source is first and the sink last. */
  readonly joints: readonly number[];
  /** The block of each edge; -1 where no simple source-sink path touches the edge. */
  readonly blockOfEdge: Int32Array;
}

const UNSEEN = 0;

/**
 * Finds the edges that lie on a simple source-sink path, ignoring direction, by one depth-first search without
 * recursion (Hopcroft and Tarjan), in O(n + m). Edges where `usable` is 0 are treated as absent.
 * Returns undefined if the sink cannot be reached.
 */
export function findBlockChain(
  topology: Topology,
  source: number,
  sink: number,
  usable?: Uint8Array,
): BlockChain | undefined {
  const { nodeCount, edgeCount, tail, head } = topology;
  const { start, edge, neighbour } = buildAdjacency(topology, 'both');
  const rank = new Int32Array(nodeCount);
  const low = new Int32Array(nodeCount);
  const parent = new Int32Array(nodeCount);
  const byRank = new Int32Array(nodeCount + 1);
  const nextArc = start.slice();

  let seen = 1;
  rank[source] = low[source] = seen;
  parent[source] = -1;
  for (let node = source; node >= 0;) {
    if (nextArc[node] === start[node + 1]) {
      const above = parent[node];
      if (above >= 0 && low[node] < low[above]) low[above] = low[node];
      node = above;
      continue;
    }
    const arc = nextArc[node]++;
    if (usable?.[edge[arc]] === 0) continue;
    const next = neighbour[arc];
    if (rank[next] === UNSEEN) {
      rank[next] = low[next] = ++seen;
      byRank[seen] = next;
      parent[next] = node;
      node = next;
    } else if (rank[next] < low[node]) low[node] = rank[next];
  }
  if (rank[sink] === UNSEEN) return undefined;

  // A node opens a block when nothing below it reaches above its parent.
  const opensBlock = (node: number): boolean => low[node] >= rank[parent[node]];
  const openers: number[] = [];
  for (let node = sink; node !== source; node = parent[node]) if (opensBlock(node)) openers.push(node);
  openers.reverse();

  const blockOfNode = new Int32Array(nodeCount).fill(-1);
  openers.forEach((node, block) => (blockOfNode[node] = block));
  for (let position = 2; position <= seen; position++) {
    const node = byRank[position];
    if (!opensBlock(node)) blockOfNode[node] = blockOfNode[parent[node]];
  }

  // An edge belongs to the block of its deeper end.
  const blockOfEdge = new Int32Array(edgeCount);
  for (let e = 0; e < edgeCount; e++) {
    const absent = tail[e] === head[e] || usable?.[e] === 0;
    blockOfEdge[e] = absent ? -1 : blockOfNode[rank[tail[e]] > rank[head[e]] ? tail[e] : head[e]];
  }
  return { joints: [...openers.map((node) => parent[node]), sink], blockOfEdge };
}
