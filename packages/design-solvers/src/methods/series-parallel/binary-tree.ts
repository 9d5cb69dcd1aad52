import { decomposeTopology, PartKind, type SpForest } from '@pbnd/sp-tree';
import type { Problem } from '../../problem.js';

export const NOT_SERIES_PARALLEL = 'the network is not series-parallel';

/** A full binary series-parallel tree. Node 0 is the root, and every node comes before its children. */
export interface BinaryTree {
  readonly nodeCount: number;
  /** The children of an inner node are `first[node]` and the node after that. */
  readonly first: Int32Array;
  /** The edge at a leaf; -1 at an inner node. */
  readonly edge: Int32Array;
  /** 1 where the children lie in series; 0 in parallel and at a leaf. */
  readonly inSeries: Uint8Array;
  readonly leafCount: Int32Array;
}

/** The parts, with each run of children in order of the price of conductance, so that close rivals share a subtree. */
function sortRuns(problem: Problem, { partCount, childStart, edge }: SpForest): Int32Array {
  const { fixedCost, variableCost, maxConductance, sizeStart, sizeCost } = problem;
  const price = Float64Array.from(edge, (e) => {
    if (e < 0) return -1;
    const lump = sizeStart[e + 1] > sizeStart[e] ? sizeCost[sizeStart[e + 1] - 1] : fixedCost[e];
    return variableCost[e] + lump / maxConductance[e];
  });
  const order = new Int32Array(partCount).map((_, part) => part);
  for (let part = 0; part < partCount; part++) {
    if (childStart[part + 1] - childStart[part] <= 2) continue;
    order.subarray(childStart[part], childStart[part + 1]).sort((a, b) => price[a] - price[b] || a - b);
  }
  return order;
}

/** For each position in `order`, the number of edges in the parts before it. */
function countEdgesBefore({ partCount, childStart, edge }: SpForest, order: Int32Array): Float64Array {
  const edgeCount = new Int32Array(partCount);
  for (let part = partCount - 1; part >= 0; part--) {
    if (edge[part] >= 0) edgeCount[part] = 1;
    for (let child = childStart[part]; child < childStart[part + 1]; child++) edgeCount[part] += edgeCount[child];
  }
  const before = new Float64Array(partCount + 1);
  for (let at = 0; at < partCount; at++) before[at + 1] = before[at] + edgeCount[order[at]];
  return before;
}

/** The problem's tree, with each run of series or parallel parts halved by its edges; undefined if there is none. */
export function buildBinaryTree(problem: Problem): BinaryTree | undefined {
  const { seriesParallel, forest } = decomposeTopology(problem, problem.source, problem.sink);
  if (!seriesParallel) return undefined;
  const order = sortRuns(problem, forest);
  const before = countEdgesBefore(forest, order);

  const nodeCount = 2 * before[1] - 1;
  const first = new Int32Array(nodeCount);
  const edge = new Int32Array(nodeCount).fill(-1);
  const inSeries = new Uint8Array(nodeCount);
  const leafCount = new Int32Array(nodeCount);
  const runStart = new Int32Array(nodeCount);
  const runEnd = new Int32Array(nodeCount);
  runEnd[0] = 1;
  for (let node = 0, next = 1; node < nodeCount; node++) {
    let [start, end] = [runStart[node], runEnd[node]];
    leafCount[node] = before[end] - before[start];
    if (end - start === 1) {
      const part = order[start];
      edge[node] = forest.edge[part];
      inSeries[node] = forest.kind[part] === PartKind.series ? 1 : 0;
      if (edge[node] >= 0) continue;
      [start, end] = [forest.childStart[part], forest.childStart[part + 1]];
    }
    let middle = start + 1;
    while (middle < end - 1 && before[middle] + before[middle + 1] < before[start] + before[end]) middle++;
    first[node] = next;
    inSeries[next] = inSeries[next + 1] = inSeries[node];
    runStart[next] = start;
    runEnd[next++] = middle;
    runStart[next] = middle;
    runEnd[next++] = end;
  }
  return { nodeCount, first, edge, inSeries, leafCount };
}
