import { findBlockChain, type Topology } from '@pbnd/graph';
import type { SpForest } from './forest.js';
import { ShrinkingGraph } from './shrinking-graph.js';

export interface FlatDecomposition {
  /** Whether the core is a single edge, so that part 0 of the forest is the whole tree, from source to sink. */
  readonly seriesParallel: boolean;
  /** What no merge shrinks, on the input's node numbers. Its edge `e` stands for part `e` of the forest. */
  readonly core: Topology;
  readonly forest: SpForest;
  /** The edges on no simple source-sink path, in order. They are in no tree. */
  readonly unusedEdges: Int32Array;
}

/**
 * Merges edges in series and in parallel for as long as possible, ignoring direction (Valdes, Tarjan and Lawler, "The
 * recognition of series parallel digraphs", 1982). O(n + m) expected, as parallel edges are found by hashing; no
 * recursion. The core is empty if the sink is the source or cannot be reached.
 */
export function decomposeTopology(topology: Topology, source: number, sink: number): FlatDecomposition {
  const blockOfEdge = findBlockChain(topology, source, sink)?.blockOfEdge;
  const graph = new ShrinkingGraph(topology);
  const unused: number[] = [];
  for (let edge = 0; edge < topology.edgeCount; edge++) {
    if (blockOfEdge !== undefined && blockOfEdge[edge] >= 0) graph.addEdge(edge);
    else unused.push(edge);
  }
  graph.shrink(source, sink);

  const { forest, rootCount } = graph.toForest(source, sink);
  const core = {
    nodeCount: topology.nodeCount,
    edgeCount: rootCount,
    tail: forest.from.slice(0, rootCount),
    head: forest.to.slice(0, rootCount),
  };
  return { seriesParallel: rootCount === 1, core, forest, unusedEdges: Int32Array.from(unused) };
}
