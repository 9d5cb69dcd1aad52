import { Dijkstra } from '@pbnd/shortest-paths';
import { power } from '../../../power.js';
import type { Domain } from '../model/domain.js';
import type { Network } from '../model/network.js';
import { RELAXATION } from '../tuning.js';
import { CycleBasis } from './cycle-basis.js';
import { Envelopes } from './envelopes.js';

/** Less flow than this is left over from rounding. */
const NO_FLOW = 1e-14;

/**
 * A unit flow that approaches the least sum of the links' envelopes. Shortest paths on the marginal costs bring in new
 * routes and prove a bound, as in traffic assignment; Newton steps around cycles balance the routes in use.
 */
export class PricedFlow {
  /** Positive from tail to head. */
  readonly flow: Float64Array;
  readonly envelopes: Envelopes;
  /** After `measureGap`, its distances are the potentials that prove the bound. */
  readonly paths: Dijkstra;
  /** Links looked at so far: a clock that runs alike on every machine. */
  work = 0;
  private readonly network: Network;
  private readonly domain: Domain;
  private readonly basis: CycleBasis;
  private readonly marginal: Float64Array;
  private readonly curvature: Float64Array;
  private readonly stiffness: Float64Array;
  private readonly toSink: { readonly target: number };

  constructor(domain: Domain) {
    const { network } = domain;
    this.network = network;
    this.domain = domain;
    this.flow = new Float64Array(network.edgeCount);
    this.marginal = new Float64Array(network.edgeCount);
    this.curvature = new Float64Array(network.edgeCount);
    this.stiffness = new Float64Array(network.edgeCount);
    this.envelopes = new Envelopes(domain);
    this.paths = new Dijkstra(network.adjacency);
    this.basis = new CycleBasis(network);
    this.toSink = { target: network.sink };
  }

  /** Takes up a price and the present domain, and moves the flow off closed links. False if no flow is possible. */
  reset(price: number): boolean {
    const { flow, domain } = this;
    const { tail, head, source, sink } = this.network;
    this.envelopes.reset(price);
    this.marginal.set(this.envelopes.entrySlope);
    let isEmpty = true;
    for (let link = 0; link < flow.length; link++) {
      if (flow[link] === 0) continue;
      isEmpty = false;
      if (!domain.isClosed(link)) this.setFlow(link, flow[link]);
    }
    for (let link = 0; link < flow.length; link++) {
      if (flow[link] === 0 || !domain.isClosed(link)) continue;
      if (!this.send(tail[link], head[link], flow[link])) {
        // Either the link was a bridge, or its flow went round in a circle.
        flow.fill(0);
        return this.reset(price);
      }
      flow[link] = 0;
    }
    return !isEmpty || this.send(source, sink, 1);
  }

  /** The sum of the envelopes at the present flow. */
  value(): number {
    const { flow, envelopes, network } = this;
    const { low } = this.domain;
    let total = 0;
    for (let link = 0; link < flow.length; link++) {
      if (flow[link] === 0) {
        total += network.cost[low[link]];
        continue;
      }
      const amount = Math.abs(flow[link]);
      const segment = envelopes.segmentAt(link, amount);
      const pricedDrop = envelopes.price * envelopes.resistance[segment] * power(amount, network.exponent);
      total += envelopes.constant[segment] + (envelopes.linear[segment] + pricedDrop) * amount;
    }
    return total;
  }

  /** By how much, at most, `value` exceeds its minimum over all unit flows. Holds by convexity, for any flow. */
  measureGap(): number {
    const { flow, marginal, paths, network } = this;
    paths.run(network.source, marginal, this.toSink);
    this.work += flow.length;
    let total = 0;
    for (let link = 0; link < flow.length; link++) if (flow[link] !== 0) total += marginal[link] * Math.abs(flow[link]);
    return total - paths.distance[network.sink];
  }

  /** Shifts flow among the routes in use, and those just found by `measureGap` if `withShortcuts`. */
  balance(tolerance: number, withShortcuts: boolean): void {
    const { basis } = this;
    const { flow, stiffness, curvature, marginal } = this;
    for (let link = 0; link < flow.length; link++) {
      if (flow[link] !== 0)
        stiffness[link] = curvature[link] + (RELAXATION.dryWeight * marginal[link]) / Math.abs(flow[link]);
    }
    basis.span(flow, stiffness);
    // What the source does not reach only goes round in circles.
    for (let link = 0; link < flow.length; link++) {
      if (flow[link] !== 0 && !basis.reaches(this.network.tail[link])) this.setFlow(link, 0);
    }
    if (withShortcuts) basis.addShortcuts(flow, this.paths);
    for (let sweep = 0, worst = Infinity; sweep < RELAXATION.maxSweeps && worst > tolerance; sweep++) {
      worst = 0;
      for (let index = basis.chordCount - 1; index >= 0; index--) {
        worst = Math.max(worst, this.balanceCycle(basis.trace(basis.chords[index]), tolerance));
      }
    }
  }

  private setFlow(link: number, flow: number): void {
    const { envelopes } = this;
    const amount = Math.abs(flow);
    if (amount < NO_FLOW) {
      this.flow[link] = this.curvature[link] = 0;
      this.marginal[link] = envelopes.entrySlope[link];
      return;
    }
    const { exponent } = this.network;
    const segment = envelopes.segmentAt(link, amount);
    const resistance = envelopes.resistance[segment];
    const rise = resistance > 0 ? (exponent + 1) * envelopes.price * resistance * power(amount, exponent) : 0;
    this.flow[link] = flow;
    this.marginal[link] = envelopes.linear[segment] + rise;
    this.curvature[link] = (exponent * rise) / amount;
  }

  private send(from: number, to: number, amount: number): boolean {
    const { paths } = this;
    paths.run(from, this.marginal, { target: to });
    if (paths.distance[to] === Infinity) return false;
    for (let node = to; node !== from; node = paths.parentNode[node]) {
      const link = paths.parentEdge[node];
      this.setFlow(link, this.flow[link] + (this.network.head[link] === node ? amount : -amount));
    }
    return true;
  }

  /** Shifts flow around the traced cycle while that pays, and returns what the first unit saved. */
  private balanceCycle(length: number, tolerance: number): number {
    const { flow, marginal, curvature } = this;
    const { cycleLink, cycleSign } = this.basis;
    let [slope, idleSlope, bend, leastAlong, leastAgainst] = [0, 0, 0, Infinity, Infinity];
    for (let index = 0; index < length; index++) {
      const link = cycleLink[index];
      const along = cycleSign[index] * flow[link];
      bend += curvature[link];
      if (along > 0) {
        slope += marginal[link];
        if (along < leastAlong) leastAlong = along;
      } else if (along < 0) {
        slope -= marginal[link];
        if (-along < leastAgainst) leastAgainst = -along;
      } else idleSlope += marginal[link];
    }
    this.work += length;
    const saving = Math.abs(slope) - idleSlope;
    if (!(saving > tolerance / 4)) return 0;
    // The step ends where the first link runs dry, since the slope jumps there.
    const step = Math.min(saving / bend, slope < 0 ? leastAgainst : leastAlong);
    this.searchLine(length, slope < 0 ? 1 : -1, saving, step);
    return saving;
  }

  /** Takes the step, and takes back what overshoots, until the slope is small. It never ends uphill. */
  private searchLine(length: number, direction: number, saving: number, firstStep: number): void {
    let [short, shortRise, long, at] = [0, 0, firstStep, firstStep];
    let slope = this.shift(length, direction, firstStep);
    if (slope <= saving / 4) return;
    // The slope rises about as the step to the power r, so its root is the thing to interpolate.
    const riseOf = (reached: number): number => Math.max(0, 1 + reached / saving) ** (1 / this.network.exponent);
    let longRise = riseOf(slope);
    for (let correction = 0; correction < RELAXATION.maxCorrections; correction++) {
      const position = correction % 3 === 2 ? 0.5 : (1 - shortRise) / (longRise - shortRise);
      const next = short + position * (long - short);
      slope = this.shift(length, direction, next - at);
      at = next;
      if (Math.abs(slope) <= saving / 4) return;
      if (slope > 0) [long, longRise] = [at, riseOf(slope)];
      else [short, shortRise] = [at, riseOf(slope)];
    }
    this.shift(length, direction, short - at);
  }

  /** Moves flow around the cycle and returns the slope with which the value arrives there. */
  private shift(length: number, direction: number, amount: number): number {
    const { flow, marginal } = this;
    const { cycleLink, cycleSign } = this.basis;
    let slope = 0;
    for (let index = 0; index < length; index++) {
      const link = cycleLink[index];
      const sign = direction * cycleSign[index];
      this.setFlow(link, flow[link] + sign * amount);
      slope += sign * flow[link] > 0 ? marginal[link] : -marginal[link];
    }
    this.work += length;
    return slope;
  }
}
