import type { Domain } from '../model/domain.js';
import type { Network } from '../model/network.js';
import { ENERGY_LIMIT, type Duals } from '../relaxation/relaxation.js';
import { SOFT_GRID } from '../tuning.js';
import { builtCost, chargedFlows, idleCost } from './labels.js';

/**
 * The problem of `FlowGrid` at one price, for meshes in which a link carries a small part of the flow. A link lists only
 * its labels from `low` to `high`. The others are not ruled out: they get no message, and cost each end `beyond` or more.
 */
export class NarrowGrid {
  readonly network: Network;
  readonly steps: number;
  readonly potential: Float64Array;
  readonly price: number;
  /** The priced cost of a typical link in use. */
  readonly linkCost: number;
  readonly low: Int32Array;
  readonly high: Int32Array;
  readonly beyond: Float64Array;
  /** Where a link's label 0 lies in `half` and `message`. */
  readonly origin: Int32Array;
  readonly half: Float64Array;
  readonly message: Float64Array;
  readonly offset: number;

  constructor(domain: Domain, steps: number, { potential, price }: Duals, linkCost: number) {
    const { network } = domain;
    const { edgeCount, tail, head } = network;
    this.network = network;
    this.steps = steps;
    this.potential = potential;
    this.price = price;
    this.linkCost = linkCost;
    this.offset = potential[network.sink] - potential[network.source] - price * ENERGY_LIMIT;
    this.low = new Int32Array(edgeCount);
    this.high = new Int32Array(edgeCount);
    this.origin = new Int32Array(edgeCount);
    this.beyond = new Float64Array(edgeCount).fill(Infinity);

    const loads = chargedFlows(steps, network.exponent).map((flow) => flow * network.fullLoadAt(price));
    const all = new Float64Array(2 * steps + 1);
    const kept: Float64Array[] = [];
    let count = 0;
    for (let link = 0; link < edgeCount; link++) {
      const gain = (potential[head[link]] - potential[tail[link]]) / steps;
      all[steps] = idleCost(domain, link) / 2;
      for (let step = 1; step <= steps; step++) {
        const cost = builtCost(domain, link, loads[step]);
        all[steps + step] = (cost - step * gain) / 2;
        all[steps - step] = (cost + step * gain) / 2;
      }
      kept.push(this.narrow(link, all));
      this.origin[link] = count - this.low[link];
      count += kept[link].length;
    }
    this.half = new Float64Array(count);
    this.message = new Float64Array(count);
    kept.forEach((costs, link) => this.half.set(costs, this.origin[link] + this.low[link]));
  }

  /** Drops dear labels from both ends, but never 0, and returns the costs of the others. */
  private narrow(link: number, all: Float64Array): Float64Array {
    const { steps } = this;
    let least = Infinity;
    for (let at = 0; at < all.length; at++) if (all[at] < least) least = all[at];
    const limit = least + SOFT_GRID.margin * this.linkCost;
    let [first, last, beyond] = [0, 2 * steps, Infinity];
    while (first < steps && all[first] > limit) beyond = Math.min(beyond, all[first++]);
    while (last > steps && all[last] > limit) beyond = Math.min(beyond, all[last--]);
    this.low[link] = first - steps;
    this.high[link] = last - steps;
    this.beyond[link] = beyond;
    return all.slice(first, last + 1);
  }
}
