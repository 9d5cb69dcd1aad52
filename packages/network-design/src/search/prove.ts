import type { Follower } from '../designs/follower.js';
import { isPassive } from '../designs/simulator.js';
import { Arcs } from '../domain/arcs.js';
import type { Domain } from '../domain/domain.js';
import { Propagator } from '../domain/propagator.js';
import { findUnbounded, rootDomain } from '../domain/root-domain.js';
import { GridRelaxation } from '../grid/grid-relaxation.js';
import { HullRelaxation } from '../hull/hull-relaxation.js';
import { CommodityRelaxation, suitsCommodities } from '../layout/commodity-relaxation.js';
import { ascendCuts } from '../layout/dual-ascent.js';
import { isOpenLayout } from '../layout/ways.js';
import { isOpen } from '../problem/problem.js';
import { BranchAndBound, type Tools } from './branch-and-bound.js';
import { race, type Task } from './tasks.js';

/** Where most pipes exist already, the hull's exact programs close a gap sooner, up to this many junctions. */
const FEW_JUNCTIONS = 100;
/** The share of the corridors that may be exceptions to what suits the grid. */
const EXCEPTIONS = 0.2;

/** Of the work, for the proof that is behind. */
const SHARE_BEHIND = 0.25;

function shareOf<Item>(items: readonly Item[], holds: (item: Item) => boolean): number {
  return items.filter(holds).length / items.length;
}

/** The grid pays where the layout is given, the laws are bent, and the cost is concave in the flows. */
function suitsGrid({ arcs }: Domain): boolean {
  const { corridors, loadings } = arcs.problem;
  const { regimes } = loadings[arcs.loadings[0]];
  return (
    corridors.every(({ options }) => options.every(({ continuous }) => continuous === undefined)) &&
    arcs.regimeOf.some(({ law }) => law?.breaks.length) &&
    shareOf(regimes, (byOption) => !byOption.every(isPassive) || isOpen(byOption[0][0])) <= EXCEPTIONS &&
    shareOf(corridors, ({ options }) => options.length > 2) > 0.1
  );
}

function* branchAndBound(root: Domain, tools: Tools): Task {
  const { search, solver, problem } = tools.trials;
  if (suitsGrid(root)) {
    const grid = new GridRelaxation(root, tools);
    const isMostlyBuilt = shareOf(problem.corridors, ({ options }) => options.length === 1) > 0.5;
    const junctions = grid.junctionCount / root.arcs.loadings.length;
    if (!isMostlyBuilt || junctions > FEW_JUNCTIONS) return yield* new BranchAndBound(grid, tools).run(root);
    const estimate = yield* grid.strengthen(root, undefined);
    if (estimate === undefined) search.raise(search.boundBeyondCutoff);
  }
  const hull = new BranchAndBound(new HullRelaxation(search, solver, tools.propagator, tools.follow), tools);
  if (!isOpenLayout(root) || !suitsCommodities(root)) return yield* hull.run(root);
  // The hull begins with this too, but gets little of the work at first.
  search.raise(Math.min((yield* ascendCuts(root)).bound, search.boundBeyondCutoff));
  const commodities = new BranchAndBound(new CommodityRelaxation(root, tools), tools);
  yield* race(hull.run(root), commodities.run(root.copy()), () => search.lowerBound, SHARE_BEHIND);
}

/** Raises the bound until the gap is closed. Returns a corridor without proven limits, if that prevents it. */
export function* prove(follower: Follower): Task<number | undefined> {
  const { trials } = follower;
  const { search, problem } = trials;
  for (let considered = 0; considered < trials.critical.length && !search.isDone;) {
    considered = trials.critical.length;
    const arcs = new Arcs(problem, [...trials.critical]);
    const root = rootDomain(arcs, search.cutoff);
    search.raise(Math.min(root?.leastCost() ?? Infinity, search.boundBeyondCutoff));
    if (root === undefined) break;
    const unbounded = findUnbounded(root);
    if (unbounded !== undefined) return arcs.corridorOf(unbounded);
    yield* branchAndBound(root, {
      trials,
      propagator: new Propagator(arcs),
      follow: follower.follow.bind(follower),
      isOutdated: () => considered < trials.critical.length,
    });
  }
  return undefined;
}
