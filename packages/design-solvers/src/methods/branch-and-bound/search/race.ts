import type { Incumbent } from '../incumbent.js';
import { PORTFOLIO } from '../tuning.js';

/** A search that raises a bound on all designs, step by step. */
export interface Prover {
  readonly bound: number;
  /** Whether further steps would be of no use. */
  readonly isExhausted: boolean;
  /** The effort so far, in units that take about as long as shifting flow on one link. */
  readonly work: number;
  advance(): void;
}

/** Provers that take turns by their work rather than by the clock, so that every run goes the same way. */
export class Race {
  work = 0;
  private readonly incumbent: Incumbent;
  /** For each prover, when its next turn is due. */
  private readonly turns = new Map<Prover, number>();
  private now = 0;

  constructor(incumbent: Incumbent) {
    this.incumbent = incumbent;
  }

  enter<Entrant extends Prover>(prover: Entrant, replaced?: Prover): Entrant {
    if (replaced) this.turns.delete(replaced);
    this.account(prover, prover.work, PORTFOLIO.leaderWeight);
    return prover;
  }

  /** Lets the next prover take a step. */
  advance(): void {
    let next: Prover | undefined;
    let highestBound = -Infinity;
    for (const [prover, turn] of this.turns) {
      if (prover.isExhausted) continue;
      highestBound = Math.max(highestBound, prover.bound);
      if (next === undefined || turn < this.now) [next, this.now] = [prover, turn];
    }
    if (next === undefined) return;
    const weight = next.bound >= highestBound ? PORTFOLIO.leaderWeight : 1;
    const before = next.work;
    next.advance();
    this.account(next, next.work - before, weight);
  }

  private account(prover: Prover, work: number, weight: number): void {
    this.work += work;
    this.turns.set(prover, this.now + work / weight);
    this.incumbent.raiseBound(prover.bound);
  }
}
