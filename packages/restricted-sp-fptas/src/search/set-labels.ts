import type { Corridor } from '../network/corridor.js';
import type { Labels } from './labels.js';

/** Hands out labels in such a way that a later one at a node is of use only if it needs less resource. */
export interface LabelOrder {
  /** The cost, as this order reckons it, of the label last taken; it never falls. */
  readonly level: number;
  /** Adds a label that extends the one last taken by `arc`. */
  push(label: number, arc: number): void;
  /** The next label, beginning with the empty path; -1 when none is left. */
  pop(): number;
}

/** What a search is for: the cheapest path, or the front. */
export interface Goal {
  /** Labels beyond this level are of no use. */
  readonly lastLevel: number;
  /** Whether a path to `node` with these totals can lead to anything of use. */
  wants(node: number, cost: number, resource: number): boolean;
  /** Takes note of a path that is about to be extended. */
  visit(step: number, node: number, cost: number, resource: number): void;
}

export interface LabelSearch {
  readonly labels: Labels;
  readonly order: LabelOrder;
  readonly goal: Goal;
  readonly shouldStop: () => boolean;
  /** The most arcs to look at. */
  readonly budget?: number;
}

const ARCS_BETWEEN_POLLS = 2 ** 13;

/**
 * Label setting with one dominance value a node (Hernández et al., "Simple and efficient bi-objective search
 * algorithms via fast dominance checks", 2023). Returns the level at which it ended, `Infinity` if no label was left.
 */
export function setLabels(
  corridor: Corridor,
  { labels, order, goal, shouldStop, budget = Infinity }: LabelSearch,
): number {
  const { start, edge, neighbour } = corridor.forward;
  const leastResource = new Float64Array(corridor.nodeCount).fill(Infinity);
  let work = 0;
  let nextPoll = 0;
  for (let label = order.pop(); label >= 0; label = order.pop()) {
    if (order.level > goal.lastLevel) return order.level;
    const node = labels.node[label];
    const cost = labels.cost[label];
    const resource = labels.resource[label];
    if (resource >= leastResource[node] || !goal.wants(node, cost, resource)) {
      labels.release(label);
      continue;
    }
    work += start[node + 1] - start[node];
    if (work > budget || labels.isFull) return order.level;
    if (work >= nextPoll) {
      if (shouldStop()) return order.level;
      // A poll may write out a path, which must not outweigh the work between polls.
      nextPoll = work + Math.max(ARCS_BETWEEN_POLLS, corridor.nodeCount);
    }

    leastResource[node] = resource;
    const step = labels.settle(label);
    goal.visit(step, node, cost, resource);
    for (let slot = start[node]; slot < start[node + 1]; slot++) {
      const arc = edge[slot];
      const next = neighbour[slot];
      const nextCost = cost + corridor.cost[arc];
      const nextResource = resource + corridor.resource[arc];
      if (nextResource >= leastResource[next] || !goal.wants(next, nextCost, nextResource)) continue;
      order.push(labels.add(step, arc, next, nextCost, nextResource), arc);
    }
  }
  return Infinity;
}

/** The work that the fast search gets before the scaled programme takes over. */
export function fastSearchBudget(corridor: Corridor): number {
  return 2 ** 16 + 64 * corridor.edgeCount;
}
