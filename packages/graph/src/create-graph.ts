import { MultiGraph } from 'graphology';
import type { AbstractGraph, GraphOptions } from 'graphology-types';

interface NeighbourTables {
  readonly in?: object;
  readonly out?: object;
  readonly undirected?: object;
}

function dropPrototypes(node: NeighbourTables | undefined): void {
  for (const table of [node?.in, node?.out, node?.undirected]) if (table) Object.setPrototypeOf(table, null);
}

/**
 * An empty graphology multigraph that takes any node key. graphology files neighbours in plain objects, where a key
 * such as `constructor` or `__proto__` finds an inherited value and then writes to it.
 */
export function createGraph(type: GraphOptions['type'] = 'mixed'): AbstractGraph {
  const graph = new MultiGraph({ type });
  const nodes = (graph as unknown as { _nodes: Map<string, NeighbourTables> })._nodes;
  let guarded = false;
  graph.on('nodeAdded', ({ key }) => {
    if (guarded) dropPrototypes(nodes.get(key));
    else if (key in Object.prototype) {
      guarded = true;
      nodes.forEach(dropPrototypes);
    }
  });
  return graph;
}
