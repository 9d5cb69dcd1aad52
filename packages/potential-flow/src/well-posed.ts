import { InputError, quote, type FlatGraph } from '@pbnd/graph';
import { larger, largestMagnitude } from './arrays.js';
import { across, IDEAL, NONE, type Forest } from './network/forest.js';
import type { Network } from './network/network.js';
import type { Reduction } from './network/reduction.js';

const MOST_NODES_NAMED = 10;
/** Balances without a fixed potential must cancel to this share of their total. */
const BALANCE_TOLERANCE = 1e-9;
const RUNAWAY_FACTOR = 1e8;

export function nameNodes({ nodeKeys }: FlatGraph, { rootOf }: Forest, root: number): string {
  const keys = nodeKeys.filter((_, node) => rootOf[node] === root);
  const more = keys.length > MOST_NODES_NAMED ? ` and ${keys.length - MOST_NODES_NAMED} more` : '';
  return `${keys.length === 1 ? 'node' : 'nodes'} ${keys.slice(0, MOST_NODES_NAMED).map(quote).join(', ')}${more}`;
}

/**
 * Marks the roots whose trees have potentials, and refuses an island whose demand cannot be met. Those roots are the
 * fixed nodes. If there are none, they are those of the parts that carry flow, or of a network that is all one part.
 */
export function findAnchors(flat: FlatGraph, { balance, fixedNodes }: Network, forest: Forest): Uint8Array {
  const { rootOf } = forest;
  const anchored = new Uint8Array(flat.nodeCount);
  if (fixedNodes.length > 0) {
    for (const node of fixedNodes) anchored[node] = 1;
    for (let node = 0; node < flat.nodeCount; node++) {
      if (balance[node] === 0 || anchored[rootOf[node]] === 1) continue;
      const island = nameNodes(flat, forest, rootOf[node]);
      throw new InputError(`has a supply or demand, but no open path to a fixed potential; cut off: ${island}`, {
        node: flat.nodeKeys[node],
      });
    }
    return anchored;
  }

  const net = new Float64Array(flat.nodeCount);
  const gross = new Float64Array(flat.nodeCount);
  rootOf.forEach((root, node) => {
    net[root] += balance[node];
    gross[root] += Math.abs(balance[node]);
  });
  const unbalanced = net.findIndex((sum, root) => Math.abs(sum) > BALANCE_TOLERANCE * gross[root]);
  if (unbalanced >= 0) {
    const part = nameNodes(flat, forest, unbalanced);
    throw new InputError(`the balances of ${part} sum to ${net[unbalanced]}, not 0, and no potential there is fixed`);
  }
  const isConnected = rootOf.every((root) => root === rootOf[0]);
  return anchored.map((_, root) => (isConnected || gross[root] > 0 ? 1 : 0));
}

/** Refuses ideal connections that would carry infinite flow: between unequal fixed potentials, or round an offset. */
export function checkIdealConnections(flat: FlatGraph, network: Network, { kind, forest }: Reduction): void {
  if (!kind.includes(IDEAL)) return;
  const { tail, head } = flat;
  const offsetOf = (edge: number): number => network.potentialOffset?.[edge] ?? 0;
  const level = network.fixedPotential.slice();
  for (const node of forest.order) {
    const edge = forest.parentEdge[node];
    if (edge !== NONE) level[node] = level[across(flat, edge, node)] + (tail[edge] === node ? 1 : -1) * offsetOf(edge);
  }
  for (let edge = 0; edge < kind.length; edge++) {
    if (kind[edge] !== IDEAL) continue;
    const gap = Math.abs(level[tail[edge]] - level[head[edge]] - offsetOf(edge));
    if (gap <= 1e-13 * Math.max(Math.abs(level[tail[edge]]), Math.abs(level[head[edge]]))) continue;
    throw new InputError(`is an ideal connection between potentials held ${gap} apart, so its flow would be infinite`, {
      edge: flat.edgeKeys[edge],
    });
  }
}

/**
 * Negative conductances can cancel so that there is no solution. Flows then grow until the mismatch that causes them is
 * lost in their rounding, which shows as flows out of all proportion to what drives them.
 */
export function isRunaway(
  { conductance, balance, fixedPotential, potentialOffset }: Network,
  flow: Float64Array,
): boolean {
  const strongest = conductance.reduce((largest, value) => (value < Infinity ? larger(largest, value) : largest), 0);
  const push = largestMagnitude(fixedPotential) + (potentialOffset ? largestMagnitude(potentialOffset) : 0);
  return largestMagnitude(flow) > RUNAWAY_FACTOR * (largestMagnitude(balance) + strongest * push);
}
