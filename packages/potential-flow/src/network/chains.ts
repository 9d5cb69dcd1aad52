import type { Topology } from '@pbnd/graph';
import type { Arena } from '../arrays.js';
import { GROUND, type Core } from './core.js';
import { ELEMENT, NONE } from './forest.js';

/** A longer run of edges is cut up, so that the sum of its losses keeps its digits. */
const LONGEST_CHAIN = 32;

/**
 * A core with its edges in series merged: each edge of this topology is a chain, and each node a joint. One flow
 * decides those of a whole chain, whatever enters or leaves along it.
 */
export interface Chains extends Topology {
  /** Chain `c` has the members `start[c]` up to `start[c + 1]`, from its tail to its head. */
  readonly start: Int32Array;
  /** The chain that each member belongs to. */
  readonly chainOf: Int32Array;
  /** The network's edge that each member is. */
  readonly edge: Int32Array;
  /** 1 where that edge points along the chain, and −1 where it points against it. */
  readonly sign: Int32Array;
  /** The core's node that follows each member. */
  readonly nodeAfter: Int32Array;
  /** The joint that each node of the core is; `NONE` inside a chain. */
  readonly jointOf: Int32Array;
}

/** An element stays a chain of its own, in its own direction. O(n + m). */
export function mergeChains(core: Core, kind: Uint8Array, arena: Arena): Chains {
  const degree = arena.ints(core.nodeCount);
  // At a node of degree 2, this and one of its edges give the other.
  const edgeParity = arena.ints(core.nodeCount);
  for (let index = 0; index < core.edgeCount; index++) {
    const count = kind[core.edges[index]] === ELEMENT ? 3 : 1;
    degree[core.tail[index]] += count;
    degree[core.head[index]] += count;
    edgeParity[core.tail[index]] ^= index;
    edgeParity[core.head[index]] ^= index;
  }
  degree[GROUND] = 0;
  const jointOf = arena.ints(core.nodeCount);
  let nodeCount = 0;
  for (let node = 0; node < core.nodeCount; node++) jointOf[node] = degree[node] === 2 ? NONE : nodeCount++;

  const start = arena.ints(core.edgeCount + 1);
  const tail = arena.ints(core.edgeCount);
  const head = arena.ints(core.edgeCount);
  const chainOf = arena.ints(core.edgeCount);
  const edge = arena.ints(core.edgeCount);
  const sign = arena.ints(core.edgeCount);
  const nodeAfter = arena.ints(core.edgeCount);
  const isTaken = arena.bytes(core.edgeCount);
  let edgeCount = 0;
  for (let first = 0, member = 0; first < core.edgeCount; first++) {
    let node = degree[core.tail[first]] === 2 ? core.head[first] : core.tail[first];
    if (isTaken[first] === 1 || degree[node] === 2) continue;
    for (let index = first; ; index ^= edgeParity[node]) {
      if (member === start[edgeCount]) tail[edgeCount] = jointOf[node];
      isTaken[index] = 1;
      chainOf[member] = edgeCount;
      edge[member] = core.edges[index];
      sign[member] = core.tail[index] === node ? 1 : -1;
      nodeAfter[member++] = node = core.tail[index] + core.head[index] - node;
      if (degree[node] === 2 && member - start[edgeCount] === LONGEST_CHAIN) jointOf[node] = nodeCount++;
      if (jointOf[node] === NONE) continue;
      head[edgeCount++] = jointOf[node];
      start[edgeCount] = member;
      if (degree[node] !== 2) break;
    }
  }
  return { nodeCount, edgeCount, tail, head, start, chainOf, edge, sign, nodeAfter, jointOf };
}
