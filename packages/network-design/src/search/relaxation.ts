import type { Hints } from '../designs/trials.js';
import type { Domain } from '../domain/domain.js';
import type { Design } from '../problem/problem.js';
import type { Branch } from './branches.js';
import type { Task } from './tasks.js';

/** What a relaxation's solution suggests. */
export interface Guess {
  /** Each corridor's heaviest option. */
  readonly likely: Design;
  /** Each corridor's widest option that has weight. */
  readonly generous: Design;
  readonly states: Hints;
  /** No corridor mixes options. */
  readonly isWhole: boolean;
  /** By how much the states miss the laws at worst, in units of the problem. */
  readonly error: number;
}

export interface Estimate<Start> {
  /** No solution in the domain costs less. */
  readonly bound: number;
  /** From which the estimates of smaller domains begin. */
  readonly start: Start;
  readonly branches: readonly Branch[];
  readonly guess?: Guess;
}

/**
 * A way to bound the cost in a domain. Both methods may remove from the domain what costs more than the search's
 * cutoff, and return undefined if that is everything.
 */
export interface Relaxation<Start> {
  /** How many branches without a record are tried out at one node. */
  readonly mostTried: number;
  /** Once there is a design. The bound stands still during a dive, which takes long where estimates are dear. */
  readonly nodesBeforeDive: number;
  /** The first estimate, on which more is spent. */
  strengthen(root: Domain, start: Start | undefined): Task<Estimate<Start> | undefined>;
  estimate(domain: Domain, start: Start): Task<Estimate<Start> | undefined>;
  bytesOf(start: Start): number;
}
