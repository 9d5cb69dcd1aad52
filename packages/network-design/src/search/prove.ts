import type { Follower } from '../designs/follower.js';
import { Arcs } from '../domain/arcs.js';
import { Propagator } from '../domain/propagator.js';
import { findUnbounded, rootDomain } from '../domain/root-domain.js';
import { HullRelaxation } from '../hull/hull-relaxation.js';
import type { Problem } from '../problem/problem.js';
import { BranchAndBound } from './branch-and-bound.js';
import type { Task } from './tasks.js';

/** So many loadings are all taken into the relaxation from the start. */
const FEW_LOADINGS = 3;

/** Of many loadings, the one with the most demand comes first; the others join as designs fail in them. */
export function firstLoadings({ loadings }: Problem): number[] {
  if (loadings.length <= FEW_LOADINGS) return [...loadings.keys()];
  const demands = loadings.map(({ maxBalance }) => maxBalance.reduce((sum, most) => sum + Math.max(0, -most), 0));
  return [demands.indexOf(demands.reduce((most, demand) => Math.max(most, demand)))];
}

/** Raises the bound until the gap is closed. Returns a corridor without proven limits, if that prevents it. */
export function* prove(follower: Follower): Task<number | undefined> {
  const { trials } = follower;
  const { search, problem, solver } = trials;
  do {
    const arcs = new Arcs(problem, follower.takeLoadings());
    const root = rootDomain(arcs, search.cutoff);
    if (root === undefined) {
      search.raise(search.boundBeyondCutoff);
      break;
    }
    search.raise(Math.min(root.leastCost(), search.boundBeyondCutoff));
    const unbounded = findUnbounded(root);
    if (unbounded !== undefined) return arcs.corridorOf(unbounded);
    const propagator = new Propagator(arcs);
    const tools = {
      trials,
      propagator,
      follow: follower.follow.bind(follower),
      isOutdated: (): boolean => follower.hasNewLoading,
    };
    yield* new BranchAndBound(new HullRelaxation(search, solver, propagator), tools).run(root);
  } while (follower.hasNewLoading && !search.isDone);
  return undefined;
}
