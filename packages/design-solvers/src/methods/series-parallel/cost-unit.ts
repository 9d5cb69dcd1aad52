import { isDiscrete, type Problem } from '../../problem.js';

const UNITS_IN_ONE = [1, 10, 100, 1000, 10_000];
/** Far more than the relative rounding error of a bound. */
const MARGIN = 1e-11;

/** A decimal unit of which every design's cost is a whole multiple; 0 if none is known. */
export function findCostUnit(problem: Problem): number {
  if (!isDiscrete(problem)) return 0;
  const parts = UNITS_IN_ONE.find((count) => {
    const isWhole = (cost: number): boolean => Math.round(cost * count) / count === cost;
    return problem.fixedCost.every(isWhole) && problem.sizeCost.every(isWhole);
  });
  return parts === undefined ? 0 : 1 / parts;
}

/** A bound raised to the next cost that a design can have. */
export function roundUpBound(bound: number, unit: number): number {
  return unit === 0 ? bound : Math.max(bound, unit * Math.ceil((bound * (1 - MARGIN)) / unit));
}

/** A smaller bound that `roundUpBound` still raises to the given one. */
export function relaxBound(bound: number, unit: number): number {
  return unit === 0 ? bound : Math.min(bound, unit * (Math.ceil(bound / unit) - 1) + 4 * MARGIN * bound);
}
