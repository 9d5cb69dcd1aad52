import { buildAdjacency, type Adjacency, type Topology } from '@pbnd/graph';
import type { Network } from './network.js';

/** Each link as two arcs: `2·link` from its tail to its head, and `2·link + 1` back. */
export interface Arcs extends Topology {
  readonly leaving: Adjacency;
  readonly entering: Adjacency;
}

export function arcsOf({ nodeCount, edgeCount, tail, head }: Network): Arcs {
  const ends = (even: Int32Array, odd: Int32Array): Int32Array =>
    Int32Array.from({ length: 2 * edgeCount }, (_, arc) => (arc % 2 === 0 ? even : odd)[arc >> 1]);
  const arcs = { nodeCount, edgeCount: 2 * edgeCount, tail: ends(tail, head), head: ends(head, tail) };
  return { ...arcs, leaving: buildAdjacency(arcs, 'forward'), entering: buildAdjacency(arcs, 'backward') };
}
