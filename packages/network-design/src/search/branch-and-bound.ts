import FlatQueue from 'flatqueue';
import type { Trials } from '../designs/trials.js';
import type { Domain } from '../domain/domain.js';
import type { Propagator } from '../domain/propagator.js';
import { designCost } from '../problem/problem.js';
import { anyBranch, applyBranch, divides, type Branch } from './branches.js';
import { Experience } from './experience.js';
import { listDesigns } from './list-designs.js';
import type { Estimate, Guess, Relaxation } from './relaxation.js';
import type { Task } from './tasks.js';

interface Node<Start> {
  readonly domain: Domain;
  readonly bound: number;
  readonly start: Start;
  readonly branches: readonly Branch[];
}

export interface Tools {
  readonly trials: Trials;
  readonly propagator: Propagator;
  /** Looks for designs near a relaxation's solution. */
  readonly follow: (guess: Guess) => Task;
  /** The search is to be given up, since it will be begun again on other terms. */
  readonly isOutdated: () => boolean;
}

/** Beyond this, the search goes depth first. */
const MOST_BYTES = 300e6;
const BYTES_PER_BRANCH = 150;
const KEPT_BRANCHES = 40;
/** A variable's record is trusted once it has been branched on so often; until then it is tried out. */
const RELIABLE = 1;
/** The share of the nodes that go to dives, which find designs. */
const DIVING = 0.08;
/** To simulate designs with this many corridors in all takes about as long as a few bounds. */
const FEW_PIPES = 12_000;

/** Best-first search with dives and reliability branching, on any relaxation. */
export class BranchAndBound<Start> {
  private readonly experience = new Experience();
  private open = new FlatQueue<Node<Start>>();
  private bytes = 0;
  /** The least bound of the domains that could be neither closed nor divided. */
  private unresolved = Infinity;

  constructor(
    private readonly relaxation: Relaxation<Start>,
    private readonly tools: Tools,
  ) {}

  *run(root: Domain): Task {
    const { search } = this.tools.trials;
    let start: Start | undefined;
    // A much better design lets the root shrink, which saves more than the tree so far is worth.
    while (!search.isDone && !this.tools.isOutdated()) {
      this.open = new FlatQueue();
      this.bytes = 0;
      this.unresolved = Infinity;
      const node = yield* this.assess(root, 0, () => this.relaxation.strengthen(root, start));
      start = node?.start;
      const bound = node?.bound ?? 0;
      const spare = search.best ? search.cutoff - bound : Infinity;
      const hasImproved = (): boolean => search.best !== undefined && search.cutoff - bound < spare / 2;
      if (yield* this.explore(node && { ...node, domain: root.copy() }, hasImproved)) return;
    }
  }

  /** True if the tree is exhausted. */
  private *explore(root: Node<Start> | undefined, shouldRestart: () => boolean): Task<boolean> {
    const { search } = this.tools.trials;
    const deep: Node<Start>[] = root ? [root] : [];
    for (let nodes = 0, dived = 0, isDiving = true; ; nodes++) {
      const least = deep.reduce((bound, node) => Math.min(bound, node.bound), this.open.peekValue() ?? Infinity);
      search.raise(Math.min(least, this.unresolved, search.boundBeyondCutoff));
      if (least === Infinity || least > search.cutoff || search.isDone) return true;
      if (this.tools.isOutdated() || shouldRestart()) return false;
      if (deep.length === 0 || nodes === 0)
        isDiving = search.best === undefined || dived <= DIVING * (nodes - this.relaxation.nodesBeforeDive);
      const node = deep.pop() ?? this.take();
      if (node.bound > search.cutoff) continue;
      const children = (yield* this.divide(node)).sort((first, second) => second.bound - first.bound);
      if (this.bytes > MOST_BYTES) deep.push(...children);
      else {
        if (isDiving) dived += deep.push(...children.splice(-1)) > 0 ? 1 : 0;
        for (const child of children) this.keep(child);
      }
    }
  }

  private bytesOf({ domain, start, branches }: Node<Start>): number {
    return domain.bytes + this.relaxation.bytesOf(start) + BYTES_PER_BRANCH * branches.length;
  }

  private keep(node: Node<Start>): void {
    this.bytes += this.bytesOf(node);
    this.open.push(node, node.bound);
  }

  private take(): Node<Start> {
    const node = this.open.pop() as Node<Start>;
    this.bytes -= this.bytesOf(node);
    return node;
  }

  private score(gains: readonly number[]): number {
    const { search } = this.tools.trials;
    const least = 1e-6 * (search.cost < Infinity ? search.cost : search.lowerBound) + 1e-30;
    return (gains[0] + least) * (gains[1] + least);
  }

  /** The most promising first, and among them the best of each kind that has no record. */
  private rank(branches: readonly Branch[]): { branch: Branch; score: number }[] {
    const bySize = branches.toSorted((first, second) => Math.min(...second.sizes) - Math.min(...first.sizes));
    const scored = bySize.map((branch, index) => {
      const gains = this.experience.expectedGains(branch);
      const isFirst = gains === undefined && bySize.findIndex(({ kind }) => kind === branch.kind) === index;
      return { branch, score: gains ? this.score(gains) : isFirst ? Number.MAX_VALUE : 0 };
    });
    return scored.sort((first, second) => second.score - first.score);
  }

  private *divide(node: Node<Start>): Task<Node<Start>[]> {
    const ranked = this.rank(node.branches.filter((branch) => divides(node.domain, branch)));
    if (ranked.length === 0) {
      const branch = anyBranch(node.domain);
      if (branch) return (yield* this.tryBranch(node, branch)).children;
      // The domain may have shrunk to one design only after its estimate, which then did not suggest that design.
      const { domain, bound, start } = node;
      const again = yield* this.assess(domain, bound, () => this.relaxation.estimate(domain, start));
      if (again?.branches.length) return [again];
      this.unresolved = Math.min(this.unresolved, again?.bound ?? Infinity);
      return [];
    }
    let best = { children: [] as Node<Start>[], score: -1 };
    for (const { branch, score } of ranked.slice(0, this.relaxation.mostTried)) {
      const isReliable = this.experience.timesTried(branch) >= RELIABLE;
      if (isReliable && score <= best.score) break;
      const tried = yield* this.tryBranch(node, branch);
      if (tried.children.length < 2) return tried.children;
      if (tried.score > best.score) best = tried;
      if (isReliable) break;
    }
    return best.children;
  }

  private *tryBranch(node: Node<Start>, branch: Branch): Task<{ children: Node<Start>[]; score: number }> {
    const { search } = this.tools.trials;
    const children: Node<Start>[] = [];
    const gains: number[] = [];
    for (const side of [0, 1]) {
      const domain = node.domain.copy();
      applyBranch(domain, branch, side);
      const child = yield* this.assess(domain, node.bound, () => this.relaxation.estimate(domain, node.start));
      if (child) children.push(child);
      const closing = search.best ? search.cutoff : 1.1 * node.bound + 1e-9;
      gains.push(Math.max(0, (child?.bound ?? closing) - node.bound));
    }
    this.experience.learn(branch, gains);
    return { children, score: this.score(gains) };
  }

  private *shrink(domain: Domain): Task<boolean> {
    const { propagator, trials } = this.tools;
    propagator.work = 0;
    const remains = propagator.tighten(domain, trials.search.cutoff);
    yield propagator.work;
    return remains;
  }

  /** Undefined if nothing of interest is left in the domain. */
  private *assess(
    domain: Domain,
    inherited: number,
    relax: () => Task<Estimate<Start> | undefined>,
  ): Task<Node<Start> | undefined> {
    const { trials, follow } = this.tools;
    if (!(yield* this.shrink(domain)) || (yield* this.isSettled(domain))) return undefined;
    const estimate = yield* relax();
    if (estimate === undefined || !(yield* this.shrink(domain)) || (yield* this.isSettled(domain))) return undefined;
    const bound = Math.max(estimate.bound, inherited, domain.leastCost());
    if (estimate.guess) yield* follow(estimate.guess);
    if (bound > trials.search.cutoff) return undefined;
    const branches = this.rank(estimate.branches.filter((branch) => divides(domain, branch))).slice(0, KEPT_BRANCHES);
    return { domain, bound, start: estimate.start, branches: branches.map(({ branch }) => branch) };
  }

  /** The domain holds few designs, and simulations have judged all that are of interest. */
  private *isSettled(domain: Domain): Task<boolean> {
    const { trials } = this.tools;
    const designs = listDesigns(domain, trials.search.cutoff, Math.ceil(FEW_PIPES / trials.problem.edgeCount));
    for (const design of designs ?? []) {
      if (designCost(trials.problem, design) > trials.search.cutoff) continue;
      if ((yield* trials.run(design, [], true)).kind === 'unknown') return false;
    }
    return designs !== undefined;
  }
}
