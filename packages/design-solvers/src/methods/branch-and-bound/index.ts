import type { Method } from '../../method.js';
import type { Problem } from '../../problem.js';
import type { Search } from '../../search.js';
import { Incumbent } from './incumbent.js';
import { Domain } from './model/domain.js';
import { linksOfProblem } from './model/link.js';
import { Portfolio } from './portfolio.js';

/**
 * Any design problem, to a proven gap: exact at epsilon 0 where all sizes are discrete. The problem is APX-hard
 * (arXiv:2604.26882, Theorem 5.1), and the worst case takes exponential time; memory is bounded.
 *
 * Series and parallel parts become links with lists of options (`model`). The main search branches on these and bounds
 * by a convex flow with a price on energy (`relaxation`, `search`). Harder problems also get local searches
 * (`heuristics`) and more searches whose bounds are strong where the convex one is weak (`grid`, `connection`).
 */
function solve(problem: Problem, search: Search): void {
  new Portfolio(Domain.of(problem, linksOfProblem(problem)), new Incumbent(problem, search)).run();
}

export const branchAndBoundMethod: Method = {
  name: 'branch-and-bound',
  prepare: (problem) => (search) => solve(problem, search),
};
