import { flatten, requireNode, type FlatGraph } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { decomposeTopology } from './decompose-topology.js';
import { PartKind, type SpForest } from './forest.js';
import type { SpTree } from './tree.js';

export interface Decomposition {
  /** The whole graph from source to sink; undefined if it is not series-parallel. */
  readonly tree: SpTree | undefined;
  /**
   * The edges of what is left when every series-parallel part is made one edge. One: the tree. Five or more: a witness
   * that there is no tree. None: the sink is the source, or cannot be reached.
   */
  readonly core: readonly SpTree[];
  /** The edges on no simple source-sink path, loops among them. They are in no tree. */
  readonly unusedEdges: readonly string[];
}

function nameParts({ nodeKeys, edgeKeys, tail }: FlatGraph, forest: SpForest): SpTree[] {
  const { partCount, kind, childStart, edge, from, to } = forest;
  const parts = new Array<SpTree>(partCount);
  for (let part = partCount - 1; part >= 0; part--) {
    const source = nodeKeys[from[part]];
    const sink = nodeKeys[to[part]];
    if (kind[part] === PartKind.edge) {
      const reversed = tail[edge[part]] !== from[part];
      parts[part] = { type: 'edge', source, sink, edge: edgeKeys[edge[part]], reversed };
    } else {
      const type = kind[part] === PartKind.series ? 'series' : 'parallel';
      parts[part] = { type, source, sink, children: parts.slice(childStart[part], childStart[part + 1]) };
    }
  }
  return parts;
}

/**
 * The series-parallel tree of a graph between two nodes, or the core that shows there is none. Direction is ignored
 * but recorded. O(n + m) expected, without recursion.
 */
export function decompose(graph: AbstractGraph, source: string | number, sink: string | number): Decomposition {
  const flat = flatten(graph);
  const found = decomposeTopology(flat, requireNode(flat, source, 'source'), requireNode(flat, sink, 'sink'));
  const core = nameParts(flat, found.forest).slice(0, found.core.edgeCount);
  return {
    tree: found.seriesParallel ? core[0] : undefined,
    core,
    unusedEdges: Array.from(found.unusedEdges, (edge) => flat.edgeKeys[edge]),
  };
}
