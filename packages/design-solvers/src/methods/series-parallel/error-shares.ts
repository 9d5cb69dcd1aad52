import type { BinaryTree } from './binary-tree.js';

/** How the error of a pass is shared among the nodes of a tree. */
export interface ErrorShares {
  /** These add up to 1 over the tree. */
  readonly absolute: Float64Array;
  /** These add up to at most 1 over each path from the root, and apply to the cost of the node's own part. */
  readonly relative: Float64Array;
  /** For the curve of the rest: 1 over the number of nodes on the longest way down. */
  readonly rest: Float64Array;
  /** How many times its share a node may lose between the corners of its curve. */
  readonly bridging: number;
}

const LEAST_BRIDGING = 16;
const MOST_BRIDGING = 1024;

/** Bridges make curves convex, which pays within a run of one kind, but they have to be bent where the kind changes. */
function chooseBridging({ nodeCount, first, edge, inSeries, leafCount }: BinaryTree): number {
  let runCount = 1;
  for (let node = 0; node < nodeCount; node++) {
    if (edge[node] >= 0) continue;
    for (const child of [first[node], first[node] + 1])
      if (edge[child] < 0 && inSeries[child] !== inSeries[node]) runCount++;
  }
  return Math.min(MOST_BRIDGING, Math.max(LEAST_BRIDGING, leafCount[0] / runCount));
}

/**
 * A node's weight is the highest binary digit in which its number of leaves differs from its larger child's. In a
 * balanced tree that is about its number of leaves; along a deep path every second node weighs 2, every fourth 4, and
 * so on. Work is balanced when absolute shares grow as the weight to the power 2/3.
 */
export function shareError(tree: BinaryTree): ErrorShares {
  const { nodeCount, first, edge, leafCount } = tree;
  const absolute = new Float64Array(nodeCount);
  const relative = new Float64Array(nodeCount);
  const relativeBelow = new Float64Array(nodeCount);
  const height = new Float64Array(nodeCount);
  const largerOfChildren = (values: ArrayLike<number>, node: number): number =>
    edge[node] >= 0 ? 0 : Math.max(values[first[node]], values[first[node] + 1]);
  let total = 0;
  for (let node = nodeCount - 1; node >= 0; node--) {
    const weight = 1 << (31 - Math.clz32(leafCount[node] ^ largerOfChildren(leafCount, node)));
    absolute[node] = Math.cbrt(weight * weight);
    total += absolute[node];
    relative[node] = weight / leafCount[node];
    relativeBelow[node] = relative[node] + largerOfChildren(relativeBelow, node);
    height[node] = 1 + largerOfChildren(height, node);
  }
  return {
    absolute: absolute.map((share) => share / total),
    relative: relative.map((share) => share / relativeBelow[0]),
    rest: height.map((nodes) => 1 / nodes),
    bridging: chooseBridging(tree),
  };
}
