import { BestFirstOrder } from '../search/best-first-order.js';
import { Labels } from '../search/labels.js';
import { ScaledOrder } from '../search/scaled-order.js';
import { setLabels, type Goal, type LabelOrder } from '../search/set-labels.js';
import type { Tree } from '../search/trees.js';
import type { Bracket } from './bracket.js';

/** Rejects labels by the bounds of all trees, and completes the others along them. */
class CheapestGoal implements Goal {
  lastLevel = Infinity;
  /** The best completion, which is written out only when it is published. */
  private cost: number;
  private resource: number;
  private completion: { step: number; tree: Tree } | undefined;
  /** Labels whose bound exceeds this are rejected. */
  private cutoff = Infinity;
  private leastRejected = Infinity;
  private readonly bracket: Bracket;
  private readonly pass: Pass;
  /** A sum in any order above the first breaks the limit for certain; one up to the second keeps it for certain. */
  private readonly looseLimit: number;
  private readonly safeLimit: number;

  constructor(bracket: Bracket, pass: Pass) {
    this.bracket = bracket;
    this.pass = pass;
    this.looseLimit = bracket.corridor.limit * bracket.corridor.rounding;
    this.safeLimit = bracket.corridor.limit / bracket.corridor.rounding;
    this.cost = bracket.best.cost;
    this.resource = bracket.best.resource;
    this.updateCutoff();
  }

  wants(node: number, cost: number, resource: number): boolean {
    const { leanest, priced } = this.bracket.trees;
    const spare = this.looseLimit - resource;
    if (leanest.resource[node] > spare) return false;
    for (let index = priced.length - 1; index >= 0; index--) {
      const bound = cost + priced[index].weight[node] - priced[index].price * spare;
      if (bound <= this.cutoff) continue;
      if (bound < this.leastRejected) this.leastRejected = bound;
      return false;
    }
    return true;
  }

  visit(step: number, node: number, costSoFar: number, resourceSoFar: number): void {
    const { bracket } = this;
    const limit = node === bracket.corridor.target ? bracket.corridor.limit : this.safeLimit;
    for (const tree of bracket.trees.all) {
      const cost = costSoFar + tree.cost[node];
      if (cost > this.cost) continue;
      const resource = resourceSoFar + tree.resource[node];
      if (resource > limit || (cost === this.cost && resource >= this.resource)) continue;
      this.cost = cost;
      this.resource = resource;
      this.completion = { step, tree };
      this.updateCutoff();
    }
  }

  /** Hands the bracket what a search has found by the time it reaches `level`. */
  publish(labels: Labels, level: number): void {
    const { bracket, completion } = this;
    if (completion) bracket.offer(bracket.trees.complete(labels.arcsTo(completion.step), completion.tree));
    this.completion = undefined;
    bracket.raiseBound(Math.min(bracket.best.cost, this.leastRejected, level) - this.pass.allowance);
  }

  private updateCutoff(): void {
    const { corridor, tolerance, lowerBound } = this.bracket;
    const { allowance, ceiling } = this.pass;
    const sufficient = this.cost / (1 + tolerance);
    this.cutoff = Math.min(ceiling, (sufficient + allowance) * corridor.rounding);
    this.lastLevel = tolerance > 0 && sufficient <= lowerBound ? -1 : this.cutoff + allowance;
  }
}

interface Pass {
  /** By how much the label that stands in for the best path may be dearer than it. */
  readonly allowance: number;
  /** Dearer paths are not sought. */
  readonly ceiling: number;
  readonly budget: number;
}

function narrow(bracket: Bracket, labels: Labels, order: LabelOrder, pass: Pass): boolean {
  const goal = new CheapestGoal(bracket, pass);
  const shouldStop = (): boolean => {
    goal.publish(labels, order.level);
    return bracket.shouldStop();
  };
  const level = setLabels(bracket.corridor, { labels, order, goal, shouldStop, budget: pass.budget });
  goal.publish(labels, level);
  return level > goal.lastLevel;
}

/**
 * The fast search, after WC-A* (Ahmadi, Tack, Harabor and Kilby, "Weight constrained path finding with bidirectional
 * A*", 2022). Closes the bracket to the tolerance unless the budget runs out or it is stopped; says whether it did.
 */
export function narrowByBestFirst(bracket: Bracket, budget: number): boolean {
  const labels = new Labels(bracket.corridor.source);
  const order = new BestFirstOrder(labels, bracket.trees.cheapest.cost);
  return narrow(bracket, labels, order, { allowance: 0, ceiling: Infinity, budget });
}

/**
 * One scaled dynamic programme. It finds a path within `allowance` of the optimum, or proves that the best one is
 * within the tolerance, or that the optimum exceeds `ceiling - allowance`. False if it was stopped.
 */
export function narrowByScaling(bracket: Bracket, allowance: number, ceiling = Infinity): boolean {
  const labels = new Labels(bracket.corridor.source);
  const order = new ScaledOrder(labels, bracket.corridor, allowance);
  return narrow(bracket, labels, order, { allowance, ceiling, budget: Infinity });
}
