import { power } from '../../../power.js';
import type { Network } from '../model/network.js';

/** The root in [0, 1] of g^r·(r + 1 − r·g) = target, by Newton's method from the point of inflection. */
function tangentPoint(target: number, exponent: number): number {
  if (exponent === 1) return target / (1 + Math.sqrt(Math.max(0, 1 - target)));
  let flow = Math.min(1 - 1 / exponent, target ** (1 / exponent));
  for (let step = 0; step < 60 && flow > 0 && flow < 1; step++) {
    const raised = power(flow, exponent);
    const derivative = ((exponent + 1) * exponent * raised * (1 - flow)) / flow;
    const change = (target - raised * (exponent + 1 - exponent * flow)) / derivative;
    flow += change;
    if (Math.abs(change) <= 1e-10 * flow) break;
  }
  return Math.min(flow, 1);
}

/**
 * Finds which options of a discrete link touch the convex envelope of its priced cost over the flows from 0 to 1.
 * Option `option[i]` does so from the flow `entry[i]` to `exit[i]`, and straight lines join these stretches.
 * Without the limit of 1 they would be the lower convex hull of the points (conductance, cost).
 */
export class SizeHull {
  readonly option: Int32Array;
  readonly entry: Float64Array;
  readonly exit: Float64Array;
  count = 0;
  /** The cost of each unit of conductance in the step up to each option. */
  private readonly rate: Float64Array;
  private readonly network: Network;

  constructor(network: Network) {
    const room = network.links.reduce((most, link) => Math.max(most, link.options.length), 0) + 1;
    this.network = network;
    this.option = new Int32Array(room);
    this.entry = new Float64Array(room);
    this.exit = new Float64Array(room);
    this.rate = new Float64Array(room);
  }

  build(low: number, high: number, price: number): void {
    const { cost, resistance, conductance, exponent } = this.network;
    let last = high;
    for (let option = high - 1; option >= low; option--) {
      if (cost[option] + price * resistance[option] <= cost[last] + price * resistance[last]) last = option;
    }
    this.option[0] = low;
    this.count = 1;
    for (let option = low + 1; option < last; option++) this.push(option);
    // Two options meet where flow / conductance is the root of rate / (price · r).
    const lastEntersEarly =
      last > low &&
      this.rateFrom(this.depthFor(last), last) * conductance[last] <= price * exponent * resistance[last] &&
      resistance[last] > 0;
    if (lastEntersEarly) this.push(last);
    this.placeTangents(price);
    if (last > low && !lastEntersEarly) this.endAtFullFlow(last, price);
    this.exit[this.count - 1] = Infinity;
  }

  private rateFrom(depth: number, option: number): number {
    const { cost, conductance } = this.network;
    const below = this.option[depth];
    return (cost[option] - cost[below]) / (conductance[option] - conductance[below]);
  }

  /** The entry of the hull that would precede an option. */
  private depthFor(option: number): number {
    let depth = this.count - 1;
    while (depth > 0 && this.rateFrom(depth, option) <= this.rate[depth]) depth--;
    return depth;
  }

  private push(option: number): void {
    const depth = this.depthFor(option);
    this.rate[depth + 1] = this.rateFrom(depth, option);
    this.option[depth + 1] = option;
    this.count = depth + 2;
  }

  private placeTangents(price: number): void {
    const { conductance, exponent } = this.network;
    for (let depth = 1; depth < this.count; depth++) {
      const flowPerConductance = (this.rate[depth] / (price * exponent)) ** (1 / (exponent + 1));
      this.exit[depth - 1] = flowPerConductance * conductance[this.option[depth - 1]];
      this.entry[depth] = flowPerConductance * conductance[this.option[depth]];
    }
  }

  /** Ends the envelope with the tangent that passes through the last option's value at flow 1. */
  private endAtFullFlow(last: number, price: number): void {
    const { cost, resistance, conductance, exponent } = this.network;
    const value = cost[last] + price * resistance[last];
    let depth = this.count - 1;
    for (; ; depth--) {
      const option = this.option[depth];
      const target = (value - cost[option]) / (price * resistance[option]);
      this.exit[depth] = conductance[option] > 0 && target > 0 ? tangentPoint(target, exponent) : 0;
      if (depth === 0 || this.exit[depth] > this.entry[depth]) break;
    }
    this.option[depth + 1] = last;
    this.entry[depth + 1] = 1;
    this.count = depth + 2;
  }
}
