import FlatQueue from 'flatqueue';
import type { Domain } from '../domain/domain.js';
import { optionCost } from '../problem/problem.js';
import type { Task } from '../search/tasks.js';
import { hasDeficit, isUsable, wayFrom, waysInto } from './ways.js';

export interface Ascended {
  readonly bound: number;
  /** The sets of ways that were raised. */
  readonly cuts: number[][];
  /** By way, the cost that the bound does not use. */
  readonly wayCost: Float64Array;
}

/** By way, what it costs to carry any flow there, beyond the least that its corridor costs anyway. */
function costsOfWays(domain: Domain): Float64Array {
  const { arcs, alive, conductance } = domain;
  const wayCost = new Float64Array(2 * arcs.edgeCount).fill(0).fill(Infinity, 0, 2 * arcs.problem.edgeCount);
  for (let arc = 0; arc < arcs.problem.edgeCount; arc++) {
    const least = domain.leastCostOf(arc);
    for (let piece = arcs.firstPiece[arc]; piece < arcs.firstPiece[arc + 1]; piece++) {
      const { minFlow, maxFlow } = arcs.regimeOf[piece];
      const cost = optionCost(arcs.optionAt(arc, piece), conductance.low[arc]) - least;
      for (const way of [2 * arc, 2 * arc + 1]) {
        const carries = way % 2 === 0 ? maxFlow > 0 : minFlow < 0;
        if (alive[piece] && carries && isUsable(domain, way)) wayCost[way] = Math.min(wayCost[way], cost);
      }
    }
  }
  return wayCost;
}

/**
 * Wong's dual ascent for the directed Steiner problem, in the first loading: while the points that reach a demand at no
 * remaining cost lack supply, some way into them must be paid for. It always raises the set with the fewest ways.
 */
export function* ascendCuts(domain: Domain): Task<Ascended> {
  const { arcs } = domain;
  const { start, neighbour } = arcs.adjacency;
  const wayCost = costsOfWays(domain);
  const cuts: number[][] = [];
  const queue = new FlatQueue<number>();
  let bound = domain.leastCost();
  for (let point = 0; point < arcs.problem.nodeCount; point++) if (hasDeficit(domain, [point])) queue.push(point, 0);
  while (queue.length > 0 && bound < Infinity) {
    const demand = queue.pop() as number;
    const inside = new Set([demand]);
    for (const point of inside) {
      for (let at = start[point]; at < start[point + 1]; at++) {
        if (wayCost[wayFrom(arcs, point, at) ^ 1] === 0) inside.add(neighbour[at]);
      }
    }
    yield 1 + 0.3 * inside.size;
    if (!hasDeficit(domain, [...inside])) continue;
    const ways = waysInto(domain, [...inside]);
    if (ways.length <= 1.25 * (queue.peekValue() ?? Infinity)) {
      const step = ways.reduce((least, way) => Math.min(least, wayCost[way]), Infinity);
      for (const way of ways) wayCost[way] -= step;
      bound += step;
      cuts.push(ways);
    }
    queue.push(demand, ways.length);
  }
  return { bound: bound * (1 - 1e-12), cuts, wayCost };
}
