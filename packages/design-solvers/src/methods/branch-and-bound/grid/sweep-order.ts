import type { Network } from '../model/network.js';

export interface SweepOrder {
  /** The nodes, by rising potential. */
  readonly order: Int32Array;
  /** Each node's links, in the order of their other ends; the first `earlierCount` lead to earlier nodes. */
  readonly links: Int32Array;
  readonly earlierCount: Int32Array;
  /** The most links at a node. */
  readonly degree: number;
}

/** Messages travel furthest in one sweep if it follows the flow. */
export function sweepOrder({ nodeCount, adjacency, tail, head }: Network, potential: Float64Array): SweepOrder {
  const { start } = adjacency;
  const order = Int32Array.from(potential.keys()).sort((a, b) => potential[a] - potential[b]);
  const rank = new Int32Array(nodeCount);
  order.forEach((node, position) => (rank[node] = position));
  const links = adjacency.edge.slice();
  let degree = 0;
  const earlierCount = rank.map((position, node) => {
    const rankBeyond = (link: number): number => rank[tail[link] + head[link] - node];
    const own = links.subarray(start[node], start[node + 1]).sort((a, b) => rankBeyond(a) - rankBeyond(b));
    degree = Math.max(degree, own.length);
    return own.filter((link) => rankBeyond(link) < position).length;
  });
  return { order, links, earlierCount, degree };
}
