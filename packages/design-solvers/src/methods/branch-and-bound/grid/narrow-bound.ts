import type { Incumbent } from '../incumbent.js';
import { SOFT_GRID } from '../tuning.js';
import { CostTable } from './cost-table.js';
import type { NarrowGrid } from './narrow-grid.js';

/** Covers the rounding of a long sum, relative to the sizes of its terms. */
const NOISE = 1e-12;

/** Sets a table to a node's share of a link's costs, by the outflow, and returns the least. */
function readTerms(
  { half, message, origin, low, high, network }: NarrowGrid,
  link: number,
  node: number,
  terms: CostTable,
): number {
  const side = network.tail[link] === node ? 1 : -1;
  let least = Infinity;
  terms.low = side > 0 ? low[link] : -high[link];
  terms.high = side > 0 ? high[link] : -low[link];
  for (let label = low[link]; label <= high[link]; label++) {
    const cost = half[origin[link] + label] + side * message[origin[link] + label];
    terms.cost[terms.reach + side * label] = cost;
    least = Math.min(least, cost);
  }
  return least;
}

/**
 * The bound that a grid's messages prove, whatever they are: the sum of each node's cheapest labels that conserve flow.
 * A choice with a label that the grid does not list is charged that label, and the cheapest of each other link.
 * `-Infinity` if the run is stopped meanwhile.
 */
export function narrowBound(grid: NarrowGrid, incumbent: Incumbent): number {
  const { steps, beyond, offset, potential } = grid;
  const { adjacency, nodeCount, source, sink } = grid.network;
  const terms = new CostTable(steps);
  let [sums, spare] = [new CostTable(steps), new CostTable(steps)];
  let [total, size] = [offset, Math.abs(offset) + potential[sink]];
  for (let node = 0; node < nodeCount; node++) {
    if (node % SOFT_GRID.nodesPerPoll === 0 && incumbent.pollStop()) return -Infinity;
    const supply = node === source ? steps : node === sink ? -steps : 0;
    const links = adjacency.edge.subarray(adjacency.start[node], adjacency.start[node + 1]);
    let reach = links.reduce((sum, link) => sum + Math.max(grid.high[link], -grid.low[link]), 0);
    let [cheapest, escape] = [0, Infinity];
    sums.setPoint(0);
    for (const link of links) {
      const least = Math.min(readTerms(grid, link, node, terms), beyond[link]);
      cheapest += least;
      size += Math.abs(least);
      escape = Math.min(escape, beyond[link] - least);
      reach -= Math.max(terms.high, -terms.low);
      spare.convolve(sums, terms, 1, Math.max(-steps, supply - reach), Math.min(steps, supply + reach));
      [sums, spare] = [spare, sums];
    }
    total += Math.min(sums.low <= sums.high ? sums.cost[steps + supply] : Infinity, cheapest + escape);
  }
  return total - NOISE * size;
}
