import { Follower } from './designs/follower.js';
import type { Trials } from './designs/trials.js';
import { Arcs } from './domain/arcs.js';
import { findUnbounded, rootDomain } from './domain/root-domain.js';
import { firstLoadings, prove } from './search/prove.js';
import type { Task } from './search/tasks.js';
import { isBranched, solveTree } from './tree/solve-tree.js';

/** What a result says of how it was found. It is filled in as the run goes. */
export interface Account {
  method: string;
  methodReason: string;
  readonly warnings: string[];
}

/** Chooses the methods, and runs them until the gap is closed. */
export function* solve(trials: Trials, account: Account): Task {
  const { problem, search } = trials;
  const loadings = firstLoadings(problem);
  const root = rootDomain(new Arcs(problem, loadings), search.cutoff);
  if (root === undefined) {
    search.raise(Infinity);
    return;
  }
  search.raise(root.leastCost());
  if (findUnbounded(root) === undefined && isBranched(root)) {
    account.method = 'tree';
    account.methodReason = 'The network is branched and its flows are known, so dynamic programming applies.';
    if (yield* solveTree(root, search)) return;
  }
  yield* prove(new Follower(trials, loadings));
}
