import { FEASIBILITY_FACTOR } from '../../../problem.js';
import type { Goal } from '../incumbent.js';
import type { Domain } from '../model/domain.js';
import type { Network } from '../model/network.js';
import { RELAXATION } from '../tuning.js';
import { Mixture } from './mixture.js';
import { PricedFlow } from './priced-flow.js';

/** The energy that a design may have. */
export const ENERGY_LIMIT = FEASIBILITY_FACTOR;
/** Sums of this size relative to their terms are noise. */
const NOISE = 1e-14;
/** Prices stay within this factor of 1, so that no product overflows. */
const PRICE_RANGE = 1e150;

/** A price of about the right size to start from: what a route across a mesh of these links might cost. */
export function firstPrice({ links, chains, exponent }: Network): number {
  const costs = links.map(
    ({ options }, link) => options[0].cost + (chains[link]?.pieces[0].slope ?? 0) ** (1 + 1 / exponent),
  );
  return costs.reduce((total, cost) => total + cost, 0) / Math.sqrt(costs.length) || 1;
}

/** A price on energy, and a marginal cost of flow at each node that rises from source to sink. */
export interface Duals {
  readonly price: number;
  readonly potential: Float64Array;
}

/**
 * The lower bound of a domain: with a price λ on energy, the least sum of the links' envelopes over all unit flows,
 * less λ times the energy allowed. Every price and every flow gives a valid bound; the price is searched for the best.
 */
export class Relaxation {
  readonly pricedFlow: PricedFlow;
  /** Where the next search for the price starts. */
  price: number;
  /** The relaxed design of the last `solve` that did not reach the cutoff. */
  mixture: Mixture;
  private readonly domain: Domain;
  private readonly goal: Goal;
  /** The latest designs with too much energy and with little enough. */
  private over: Mixture;
  private under: Mixture;
  private spare: Mixture;
  private bound = 0;
  private accuracy = 0;

  constructor(domain: Domain, goal: Goal, price: number) {
    const { edgeCount } = domain.network;
    this.domain = domain;
    this.goal = goal;
    this.price = price;
    this.pricedFlow = new PricedFlow(domain);
    this.mixture = this.over = new Mixture(edgeCount);
    this.under = new Mixture(edgeCount);
    this.spare = new Mixture(edgeCount);
  }

  /**
   * A bound on every design of the domain, starting from the present flow and price. It falls short of the best such
   * bound by about `accuracy` times the distance to the cutoff. Designs met on the way are offered to the goal.
   */
  solve(accuracy: number): number {
    this.accuracy = accuracy;
    this.bound = this.domain.committedCost();
    this.over.price = 0;
    this.under.price = Infinity;
    for (let trial = 0, stride = 0; trial < RELAXATION.maxPrices && this.bound < this.goal.cutoff(); trial++) {
      if (!this.pricedFlow.reset(this.price)) return Infinity;
      this.equilibrate();
      if (this.bound >= this.goal.cutoff()) break;
      this.readMixture();
      if (this.goal.incumbent.isStopped) break;
      if (this.over.price > 0 && this.under.price < Infinity) {
        if (!this.narrowPrice(trial)) break;
      } else {
        stride = this.extrapolatePrice(stride);
        if (stride === 0) break;
      }
    }
    if (this.over.price > 0 && this.under.price < Infinity) this.blendEnds();
    return this.bound;
  }

  /** After `solve`, the potentials of its last flow. They and their price prove about as much. */
  duals(): Duals {
    const { paths, envelopes } = this.pricedFlow;
    const atSink = paths.distance[this.domain.network.sink];
    return { price: envelopes.price, potential: paths.distance.map((distance) => Math.min(distance, atSink)) };
  }

  /** The error that a bound near `value` may have. */
  private tolerance(value: number): number {
    const scale = Math.abs(value);
    const distance = Math.min(Math.abs(this.goal.cutoff() - value), 0.1 * scale);
    return this.accuracy * distance + NOISE * (scale + this.price);
  }

  /** Improves the flow at the present price until its bound is good enough. */
  private equilibrate(): void {
    const { pricedFlow, goal } = this;
    const allowance = this.price * ENERGY_LIMIT;
    pricedFlow.balance(this.tolerance(pricedFlow.value() - allowance), false);
    for (let round = 0, care = 1, before = Infinity; ; round++) {
      const value = pricedFlow.value() - allowance;
      const gap = pricedFlow.measureGap();
      this.bound = Math.max(this.bound, value - gap - NOISE * this.price);
      const tolerance = this.tolerance(value);
      if (
        gap <= tolerance ||
        this.bound >= goal.cutoff() ||
        round === RELAXATION.maxRounds ||
        goal.incumbent.pollStop()
      )
        return;
      // On a long route, savings that are each too small to be taken can add up to the whole gap.
      if (before - value <= RELAXATION.stall * gap) care = Math.min(2 * care, RELAXATION.mostCare);
      before = value;
      pricedFlow.balance(Math.max(tolerance / 2, gap / 16) / care, true);
    }
  }

  private readMixture(): void {
    const mixture = this.spare;
    mixture.read(this.pricedFlow, this.domain);
    const side = mixture.energy > ENERGY_LIMIT ? 'over' : 'under';
    this.spare = this[side];
    this.mixture = this[side] = mixture;
    this.goal.incumbent.offerRouting(this.domain.network, mixture.most, this.pricedFlow.flow);
  }

  /** Moves the price towards the side not yet seen, and returns the stride: 0 if there is little to gain. */
  private extrapolatePrice(lastStride: number): number {
    const { energy, isPure } = this.mixture;
    const wanted = Math.abs(Math.log(energy / ENERGY_LIMIT)) / RELAXATION.elasticity;
    const stride = Math.min(Math.max(wanted, 3 * lastStride, 1e-6), RELAXATION.maxStride);
    const gain = this.price * Math.abs(energy - ENERGY_LIMIT) * stride;
    // With nothing to branch on, or no design yet, only a change of price can help.
    const mayRest = !isPure && this.goal.cutoff() < Infinity;
    if (mayRest && gain <= this.tolerance(this.bound)) return 0;
    const price = this.price * Math.exp(energy > ENERGY_LIMIT ? stride : -stride);
    if (!(price < PRICE_RANGE && price > 1 / PRICE_RANGE)) return 0;
    this.price = price;
    return stride;
  }

  /** Moves the price between the two sides, unless their blend shows that there is little to gain. */
  private narrowPrice(trial: number): boolean {
    const { over, under } = this;
    const weight = this.weightOfUnder();
    const ceiling = over.cost + weight * (under.cost - over.cost);
    if (under.price <= over.price * (1 + NOISE)) return false;
    if (ceiling - this.bound <= 2 * this.tolerance(ceiling) && over.leavesChoiceWith(under)) return false;
    // Interpolating the energy is quick where the bound is smooth; crossing the tangents finds a kink.
    const crossing = (under.cost - over.cost) / (over.energy - under.energy);
    const useCrossing = trial % 2 === 1 && crossing > over.price && crossing < under.price;
    const position = Math.min(Math.max(weight, 0.1), 0.9);
    this.price = useCrossing ? crossing : over.price * (under.price / over.price) ** position;
    return true;
  }

  private weightOfUnder(): number {
    return (this.over.energy - ENERGY_LIMIT) / (this.over.energy - this.under.energy);
  }

  private blendEnds(): void {
    this.over.blend(this.under, this.weightOfUnder());
    this.mixture = this.over;
  }
}
