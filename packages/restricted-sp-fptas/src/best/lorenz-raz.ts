import { findLeanestPath } from '../search/trees.js';
import type { Bracket } from './bracket.js';
import { narrowByScaling } from './narrow.js';

/** The fine programmes start once the bracket's ends are within this factor. */
const NARROW = 4;

function isWide({ best, lowerBound }: Bracket): boolean {
  return best.cost > NARROW * lowerBound;
}

/** The least arc cost c such that the arcs no dearer hold a feasible path gives c ≤ optimum ≤ n·c. */
function narrowByBottleneck(bracket: Bracket): boolean {
  const { corridor } = bracket;
  const costs = corridor.cost.toSorted();
  let low = 0;
  let high = costs.length - 1;
  while (low < high) {
    if (bracket.shouldStop()) return false;
    const middle = (low + high) >> 1;
    const resource = corridor.resource.map((value, arc) => (corridor.cost[arc] <= costs[middle] ? value : Infinity));
    const path = findLeanestPath(corridor, resource);
    if (path) {
      bracket.offer(path);
      high = middle;
    } else low = middle + 1;
  }
  bracket.raiseBound(costs[low]);
  return true;
}

/**
 * Closes the bracket to a tolerance ε > 0 in O(m n (log log n + 1/ε)), after O(log m) shortest-path searches.
 * Lorenz and Raz, "A simple efficient approximation scheme for the restricted shortest path problem", 2001.
 */
export function narrowByLorenzRaz(bracket: Bracket): void {
  if (isWide(bracket) && !narrowByBottleneck(bracket)) return;
  // A coarse programme of O(n) rows takes the ratio of the ends from q to at most √(2q).
  while (isWide(bracket) && !bracket.isCloseEnough) {
    const guess = Math.sqrt(bracket.lowerBound) * Math.sqrt(bracket.best.cost / 2);
    if (!narrowByScaling(bracket, guess, 2 * guess)) return;
  }
  // Each programme has several times the rows of the one before, so the last one outweighs them all.
  for (let isLast = false; !isLast && !bracket.isCloseEnough;) {
    const { best, lowerBound, tolerance } = bracket;
    const sufficient = lowerBound * (tolerance / (1 + tolerance));
    const coarse = (best.cost - lowerBound) / 8;
    isLast = coarse < 4 * sufficient;
    if (!narrowByScaling(bracket, isLast ? sufficient : coarse)) return;
  }
}
