import type { Domain } from '../domain/domain.js';
import { PieceRanges } from '../domain/piece-ranges.js';
import { PipeLaw } from '../question/law.js';
import { Ranking } from './ranking.js';

/** A demand of the first loading, whose flow is followed by itself. */
export interface Commodity {
  readonly point: number;
  readonly amount: number;
}

/** What lies more than this many temperatures above the least has no weight worth computing. */
const REACH = 7;

/** The share of the terms' sizes that rounding cannot exceed. */
const ROUNDING = 1e-11;

function power(base: number, exponent: number): number {
  return exponent === 2 ? base * base : exponent === 0.5 ? Math.sqrt(base) : base ** exponent;
}

/**
 * The Lagrangian of an open layout in which every flow runs downhill. Each demand's flow is a commodity, with a price at
 * every point. Along its paths it loses no more potential than its supplies have above its own least. With weights, the
 * sum of these limits holds a convex term for each pipe, by Hölder's inequality: the energy that it would lose if each
 * commodity were as many times more as its bulk. The prices are by point and then by commodity; the bulks follow.
 */
export class CommodityTerms {
  readonly gradient: Float64Array;
  /** By piece: how much more the Lagrangian is with it, and the sum of its weights. */
  readonly excess: Float64Array;
  readonly weightSum: Float64Array;
  /** By commodity, the energy that it may lose at its bulk. The gradient of a bulk is by the logarithm of this. */
  readonly room: Float64Array;
  /** In about microseconds, of the last evaluation. */
  work = 0;
  private bulkiest = 0;
  private evaluations = 0;
  private readonly flowSum: Float64Array;
  private readonly ranges: PieceRanges;
  /** By piece; infinite for one that is ruled out. */
  private readonly cost: Float64Array;
  /** By piece; infinite where the law is no power, so that its loss counts as nothing. */
  private readonly conductance: Float64Array;
  /** By commodity, times its bulk. */
  private readonly amount: Float64Array;
  /** By commodity, the price that its bulk puts on energy. */
  private readonly energyPrice: Float64Array;
  private readonly exponent: number;
  private readonly top: number;
  private readonly sources: number[];
  /** Along the corridor at hand, and against it. */
  private readonly rankings: readonly Ranking[];
  /** By rank, the flow over the conductance at which a further unit loses as much energy as it gains. */
  private readonly evenLoad: Float64Array;
  /** For each piece and direction of the corridor at hand: its value, the flow that gives it, and its drop. */
  private readonly ways: Float64Array;

  constructor(
    private readonly domain: Domain,
    private readonly commodities: readonly Commodity[],
  ) {
    const { arcs, balance, potential } = domain;
    const { nodeCount, edgeCount, question } = arcs.problem;
    const regimes = arcs.regimeOf.slice(0, arcs.firstPiece[edgeCount]);
    this.exponent = question.exponent;
    this.ranges = new PieceRanges(domain);
    this.cost = new Float64Array(regimes.length);
    let most = 0;
    for (let arc = 0; arc < edgeCount; arc++) {
      most = Math.max(most, arcs.firstPiece[arc + 1] - arcs.firstPiece[arc]);
      for (let piece = arcs.firstPiece[arc]; piece < arcs.firstPiece[arc + 1]; piece++) {
        const isPossible = domain.alive[piece] && this.ranges.minFlow[piece] <= this.ranges.maxFlow[piece];
        this.cost[piece] = isPossible ? arcs.optionAt(arc, piece).cost : Infinity;
      }
    }
    this.conductance = Float64Array.from(regimes, ({ law }) =>
      law instanceof PipeLaw && law.reynoldsPerFlow === 0 && law.exponent === this.exponent
        ? law.conductance
        : Infinity,
    );
    this.amount = Float64Array.from(commodities, ({ amount }) => amount);
    this.energyPrice = new Float64Array(commodities.length);
    this.sources = [...balance.high.subarray(0, nodeCount).keys()].filter((point) => balance.high[point] > 0);
    this.top = this.sources.reduce((top, point) => Math.max(top, potential.high[point]), -Infinity);
    this.gradient = new Float64Array((nodeCount + 1) * commodities.length);
    this.excess = new Float64Array(regimes.length);
    this.weightSum = new Float64Array(regimes.length);
    this.flowSum = new Float64Array(edgeCount);
    this.room = new Float64Array(commodities.length);
    this.rankings = [0, 1].map(() => new Ranking(commodities.length));
    this.evenLoad = new Float64Array(commodities.length);
    this.ways = new Float64Array(6 * most);
  }

  /** Prices of 0, and one bulk at which all the energy that there is to lose has this worth. */
  firstPrices(worth: number): Float64Array {
    const { commodities, domain, top } = this;
    const energy = commodities.reduce(
      (sum, { point, amount }) => sum + amount * (top - domain.potential.low[point]),
      0,
    );
    const bulk = (worth / energy) ** (1 / (this.exponent + 1));
    return new Float64Array(this.gradient.length).fill(bulk > 0 && bulk < Infinity ? bulk : 1, -commodities.length);
  }

  /** Begins the sums of weights and flows anew. */
  forget(): void {
    this.weightSum.fill(0);
    this.flowSum.fill(0);
    this.evaluations = 0;
  }

  meanFlows(): Float64Array {
    return this.flowSum.map((sum) => sum / this.evaluations);
  }

  /** A proven bound. The gradient is that of the function in which each corridor's choice is smoothed. */
  evaluate(prices: Float64Array, temperature: number): number {
    const { gradient, commodities, domain } = this;
    const last = prices.length - commodities.length;
    gradient.fill(0);
    this.work = 2 + 0.008 * prices.length;
    let [value, size] = [0, 0];
    for (let at = 0; at < last; at++) size += Math.abs(prices[at]);
    this.bulkiest = 0;
    this.evaluations++;
    commodities.forEach(({ point, amount }, commodity) => {
      const bulk = prices[last + commodity];
      this.energyPrice[commodity] = bulk ** (this.exponent + 1);
      const room = amount * (this.top - domain.potential.low[point]) * this.energyPrice[commodity];
      this.bulkiest = Math.max(this.bulkiest, bulk);
      this.amount[commodity] = bulk * amount;
      this.room[commodity] = room;
      value -= room;
      size += Math.abs(room);
      gradient[last + commodity] = -room;
      value += prices[point * commodities.length + commodity];
      gradient[point * commodities.length + commodity] = 1;
    });
    for (const point of this.sources) value += this.supply(point, prices);
    for (let arc = 0; arc < domain.arcs.problem.edgeCount; arc++) value += this.carry(arc, prices, temperature);
    return value === Infinity ? value : value - ROUNDING * (size + Math.abs(value));
  }

  /** A source serves the commodities that pay most, while it has supply left. */
  private supply(point: number, prices: Float64Array): number {
    const { commodities, gradient, energyPrice } = this;
    const [ranking] = this.rankings;
    const [first, last] = [point * commodities.length, prices.length - commodities.length];
    const below = this.top - this.domain.potential.high[point];
    ranking.length = 0;
    commodities.forEach(({ amount }, commodity) => {
      const gain = prices[first + commodity] / amount - energyPrice[commodity] * below;
      if (gain > 0) ranking.add(commodity, gain);
    });
    let [value, left] = [0, this.domain.balance.high[point]];
    for (let rank = 0; rank < ranking.length; rank++) {
      const commodity = ranking.commodity[rank];
      const flow = Math.min(left, commodities[commodity].amount);
      left -= flow;
      value -= flow * ranking.gain[rank];
      gradient[first + commodity] -= flow / commodities[commodity].amount;
      gradient[last + commodity] += flow * below * energyPrice[commodity];
    }
    this.work += 0.02 * commodities.length + 0.0005 * ranking.length ** 2;
    return value;
  }

  /** A corridor takes the piece, the direction and the commodities that gain most beyond their cost and lost energy. */
  private carry(arc: number, prices: Float64Array, temperature: number): number {
    const { amount, ways, rankings } = this;
    const { arcs } = this.domain;
    const tail = arcs.tail[arc] * amount.length;
    const head = arcs.head[arc] * amount.length;
    const first = arcs.firstPiece[arc];
    const end = arcs.firstPiece[arc + 1];
    rankings[0].length = rankings[1].length = 0;
    for (let commodity = 0; commodity < amount.length; commodity++) {
      const rise = prices[head + commodity] - prices[tail + commodity];
      if (rise !== 0) rankings[rise > 0 ? 0 : 1].add(commodity, Math.abs(rise) / amount[commodity]);
    }
    const least = Math.min(this.load(arc, 0), this.load(arc, 1));
    let total = 0;
    for (let piece = first, way = 0; piece < end; piece++, way += 6) {
      this.excess[piece] = Math.min(ways[way], ways[way + 3]) - least;
      for (let at = way; at < way + 6; at += 3) {
        const excess = (ways[at] - least) / temperature;
        total += ways[at] = excess < REACH ? Math.exp(-excess) : 0;
      }
    }
    for (let way = 0; way < 2 * (end - first); way++) if (ways[3 * way] > 0) this.pull(arc, way, ways[3 * way] / total);
    this.work += 0.005 * amount.length + 0.08 * (end - first);
    return least;
  }

  /** Fills each piece in one direction for as long as that gains. Returns the least value. */
  private load(arc: number, side: number): number {
    const { amount, ways, evenLoad, conductance, exponent, ranges } = this;
    const { commodity, gain, length } = this.rankings[side];
    const { firstPiece } = this.domain.arcs;
    let least = Infinity;
    let known = 0;
    for (let piece = firstPiece[arc], way = 3 * side; piece < firstPiece[arc + 1]; piece++, way += 6) {
      let value = this.cost[piece];
      const most = value < Infinity ? this.bulkiest * (side ? -ranges.minFlow[piece] : ranges.maxFlow[piece]) : 0;
      let flow = 0;
      for (let rank = 0; rank < length && flow < most; rank++) {
        if (rank === known) evenLoad[known++] = power(gain[rank] / (exponent + 1), 1 / exponent);
        const taken = Math.min(amount[commodity[rank]], Math.min(most, conductance[piece] * evenLoad[rank]) - flow);
        if (!(taken > 0)) break;
        flow += taken;
        value -= taken * gain[rank];
      }
      const drop = flow && power(flow / conductance[piece], exponent);
      least = Math.min(least, (ways[way] = value + flow * drop));
      ways[way + 1] = flow;
      ways[way + 2] = drop;
    }
    this.work += 0.01 * length + 0.0005 * length * length + (exponent === 2 ? 0.02 : 0.1) * known;
    return least;
  }

  /** Adds what a corridor carries in one of its pieces and directions to the gradient. */
  private pull(arc: number, way: number, weight: number): void {
    const { amount, ways, gradient } = this;
    const { tail, head, firstPiece } = this.domain.arcs;
    const ranking = this.rankings[way & 1];
    const sign = way & 1 ? -1 : 1;
    this.weightSum[firstPiece[arc] + (way >> 1)] += weight;
    for (let rank = 0, left = ways[3 * way + 1]; rank < ranking.length && left > 0; rank++) {
      const commodity = ranking.commodity[rank];
      const share = weight * Math.min(1, left / amount[commodity]);
      gradient[gradient.length - amount.length + commodity] += share * amount[commodity] * ways[3 * way + 2];
      left -= amount[commodity];
      this.flowSum[arc] += sign * share * this.commodities[commodity].amount;
      gradient[head[arc] * amount.length + commodity] -= sign * share;
      gradient[tail[arc] * amount.length + commodity] += sign * share;
    }
  }
}
