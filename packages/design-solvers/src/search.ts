import { designCost, type Problem } from './problem.js';

/** Sums of the same costs in another order differ by about this much, relatively. */
const ROUNDING = 1e-12;

export interface SearchSettings {
  readonly epsilon: number;
  readonly shouldStop?: () => boolean;
}

/** The state that a method works on: the best design, the best bound, and when to end. */
export class Search {
  readonly epsilon: number;
  /** True once the time is up or the caller has aborted. Call it every few milliseconds: it also reports progress. */
  readonly shouldStop: () => boolean;
  design: Float64Array | undefined;
  cost = Infinity;
  lowerBound = 0;
  private readonly problem: Problem;

  constructor(problem: Problem, { epsilon, shouldStop = () => false }: SearchSettings) {
    this.problem = problem;
    this.epsilon = epsilon;
    this.shouldStop = shouldStop;
  }

  /** Keeps a copy of a feasible design if it is the cheapest so far, and says whether it was. */
  offerDesign(conductance: Float64Array): boolean {
    const cost = designCost(this.problem, conductance);
    if (!(cost < this.cost)) return false;
    this.cost = cost;
    this.design = conductance.slice();
    return true;
  }

  /** Records a proven bound on the cost of every design. */
  raiseBound(bound: number): void {
    if (bound > this.lowerBound) this.lowerBound = bound;
  }

  /** A bound of at least this proves the best design within epsilon. */
  get sufficientBound(): number {
    return this.cost / (1 + Math.max(this.epsilon - ROUNDING, ROUNDING));
  }

  get isClosed(): boolean {
    return this.lowerBound >= this.sufficientBound;
  }
}
