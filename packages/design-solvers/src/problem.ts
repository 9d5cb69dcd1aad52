import type { Topology } from '@pbnd/graph';

/** A design is feasible when its resistance is at most the bound times this. */
export const FEASIBILITY_FACTOR = 1 + 1e-9;

/**
 * What a method solves: send one unit from source to sink with resistance at most `resistanceBound`, at least cost.
 * Source and sink differ, every edge can be built and lies on a simple source-sink path, and direction means nothing.
 * A design is one conductance for each edge: 0 where it is not built, `Infinity` for an ideal connection.
 */
export interface Problem extends Topology {
  readonly source: number;
  readonly sink: number;
  readonly exponent: number;
  /** B / d^r. */
  readonly resistanceBound: number;
  /** γ; 0 on a catalogue edge. */
  readonly fixedCost: Float64Array;
  /** c; 0 on a catalogue edge. Where it is 0, an edge is built at `maxConductance` or not at all. */
  readonly variableCost: Float64Array;
  /** ȳ > 0, possibly `Infinity`; on a catalogue edge, that of the largest size. */
  readonly maxConductance: Float64Array;
  /**
   * Edge `e` has the sizes `sizeStart[e]` up to `sizeStart[e + 1]`: none, or at least two that rise strictly in both
   * conductance and cost. A catalogue with one useful size has become a fixed cost and a bound.
   */
  readonly sizeStart: Int32Array;
  readonly sizeConductance: Float64Array;
  readonly sizeCost: Float64Array;
}

export function hasCatalogue(problem: Problem, edge: number): boolean {
  return problem.sizeStart[edge + 1] > problem.sizeStart[edge];
}

/** Whether there are only fixed sizes and catalogues, so that designs are finite in number. */
export function isDiscrete(problem: Problem): boolean {
  return problem.variableCost.every((cost) => cost === 0);
}

/** The price of giving an edge at least this conductance. */
export function edgeCost(problem: Problem, edge: number, conductance: number): number {
  if (conductance === 0) return 0;
  const { sizeStart, sizeConductance, sizeCost, fixedCost, variableCost, maxConductance } = problem;
  for (let size = sizeStart[edge]; size < sizeStart[edge + 1]; size++) {
    if (sizeConductance[size] >= conductance) return sizeCost[size];
  }
  if (!(conductance <= maxConductance[edge])) return Infinity;
  return fixedCost[edge] + (variableCost[edge] > 0 ? variableCost[edge] * conductance : 0);
}

export function designCost(problem: Problem, conductance: Float64Array): number {
  let cost = 0;
  for (let edge = 0; edge < problem.edgeCount; edge++) cost += edgeCost(problem, edge, conductance[edge]);
  return cost;
}
