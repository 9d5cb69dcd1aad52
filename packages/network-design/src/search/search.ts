import { finishDesign, type FinishedDesign } from '../problem/finish.js';
import { copyDesign, copyState, designCost, type Design, type Problem, type State } from '../problem/problem.js';

export interface Solution {
  readonly design: Design;
  /** By loading. */
  readonly states: readonly State[];
}

/** Rounding in a bound is far below this share of it. */
const ROUNDING = 1e-10;

/** The greatest amount of which every design's cost is a whole multiple, or 0. */
function costStep({ corridors }: Problem): number {
  let step = 0;
  for (const { options } of corridors) {
    for (const { cost, continuous } of options) {
      let whole = Math.round(1000 * cost);
      if (continuous?.variableCost || whole > 1e14 || Math.abs(whole - 1000 * cost) > 1e-14 * whole) return 0;
      while (whole > 0) [step, whole] = [whole, step % whole];
    }
  }
  return step / 1000;
}

/** The best design and the best bound so far, to which every method contributes. */
export class Search {
  cost = Infinity;
  /** Infinite once it is proven that no design exists. */
  lowerBound = 0;
  best: (Solution & { readonly finished: FinishedDesign }) | undefined;
  /** Only solutions that cost at most this are still of interest. */
  cutoff: number;
  private readonly step: number;

  constructor(
    readonly problem: Problem,
    readonly epsilon: number,
  ) {
    this.step = costStep(problem);
    const dearest = problem.corridors.map(({ options }) =>
      options.reduce((most, { cost, continuous }) => {
        const variable = continuous?.variableCost ? continuous.variableCost * continuous.maxConductance : 0;
        return Math.max(most, cost + variable);
      }, 0),
    );
    this.cutoff = 1.001 * dearest.reduce((sum, cost) => sum + cost, 0);
  }

  get isDone(): boolean {
    return (
      this.lowerBound === Infinity || (this.best !== undefined && this.cost <= this.lowerBound * (1 + this.epsilon))
    );
  }

  /** Keeps a design if it is the best so far and passes the verifier. False only if the verifier objects. */
  offer(design: Design, states: readonly State[]): boolean {
    if (designCost(this.problem, design) >= this.cost * (1 - 1e-13)) return true;
    const finished = finishDesign(this.problem, design, states);
    if (finished === undefined) return false;
    this.best = { design: copyDesign(design), states: states.map(copyState), finished };
    this.cost = finished.cost;
    const enough = this.cost / (1 + 0.999 * this.epsilon);
    // A bound just above one multiple of the step proves the next.
    const below = this.step > 0 ? this.roundUp(enough) - this.step + 4 * ROUNDING * enough : enough;
    this.cutoff = this.cost === 0 ? -1 : Math.min(enough, below);
    return true;
  }

  /** No design costs less than this, or else none is cheaper than the best one. */
  raise(bound: number): void {
    this.lowerBound = Math.max(this.lowerBound, Math.min(this.cost, this.roundUp(bound)));
  }

  /** What is proven once no solution is left that costs at most the cutoff. */
  get boundBeyondCutoff(): number {
    return this.best === undefined ? Infinity : this.cutoff;
  }

  private roundUp(bound: number): number {
    return this.step > 0 ? Math.max(bound, this.step * Math.ceil((bound * (1 - ROUNDING)) / this.step)) : bound;
  }
}
