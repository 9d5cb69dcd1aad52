import type { Problem } from '../../problem.js';
import type { Search } from '../../search.js';
import { findCostUnit } from '../../cost-unit.js';
import type { Network } from './model/network.js';
import { designOf, findSizing } from './sizing.js';

/** The relative error that a computed bound is trusted not to exceed. */
const BOUND_ERROR = 1e-10;
/** The time between calls to `pollStop` grows with the network, so a large one reads the clock more often. */
const MOST_CALLS_PER_POLL = 16;
const EDGES_PER_POLL = 8000;

/** What a search works towards, and where it hands in its designs. */
export interface Goal {
  readonly incumbent: Incumbent;
  /** A part of the search with a bound of at least this need not be explored. */
  readonly cutoff: () => number;
}

/** The best design so far, and what follows from it: which bounds rule a part of the search out. */
export class Incumbent {
  /** A bound of at least this proves the best design good enough. */
  cutoff = Infinity;
  isStopped = false;
  private readonly search: Search;
  private readonly costUnit: number;
  private readonly callsPerPoll: number;
  private calls = 0;
  private setAsideBound = Infinity;

  constructor(problem: Problem, search: Search) {
    this.search = search;
    this.costUnit = findCostUnit(problem);
    this.callsPerPoll = Math.min(MOST_CALLS_PER_POLL, Math.ceil(EDGES_PER_POLL / problem.edgeCount));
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
    if (this.calls++ % this.callsPerPoll === 0) this.isStopped ||= this.search.shouldStop();
    return this.isStopped;
  }

  /** Sizes the given options for a unit flow over them, and keeps the design if it is the best so far. */
  offerRouting(network: Network, options: Int32Array, flow: Float64Array): void {
    const routing = { network, options, flow };
    const sizing = findSizing(routing, this.cost);
    if (sizing && this.search.offerDesign(designOf(routing, sizing))) this.updateCutoff();
  }

  /** Records a bound on the designs that are not set aside. */
  raiseBound(bound: number): void {
    this.search.raiseBound(Math.min(this.roundUp(Math.min(bound, this.setAsideBound)), this.cost));
  }

  /** Records the bound of designs that were ruled out for good, so that no later bound claims more. */
  setAside(bound: number): void {
    this.setAsideBound = Math.min(this.setAsideBound, bound);
  }

  private roundUp(bound: number): number {
    const { costUnit } = this;
    return costUnit > 0 ? Math.max(bound, costUnit * Math.ceil((bound / costUnit) * (1 - BOUND_ERROR))) : bound;
  }

  private updateCutoff(): void {
    this.cutoff = this.cutoffFor(this.search.sufficientBound);
  }

  /** The least bound that rounds up to a sufficient one. */
  cutoffFor(sufficient: number): number {
    const { costUnit } = this;
    const multipleBelow = costUnit > 0 ? costUnit * (Math.ceil(sufficient / costUnit) - 1) : Infinity;
    return Math.min(sufficient, Math.max(multipleBelow * (1 + 2 * BOUND_ERROR), BOUND_ERROR * costUnit));
  }
}
