import { createGraph } from '@pbnd/graph';
import type { AbstractGraph, Attributes } from 'graphology-types';
import { decompose } from './decompose.js';
import type { SpTree } from './tree.js';

function firstEdge(tree: SpTree): string {
  while (tree.type !== 'edge') tree = tree.children[0];
  return tree.edge;
}

/**
 * A new directed graph in which every series-parallel part is one edge, and what no source-sink path touches is gone.
 * An edge holds its part in the attribute `tree` and has the key of that part's first edge; nodes keep their attributes.
 */
export function reduceSeriesParallel(
  graph: AbstractGraph,
  source: string | number,
  sink: string | number,
): AbstractGraph<Attributes, { tree: SpTree }> {
  const { core } = decompose(graph, source, sink);
  const reduced = createGraph('directed') as AbstractGraph<Attributes, { tree: SpTree }>;
  for (const node of [source, sink, ...core.flatMap((tree) => [tree.source, tree.sink])]) {
    if (!reduced.hasNode(node)) reduced.addNode(node, { ...graph.getNodeAttributes(node) });
  }
  for (const tree of core) reduced.addEdgeWithKey(firstEdge(tree), tree.source, tree.sink, { tree });
  return reduced;
}
