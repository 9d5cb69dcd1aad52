import { quote } from '@pbnd/graph';
import { ActiveSearch } from './designs/active-search.js';
import { Follower } from './designs/follower.js';
import { isAnnealable, PassiveSearch } from './designs/passive-search.js';
import type { Trials } from './designs/trials.js';
import { widestDesign } from './designs/widest-design.js';
import { Arcs } from './domain/arcs.js';
import type { Domain } from './domain/domain.js';
import { findUnbounded, rootDomain } from './domain/root-domain.js';
import type { SecondJob } from './jobs/second-job.js';
import { RouteSearch } from './layout/route-search.js';
import { isOpenLayout } from './layout/ways.js';
import { prove } from './search/prove.js';
import type { Search } from './search/search.js';
import { race, together, type Task } from './search/tasks.js';
import { isBranched, solveTree } from './tree/solve-tree.js';

/** What a result says of how it was found. It is filled in as the run goes. */
export interface Account {
  method: string;
  methodReason: string;
  readonly warnings: string[];
}

/** The work of a search for designs beside that of the bound. It falls the longer nothing better has been found. */
const SHARE = { withoutDesign: 1, improving: 0.4, stalled: 0.12, besideSecondJob: 0.02 };
/** A design that costs so many times the bound counts as none. */
const FAR = 4;
/** Of the searches for routes and for sizes, that of the one which did not find the best design. */
const SHARE_BEHIND = 0.25;
const FIRST_LAYOUTS = 10;

function shareOfDesigning(search: Search, second: SecondJob | undefined): (work: number) => number {
  let last = { cost: Infinity, work: 0 };
  return (work) => {
    if (search.cost < last.cost) last = { cost: search.cost, work };
    if (second?.isWorking) return SHARE.besideSecondJob;
    if (search.cost > FAR * search.lowerBound) return SHARE.withoutDesign;
    return work < 2 * last.work ? SHARE.improving : SHARE.stalled;
  };
}

function rootOf({ problem, critical, search }: Trials): Domain | undefined {
  return rootDomain(new Arcs(problem, [...critical]), search.cutoff);
}

/** Looks for a first design, and returns the search for better ones, which never ends. */
function* beginDesigning(follower: Follower, root: Domain): Task<Task> {
  const { trials } = follower;
  const { problem, search } = trials;
  const passive = isAnnealable(problem) ? new PassiveSearch(follower, root) : undefined;
  const routes =
    passive && isOpenLayout(root) && findUnbounded(root) === undefined ? new RouteSearch(follower, root) : undefined;
  if (routes) yield* routes.begin(FIRST_LAYOUTS);
  if (passive && search.best === undefined) yield* passive.begin();
  // A known cost limits the continuous sizes, and through them the flows.
  if (findUnbounded(root) !== undefined) yield* trials.run(widestDesign(problem), []);
  const sizes = passive?.go() ?? new ActiveSearch(follower).go();
  return routes ? race(sizes, routes.go(), () => -search.cost, SHARE_BEHIND) : sizes;
}

/** The work of the second job. */
export function* searchDesigns(follower: Follower): Task {
  const root = rootOf(follower.trials);
  if (root === undefined) return;
  // The first job's news come in only now, so that both jobs choose their searches from the same root.
  yield 0;
  yield* yield* beginDesigning(follower, root);
}

/** Chooses the methods, and runs them until the gap is closed. */
export function* solve(trials: Trials, account: Account, second: SecondJob | undefined): Task {
  const { problem, search } = trials;
  const root = rootOf(trials);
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
  second?.invite(follower);
  const designing = yield* beginDesigning(follower, root);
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
  yield* together([
    { task: proveOrWarn(), share: () => 1 },
    { task: designing, share: shareOfDesigning(search, second) },
  ]);
}
