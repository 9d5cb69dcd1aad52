import { quote } from '@pbnd/graph';
import { ActiveSearch } from './designs/active-search.js';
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
import type { Search } from './search/search.js';
import { together, type Task } from './search/tasks.js';
import { isBranched, solveTree } from './tree/solve-tree.js';

/** What a result says of how it was found. It is filled in as the run goes. */
export interface Account {
  method: string;
  methodReason: string;
  readonly warnings: string[];
}

/** A search for designs gets most of the work while there is none, and less the longer it has found nothing better. */
function shareOfDesigning(search: Search): (work: number) => number {
  let last = { cost: Infinity, work: 0 };
  return (work) => {
    if (search.cost < last.cost) last = { cost: search.cost, work };
    if (search.best === undefined) return K('S0', 1);
    return work < 2 * last.work ? K('S1', 0.4) : K('S2', 0.12);
  };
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
    if (corridor === undefined) {
      if (!search.isDone)
        account.warnings.push('the gap stays open: some designs could be neither operated nor ruled out');
      return;
    }
    const key = problem.question.graph.edgeKeys[problem.corridors[corridor].edges[0]];
    const cause = `nothing limits the flow of edge ${quote(key)} or the potentials at its ends`;
    account.warnings.push(`no bound on the cost is proven: ${cause}; give it a capacity, and them limits`);
  }
  const searches = [routes?.rounds(Infinity), passive?.go() ?? new ActiveSearch(follower).go()];
  yield* together([
    { task: proveOrWarn(), share: () => 1 },
    ...searches.flatMap((task) => (task ? [{ task, share: shareOfDesigning(search) }] : [])),
  ]);
}
