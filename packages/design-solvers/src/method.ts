import type { Problem } from './problem.js';
import type { Search } from './search.js';

export type MethodName =
  'path' | 'convex' | 'series-parallel' | 'branch-and-bound' | 'lambda-grid' | 'sp-exact' | 'sp-scaling';

/**
 * Works until the search is closed or told to stop. It is called only if the problem has a feasible design.
 */
export type Solver = (search: Search) => void;

export interface Method {
  readonly name: MethodName;
  /**
   * A solver for the problem, or the reason why the method does not apply, as a clause such as "the network is not
   * series-parallel". Whatever deciding that has computed can live on in the solver.
   */
  prepare(problem: Problem, epsilon: number): Solver | string;
}
