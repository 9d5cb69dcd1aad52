import { hasCatalogue, type Problem } from '../../problem.js';
import { append, type Curve } from './curves/curve.js';

/** The most conductance that a sum of money buys on an edge. */
export function affordableConductance(problem: Problem, edge: number, money: number): number {
  const { fixedCost, variableCost, maxConductance, sizeStart, sizeConductance, sizeCost } = problem;
  for (let size = sizeStart[edge + 1] - 1; size >= sizeStart[edge]; size--) {
    if (sizeCost[size] <= money) return sizeConductance[size];
  }
  if (hasCatalogue(problem, edge) || fixedCost[edge] > money) return 0;
  if (variableCost[edge] === 0) return maxConductance[edge];
  return Math.min(maxConductance[edge], (money - fixedCost[edge]) / variableCost[edge], Number.MAX_VALUE);
}

/** The cheapest conductance that an edge can have, of at least `needed` > 0 as far as it can. */
export function cheapestConductance(problem: Problem, edge: number, needed: number): number {
  const { variableCost, maxConductance, sizeStart, sizeConductance } = problem;
  for (let size = sizeStart[edge]; size < sizeStart[edge + 1]; size++) {
    if (sizeConductance[size] >= needed) return sizeConductance[size];
  }
  return variableCost[edge] > 0 ? Math.min(needed, maxConductance[edge]) : maxConductance[edge];
}

/** An edge's exact curve over minus its conductance, for costs up to `limit`. */
export function edgeCurve(problem: Problem, edge: number, limit: number): Curve {
  const { fixedCost, variableCost, sizeStart, sizeConductance, sizeCost } = problem;
  const curve: Curve = [];
  const most = affordableConductance(problem, edge, limit);
  for (let size = sizeStart[edge + 1] - 1; size >= sizeStart[edge]; size--) {
    if (sizeCost[size] <= limit)
      append(curve, -sizeConductance[size], sizeCost[size], -sizeConductance[size], sizeCost[size]);
  }
  if (most > 0 && !hasCatalogue(problem, edge)) {
    if (variableCost[edge] === 0) append(curve, -most, fixedCost[edge], -most, fixedCost[edge]);
    else append(curve, -most, fixedCost[edge] + variableCost[edge] * most, 0, fixedCost[edge]);
  }
  append(curve, 0, 0, 0, 0);
  return curve;
}
