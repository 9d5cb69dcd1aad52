import { quote } from '@pbnd/graph';
import { Follower } from './designs/follower.js';
import { isAnnealable, PassiveSearch } from './designs/passive-search.js';
import type { Trials } from './designs/trials.js';
import { widestDesign } from './designs/widest-design.js';
import { Arcs } from './domain/arcs.js';
import { findUnbounded, rootDomain } from './domain/root-domain.js';
import { K } from './knobs.js';
import { RouteSearch } from './layout/route-search.js';
import { isOpenLayout } from './layout/ways.js';
import { prove } from './search/prove.js';
import { together, type Task } from './search/tasks.js';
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
  const root = rootDomain(new Arcs(problem, [...trials.critical]), search.cutoff);
  search.raise(root?.leastCost() ?? Infinity);
  if (root === undefined) return;
  if (findUnbounded(root) === undefined && isBranched(root)) {
    account.method = 'tree';
    account.methodReason = 'The network is branched and its flows are known, so dynamic programming applies.';
    if (yield* solveTree(root, search)) return;
  }

  account.method = 'branch-and-bound';
  account.methodReason =
    'Flows depend on the design, so designs are searched for while a relaxation bounds their cost.';
  const follower = new Follower(trials);
  const passive = isAnnealable(problem) ? new PassiveSearch(follower, root) : undefined;
  const routes =
    passive && isOpenLayout(root) && findUnbounded(root) === undefined ? new RouteSearch(follower, root) : undefined;
  if (routes) yield* routes.rounds(10);
  if (passive && search.best === undefined) yield* passive.begin();
  // A known cost limits the continuous sizes, and through them the flows.
  if (findUnbounded(root) !== undefined) yield* trials.run(widestDesign(problem), []);
  function* proveOrWarn(): Task {
    const corridor = yield* prove(follower);
    if (corridor === undefined) return;
    const key = problem.question.graph.edgeKeys[problem.corridors[corridor].edges[0]];
    const cause = `nothing limits the flow of edge ${quote(key)} or the potentials at its ends`;
    account.warnings.push(`no bound on the cost is proven: ${cause}; give it a capacity, and them limits`);
  }
  yield* together([
    { task: proveOrWarn(), share: () => 1 },
    ...(routes ? [{ task: routes.rounds(Infinity), share: () => K('RS', 0.3) }] : []),
    ...(passive ? [{ task: passive.go(), share: () => K('DS', 0.2) }] : []),
  ]);
}
