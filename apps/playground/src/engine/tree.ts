import { createGraph } from '@pbnd/graph';
import { decompose, foldTree, type SpComposition, type SpTree } from '@pbnd/sp-tree';

/** A node of the tree. It stands for the edges `firstEdge` up to `endEdge` of the list. */
export interface Part {
  /** A `mesh` is the core of a network that is not series-parallel. */
  readonly type: SpTree['type'] | 'mesh';
  readonly source: string;
  readonly sink: string;
  readonly children: readonly number[];
  readonly firstEdge: number;
  readonly endEdge: number;
}

/** Flat, since a deep tree could not be posted from the worker. The root is the last part. */
export interface FlatTree {
  readonly parts: readonly Part[];
  readonly edges: readonly string[];
  readonly unusedEdges: readonly string[];
}

export interface TreeInput {
  readonly links: readonly Readonly<Record<'key' | 'source' | 'target', string>>[];
  readonly source: string;
  readonly sink: string;
}

export function findTree({ links, ...terminals }: TreeInput): FlatTree {
  const graph = createGraph('undirected');
  for (const key of Object.values(terminals)) graph.mergeNode(key);
  for (const { key, source, target } of links) graph.mergeEdgeWithKey(key, source, target);
  const { tree, core, unusedEdges } = decompose(graph, terminals.source, terminals.sink);
  const parts: Part[] = [];
  const edges: string[] = [];
  function join(
    children: number[],
    { type, source, sink }: Pick<Part, 'type' | 'source' | 'sink'> | SpComposition,
  ): number {
    return (
      parts.push({ type, source, sink, children, firstEdge: parts[children[0]].firstEdge, endEdge: edges.length }) - 1
    );
  }
  const mergedFirst = core.toSorted((one, other) => Number(one.type === 'edge') - Number(other.type === 'edge'));
  const roots = mergedFirst.map((root) =>
    foldTree<number>(root, {
      edge: ({ type, source, sink, edge }) =>
        parts.push({ type, source, sink, children: [], firstEdge: edges.length, endEdge: edges.push(edge) }) - 1,
      series: join,
      parallel: join,
    }),
  );
  if (tree === undefined && roots.length > 0) join(roots, { type: 'mesh', ...terminals });
  return { parts, edges, unusedEdges };
}
