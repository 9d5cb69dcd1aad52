import type { Totals } from '../network/arcs.js';
import type { Bracket } from './bracket.js';

const MOST_PRICES = 8;

/**
 * Lagrangian relaxation (Handler and Zang, "A dual algorithm for the constrained shortest path problem", 1980). At
 * any price of the resource, one shortest-path tree gives a path and a lower bound. The next price is the one at
 * which the latest paths on either side of the limit weigh the same.
 */
export function priceResource(bracket: Bracket): void {
  const { trees, corridor } = bracket;
  const { source, limit, rounding } = corridor;
  let over: Totals = trees.complete([], trees.cheapest);
  let within: Totals = bracket.best;
  for (let round = 0; round < MOST_PRICES && !bracket.isCloseEnough; round++) {
    const price = (within.cost - over.cost) / (over.resource - within.resource);
    const priceOfLimit = price * limit * rounding;
    if (!(price > 0 && priceOfLimit < Number.MAX_VALUE / 4) || bracket.shouldStop()) return;

    const tree = trees.addPriced(price, (bracket.best.cost + priceOfLimit) * rounding);
    const path = trees.complete([], tree);
    bracket.offer(path);
    bracket.raiseBound(tree.weight[source] - priceOfLimit);
    if (tree.weight[source] * rounding >= over.cost + price * over.resource) return;
    if (path.resource > limit) over = path;
    else within = path;
  }
}
