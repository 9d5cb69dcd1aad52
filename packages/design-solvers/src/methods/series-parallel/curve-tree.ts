import { FEASIBILITY_FACTOR, type Problem } from '../../problem.js';
import type { BinaryTree } from './binary-tree.js';
import type { Budget } from './budget.js';
import { combine } from './curves/combine.js';
import { costAt, PIECE, pointCurve, type Curve } from './curves/curve.js';
import { invert } from './curves/invert.js';
import { prune } from './curves/prune.js';
import { simplify } from './curves/simplify.js';
import type { Tolerance } from './curves/tolerance.js';
import { edgeCurve } from './edge-options.js';
import { convertDeficit, createMeasures, type Measure } from './measures.js';
import { shareError, type ErrorShares } from './error-shares.js';

/** The curve of the rest only prunes, so its error weakens no bound. */
const REST_BRIDGING = 2;
/** What it costs to handle a node at all, in steps of the inner loops. */
const NODE_STEPS = 50;
/** Pruning an exact curve this short costs more than it saves. */
const FEW_PIECES = 4;

interface Visit {
  readonly node: number;
  /** The measure of the node's parent. */
  readonly outer: Measure;
  /** The curve of everything but this node, with the bound taken off its deficits, in the node's own measure. */
  readonly rest: Curve;
  childrenDone: number;
}

/**
 * A curve for each node of the tree, in its parent's measure. No design that costs less than the limit of the last pass
 * has a part under that part's curve, and a design exists within `worstLoss` of each point on a curve.
 */
export class CurveTree {
  readonly problem: Problem;
  readonly tree: BinaryTree;
  readonly measures: readonly Measure[];
  readonly curves: Curve[];
  private readonly budget: Budget;
  private readonly shares: ErrorShares;
  /** 1 where a curve consists of real designs, so that later passes need not look below it. */
  private readonly exact: Uint8Array;
  private firstPass = true;
  private limit = Infinity;
  private error: Tolerance = { absolute: 0, relative: 0 };

  constructor(problem: Problem, tree: BinaryTree, budget: Budget) {
    this.problem = problem;
    this.tree = tree;
    this.budget = budget;
    this.measures = createMeasures(problem.exponent);
    this.curves = new Array<Curve>(tree.nodeCount).fill([]);
    this.shares = shareError(tree);
    this.exact = new Uint8Array(tree.nodeCount);
  }

  measureOf(node: number): Measure {
    return this.measures[this.tree.inSeries[node]];
  }

  /** The root's deficit at a resistance. */
  rootDeficit(resistance: number): number {
    return convertDeficit(resistance, this.measures[1], this.measureOf(0));
  }

  rootCost(resistance: number): number {
    return costAt(this.curves[0], this.rootDeficit(resistance));
  }

  /** The most by which a design can exceed the root's curve: both kinds of tolerance, in inverting and simplifying. */
  worstLoss(error: number): number {
    return 2 * (1 + this.shares.bridging) * error;
  }

  /**
   * One depth-first pass. On the way down, the curves of the last pass give each node the curve of the rest; on the way
   * up, that prunes the node's new curve. The limit must not rise from pass to pass.
   */
  refine(limit: number, error: Tolerance): void {
    const { first, edge } = this.tree;
    this.limit = limit;
    this.error = error;
    const rest = pointCurve(-this.rootDeficit(this.problem.resistanceBound * FEASIBILITY_FACTOR), 0);
    const visits: Visit[] = [{ node: 0, outer: this.measureOf(0), rest, childrenDone: 0 }];
    this.budget.hold(rest.length);
    while (visits.length > 0) {
      const visit = visits[visits.length - 1];
      if (edge[visit.node] >= 0 || visit.childrenDone === 2) {
        this.rebuild(visit);
        this.budget.hold(-visit.rest.length);
        visits.pop();
        continue;
      }
      const child = first[visit.node] + visit.childrenDone++;
      const next = this.enter(visit, child, visit.childrenDone === 1 ? child + 1 : child - 1);
      if (next !== undefined) visits.push(next);
    }
    this.firstPass = false;
  }

  private enter(parent: Visit, node: number, sibling: number): Visit | undefined {
    const { curves, limit, budget } = this;
    if (this.exact[node] === 1 && curves[node].length <= FEW_PIECES * PIECE) return undefined;
    const outer = this.measureOf(parent.node);
    let rest = pointCurve(-Infinity, 0);
    if (!this.firstPass) {
      const tolerance = { absolute: this.error.absolute * this.shares.rest[node], relative: 0 };
      const coarsen = (curve: Curve): Curve => simplify(curve, tolerance, REST_BRIDGING);
      rest = combine(coarsen(parent.rest), coarsen(curves[sibling]), curves[node], limit, budget);
      if (this.exact[node] === 1) {
        this.store(node, prune(curves[node], rest, limit));
        return undefined;
      }
      if (this.measureOf(node) !== outer) rest = invert(rest, -outer.sign, outer.power, tolerance);
    }
    budget.hold(rest.length);
    return { node, outer, rest, childrenDone: 0 };
  }

  private rebuild({ node, outer, rest }: Visit): void {
    const { problem, curves, exact, limit } = this;
    const edge = this.tree.edge[node];
    const child = this.tree.first[node];
    const own = this.measureOf(node);
    const tolerance = {
      absolute: this.shares.absolute[node] * this.error.absolute,
      relative: this.shares.relative[node] * this.error.relative,
    };
    let curve =
      edge >= 0
        ? prune(edgeCurve(problem, edge, limit), rest, limit)
        : combine(curves[child], curves[child + 1], rest, limit, this.budget);
    this.budget.spend(curve.length + NODE_STEPS);
    const unbuilt = curve.length === 0 || curve[0] === own.nothing;
    const discrete = edge >= 0 ? problem.variableCost[edge] === 0 : exact[child] === 1 && exact[child + 1] === 1;
    if (own !== outer) curve = invert(curve, own.sign, own.power, tolerance);
    const simple = node === 0 ? curve : simplify(curve, tolerance, this.shares.bridging);
    exact[node] = unbuilt || (discrete && simple === curve) ? 1 : 0;
    this.store(node, simple);
  }

  private store(node: number, curve: Curve): void {
    this.budget.hold(curve.length - this.curves[node].length);
    // A copy has no spare capacity.
    this.curves[node] = curve.slice();
  }
}
