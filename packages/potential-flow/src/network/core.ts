import type { Topology } from '@pbnd/graph';
import type { Arena } from '../arrays.js';
import { across, ELEMENT, NONE, ORDINARY, type Forest } from './forest.js';

/** The node of the core into which all roots of the forest merge. */
export const GROUND = 0;

/** What is left to iterate on when ideal connections are contracted and hanging trees are peeled off. */
export interface Core extends Topology {
  /** The network's edge behind each edge of the core. */
  readonly edges: Int32Array;
  /** 1 for those edges. */
  readonly inCore: Uint8Array;
  /** The core node that each node of the network is part of, or hangs from. */
  readonly coreNodeOf: Int32Array;
}

/** The core's edges are the elements, the ordinary edges outside the forest, and those on the way from those to a root. O(n + m). */
export function findCore(topology: Topology, kind: Uint8Array, { order, parentEdge }: Forest, arena: Arena): Core {
  const { nodeCount, edgeCount, tail, head } = topology;
  const inCore = arena.bytes(edgeCount);
  const carriesCycle = arena.bytes(nodeCount);
  let coreEdgeCount = 0;
  for (let edge = 0; edge < edgeCount; edge++) {
    const isChord = kind[edge] === ORDINARY && parentEdge[tail[edge]] !== edge && parentEdge[head[edge]] !== edge;
    if (!isChord && kind[edge] !== ELEMENT) continue;
    inCore[edge] = carriesCycle[tail[edge]] = carriesCycle[head[edge]] = 1;
    coreEdgeCount++;
  }
  for (let at = nodeCount - 1; at >= 0; at--) {
    const edge = parentEdge[order[at]];
    if (edge === NONE || carriesCycle[order[at]] === 0) continue;
    carriesCycle[across(topology, edge, order[at])] = 1;
    if (kind[edge] === ORDINARY) coreEdgeCount += inCore[edge] = 1;
  }

  const coreNodeOf = arena.ints(nodeCount);
  let coreNodeCount = GROUND + 1;
  for (let at = 0; at < nodeCount; at++) {
    const node = order[at];
    const edge = parentEdge[node];
    if (edge !== NONE)
      coreNodeOf[node] = inCore[edge] === 1 ? coreNodeCount++ : coreNodeOf[across(topology, edge, node)];
  }

  const edges = arena.ints(coreEdgeCount);
  const coreTail = arena.ints(coreEdgeCount);
  const coreHead = arena.ints(coreEdgeCount);
  for (let edge = 0, next = 0; next < coreEdgeCount; edge++) {
    if (inCore[edge] === 0) continue;
    coreTail[next] = coreNodeOf[tail[edge]];
    coreHead[next] = coreNodeOf[head[edge]];
    edges[next++] = edge;
  }
  return {
    nodeCount: coreNodeCount,
    edgeCount: coreEdgeCount,
    tail: coreTail,
    head: coreHead,
    edges,
    inCore,
    coreNodeOf,
  };
}
