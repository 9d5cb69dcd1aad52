import type { Incumbent } from '../incumbent.js';
import type { Network } from '../model/network.js';
import { CycleBasis } from '../relaxation/cycle-basis.js';
import { ANNEALING } from '../tuning.js';
import { LoadCosts } from './load-costs.js';
import { Random } from './random.js';
import { findShortCycles, type Cycles } from './short-cycles.js';

/** Flows are whole multiples of this, so that their sums are exact and no number of shifts loses any. */
const GRAIN = 2 ** -30;
/** A rise of more than this many temperatures is all but never taken. */
const HOPELESS = 12;

function toGrain(amount: number): number {
  return GRAIN * Math.round(amount / GRAIN);
}

/**
 * Simulated annealing on a unit flow, at the links' true priced costs. A move shifts flow around a cycle: a short one,
 * which bends, splits or joins routes, or one of the links in use, which balances or drops them. The price follows the
 * energy, so that the flow freezes where it just meets the bound.
 */
export class Annealer {
  work = 0;
  /** Positive from tail to head. */
  readonly flow: Float64Array;
  private readonly network: Network;
  private readonly incumbent: Incumbent;
  private readonly costs: LoadCosts;
  private readonly cycles: Cycles;
  private readonly basis: CycleBasis;
  private readonly random = new Random();
  /** Each link's priced cost and best option at its flow. */
  private readonly value: Float64Array;
  private readonly options: Int32Array;
  private readonly trialValue: Float64Array;
  private readonly stiffness: Float64Array;
  private readonly traced: Int32Array;
  private fullLoad = NaN;
  private temperature = NaN;

  constructor(network: Network, incumbent: Incumbent) {
    const { edgeCount, nodeCount } = network;
    this.network = network;
    this.incumbent = incumbent;
    this.costs = new LoadCosts(network);
    this.cycles = findShortCycles(network);
    this.basis = new CycleBasis(network);
    this.flow = new Float64Array(edgeCount);
    this.value = new Float64Array(edgeCount);
    this.options = new Int32Array(edgeCount);
    this.stiffness = new Float64Array(edgeCount);
    this.trialValue = new Float64Array(nodeCount);
    this.traced = new Int32Array(nodeCount);
  }

  /** Cools a flow from a temperature to none, and offers the designs on the way. */
  cool(start: Float64Array, firstPrice: number, heat: number, steps: number): void {
    const { incumbent, network } = this;
    const { cold, quench, priceDrift, priceRange, mostExcess, stepsPerOffer } = ANNEALING;
    this.startFrom(start);
    let price = firstPrice;
    this.reprice(price);
    for (let step = 0; step < steps && !incumbent.pollStop(); step++) {
      const left = 1 - (step + 1) / steps;
      this.temperature = cold * (heat / cold) ** left * Math.min(1, left / quench) * this.meanValue();
      for (let sweep = 0; sweep < ANNEALING.sweepsPerStep; sweep++) this.shiftOnShortCycles();
      this.shiftOnCyclesInUse();
      const excess = Math.max(-mostExcess, Math.min(Math.log(this.energy()), mostExcess));
      price = Math.max(
        firstPrice / priceRange,
        Math.min(price * Math.exp(priceDrift * excess), firstPrice * priceRange),
      );
      this.reprice(price * Math.exp(excess));
      if (left < quench || step % stepsPerOffer === 0) incumbent.offerRouting(network, this.options, this.flow);
    }
  }

  /** Takes the flow of the links off a spanning tree, to the grain; the tree's links make it a unit flow. */
  private startFrom(guide: Float64Array): void {
    const { basis, flow, network } = this;
    const send = (length: number, amount: number): void => {
      for (let at = 0; at < length; at++) flow[basis.cycleLink[at]] += basis.cycleSign[at] * amount;
    };
    basis.span(
      new Float64Array(guide.length).fill(1),
      guide.map((amount) => -Math.abs(amount)),
    );
    flow.fill(0);
    send(basis.traceRoute(network.source, network.sink), 1);
    for (const chord of basis.chords.subarray(0, basis.chordCount)) {
      if (guide[chord] !== 0) send(basis.trace(chord), toGrain(guide[chord]));
    }
  }

  private reprice(price: number): void {
    const { flow, value, costs, options } = this;
    const fullLoad = (this.fullLoad = this.network.fullLoadAt(price));
    for (let link = 0; link < flow.length; link++) {
      const load = Math.abs(flow[link]) * fullLoad;
      value[link] = load === 0 ? 0 : costs.at(link, load);
      if (load > 0) options[link] = costs.optionAt(link, load);
    }
  }

  private meanValue(): number {
    const { value } = this;
    let [total, count] = [0, 0];
    for (let link = 0; link < value.length; link++) {
      total += value[link];
      if (value[link] > 0) count++;
    }
    return total / count;
  }

  private energy(): number {
    const { flow, costs, fullLoad } = this;
    let total = 0;
    for (let link = 0; link < flow.length; link++) {
      if (flow[link] !== 0) total += costs.energyAt(link, Math.abs(flow[link]) * fullLoad);
    }
    return costs.unitEnergy(total, fullLoad);
  }

  /** Tries to take all or some of the flow off one link of each cycle. */
  private shiftOnShortCycles(): void {
    const { flow, random } = this;
    const { start, arcs } = this.cycles;
    for (let cycle = 0; cycle + 1 < start.length; cycle++) {
      const arc = arcs[start[cycle] + Math.floor(random.next() * (start[cycle + 1] - start[cycle]))];
      const whole = arc & 1 ? flow[arc >> 1] : -flow[arc >> 1];
      if (whole === 0) continue;
      const shift = random.next() < ANNEALING.wholeShare ? whole : toGrain(whole * random.next());
      this.tryShift(arcs, start[cycle], start[cycle + 1], shift);
    }
    this.work += start.length / ANNEALING.cyclesPerWork;
  }

  /** The cycles are those of a random tree that prefers large flows. */
  private shiftOnCyclesInUse(): void {
    const { basis, stiffness, traced, flow, random } = this;
    for (let link = 0; link < flow.length; link++) {
      if (flow[link] !== 0) stiffness[link] = random.next() / Math.abs(flow[link]);
    }
    basis.span(flow, stiffness);
    for (const chord of basis.chords.subarray(0, basis.chordCount)) {
      const length = basis.trace(chord);
      for (let at = 0; at < length; at++) traced[at] = 2 * basis.cycleLink[at] + (basis.cycleSign[at] > 0 ? 0 : 1);
      this.tryShift(traced, 0, length, -flow[chord]);
      // A longer cycle is stiffer, so it gets smaller shifts.
      const reach = flow[chord] / Math.sqrt(length);
      for (let trial = 0; trial < ANNEALING.balancingTrials && reach !== 0; trial++) {
        this.tryShift(traced, 0, length, toGrain(reach * (random.next() - 0.5)));
      }
    }
    this.work += flow.length;
  }

  private tryShift(arcs: Int32Array, from: number, to: number, shift: number): void {
    const { flow, value, trialValue, costs, fullLoad, temperature } = this;
    let rise = 0;
    for (let at = from; at < to; at++) {
      const link = arcs[at] >> 1;
      const amount = Math.abs(flow[link] + (arcs[at] & 1 ? -shift : shift));
      trialValue[at - from] = amount === 0 ? 0 : costs.at(link, amount * fullLoad);
      rise += trialValue[at - from] - value[link];
    }
    this.work += to - from;
    if (!(rise <= 0 || (rise < HOPELESS * temperature && this.random.next() < Math.exp(-rise / temperature)))) return;
    for (let at = from; at < to; at++) {
      flow[arcs[at] >> 1] += arcs[at] & 1 ? -shift : shift;
      value[arcs[at] >> 1] = trialValue[at - from];
    }
  }
}
