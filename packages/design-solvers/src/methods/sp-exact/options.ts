import { hasCatalogue, type Problem } from '../../problem.js';

/** One way to build an edge. */
export interface Option {
  readonly conductance: number;
  readonly cost: number;
}

/** The sizes of an edge that has no variable cost, cheapest first. */
export function discreteOptions(problem: Problem, edge: number): Option[] {
  const { fixedCost, maxConductance, sizeStart, sizeConductance, sizeCost } = problem;
  if (!hasCatalogue(problem, edge)) return [{ conductance: maxConductance[edge], cost: fixedCost[edge] }];
  const first = sizeStart[edge];
  return Array.from(sizeCost.subarray(first, sizeStart[edge + 1]), (cost, size) => ({
    conductance: sizeConductance[first + size],
    cost,
  }));
}

export function dearestCost(options: readonly Option[]): number {
  return options.reduce((most, { cost }) => Math.max(most, cost), 0);
}
