import type { Domain } from '../model/domain.js';
import type { PricedFlow } from './priced-flow.js';

/** A share of an option below this counts as none. */
const NO_SHARE = 1e-9;

/** A relaxed design: each link is a mix of the options from `least` to `most`, which costs `meanCost` before sizing. */
export class Mixture {
  readonly least: Int32Array;
  readonly most: Int32Array;
  readonly meanCost: Float64Array;
  price = 0;
  cost = 0;
  energy = 0;
  isPure = true;

  constructor(linkCount: number) {
    this.least = new Int32Array(linkCount);
    this.most = new Int32Array(linkCount);
    this.meanCost = new Float64Array(linkCount);
  }

  /** Reads the design that a priced flow stands for. */
  read(pricedFlow: PricedFlow, { network, low }: Domain): void {
    const { flow, envelopes } = pricedFlow;
    const { least, most, meanCost } = this;
    const { cost } = network;
    let energy = 0;
    this.isPure = true;
    for (let link = 0; link < flow.length; link++) {
      let lower = low[link];
      let upper = lower;
      let share = 0;
      if (flow[link] !== 0) {
        const amount = Math.abs(flow[link]);
        const segment = envelopes.segmentAt(link, amount);
        energy += envelopes.energyAt(segment, amount);
        lower = envelopes.lower[segment];
        upper = envelopes.upper[segment];
        if (lower < upper) share = envelopes.shareOfUpper(link, segment, amount);
        if (share > 1 - NO_SHARE) lower = upper;
        if (lower < upper) this.isPure = false;
      }
      least[link] = lower;
      most[link] = upper;
      meanCost[link] = cost[lower] + share * (cost[upper] - cost[lower]);
    }
    this.price = envelopes.price;
    this.energy = energy;
    this.cost = pricedFlow.value() - envelopes.price * energy;
  }

  /** Whether a blend with another design would give some link more than one option. */
  leavesChoiceWith(other: Mixture): boolean {
    return !this.isPure || !other.isPure || this.most.some((option, link) => option !== other.most[link]);
  }

  /** Mixes in another design, to the given weight. */
  blend(other: Mixture, weight: number): void {
    const { least, most, meanCost } = this;
    for (let link = 0; link < least.length; link++) {
      least[link] = Math.min(least[link], other.least[link]);
      most[link] = Math.max(most[link], other.most[link]);
      meanCost[link] += weight * (other.meanCost[link] - meanCost[link]);
      if (least[link] < most[link]) this.isPure = false;
    }
  }
}
