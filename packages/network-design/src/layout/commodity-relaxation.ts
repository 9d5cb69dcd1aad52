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

/** To leave demands out only weakens the bound, and a step's work grows with the corridors times the commodities. */
const [FEW_COMMODITIES, MOST_PAIRS] = [64, 600_000];
/** Of Adam's rule. The rate is in temperatures, and a pull that is weaker than `FAINT` moves its price less. */
const [RATE, MOMENTUM, MEMORY, FAINT] = [3, 0.92, 0.95, 0.1];
/** The most that a step changes the logarithms of the bulks: all together, and each by itself. */
const [COMMON_BULK_RATE, OWN_BULK_RATE] = [0.008, 0.005];
/** At first, all energy is worth this share of the cost. */
const WORTH_OF_ENERGY = 0.1;
const [FIRST_STEPS, GROWTH_OF_STEPS] = [40, 1.05];
/** A share of the cost. Much hotter, every commodity spreads over the whole network, and the bound is lost in noise. */
const FIRST_HEAT = 0.07;
/** A round cools less, or even warms, by how many temperatures the one before gained for each commodity. */
const [COOLING, WARMING, MOST_WARMING] = [0.7, 0.15, 1.6];
const LEAST_ROUNDS = 8;
/** The root ends after so many rounds in a row that close less than this share of the gap. */
const [IDLE_ROUNDS, WORTH_A_ROUND] = [3, 0.002];
/** Below the root. To close a long route, prices have to travel around it, so a large layout gets more steps. */
const [STEPS_PER_CORRIDOR, LEAST_STEPS, MOST_STEPS] = [0.35, 100, 450];

/** Every flow runs downhill, so that it splits into paths from supplies to demands, and no size is continuous. */
export function suitsCommodities({ arcs }: Domain): boolean {
  return (
    arcs.isAcyclic && arcs.problem.corridors.every(({ options }) => options.every(({ continuous }) => !continuous))
  );
}

/** Bounds open layouts by following each demand's flow. Unlike cuts, it sees that limits on potentials call for wide pipes. */
export class CommodityRelaxation implements Relaxation<Start> {
  readonly mostTried = 3;
  readonly nodesBeforeDive = 100;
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
      .slice(0, Math.max(FEW_COMMODITIES, MOST_PAIRS / arcs.problem.edgeCount));
  }

  bytesOf({ prices }: Start): number {
    return prices.byteLength;
  }

  *strengthen(root: Domain, given: Start | undefined): Task<Estimate<Start> | undefined> {
    const { propagator, trials, follow } = this.tools;
    const { search } = trials;
    const { problem } = root.arcs;
    const cost = Math.min(search.cutoff, Math.max(3 * search.lowerBound, 10 * typicalCost(problem)));
    let start = given ?? {
      prices: new CommodityTerms(root, this.commodities).firstPrices(WORTH_OF_ENERGY * cost),
      value: 0,
    };
    let hot = this.heatFor((given ? 0.5 : 1) * FIRST_HEAT * Math.max(cost, typicalCost(problem)));
    for (let round = 1, bound = 0, idle = 0; ; round++) {
      const steps = Math.round(FIRST_STEPS * GROWTH_OF_STEPS ** round);
      const estimate = yield* this.ascend(root, start, steps, [hot, Math.sqrt(COOLING) * hot]);
      if (estimate === undefined || !propagator.tighten(root, search.cutoff)) return undefined;
      const gain = Math.max(0, estimate.bound - bound);
      bound += gain;
      search.raise(Math.min(bound, search.boundBeyondCutoff));
      if (estimate.guess) yield* follow(estimate.guess);
      ({ start } = estimate);
      const travel = round > 1 ? gain / (hot * this.commodities.length) : 0;
      hot *= Math.min(MOST_WARMING, COOLING * (1 + WARMING * travel) || 1);
      idle = gain > WORTH_A_ROUND * this.gapAbove(bound) ? 0 : idle + 1;
      if (round >= LEAST_ROUNDS && idle >= IDLE_ROUNDS) return { ...estimate, bound };
    }
  }

  estimate(domain: Domain, start: Start): Task<Estimate<Start> | undefined> {
    const hot = this.heatFor(0.5 * this.gapAbove(start.value));
    const steps = Math.round(clamp(STEPS_PER_CORRIDOR * domain.arcs.problem.edgeCount, LEAST_STEPS, MOST_STEPS));
    return this.ascend(domain, start, steps, [hot, (0.15 * hot * LEAST_STEPS) / steps]);
  }

  /** Prices move by about a temperature a step, and each commodity's have to earn its share of the cost. */
  private heatFor(cost: number): number {
    return cost / (40 + 2 * this.commodities.length);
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
