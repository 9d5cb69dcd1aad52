import { FEASIBILITY_FACTOR, type Problem } from '../../problem.js';
import type { Search } from '../../search.js';
import type { BinaryTree } from './binary-tree.js';
import { Budget, OutOfBudget } from './budget.js';
import { findCostUnit, relaxBound, roundUpBound } from './cost-unit.js';
import { CurveTree } from './curve-tree.js';
import { treeResistance } from './measures.js';
import { recoverDesign } from './recover.js';

/** A smaller relative error drowns in rounding. */
const LEAST_ERROR = 1e-15;
/** The first error, as a share of the first design's cost. */
const FIRST_ERROR = 0.25;
const SHRINK = 4;
const MOST_ERROR_PER_GAP = 4;
/** Nearly all of the tolerance of feasibility, leaving room for rounding. */
const LENIENT_FACTOR = 1 + 0.99 * (FEASIBILITY_FACTOR - 1);

/** Offers the design that the curves suggest; it uses the tolerance of feasibility only if that saves much. */
function offerRecovered(curves: CurveTree, search: Search): void {
  const { problem, tree } = curves;
  const strict = problem.resistanceBound;
  const lenient = strict * LENIENT_FACTOR;
  if (curves.rootCost(lenient) === Infinity) return;
  const strictSuffices = curves.rootCost(strict) <= curves.rootCost(lenient) * (1 + search.epsilon / 2);
  const design = recoverDesign(curves, strictSuffices ? strict : lenient);
  if (treeResistance(tree, problem.exponent, design) <= strict * FEASIBILITY_FACTOR) search.offerDesign(design);
}

/**
 * The gap falls about as the error does. Small steps keep the curves short, because the last pass's gap decides how much
 * is pruned; near the end, the step is no longer than epsilon needs.
 */
function nextError(error: number, { cost, lowerBound, epsilon }: Search): number {
  const gap = cost - lowerBound;
  const factor = Math.min(1 / 2, Math.max(1 / SHRINK, (epsilon * lowerBound) / gap));
  return Math.min(factor * error, MOST_ERROR_PER_GAP * gap);
}

/** Refines the curves with ever smaller errors until the search is closed, told to stop, or out of memory. */
export function runPasses(problem: Problem, tree: BinaryTree, search: Search): void {
  const curves = new CurveTree(problem, tree, new Budget(search.shouldStop));
  const unit = findCostUnit(problem);
  let error = FIRST_ERROR * search.cost;
  try {
    while (!search.isClosed && error > LEAST_ERROR * search.cost && !search.shouldStop()) {
      const limit = relaxBound(search.sufficientBound, unit);
      curves.refine(limit, { absolute: error, relative: error / search.cost });
      const bound = Math.min(limit, curves.rootCost(problem.resistanceBound * FEASIBILITY_FACTOR));
      search.raiseBound(roundUpBound(bound, unit));
      offerRecovered(curves, search);
      error = nextError(error, search);
    }
  } catch (thrown) {
    if (!(thrown instanceof OutOfBudget)) throw thrown;
  }
}
