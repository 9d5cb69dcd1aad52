import {
  buildAdjacency,
  flatten,
  InputError,
  quote,
  readEdgeWeights,
  requireNode,
  requireNumber,
  type Direction,
  type EdgeWeight,
  type FlatGraph,
} from '@pbnd/graph';
import type { AbstractGraph, Attributes } from 'graphology-types';
import { Dijkstra } from './dijkstra.js';

export interface WeightOptions<EdgeAttributes = Attributes> {
  /** At least 0 on every edge; `Infinity` closes an edge. Default: the attribute `weight`. */
  readonly weight?: EdgeWeight<EdgeAttributes>;
  /** Follow directed edges as they point (the default), against it, or both ways. */
  readonly direction?: Direction;
}

export interface TreeOptions {
  /** Nodes farther from the root than this are left out. */
  readonly maxDistance?: number;
}

export interface ShortestPath {
  readonly nodes: string[];
  readonly edges: string[];
  readonly length: number;
}

export interface TreeNode {
  readonly distance: number;
  /** The next node towards the root, and the edge that joins the two; null at the root. */
  readonly parent: string | null;
  readonly edge: string | null;
}

/** A graph as it was when prepared. A query takes time only for the part that it reaches. */
export interface PreparedGraph {
  path(source: string | number, target: string | number): ShortestPath | null;
  tree(root: string | number, options?: TreeOptions): Map<string, TreeNode>;
}

const DIRECTIONS: readonly Direction[] = ['forward', 'backward', 'both'];

function readPath({ nodeKeys, edgeKeys }: FlatGraph, search: Dijkstra, target: number): ShortestPath | null {
  if (search.distance[target] === Infinity) return null;
  const nodes: string[] = [];
  for (let node = target; node >= 0; node = search.parentNode[node]) nodes.push(nodeKeys[node]);
  const edges = search.edgesTo(target).map((edge) => edgeKeys[edge]);
  return { nodes: nodes.reverse(), edges, length: search.distance[target] };
}

function readTree({ nodeKeys, edgeKeys }: FlatGraph, search: Dijkstra): Map<string, TreeNode> {
  const tree = new Map<string, TreeNode>();
  for (const node of search.settled) {
    const isRoot = search.parentNode[node] < 0;
    tree.set(nodeKeys[node], {
      distance: search.distance[node],
      parent: isRoot ? null : nodeKeys[search.parentNode[node]],
      edge: isRoot ? null : edgeKeys[search.parentEdge[node]],
    });
  }
  return tree;
}

function read<EdgeAttributes extends Attributes>(
  graph: AbstractGraph<Attributes, EdgeAttributes>,
  { weight = 'weight', direction = 'forward' }: WeightOptions<EdgeAttributes> = {},
  findNode: typeof requireNode,
): PreparedGraph {
  if (!DIRECTIONS.includes(direction)) {
    throw new InputError(`must be one of ${DIRECTIONS.join(', ')}, not ${quote(direction)}`, { field: 'direction' });
  }
  const flat = flatten(graph);
  const weights = readEdgeWeights(flat, weight, { name: 'weight', rule: 'nonNegativeOrInfinite' });
  const search = new Dijkstra(buildAdjacency(flat, direction));
  return {
    path(sourceKey, targetKey) {
      const source = findNode(flat, sourceKey, 'source');
      const target = findNode(flat, targetKey, 'target');
      search.run(source, weights, { target });
      return readPath(flat, search, target);
    },
    tree(root, { maxDistance = Infinity } = {}) {
      search.run(findNode(flat, root, 'root'), weights, {
        maxDistance: requireNumber(maxDistance, 'nonNegativeOrInfinite', { field: 'maxDistance' }),
      });
      return readTree(flat, search);
    },
  };
}

/** For one query, a scan of the keys is quicker than building their index. */
function scanForNode(flat: FlatGraph, key: unknown, field: string): number {
  const node = typeof key === 'string' || typeof key === 'number' ? flat.nodeKeys.indexOf(String(key)) : -1;
  return node >= 0 ? node : requireNode(flat, key, field);
}

/** Reads and checks a graph once, in O(n + m), for many queries. */
export function prepare<EdgeAttributes extends Attributes>(
  graph: AbstractGraph<Attributes, EdgeAttributes>,
  { weight, direction }: WeightOptions<EdgeAttributes> = {},
): PreparedGraph {
  return read(graph, { weight, direction }, requireNode);
}

/**
 * A path of least total weight, or null if there is none, in O(n + m log m).
 * Dijkstra, "A note on two problems in connexion with graphs", Numerische Mathematik 1 (1959).
 */
export function shortestPath<EdgeAttributes extends Attributes>(
  graph: AbstractGraph<Attributes, EdgeAttributes>,
  source: string | number,
  target: string | number,
  options?: WeightOptions<EdgeAttributes>,
): ShortestPath | null {
  return read(graph, options, scanForNode).path(source, target);
}

/** Shortest paths from `root` to every node that it reaches, nearest first; with direction `backward`, to `root`. */
export function shortestPathTree<EdgeAttributes extends Attributes>(
  graph: AbstractGraph<Attributes, EdgeAttributes>,
  root: string | number,
  options?: WeightOptions<EdgeAttributes> & TreeOptions,
): Map<string, TreeNode> {
  return read(graph, options, scanForNode).tree(root, options);
}
