import { isOpen, optionCost } from '../problem/problem.js';
import type { Arcs } from './arcs.js';
import type { Domain, Ranges } from './domain.js';
import { GRACE, PieceRange } from './piece-range.js';

/** A range that shrinks by less than this share does not wake its neighbours. */
const WORTH_PASSING_ON = 0.01;
/** Around a loop, ranges can shrink by steps that never end. */
const MOST_VISITS = 40;

/** Shrinks a domain by interval reasoning on the laws, on conservation and on the cost. It loses no solution. */
export class Propagator {
  /** In about microseconds, since the caller last reset it. */
  work = 0;
  private readonly range = new PieceRange();
  /** Arcs, and after them the points. */
  private readonly queue: Int32Array;
  private readonly isQueued: Uint8Array;
  private readonly sumsAfter: Float64Array;
  private next = 0;
  private waiting = 0;
  private isEmpty = false;

  constructor(private readonly arcs: Arcs) {
    this.queue = new Int32Array(arcs.edgeCount + arcs.nodeCount);
    this.isQueued = new Uint8Array(this.queue.length);
    this.sumsAfter = new Float64Array(2 * arcs.edgeCount + 2);
  }

  /** False if the domain holds no solution that costs at most `cutoff`. */
  tighten(domain: Domain, cutoff: number): boolean {
    const { queue, isQueued, arcs } = this;
    if (!this.applyCutoff(domain, cutoff)) return false;
    this.isEmpty = false;
    this.next = this.waiting = 0;
    isQueued.fill(0);
    // Conservation is cheap, and settles the flows of branches before any law is evaluated.
    for (let item = queue.length - 1; item >= 0; item--) this.wake(item);
    for (let visits = MOST_VISITS * queue.length; visits > 0 && this.waiting > 0; visits--) {
      const item = queue[this.next];
      this.next = (this.next + 1) % queue.length;
      this.waiting--;
      isQueued[item] = 0;
      if (!(item < arcs.edgeCount ? this.reviseArc(domain, item) : this.revisePoint(domain, item - arcs.edgeCount))) {
        return false;
      }
    }
    this.leaveOutIdle(domain);
    return domain.leastCost() <= cutoff;
  }

  /** A candidate that carries nothing in any loading is best left out: that costs nothing, and ties no potentials. */
  private leaveOutIdle(domain: Domain): void {
    const { arcs } = this;
    const { problem, firstPiece, regimeOf } = arcs;
    if (arcs.loadings.length < problem.loadings.length) return;
    const isIdle = (arc: number): boolean =>
      domain.flow.low[arc] === 0 &&
      domain.flow.high[arc] === 0 &&
      domain.alive[firstPiece[arc]] === 1 &&
      isOpen(regimeOf[firstPiece[arc]]) &&
      regimeOf[firstPiece[arc]].endLimits.length === 0 &&
      arcs.optionAt(arc, firstPiece[arc]).cost === 0;
    arcs.tied.forEach((tied, corridor) => {
      if (tied.every(isIdle)) domain.keepOptions(corridor, (option) => option === 0);
    });
  }

  private applyCutoff(domain: Domain, cutoff: number): boolean {
    const spare = cutoff - domain.leastCost();
    if (!(spare >= 0)) return false;
    this.arcs.problem.corridors.forEach(({ options }, corridor) => {
      if (options.length === 1 && options[0].continuous === undefined) return;
      const most = domain.leastCostOf(corridor) + spare;
      const { low, high } = domain.conductance;
      domain.keepOptions(corridor, (option) => optionCost(options[option], low[corridor]) <= most);
      for (const { cost, continuous } of options) {
        if (!continuous?.variableCost) continue;
        high[corridor] = Math.max(low[corridor], Math.min(high[corridor], (most - cost) / continuous.variableCost));
      }
    });
    return true;
  }

  private wake(item: number): void {
    if (this.isQueued[item]) return;
    this.isQueued[item] = 1;
    this.queue[(this.next + this.waiting++) % this.queue.length] = item;
  }

  /** True if the range shrank enough to matter. */
  private narrow({ low, high }: Ranges, index: number, least: number, most: number, unit: number): boolean {
    const before = low[index];
    const after = high[index];
    if (least > after + GRACE * unit || most < before - GRACE * unit) this.isEmpty = true;
    if (least > before) low[index] = Math.min(least, after);
    if (most < after) high[index] = Math.max(most, low[index]);
    const gain = (least > before ? low[index] - before : 0) + (most < after ? after - high[index] : 0);
    const width = high[index] - low[index];
    return gain > GRACE * unit && (width === Infinity || gain > WORTH_PASSING_ON * width);
  }

  private narrowPotential(domain: Domain, point: number, least: number, most: number): void {
    if (!this.narrow(domain.potential, point, least, most, this.arcs.problem.scales.potential)) return;
    const { start, edge } = this.arcs.adjacency;
    for (let at = start[point]; at < start[point + 1]; at++) this.wake(edge[at]);
  }

  private reviseArc(domain: Domain, arc: number): boolean {
    const { arcs, range } = this;
    const { alive } = domain;
    const { scales } = arcs.problem;
    let minFlow = Infinity;
    let maxFlow = -Infinity;
    let minDrop = Infinity;
    let maxDrop = -Infinity;
    let minTail = Infinity;
    let maxTail = -Infinity;
    let minHead = Infinity;
    let maxHead = -Infinity;
    let remaining = 0;
    let lost = false;
    for (let piece = arcs.firstPiece[arc]; piece < arcs.firstPiece[arc + 1]; piece++) {
      if (!alive[piece]) continue;
      if (!range.read(domain, arc, piece)) {
        alive[piece] = 0;
        lost = true;
        continue;
      }
      remaining++;
      minFlow = Math.min(minFlow, range.minFlow);
      maxFlow = Math.max(maxFlow, range.maxFlow);
      minDrop = Math.min(minDrop, range.minDrop);
      maxDrop = Math.max(maxDrop, range.maxDrop);
      minTail = Math.min(minTail, Math.max(range.minTail, range.minHead + range.minDrop));
      maxTail = Math.max(maxTail, Math.min(range.maxTail, range.maxHead + range.maxDrop));
      minHead = Math.min(minHead, Math.max(range.minHead, range.minTail - range.maxDrop));
      maxHead = Math.max(maxHead, Math.min(range.maxHead, range.maxTail - range.minDrop));
      if (arcs.regimeOf[piece].law && arcs.optionAt(arc, piece).continuous) this.narrowConductance(domain, arc);
    }
    this.work += 0.15 * (remaining + 1);
    if (remaining === 0) return false;
    if (lost) this.shareOptions(domain, arc);
    if (this.narrow(domain.flow, arc, minFlow, maxFlow, scales.flow)) {
      this.wake(arcs.edgeCount + arcs.tail[arc]);
      this.wake(arcs.edgeCount + arcs.head[arc]);
    }
    this.narrow(domain.drop, arc, minDrop, maxDrop, 10 * scales.potential);
    this.narrowPotential(domain, arcs.tail[arc], minTail + slip(minTail, -1), maxTail + slip(maxTail, 1));
    this.narrowPotential(domain, arcs.head[arc], minHead + slip(minHead, -1), maxHead + slip(maxHead, 1));
    return !this.isEmpty;
  }

  private narrowConductance(domain: Domain, arc: number): void {
    const corridor = this.arcs.corridorOf(arc);
    const { minConductance, maxConductance } = this.range;
    if (this.narrow(domain.conductance, corridor, minConductance, maxConductance, minConductance)) {
      for (const other of this.arcs.tied[corridor]) this.wake(other);
    }
  }

  private shareOptions(domain: Domain, arc: number): void {
    domain.shareOptions(arc);
    for (const other of this.arcs.tied[this.arcs.corridorOf(arc)]) if (other !== arc) this.wake(other);
  }

  /** Each arc carries away the point's balance, less what the others do. */
  private revisePoint(domain: Domain, point: number): boolean {
    const { arcs, sumsAfter } = this;
    const { start, edge } = arcs.adjacency;
    const { flow, balance } = domain;
    const unit = arcs.problem.scales.flow;
    const first = start[point];
    let least = 0;
    let most = 0;
    // Sums from both sides avoid subtracting, which infinite ranges do not allow.
    for (let at = start[point + 1] - 1; at >= first; at--) {
      const arc = edge[at];
      sumsAfter[2 * (at - first)] = least;
      sumsAfter[2 * (at - first) + 1] = most;
      least += arcs.tail[arc] === point ? flow.low[arc] : -flow.high[arc];
      most += arcs.tail[arc] === point ? flow.high[arc] : -flow.low[arc];
    }
    this.narrow(balance, point, least, most, unit);
    least = most = 0;
    for (let at = first; at < start[point + 1]; at++) {
      const arc = edge[at];
      const leaves = arcs.tail[arc] === point;
      const low = balance.low[point] - most - sumsAfter[2 * (at - first) + 1];
      const high = balance.high[point] - least - sumsAfter[2 * (at - first)];
      if (this.narrow(flow, arc, leaves ? low : -high, leaves ? high : -low, unit)) {
        this.wake(arc);
        this.wake(arcs.edgeCount + arcs.adjacency.neighbour[at]);
      }
      least += leaves ? flow.low[arc] : -flow.high[arc];
      most += leaves ? flow.high[arc] : -flow.low[arc];
    }
    this.work += 0.1;
    return !this.isEmpty;
  }
}

/** The rounding error of a sum, outwards. */
function slip(value: number, direction: number): number {
  return Number.isFinite(value) ? direction * Number.EPSILON * Math.abs(value) : 0;
}
