import type { Corridor } from '../network/corridor.js';
import { fastSearchBudget } from '../search/set-labels.js';
import { findLeanestPath, Trees } from '../search/trees.js';
import type { Settings } from '../settings.js';
import { Bracket, type DesignReport } from './bracket.js';
import { narrowByLorenzRaz } from './lorenz-raz.js';
import { narrowByBestFirst } from './narrow.js';
import { priceResource } from './price-resource.js';

/** The best path of a corridor with its bound, or undefined if none keeps the limit. */
export function findBest(corridor: Corridor, settings: Settings, report?: DesignReport): Bracket | undefined {
  const trees = new Trees(corridor);
  const leanest = trees.complete([], trees.leanest);
  // The tree adds up from the target, so its path may miss by a rounding error a limit that another one keeps.
  const feasible = leanest.resource <= corridor.limit ? leanest : findLeanestPath(corridor);
  if (!feasible) return undefined;

  const bracket = new Bracket(corridor, trees, settings, feasible, report);
  bracket.offer(trees.complete([], trees.cheapest));
  const isExact = bracket.tolerance === 0;
  if (settings.algorithm === 'auto' || isExact) {
    // Most queries end here, in less time than pricing would take.
    if (bracket.isCloseEnough || narrowByBestFirst(bracket, 2 * corridor.edgeCount)) return bracket;
    priceResource(bracket);
    narrowByBestFirst(bracket, isExact ? Infinity : fastSearchBudget(corridor));
  }
  if (!isExact && !bracket.isCloseEnough) narrowByLorenzRaz(bracket);
  return bracket;
}
