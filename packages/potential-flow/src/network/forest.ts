import type { Adjacency, Topology } from '@pbnd/graph';
import type { Network } from './network.js';

export const NONE = -1;
export const CLOSED = 0;
export const ORDINARY = 1;
export const IDEAL = 2;
/** An edge with a status. It is never contracted, merged or peeled off. */
export const ELEMENT = 3;

export function classifyEdges({
  conductance,
  quadraticLoss,
  elements,
}: Pick<Network, 'conductance' | 'quadraticLoss' | 'elements'>): Uint8Array {
  const kind = new Uint8Array(conductance.length);
  for (let edge = 0; edge < kind.length; edge++) {
    if (conductance[edge] === 0) continue;
    kind[edge] = conductance[edge] === Infinity && (quadraticLoss?.[edge] ?? 0) === 0 ? IDEAL : ORDINARY;
  }
  for (const { edge } of elements?.list ?? []) kind[edge] = ELEMENT;
  return kind;
}

/**
 * A spanning forest of the open edges. Its roots are the fixed nodes and one node of each island. Nodes that ideal
 * connections join are joined by them in the forest too, unless they hang from different fixed nodes.
 */
export interface Forest {
  /** Parents come before their children. */
  readonly order: Int32Array;
  /** `NONE` at a root. */
  readonly parentEdge: Int32Array;
  readonly rootOf: Int32Array;
}

/** The end of an edge that is not `node`. */
export function across({ tail, head }: Topology, edge: number, node: number): number {
  return tail[edge] + head[edge] - node;
}

/** Breadth-first search in O(n + m). An island's root is its first node in `preference`, or else its lowest. */
export function growForest(
  { nodeCount, start, edge, neighbour }: Adjacency,
  kind: Uint8Array,
  fixedNodes: readonly number[],
  preference?: Int32Array,
): Forest {
  const all = new Int32Array(3 * nodeCount);
  const order = all.subarray(0, nodeCount);
  const parentEdge = all.subarray(nodeCount, 2 * nodeCount);
  const rootOf = all.subarray(2 * nodeCount).fill(NONE);
  const hasIdeal = kind.includes(IDEAL);
  let reached = 0;
  let flooded = 0;

  function reach(node: number, by: number, root: number): void {
    order[reached++] = node;
    parentEdge[node] = by;
    rootOf[node] = root;
  }

  function followIdealEdges(): void {
    for (; hasIdeal && flooded < reached; flooded++) {
      const node = order[flooded];
      for (let arc = start[node]; arc < start[node + 1]; arc++) {
        if (kind[edge[arc]] === IDEAL && rootOf[neighbour[arc]] === NONE)
          reach(neighbour[arc], edge[arc], rootOf[node]);
      }
    }
  }

  for (const node of fixedNodes) reach(node, NONE, node);
  for (let scanned = 0, candidate = 0; scanned < nodeCount; scanned++) {
    while (scanned === reached) {
      const root = preference === undefined ? candidate++ : preference[candidate++];
      if (rootOf[root] === NONE) reach(root, NONE, root);
    }
    followIdealEdges();
    const node = order[scanned];
    for (let arc = start[node]; arc < start[node + 1]; arc++) {
      if (kind[edge[arc]] === CLOSED || rootOf[neighbour[arc]] !== NONE) continue;
      reach(neighbour[arc], edge[arc], rootOf[node]);
      followIdealEdges();
    }
  }
  return { order, parentEdge, rootOf };
}
