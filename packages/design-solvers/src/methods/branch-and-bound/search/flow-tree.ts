import type { Goal } from '../incumbent.js';
import type { Domain } from '../model/domain.js';
import { Relaxation } from '../relaxation/relaxation.js';
import { FLOW_TREE } from '../tuning.js';
import { applyRestrictions, restrictionOf, type Restriction } from './branch-node.js';
import { findCandidates, scoreOf, type Candidate } from './candidates.js';
import { DiveClock } from './dive-clock.js';
import { Frontier, type OpenNode } from './frontier.js';
import type { Prover } from './race.js';
import { PseudoCosts } from './pseudo-costs.js';

/** A node whose relaxation is solved. */
interface FlowNode extends OpenNode {
  readonly restriction: Restriction | undefined;
  readonly price: number;
  /** Link and flow in turn, for the links that carry any. */
  readonly flows: readonly number[];
  readonly candidates: readonly Candidate[];
}

/** Best-first branch and bound on the convex relaxation, with reliability branching and occasional dives. */
export class FlowTree implements Prover {
  readonly relaxation: Relaxation;
  private readonly root: Domain;
  private readonly domain: Domain;
  private readonly goal: Goal;
  private readonly history: PseudoCosts;
  private readonly frontier = new Frontier<FlowNode>();
  private readonly dives = new DiveClock(FLOW_TREE.restPerDive);

  constructor(root: Domain, goal: Goal, price: number) {
    this.root = root;
    this.domain = root.copy();
    this.goal = goal;
    this.history = new PseudoCosts(root.network.edgeCount);
    this.relaxation = new Relaxation(this.domain, goal, price);
    if (!goal.incumbent.design) this.relaxation.solve(FLOW_TREE.roughAccuracy);
    this.keep(this.nodeOf(this.relaxation.solve(FLOW_TREE.accuracy / 4), undefined));
  }

  get bound(): number {
    return this.frontier.bound;
  }

  get isExhausted(): boolean {
    return this.frontier.openBound >= this.goal.cutoff();
  }

  get work(): number {
    return this.relaxation.pricedFlow.work;
  }

  advance(): void {
    const isDiving = this.dives.isDiving(this.work);
    const node = this.frontier.pop() as FlowNode;
    const children = this.isOpen(node) ? this.branch(node) : [node];
    const next = isDiving && this.isOpen(children[children.length - 1]) ? children.pop() : undefined;
    for (const child of children) this.keep(child);
    if (next) this.frontier.pushNext(next);
    else if (isDiving) this.dives.endDive(this.work);
  }

  private isOpen(node: FlowNode): boolean {
    return node.bound < this.goal.cutoff() && node.candidates.length > 0;
  }

  private keep(node: FlowNode): void {
    if (this.isOpen(node)) this.frontier.push(node);
    else this.frontier.settle(node.bound);
  }

  /** The two children of the best split, the lower bound last. Splits without a history are tried out. */
  private branch(node: FlowNode): FlowNode[] {
    let best = node.candidates[0];
    let bestScore = -1;
    let bestChildren: FlowNode[] | undefined;
    for (const candidate of node.candidates) {
      const children =
        this.history.trials(candidate.link) < FLOW_TREE.reliable ? this.children(node, candidate) : undefined;
      const score = children
        ? scoreOf(children[0].bound - node.bound, children[1].bound - node.bound)
        : candidate.score;
      if (score > bestScore) [best, bestScore, bestChildren] = [candidate, score, children];
      if (children && !(this.isOpen(children[0]) && this.isOpen(children[1]))) {
        bestChildren = children;
        break;
      }
    }
    const children = bestChildren ?? this.children(node, best);
    return children[0].bound < children[1].bound ? children.reverse() : children;
  }

  private children(parent: FlowNode, candidate: Candidate): FlowNode[] {
    return [this.child(parent, candidate, false), this.child(parent, candidate, true)];
  }

  private child(parent: FlowNode, candidate: Candidate, isUp: boolean): FlowNode {
    const { relaxation } = this;
    const { flow } = relaxation.pricedFlow;
    const restriction = restrictionOf(candidate, isUp, parent.restriction);
    applyRestrictions(this.domain, this.root, restriction);
    flow.fill(0);
    for (let index = 0; index < parent.flows.length; index += 2) flow[parent.flows[index]] = parent.flows[index + 1];
    relaxation.price = parent.price;
    const bound = Math.max(parent.bound, relaxation.solve(FLOW_TREE.accuracy));

    const shift = isUp ? candidate.upShift : candidate.downShift;
    const gain = Math.min(bound, this.goal.incumbent.cost) - parent.bound;
    if (shift > 0 && gain >= 0 && gain < Infinity) this.history.record(candidate.link, isUp, gain / shift);
    return this.nodeOf(bound, restriction);
  }

  private nodeOf(bound: number, restriction: Restriction | undefined): FlowNode {
    const { mixture, price, pricedFlow } = this.relaxation;
    const isOpen = bound < this.goal.cutoff();
    const candidates = isOpen ? findCandidates(mixture, this.domain, this.history) : [];
    const flows: number[] = [];
    const { flow } = pricedFlow;
    for (let link = 0; isOpen && link < flow.length; link++) if (flow[link] !== 0) flows.push(link, flow[link]);
    return { bound, restriction, price, flows, candidates, bytes: 300 + 12 * flows.length + 120 * candidates.length };
  }
}
