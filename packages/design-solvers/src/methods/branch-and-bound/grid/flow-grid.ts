import type { Domain } from '../model/domain.js';
import type { Network } from '../model/network.js';
import { ENERGY_LIMIT, type Duals } from '../relaxation/relaxation.js';
import { builtCost, chargedFlows, idleCost } from './labels.js';

/**
 * The design problem with flows in whole steps of 1 / `steps`, as a relaxation of the true one. Any unit flow is an
 * average of such flows that differ from it by less than a step on each link, and one of them is charged no more
 * energy. So a bound on this problem, and whatever a search rules out in it, holds for every true design.
 *
 * A link's flow is one of the labels from `low` to `high`, positive from tail to head. The tail accounts for
 * `half + message` of a label's cost and the head for `half - message`: any messages leave the total unchanged.
 */
export class FlowGrid {
  readonly network: Network;
  readonly steps: number;
  readonly low: Int32Array;
  readonly high: Int32Array;
  /** Half the priced cost of each label, less the potential that its flow gains. */
  readonly half: Float64Array;
  /** `Infinity` rules a label out. */
  readonly message: Float64Array;
  /** What the potentials and the price add to the sum of the labels' costs. */
  offset = 0;
  price = 0;
  private readonly domain: Domain;
  private readonly charged: Float64Array;
  readonly potential: Float64Array;
  private readonly potentialPrice: number;

  constructor(domain: Domain, steps: number, { potential, price }: Duals) {
    const { network } = domain;
    this.network = network;
    this.domain = domain;
    this.steps = steps;
    this.potential = potential;
    this.potentialPrice = price;
    this.charged = chargedFlows(steps, network.exponent);
    this.high = Int32Array.from(network.links, (_, link) => (domain.isClosed(link) ? 0 : steps));
    this.low = this.high.map((high) => -high);
    this.half = new Float64Array(network.edgeCount * (2 * steps + 1));
    this.message = new Float64Array(this.half.length);
    this.price = price;
    this.setPrice(price);
  }

  /** Where a link's label 0 lies in `half` and `message`. */
  origin(link: number): number {
    return link * (2 * this.steps + 1) + this.steps;
  }

  /** Prices the labels afresh. Potentials and messages follow the price as marginal costs do. */
  setPrice(price: number): void {
    const { network, potential, steps, half, low, high } = this;
    const { tail, head, exponent } = network;
    const fullLoad = network.fullLoadAt(price);
    const growth = (price / this.potentialPrice) ** (1 / (exponent + 1));
    const change = (price / this.price) ** (1 / (exponent + 1));
    this.price = price;
    this.offset = growth * (potential[network.sink] - potential[network.source]) - price * ENERGY_LIMIT;
    for (let link = 0; link < network.edgeCount; link++) {
      const gain = (growth * (potential[head[link]] - potential[tail[link]])) / steps;
      const origin = this.origin(link);
      for (let label = low[link]; label <= high[link]; label++) {
        half[origin + label] = (this.pricedCost(link, label, fullLoad) - label * gain) / 2;
        this.message[origin + label] *= change;
      }
    }
  }

  /** Rules out the labels that reach the cutoff even if every other link takes its cheapest. */
  ruleOutDearLabels(cutoff: number): void {
    const { half, low, high } = this;
    const cheapest = Float64Array.from(low, (first, link) => {
      const origin = this.origin(link);
      return half.subarray(origin + first, origin + high[link] + 1).reduce((least, cost) => Math.min(least, cost));
    });
    const slack = cheapest.reduce((rest, cost) => rest - 2 * cost, cutoff - this.offset);
    for (let link = 0; link < low.length; link++) {
      for (let at = this.origin(link) + low[link]; at <= this.origin(link) + high[link]; at++) {
        if (2 * (half[at] - cheapest[link]) >= slack) this.message[at] = Infinity;
      }
      this.trim(link);
    }
  }

  /** The energy charged for one label on each link: how fast their cost rises with the price. */
  energyOf(labels: Int32Array): number {
    const nudge = 1e-4 * this.price;
    const costAt = (price: number): number => {
      const fullLoad = this.network.fullLoadAt(price);
      return labels.reduce((total, label, link) => total + this.pricedCost(link, label, fullLoad), 0);
    };
    return (costAt(this.price + nudge) - costAt(this.price)) / nudge;
  }

  /** Moves a link's limits past the labels that are ruled out. */
  trim(link: number): void {
    const { low, high, message } = this;
    const origin = this.origin(link);
    while (low[link] <= high[link] && message[origin + low[link]] === Infinity) low[link]++;
    while (low[link] <= high[link] && message[origin + high[link]] === Infinity) high[link]--;
  }

  private pricedCost(link: number, label: number, fullLoad: number): number {
    return label === 0
      ? idleCost(this.domain, link)
      : builtCost(this.domain, link, this.charged[Math.abs(label)] * fullLoad);
  }
}
