import { isDiscrete, type Problem } from '../../problem.js';
import type { Search } from '../../search.js';
import { findCostUnit } from './cost-unit.js';
import type { Network } from './model/network.js';
import { designOf, findSizing } from './sizing.js';

/** Sizing is iterative, so its gap never quite closes. */
const LEAST_SIZING_GAP = 1e-7;
/** The relative error that a computed bound is trusted not to exceed. */
const BOUND_ERROR = 1e-10;
const CALLS_PER_POLL = 16;

/** The best design so far, and what follows from it: which bounds rule a part of the search out. */
export class Incumbent {
  /** A part of the search with a bound of at least this need not be explored. */
  cutoff = Infinity;
  isStopped = false;
  private readonly search: Search;
  private readonly costUnit: number;
  private readonly leastGap: number;
  private calls = 0;

  constructor(problem: Problem, search: Search) {
    this.search = search;
    this.costUnit = findCostUnit(problem);
    this.leastGap = isDiscrete(problem) ? 0 : LEAST_SIZING_GAP;
    this.updateCutoff();
  }

  get cost(): number {
    return this.search.cost;
  }

  get design(): Float64Array | undefined {
    return this.search.design;
  }

  get isProven(): boolean {
    return this.search.lowerBound >= this.cutoff;
  }

  /** Whether the run must end. Cheap enough for inner loops. */
  pollStop(): boolean {
    if (this.calls++ % CALLS_PER_POLL === 0) this.isStopped ||= this.search.shouldStop();
    return this.isStopped;
  }

  /** Sizes the given options for a unit flow over them, and keeps the design if it is the best so far. */
  offerRouting(network: Network, options: Int32Array, flow: Float64Array): void {
    const routing = { network, options, flow };
    const fullLoad = findSizing(routing, this.cost * (1 - 1e-13));
    if (fullLoad !== undefined && this.search.offerDesign(designOf(routing, fullLoad))) this.updateCutoff();
  }

  /** Records a bound on every design that is cheaper than the best so far. */
  raiseBound(bound: number): void {
    this.search.raiseBound(Math.min(this.roundUp(bound), this.cost));
  }

  private roundUp(bound: number): number {
    const { costUnit } = this;
    return costUnit > 0 ? Math.max(bound, costUnit * Math.ceil((bound / costUnit) * (1 - BOUND_ERROR))) : bound;
  }

  private updateCutoff(): void {
    const { costUnit } = this;
    const sufficient = Math.min(this.search.sufficientBound, this.cost / (1 + this.leastGap));
    const multipleBelow = costUnit > 0 ? costUnit * (Math.ceil(sufficient / costUnit) - 1) : Infinity;
    this.cutoff = Math.min(sufficient, Math.max(multipleBelow * (1 + 2 * BOUND_ERROR), BOUND_ERROR * costUnit));
  }
}
