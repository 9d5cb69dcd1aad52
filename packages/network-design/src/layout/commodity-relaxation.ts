import type { Domain } from '../domain/domain.js';
import { emptyState, typicalCost, type State } from '../problem/problem.js';
import { clamp } from '../question/violation.js';
import type { Tools } from '../search/branch-and-bound.js';
import { readPieceWeights } from '../search/piece-weights.js';
import type { Estimate, Relaxation } from '../search/relaxation.js';
import type { Task } from '../search/tasks.js';
import { CommodityTerms, type Commodity } from './commodity-terms.js';

interface Start {
  readonly prices: Float64Array;
  /** The Lagrangian at these prices. */
  readonly value: number;
}

/** To leave demands out only weakens the bound, and the work grows with the square of their number. */
const MOST_COMMODITIES = 64;
/** Of Adam's rule. The rate is in temperatures, and a pull that is weaker than `FAINT` moves its price less. */
const [RATE, MOMENTUM, MEMORY, FAINT] = [2, 0.95, 0.95, 0.1];
/** The most that a step changes the logarithms of the bulks: all together, and each by itself. */
const [COMMON_BULK_RATE, OWN_BULK_RATE] = [0.004, 0.002];
/** At first, all energy is worth this share of the cost. */
const WORTH_OF_ENERGY = 0.1;
const STEPS_PER_ROUND = 200;
const COOLING = 0.65;
const LEAST_ROUNDS = 8;
const WORTH_A_ROUND = 0.005;
const STEPS_BELOW_ROOT = 100;

/** Every flow runs downhill, so that it splits into paths from supplies to demands, and no size is continuous. */
export function suitsCommodities({ arcs }: Domain): boolean {
  return (
    arcs.isAcyclic && arcs.problem.corridors.every(({ options }) => options.every(({ continuous }) => !continuous))
  );
}

/** Bounds open layouts by following each demand's flow. Unlike cuts, it sees that limits on potentials call for wide pipes. */
export class CommodityRelaxation implements Relaxation<Start> {
  readonly mostTried = 3;
  private readonly commodities: Commodity[];

  constructor(
    { arcs, balance }: Domain,
    private readonly tools: Tools,
  ) {
    this.commodities = Array.from(balance.high.subarray(0, arcs.problem.nodeCount), (most, point) => ({
      point,
      amount: -most,
    }))
      .filter(({ amount }) => amount > 1e-9 * arcs.problem.scales.flow)
      .sort((first, second) => second.amount - first.amount)
      .slice(0, MOST_COMMODITIES);
  }

  bytesOf({ prices }: Start): number {
    return prices.byteLength;
  }

  *strengthen(root: Domain, given: Start | undefined): Task<Estimate<Start> | undefined> {
    const { propagator, trials, follow } = this.tools;
    const { search } = trials;
    const { problem } = root.arcs;
    const cost = Math.min(search.cutoff, 10 * Math.max(search.lowerBound, typicalCost(problem)));
    let start = given ?? {
      prices: new CommodityTerms(root, this.commodities).firstPrices(WORTH_OF_ENERGY * cost),
      value: 0,
    };
    let hot = ((given ? 0.3 : 1.5) * Math.max(cost, typicalCost(problem))) / problem.edgeCount;
    for (let round = 1, bound = 0; ; round++, hot *= COOLING) {
      const estimate = yield* this.ascend(root, start, STEPS_PER_ROUND, [hot, COOLING * hot]);
      if (estimate === undefined || !propagator.tighten(root, search.cutoff)) return undefined;
      const gain = Math.max(0, estimate.bound - bound);
      bound += gain;
      search.raise(Math.min(bound, search.boundBeyondCutoff));
      if (estimate.guess) yield* follow(estimate.guess);
      ({ start } = estimate);
      if (round >= LEAST_ROUNDS && gain <= WORTH_A_ROUND * this.gapAbove(bound)) return { ...estimate, bound };
    }
  }

  estimate(domain: Domain, start: Start): Task<Estimate<Start> | undefined> {
    const hot = this.gapAbove(start.value) / domain.arcs.problem.edgeCount;
    return this.ascend(domain, start, STEPS_BELOW_ROOT, [hot, 0.15 * hot]);
  }

  private gapAbove(bound: number): number {
    const scale = Math.max(bound, typicalCost(this.tools.trials.problem));
    return clamp(this.tools.trials.search.cutoff - bound, 1e-3 * scale, 0.3 * scale);
  }

  private *ascend(
    domain: Domain,
    start: Start,
    steps: number,
    [hot, cold]: number[],
  ): Task<Estimate<Start> | undefined> {
    const { search } = this.tools.trials;
    const terms = new CommodityTerms(domain, this.commodities);
    const prices = start.prices.slice();
    const [velocity, variance] = [0, 0.1].map((value) => new Float64Array(prices.length).fill(value));
    let [bound, value] = [0, NaN];
    for (let step = 0; step <= steps; step++) {
      const temperature = hot * (cold / hot) ** (step / steps);
      if (step === steps >> 1) terms.forget();
      value = terms.evaluate(prices, temperature);
      bound = Math.max(bound, value || 0);
      if (bound > search.cutoff) return undefined;
      if (step < steps) this.move(prices, terms, { velocity, variance }, RATE * temperature);
      yield terms.work;
    }
    if (!Number.isFinite(value)) return { bound, start, branches: [] };
    const { arcs, alive } = domain;
    const { likely, generous, branches } = readPieceWeights(domain, terms.weightSum);
    terms.excess.forEach((excess, piece) => {
      if (value + excess > search.cutoff) alive[piece] = 0;
    });
    for (let arc = 0; arc < arcs.problem.edgeCount; arc++) domain.shareOptions(arc);
    const states: State[] = [];
    states[arcs.loadings[0]] = { ...emptyState(arcs.problem), flow: terms.meanFlows() };
    const guess = { likely, generous, states, isWhole: false, error: Infinity };
    return { bound, start: { prices, value: bound }, branches, guess };
  }

  private move(
    prices: Float64Array,
    { gradient, room }: CommodityTerms,
    { velocity, variance }: Record<'velocity' | 'variance', Float64Array>,
    rate: number,
  ): void {
    const bulks = prices.length - room.length;
    for (let at = 0; at < bulks; at++) {
      const speed = (velocity[at] = MOMENTUM * velocity[at] + (1 - MOMENTUM) * gradient[at]);
      const spread = (variance[at] = MEMORY * variance[at] + (1 - MEMORY) * gradient[at] * gradient[at]);
      prices[at] += (rate * speed) / (Math.sqrt(spread) + FAINT);
    }
    const sumOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);
    const common = clamp(sumOf(gradient.subarray(bulks)) / sumOf(room), -1, 1) || 0;
    room.forEach((own, commodity) => {
      const pull = clamp(gradient[bulks + commodity] / own, -1, 1) || 0;
      prices[bulks + commodity] *= Math.exp(COMMON_BULK_RATE * common + OWN_BULK_RATE * pull);
    });
  }
}
