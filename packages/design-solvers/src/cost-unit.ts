import { isDiscrete, type Problem } from './problem.js';

const MAX_DECIMALS = 6;

function greatestCommonDivisor(first: number, second: number): number {
  while (second > 0) [first, second] = [second, first % second];
  return first;
}

/** The largest decimal of which the cost of every design is a multiple, or 0 if there is none. */
export function findCostUnit(problem: Problem): number {
  if (!isDiscrete(problem)) return 0;
  const costs = Array.from(problem.fixedCost).concat(Array.from(problem.sizeCost));
  for (let decimals = 0; decimals <= MAX_DECIMALS; decimals++) {
    const factor = 10 ** decimals;
    if (costs.some((cost) => Math.round(cost * factor) / factor !== cost || cost * factor > 1e12)) continue;
    return costs.reduce((unit, cost) => greatestCommonDivisor(unit, Math.round(cost * factor)), 0) / factor;
  }
  return 0;
}
