import { closeDearWays } from '../layout/ways.js';
import type { HullProgram } from './hull-program.js';

/** The share of the terms' sizes that covers the rounding of their sum. */
const ROUNDING = 1e-13;

/** The Lagrangian under some multipliers: no solution's objective is less. */
export interface DualBound {
  readonly value: number;
  /** By column. For a vertex: how much more the objective is if its arc is there. */
  readonly reduced: Float64Array;
  /** The sum of the multipliers' sizes. */
  readonly weight: number;
}

/**
 * Any multipliers give a bound, so this one rests on no tolerance of the solver that proposed them. Each arc takes
 * its cheapest vertex, and each other column its cheaper end.
 */
export function evaluateDuals(program: HullProgram, duals: Float64Array, cost?: ArrayLike<number>): DualBound {
  let value = program.priceRows(duals);
  const reduced = program.reducedCosts(duals, cost);
  const { firstVertex, low, high } = program;
  for (let arc = 0; arc + 1 < firstVertex.length; arc++) {
    if (!program.isInPlay(arc)) continue;
    let least = Infinity;
    for (let vertex = firstVertex[arc]; vertex < firstVertex[arc + 1]; vertex++)
      least = Math.min(least, reduced[vertex]);
    for (let vertex = firstVertex[arc]; vertex < firstVertex[arc + 1]; vertex++) reduced[vertex] -= least;
    value += least;
  }
  for (let column = program.firstPotential; column < reduced.length; column++) {
    if (reduced[column] !== 0) value += reduced[column] * (reduced[column] > 0 ? low[column] : high[column]);
  }
  const weight = duals.reduce((sum, dual) => sum + Math.abs(dual), 0);
  return { value: value - ROUNDING * weight, reduced, weight };
}

/** Whether the multipliers, or their opposites, prove that the program has no solution. */
export function provesInfeasible(program: HullProgram, ray: Float64Array): boolean {
  return [ray.slice(), ray.map((value) => -value)].some((duals) => {
    const { value, weight } = evaluateDuals(program, duals);
    return value > 1e-11 * weight;
  });
}

function costsOfWays({ domain, firstVertex, side }: HullProgram, reduced: Float64Array): Float64Array {
  const wayCost = new Float64Array(2 * domain.arcs.edgeCount).fill(Infinity);
  for (let arc = 0; arc < domain.arcs.edgeCount; arc++) {
    for (let vertex = firstVertex[arc]; vertex < firstVertex[arc + 1]; vertex++) {
      const way = 2 * arc + (side[vertex] > 0 ? 0 : 1);
      if (side[vertex] !== 0) wayCost[way] = Math.min(wayCost[way], reduced[vertex]);
    }
  }
  return wayCost;
}

/** Removes from the program's domain what would raise the objective by more than `spare` above the bound. */
export function applyReducedCosts(program: HullProgram, { reduced }: DualBound, spare: number): void {
  const { domain, firstVertex, piece, side } = program;
  const { arcs } = domain;
  for (let arc = 0; arc < arcs.edgeCount; arc++) {
    if (!program.isInPlay(arc)) continue;
    const flow = { low: Infinity, high: -Infinity };
    const drop = { low: Infinity, high: -Infinity };
    const include = (inside: number, outside: number, along: number): void => {
      const atFlow = program.flow[inside] + along * (program.flow[outside] - program.flow[inside]);
      const atDrop = program.drop[inside] + along * (program.drop[outside] - program.drop[inside]);
      flow.low = Math.min(flow.low, atFlow);
      flow.high = Math.max(flow.high, atFlow);
      drop.low = Math.min(drop.low, atDrop);
      drop.high = Math.max(drop.high, atDrop);
    };
    domain.alive.fill(0, arcs.firstPiece[arc], arcs.firstPiece[arc + 1]);
    for (let first = firstVertex[arc], end = first; first < firstVertex[arc + 1]; first = end) {
      while (end < firstVertex[arc + 1] && piece[end] === piece[first] && side[end] === side[first]) end++;
      // What remains of a hull has its corners at vertices, and on the lines from those that remain to the others.
      for (let inside = first; inside < end; inside++) {
        if (reduced[inside] > spare) continue;
        domain.alive[piece[inside]] = 1;
        include(inside, inside, 0);
        for (let outside = first; outside < end; outside++) {
          if (reduced[outside] <= spare) continue;
          include(inside, outside, (spare - reduced[inside]) / (reduced[outside] - reduced[inside]));
        }
      }
    }
    for (const [ranges, kept] of [
      [domain.flow, flow],
      [domain.drop, drop],
    ] as const) {
      ranges.low[arc] = Math.min(ranges.high[arc], Math.max(ranges.low[arc], kept.low));
      ranges.high[arc] = Math.max(ranges.low[arc], Math.min(ranges.high[arc], kept.high));
    }
  }
  if (program.wayColumn.size > 0) closeDearWays(domain, costsOfWays(program, reduced), spare);
  for (let arc = 0; arc < arcs.edgeCount; arc++) domain.shareOptions(arc);
  const { low, high } = domain.potential;
  for (let point = 0; point < arcs.nodeCount; point++) {
    const price = reduced[program.firstPotential + point] / arcs.problem.scales.potential;
    if (price > 0) high[point] = Math.min(high[point], low[point] + spare / price);
    if (price < 0) low[point] = Math.max(low[point], high[point] + spare / price);
  }
}
