import type { Domain } from '../domain/domain.js';
import { PieceRanges } from '../domain/piece-ranges.js';
import { PipeLaw } from '../question/law.js';

/** A demand of the first loading, whose flow is followed by itself. */
export interface Commodity {
  readonly point: number;
  readonly amount: number;
}

/** What lies more than this many temperatures above the least has no weight worth computing. */
const REACH = 12;

/** The share of the terms' sizes that rounding cannot exceed. */
const ROUNDING = 1e-11;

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
  private readonly cost: Float64Array;
  /** By piece; infinite where the law is no power, so that its loss counts as nothing. */
  private readonly conductance: Float64Array;
  /** By commodity, times its bulk. */
  private readonly amount: Float64Array;
  private readonly exponent: number;
  private readonly top: number;
  private readonly sources: number[];
  /** The commodities by what a unit of them gains along the corridor at hand, the most first. */
  private readonly order: Int32Array;
  private readonly gain: Float64Array;
  /** For each piece and direction of the corridor at hand: its value, the flow that gives it, and the energy lost. */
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
        this.cost[piece] = arcs.optionAt(arc, piece).cost;
      }
    }
    this.conductance = Float64Array.from(regimes, ({ law }) =>
      law instanceof PipeLaw && law.reynoldsPerFlow === 0 && law.exponent === this.exponent
        ? law.conductance
        : Infinity,
    );
    this.amount = Float64Array.from(commodities, ({ amount }) => amount);
    this.sources = [...balance.high.subarray(0, nodeCount).keys()].filter((point) => balance.high[point] > 0);
    this.top = this.sources.reduce((top, point) => Math.max(top, potential.high[point]), -Infinity);
    this.gradient = new Float64Array((nodeCount + 1) * commodities.length);
    this.excess = new Float64Array(regimes.length);
    this.weightSum = new Float64Array(regimes.length);
    this.flowSum = new Float64Array(edgeCount);
    this.order = Int32Array.from(commodities.keys());
    this.room = new Float64Array(commodities.length);
    this.gain = new Float64Array(commodities.length);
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
    this.work = 2 + 0.015 * prices.length;
    let [value, size] = [0, 0];
    for (let at = 0; at < last; at++) size += Math.abs(prices[at]);
    this.bulkiest = 0;
    this.evaluations++;
    commodities.forEach(({ point, amount }, commodity) => {
      const bulk = prices[last + commodity];
      const room = amount * (this.top - domain.potential.low[point]) * bulk ** (this.exponent + 1);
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

  /** By insertion, as the order changes little from one corridor to the next. */
  private sort(): void {
    const { order, gain } = this;
    for (let next = 1; next < order.length; next++) {
      const commodity = order[next];
      let at = next;
      for (; at > 0 && gain[order[at - 1]] < gain[commodity]; at--) order[at] = order[at - 1];
      order[at] = commodity;
    }
    this.work += 0.001 * order.length ** 2;
  }

  /** A source serves the commodities that pay most, while it has supply left. */
  private supply(point: number, prices: Float64Array): number {
    const { gain, gradient } = this;
    const amount = this.commodities.map((commodity) => commodity.amount);
    const [first, last] = [point * amount.length, prices.length - amount.length];
    const below = this.top - this.domain.potential.high[point];
    for (let commodity = 0; commodity < amount.length; commodity++) {
      gain[commodity] =
        prices[first + commodity] / amount[commodity] - prices[last + commodity] ** (this.exponent + 1) * below;
    }
    this.sort();
    let [value, left] = [0, this.domain.balance.high[point]];
    for (const commodity of this.order) {
      const flow = gain[commodity] > 0 ? Math.min(left, amount[commodity]) : 0;
      left -= flow;
      value -= flow * gain[commodity];
      gradient[first + commodity] -= flow / amount[commodity];
      gradient[last + commodity] += flow * below * prices[last + commodity] ** (this.exponent + 1);
    }
    return value;
  }

  private power(base: number, exponent: number): number {
    return exponent === 2 ? base * base : exponent === 0.5 ? Math.sqrt(base) : base ** exponent;
  }

  /** A corridor takes the piece, the direction and the commodities that gain most beyond their cost and lost energy. */
  private carry(arc: number, prices: Float64Array, temperature: number): number {
    const { gain, amount, order, gradient, ways, cost, conductance, exponent } = this;
    const { arcs, alive } = this.domain;
    const count = amount.length;
    const [tail, head] = [arcs.tail[arc] * count, arcs.head[arc] * count];
    const [first, end] = [arcs.firstPiece[arc], arcs.firstPiece[arc + 1]];
    for (let commodity = 0; commodity < count; commodity++) {
      gain[commodity] = (prices[head + commodity] - prices[tail + commodity]) / amount[commodity];
    }
    this.sort();
    let least = Infinity;
    for (let piece = first; piece < end; piece++) {
      for (let side = 0; side < 2; side++) {
        const most = this.bulkiest * (side ? -this.ranges.minFlow[piece] : this.ranges.maxFlow[piece]);
        let value = alive[piece] && this.ranges.minFlow[piece] <= this.ranges.maxFlow[piece] ? cost[piece] : Infinity;
        let flow = 0;
        for (let at = 0; at < count && flow < most; at++) {
          const commodity = order[side ? count - 1 - at : at];
          const perUnit = side ? -gain[commodity] : gain[commodity];
          if (!(perUnit > 0)) break;
          // The flow at which a further unit loses as much energy as it gains.
          const even = conductance[piece] * this.power(perUnit / (exponent + 1), 1 / exponent);
          const taken = Math.min(amount[commodity], Math.min(most, even) - flow);
          if (!(taken > 0)) break;
          flow += taken;
          value -= taken * perUnit;
        }
        const lost = flow * this.power(flow / conductance[piece], exponent);
        const way = 3 * (2 * (piece - first) + side);
        least = Math.min(least, (ways[way] = value + lost));
        ways[way + 1] = flow;
        ways[way + 2] = lost;
      }
    }
    this.work += 0.004 * count * (end - first + 2);
    let total = 0;
    for (let piece = first, way = 0; piece < end; piece++, way += 6) {
      this.excess[piece] = Math.min(ways[way], ways[way + 3]) - least;
      for (let at = way; at < way + 6; at += 3) {
        const excess = (ways[at] - least) / temperature;
        total += ways[at] = excess < REACH ? Math.exp(-excess) : 0;
      }
    }
    for (let way = 0; way < 2 * (end - first); way++) {
      const weight = ways[3 * way] / total;
      if (!(weight > 0)) continue;
      const sign = way & 1 ? -1 : 1;
      this.weightSum[first + (way >> 1)] += weight;
      for (let at = 0, left = ways[3 * way + 1]; at < count && left > 0; at++) {
        const commodity = order[way & 1 ? count - 1 - at : at];
        const share = sign * weight * Math.min(1, left / amount[commodity]);
        gradient[prices.length - count + commodity] +=
          (Math.abs(share) * amount[commodity] * ways[3 * way + 2]) / ways[3 * way + 1];
        left -= amount[commodity];
        this.flowSum[arc] += share * this.commodities[commodity].amount;
        gradient[head + commodity] -= share;
        gradient[tail + commodity] += share;
      }
    }
    return least;
  }
}
