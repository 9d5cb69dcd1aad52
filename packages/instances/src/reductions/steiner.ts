import {
  buildAdjacency,
  createGraph,
  flatten,
  InputError,
  quote,
  readEdgeWeights,
  requireNode,
  type Attributes,
  type EdgeWeight,
  type FlatGraph,
} from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { meetsBound, readExponent, requireList, sharpenBound, sum, type ReductionOptions } from './reduction.js';

export interface SteinerOptions extends ReductionOptions {
  /** The nodes to connect. Default: the graph's attribute `terminals`. */
  readonly terminals?: readonly string[];
  /** Default: `cost`. */
  readonly cost?: EdgeWeight;
}

export interface SteinerAnswer {
  readonly problem: 'steiner-tree';
  /** A tree of the original graph whose leaves are all terminals. */
  readonly edges: readonly { readonly key: string; readonly source: string; readonly target: string }[];
  readonly cost: number;
  /** No tree costs less. */
  readonly lowerBound: number;
  readonly optimal: boolean;
}

function readTerminals(graph: FlatGraph, terminals: unknown, field: string): number[] {
  requireList(terminals, field);
  return [...new Set((terminals as unknown[]).map((key) => requireNode(graph, key, field)))];
}

function unusedKey(wanted: string, isTaken: (key: string) => boolean): string {
  let key = wanted;
  while (isTaken(key)) key += "'";
  return key;
}

/**
 * A Steiner tree problem as a design instance with the same optimum (arXiv:2604.26882, Theorem 5.1), in O(n + m).
 * The first terminal is the source. Each other one drains into a new sink through a free edge so narrow that all of
 * them are needed, while the graph's own edges are wide enough for any tree to do. Direction is ignored.
 */
export function reduceSteinerTree(graph: AbstractGraph, options: SteinerOptions = {}): AbstractGraph {
  const flat = flatten(graph);
  const { nodeCount, nodeKeys, edgeKeys, tail, head } = flat;
  const given: unknown = options.terminals ?? graph.getAttribute('terminals');
  const terminals = readTerminals(flat, given, 'terminals').map((node) => nodeKeys[node]);
  const costs = readEdgeWeights(flat, options.cost ?? 'cost', { name: 'cost' });
  const exponent = readExponent(options);
  const drained = terminals.length > 1 ? terminals.slice(1) : terminals;
  const wide = nodeCount * drained.length;

  const instance = createGraph('undirected');
  graph.forEachNode((key, attributes) => instance.addNode(key, { ...attributes }));
  edgeKeys.forEach((key, edge) => {
    const attributes = { fixedCost: costs[edge], maxConductance: wide };
    instance.addEdgeWithKey(key, nodeKeys[tail[edge]], nodeKeys[head[edge]], attributes);
  });
  const sink = instance.addNode(unusedKey('sink', (key) => instance.hasNode(key)));
  for (const terminal of drained) {
    const key = unusedKey(`drain-${terminal}`, (other) => instance.hasEdge(other));
    instance.addEdgeWithKey(key, terminal, sink, { fixedCost: 0, maxConductance: 1 / drained.length });
  }
  return instance.replaceAttributes({
    source: terminals[0],
    sink,
    exponent,
    potentialBound: 1 + (nodeCount - 1) / wide ** exponent,
    reduction: { problem: 'steiner-tree', terminals, sink },
  });
}

/** For each node that built edges reach from the root without passing the sink, its last edge; else -1. */
function spanningTree(graph: FlatGraph, built: Uint8Array, root: number, sink: number): Int32Array {
  const { start, edge, neighbour } = buildAdjacency(graph, 'both');
  const parentEdge = new Int32Array(graph.nodeCount).fill(-1);
  const queue = [root];
  for (const node of queue) {
    for (let arc = start[node]; arc < start[node + 1]; arc++) {
      const next = neighbour[arc];
      if (built[edge[arc]] === 0 || next === root || next === sink || parentEdge[next] >= 0) continue;
      parentEdge[next] = edge[arc];
      queue.push(next);
    }
  }
  return parentEdge;
}

export function steinerAnswer(
  graph: FlatGraph,
  reduction: Attributes,
  built: Uint8Array,
  bound: number,
): SteinerAnswer {
  const { nodeKeys, edgeKeys, tail, head } = graph;
  const terminals = readTerminals(graph, reduction.terminals, 'reduction.terminals');
  const root = terminals[0];
  const parentEdge = spanningTree(graph, built, root, requireNode(graph, reduction.sink, 'reduction.sink'));
  const tree = new Set<number>();
  for (const terminal of terminals) {
    for (let node = terminal; node !== root && !tree.has(parentEdge[node]);) {
      const edge = parentEdge[node];
      if (edge < 0) throw new InputError(`the design does not reach the terminal ${quote(nodeKeys[terminal])}`);
      tree.add(edge);
      node = tail[edge] + head[edge] - node;
    }
  }
  const costs = [...readEdgeWeights(graph, 'fixedCost', { name: 'cost' })];
  const chosen = [...tree].sort((a, b) => a - b);
  const cost = sum(chosen.map((edge) => costs[edge]));
  const lowerBound = Math.min(cost, sharpenBound(bound, costs));
  const edges = chosen.map((edge) => ({
    key: edgeKeys[edge],
    source: nodeKeys[tail[edge]],
    target: nodeKeys[head[edge]],
  }));
  return { problem: 'steiner-tree', edges, cost, lowerBound, optimal: meetsBound(cost, lowerBound) };
}
