import { power } from '../../../power.js';
import { pieceAt, type Chain } from '../model/chain.js';
import type { Domain } from '../model/domain.js';
import type { Network } from '../model/network.js';
import { SizeHull } from './size-hull.js';

/**
 * For a price on energy, the convex envelope over the flows from 0 to 1 of each link's least cost plus priced energy.
 * It is a run of segments, worked out when first needed. Up to the flow `end`, a segment's value is
 * `constant + linear·g + price·resistance·g^(r+1)`, and its energy `baseEnergy + linearEnergy·g + resistance·g^(r+1)`.
 * A straight segment mixes the option `lower` at its start with `upper` at its end.
 */
export class Envelopes {
  price = 0;
  /** The load of the whole demand. */
  fullLoad = 0;
  readonly end: Float64Array;
  readonly constant: Float64Array;
  readonly linear: Float64Array;
  readonly resistance: Float64Array;
  readonly baseEnergy: Float64Array;
  readonly linearEnergy: Float64Array;
  readonly lower: Int32Array;
  readonly upper: Int32Array;
  /** Each envelope's slope at no flow; `Infinity` for a closed link. */
  readonly entrySlope: Float64Array;
  private readonly firstSegment: Int32Array;
  private readonly isReady: Uint8Array;
  private readonly network: Network;
  private readonly domain: Domain;
  private readonly hull: SizeHull;
  private next = 0;

  constructor(domain: Domain) {
    const { network } = domain;
    this.network = network;
    this.domain = domain;
    this.hull = new SizeHull(network);
    this.entrySlope = new Float64Array(network.edgeCount);
    this.isReady = new Uint8Array(network.edgeCount);
    this.firstSegment = new Int32Array(network.edgeCount);
    let room = 0;
    network.links.forEach(({ options }, link) => {
      this.firstSegment[link] = room;
      room += 1 + (network.chains[link]?.pieces.length ?? 2 * options.length);
    });
    this.end = new Float64Array(room);
    this.constant = new Float64Array(room);
    this.linear = new Float64Array(room);
    this.resistance = new Float64Array(room);
    this.baseEnergy = new Float64Array(room);
    this.linearEnergy = new Float64Array(room);
    this.lower = new Int32Array(room);
    this.upper = new Int32Array(room);
  }

  /** Takes up a new price and any change of the domain. */
  reset(price: number): void {
    const { edgeCount } = this.network;
    this.price = price;
    this.fullLoad = this.network.fullLoadAt(price);
    this.isReady.fill(0);
    for (let link = 0; link < edgeCount; link++) this.entrySlope[link] = this.slopeAtNoFlow(link);
  }

  /** The segment that holds a flow of at least 0. */
  segmentAt(link: number, flow: number): number {
    if (this.isReady[link] === 0) this.build(link);
    let segment = this.firstSegment[link];
    while (flow > this.end[segment]) segment++;
    return segment;
  }

  energyAt(segment: number, flow: number): number {
    const drop = this.linearEnergy[segment] + this.resistance[segment] * power(flow, this.network.exponent);
    return this.baseEnergy[segment] + drop * flow;
  }

  /** How far along a straight segment a flow lies, from 0 to 1. */
  shareOfUpper(link: number, segment: number, flow: number): number {
    const start = segment === this.firstSegment[link] ? 0 : this.end[segment - 1];
    return (flow - start) / (this.end[segment] - start);
  }

  private slopeAtNoFlow(link: number): number {
    const { network, domain, fullLoad } = this;
    if (domain.isBuilt(link)) return (network.chains[link]?.pieces[0].slope ?? 0) * fullLoad;
    const best = network.bestAtKnee[link];
    if (best <= domain.high[link] && network.knee[best] < fullLoad) return network.kneeSlope[best] * fullLoad;
    let least = Infinity;
    for (let option = domain.low[link] + 1; option <= domain.high[link]; option++) {
      const slope =
        network.knee[option] < fullLoad
          ? network.kneeSlope[option] * fullLoad
          : network.pricedCost(link, option, fullLoad);
      if (slope < least) least = slope;
    }
    return least;
  }

  private build(link: number): void {
    const chain = this.network.chains[link];
    this.next = this.firstSegment[link];
    this.isReady[link] = 1;
    if (chain) this.buildSized(link, chain);
    else this.buildDiscrete(link);
  }

  private buildSized(link: number, chain: Chain): void {
    const { network, fullLoad, price } = this;
    const option = network.optionStart[link] + 1;
    const knee = this.domain.isBuilt(link) ? 0 : Math.min(network.knee[option], fullLoad);
    const energyShare = fullLoad / ((network.exponent + 1) * price);
    if (knee > 0) {
      const { slope, resistance } = pieceAt(chain, knee);
      const segment = this.add(knee / fullLoad, 0, this.entrySlope[link], option);
      this.linearEnergy[segment] = slope * energyShare + resistance * power(knee / fullLoad, network.exponent);
      this.lower[segment] = option - 1;
      if (knee === fullLoad) {
        this.continueStraight(segment);
        return;
      }
    }
    for (const { cost, slope, resistance, end } of chain.pieces) {
      if (end <= knee) continue;
      const segment = this.add(end / fullLoad, cost, slope * fullLoad, option);
      this.resistance[segment] = resistance;
      this.linearEnergy[segment] = slope * energyShare;
    }
  }

  private buildDiscrete(link: number): void {
    const { hull, price } = this;
    const { cost, resistance, exponent, optionStart } = this.network;
    hull.build(this.domain.low[link], this.domain.high[link], price);
    for (let depth = 0; depth < hull.count; depth++) {
      const option = hull.option[depth];
      const isBuilt = option > optionStart[link];
      const exit = hull.exit[depth];
      if (isBuilt) this.resistance[this.add(exit, cost[option], 0, option)] = resistance[option];
      if (exit === Infinity) return;

      const upper = hull.option[depth + 1];
      const entry = hull.entry[depth + 1];
      const exitDrop = isBuilt ? resistance[option] * power(exit, exponent) : 0;
      const entryEnergy = resistance[upper] * power(entry, exponent) * entry;
      const slope = isBuilt ? (exponent + 1) * price * exitDrop : this.entrySlope[link];
      const segment = this.add(entry, cost[option] + (price * exitDrop - slope) * exit, slope, upper);
      this.linearEnergy[segment] = entry > exit ? (entryEnergy - exitDrop * exit) / (entry - exit) : 0;
      this.baseEnergy[segment] = (exitDrop - this.linearEnergy[segment]) * exit;
      this.lower[segment] = option;
      if (entry >= 1) {
        this.continueStraight(segment);
        return;
      }
    }
  }

  /** A flow may pass 1 by rounding, or on the way to the optimum. */
  private continueStraight(straight: number): void {
    const segment = this.add(Infinity, this.constant[straight], this.linear[straight], this.upper[straight]);
    this.baseEnergy[segment] = this.baseEnergy[straight];
    this.linearEnergy[segment] = this.linearEnergy[straight];
  }

  private add(end: number, constant: number, linear: number, option: number): number {
    const segment = this.next++;
    this.end[segment] = end;
    this.constant[segment] = constant;
    this.linear[segment] = linear;
    this.resistance[segment] = this.baseEnergy[segment] = this.linearEnergy[segment] = 0;
    this.lower[segment] = this.upper[segment] = option;
    return segment;
  }
}
