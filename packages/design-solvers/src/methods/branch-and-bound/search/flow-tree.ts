import type { Incumbent } from '../incumbent.js';
import { Domain } from '../model/domain.js';
import { Relaxation } from '../relaxation/relaxation.js';
import { applyRestrictions, restrictionOf, type Restriction } from './branch-node.js';
import { findCandidates, scoreOf, type Candidate } from './candidates.js';
import { Frontier, type OpenNode } from './frontier.js';
import { PseudoCosts } from './pseudo-costs.js';

const ACCURACY = 0.02;
/** A link's pseudo-costs are trusted after this many trials of each branch. */
const RELIABLE = 1;
const NODES_PER_DIVE = 50;

/** A node whose relaxation is solved. */
interface FlowNode extends OpenNode {
  readonly restriction: Restriction | undefined;
  readonly price: number;
  /** Link and flow in turn, for the links that carry any. */
  readonly flows: readonly number[];
  readonly candidates: readonly Candidate[];
}

/** Best-first branch and bound on the convex relaxation, with reliability branching and occasional dives. */
export class FlowTree {
  readonly relaxation: Relaxation;
  nodeCount = 0;
  private readonly root: Domain;
  private readonly domain: Domain;
  private readonly incumbent: Incumbent;
  private readonly history: PseudoCosts;
  private readonly frontier = new Frontier<FlowNode>();
  /** The least bound of the nodes that are done with. */
  private settledBound = Infinity;
  private nextDive = 0;

  constructor(root: Domain, incumbent: Incumbent, price: number) {
    this.root = root;
    this.domain = new Domain(root.network);
    this.domain.copyFrom(root);
    this.incumbent = incumbent;
    this.history = new PseudoCosts(root.network.edgeCount);
    this.relaxation = new Relaxation(this.domain, incumbent, price);
    this.keep(this.nodeOf(this.relaxation.solve(ACCURACY / 4), undefined));
  }

  get bound(): number {
    return Math.min(this.frontier.leastBound, this.settledBound);
  }

  get isExhausted(): boolean {
    return this.frontier.leastBound >= this.incumbent.cutoff;
  }

  get work(): number {
    return this.relaxation.pricedFlow.work;
  }

  /** Goes on for about this much work. */
  advance(work: number): void {
    const end = this.work + work;
    while (this.work < end && !this.isExhausted && !this.incumbent.pollStop()) {
      let node = this.frontier.pop();
      const isDive = this.nodeCount >= this.nextDive;
      const start = this.nodeCount;
      while (node) {
        const children = this.isOpen(node) ? this.branch(node) : [node];
        node = isDive && children.length === 2 && !this.incumbent.isStopped ? children.pop() : undefined;
        for (const child of children) this.keep(child);
      }
      if (isDive) this.nextDive = this.nodeCount + Math.max(NODES_PER_DIVE, 4 * (this.nodeCount - start));
    }
  }

  private isOpen(node: FlowNode): boolean {
    return node.bound < this.incumbent.cutoff && node.candidates.length > 0;
  }

  private keep(node: FlowNode): void {
    if (this.isOpen(node)) this.frontier.push(node);
    else this.settledBound = Math.min(this.settledBound, node.bound);
  }

  /** The two children of the best split, the lower bound last. Splits without a history are tried out. */
  private branch(node: FlowNode): FlowNode[] {
    let best = node.candidates[0];
    let bestScore = -1;
    let bestChildren: FlowNode[] | undefined;
    for (const candidate of node.candidates) {
      const children = this.history.trials(candidate.link) < RELIABLE ? this.children(node, candidate) : undefined;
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
    const bound = Math.max(parent.bound, relaxation.solve(ACCURACY));

    const shift = isUp ? candidate.upShift : candidate.downShift;
    const gain = Math.min(bound, this.incumbent.cost) - parent.bound;
    if (shift > 0 && gain >= 0 && gain < Infinity) this.history.record(candidate.link, isUp, gain / shift);
    return this.nodeOf(bound, restriction);
  }

  private nodeOf(bound: number, restriction: Restriction | undefined): FlowNode {
    const { mixture, price, pricedFlow } = this.relaxation;
    const isOpen = bound < this.incumbent.cutoff;
    const candidates = isOpen ? findCandidates(mixture, this.domain, this.history) : [];
    const flows: number[] = [];
    const { flow } = pricedFlow;
    for (let link = 0; isOpen && link < flow.length; link++) if (flow[link] !== 0) flows.push(link, flow[link]);
    this.nodeCount++;
    return { bound, restriction, price, flows, candidates, bytes: 300 + 12 * flows.length + 120 * candidates.length };
  }
}
