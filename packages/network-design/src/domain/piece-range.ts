import { TOLERANCE } from '../problem/problem.js';
import type { Law } from '../question/law.js';
import type { EndLimit } from '../question/question.js';
import type { Domain } from './domain.js';

/** Ranges that miss each other by less than this share of a unit count as touching, so rounding loses no design. */
export const GRACE = TOLERANCE / 10;

/** The ranges of an arc's quantities, given that it is in one piece. One object is filled again and again. */
export class PieceRange {
  minFlow = 0;
  maxFlow = 0;
  minDrop = 0;
  maxDrop = 0;
  minTail = 0;
  maxTail = 0;
  minHead = 0;
  maxHead = 0;
  /** For a continuous option. */
  minConductance = 0;
  maxConductance = 0;
  private flowGrace = 0;
  private potentialGrace = 0;

  /** False if the piece is impossible in this domain. */
  read(domain: Domain, arc: number, piece: number): boolean {
    const { arcs, flow, drop, potential } = domain;
    const regime = arcs.regimeOf[piece];
    const tail = arcs.tail[arc];
    const head = arcs.head[arc];
    this.flowGrace = GRACE * arcs.problem.scales.flow;
    this.potentialGrace = GRACE * arcs.problem.scales.potential;
    this.minFlow = regime.minFlow;
    this.maxFlow = regime.maxFlow;
    this.minDrop = regime.minDrop;
    this.maxDrop = regime.maxDrop;
    this.minTail = potential.low[tail];
    this.maxTail = potential.high[tail];
    this.minHead = potential.low[head];
    this.maxHead = potential.high[head];
    if (!this.narrowFlow(flow.low[arc], flow.high[arc]) || !this.narrowDrop(drop.low[arc], drop.high[arc]))
      return false;
    for (const limit of regime.endLimits) if (!this.applyEndLimit(limit)) return false;
    if (!this.narrowDrop(this.minTail - this.maxHead, this.maxTail - this.minHead)) return false;
    const { law } = regime;
    if (law === undefined) return true;
    if (arcs.optionAt(arc, piece).continuous === undefined) return this.applyLaw(law);
    this.minConductance = domain.conductance.low[arcs.corridorOf(arc)];
    this.maxConductance = domain.conductance.high[arcs.corridorOf(arc)];
    return this.applyScalableLaw(law);
  }

  private narrowFlow(low: number, high: number): boolean {
    const least = Math.max(low, this.minFlow);
    const most = Math.min(high, this.maxFlow);
    if (least > most + this.flowGrace) return false;
    this.minFlow = Math.min(least, most);
    this.maxFlow = Math.max(least, most);
    return true;
  }

  private narrowDrop(low: number, high: number): boolean {
    const least = Math.max(low, this.minDrop);
    const most = Math.min(high, this.maxDrop);
    if (least > most + this.potentialGrace) return false;
    this.minDrop = Math.min(least, most);
    this.maxDrop = Math.max(least, most);
    return true;
  }

  private applyEndLimit({ tail, head, most }: EndLimit): boolean {
    const fromTail = tail === 0 ? 0 : tail * (tail > 0 ? this.minTail : this.maxTail);
    const fromHead = head === 0 ? 0 : head * (head > 0 ? this.minHead : this.maxHead);
    const allowed = most + this.potentialGrace;
    if (fromTail + fromHead > allowed) return false;
    if (tail > 0) this.maxTail = Math.min(this.maxTail, (allowed - fromHead) / tail);
    if (tail < 0) this.minTail = Math.max(this.minTail, (allowed - fromHead) / tail);
    if (head > 0) this.maxHead = Math.min(this.maxHead, (allowed - fromTail) / head);
    if (head < 0) this.minHead = Math.max(this.minHead, (allowed - fromTail) / head);
    return true;
  }

  private applyLaw(law: Law): boolean {
    const least = this.minDrop - this.potentialGrace;
    const most = this.maxDrop + this.potentialGrace;
    const atLow = law.drop(this.minFlow);
    const atHigh = this.minFlow === this.maxFlow ? atLow : law.drop(this.maxFlow);
    if (atLow > most || atHigh < least) return false;
    // A drop that ends at the value of a strict law for no flow gives the flow's sign exactly.
    const idle = law.isStrict && (atLow < least || atHigh > most) ? law.drop(0) : NaN;
    if (atLow < least) this.minFlow = Math.min(this.maxFlow, this.minDrop === idle ? 0 : law.flowAt(least));
    if (atHigh > most) this.maxFlow = Math.max(this.minFlow, this.maxDrop === idle ? 0 : law.flowAt(most));
    this.minDrop = atLow >= least ? atLow : this.minDrop === idle ? idle : least;
    this.maxDrop = atHigh <= most ? atHigh : this.maxDrop === idle ? idle : most;
    if (this.minDrop > this.maxDrop) [this.minDrop, this.maxDrop] = [this.maxDrop, this.minDrop];
    return true;
  }

  /** Flow = conductance · load, where the load follows from the drop by the law of conductance 1. */
  private applyScalableLaw(law: Law): boolean {
    const idle = law.drop(0);
    const minLoad = this.minDrop === idle ? 0 : law.flowAt(this.minDrop - this.potentialGrace);
    const maxLoad = this.maxDrop === idle ? 0 : law.flowAt(this.maxDrop + this.potentialGrace);
    const { minConductance, maxConductance } = this;
    const low = times(minLoad, minLoad < 0 ? maxConductance : minConductance);
    const high = times(maxLoad, maxLoad > 0 ? maxConductance : minConductance);
    if (!this.narrowFlow(low, high)) return false;
    const { minFlow, maxFlow } = this;
    if (minFlow > 0 && maxLoad > 0) this.minConductance = Math.max(minConductance, minFlow / maxLoad);
    if (maxFlow < 0 && minLoad < 0) this.minConductance = Math.max(minConductance, maxFlow / minLoad);
    if (minLoad > 0) this.maxConductance = Math.min(maxConductance, Math.max(0, maxFlow) / minLoad);
    if (maxLoad < 0) this.maxConductance = Math.min(maxConductance, Math.min(0, minFlow) / maxLoad);
    this.minConductance = Math.min(this.minConductance, maxConductance);
    this.maxConductance = Math.max(this.minConductance, this.maxConductance);
    const least = law.drop(times(minFlow, 1 / (minFlow < 0 ? minConductance : maxConductance)));
    const most = law.drop(times(maxFlow, 1 / (maxFlow > 0 ? minConductance : maxConductance)));
    return this.narrowDrop(least, most);
  }
}

/** A product in which zero times infinity is zero. */
function times(first: number, second: number): number {
  return first === 0 || second === 0 ? 0 : first * second;
}
