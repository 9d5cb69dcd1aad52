import { FEASIBILITY_FACTOR, type Problem } from '../../problem.js';
import type { Search } from '../../search.js';
import { findCostUnit } from '../../cost-unit.js';
import type { BinaryTree } from './binary-tree.js';
import { Budget, OutOfBudget } from './budget.js';
import { CurveTree } from './curve-tree.js';
import { treeResistance } from './measures.js';
import { recoverDesign } from './recover.js';
import { relaxBound, roundUpBound } from './whole-costs.js';

/** The first error, as a share of the first design's cost. */
const FIRST_ERROR = 0.25;
const MOST_SHRINKING = 4;
const MOST_ERROR_PER_GAP = 4;
/** For a few milliseconds' work the passes aim at the optimum, whatever epsilon is: small networks reach it. */
const SPARE_STEPS = 100_000;
const SPARE_GAP = 5e-7;
/** Room for rounding, in the recovery of a design and again in its simulation. */
const ROUNDING = 1e-12;

/** Offers the design that the curves suggest. It uses the tolerance of feasibility only if the gap needs that. */
function offerRecovered(curves: CurveTree, search: Search): void {
  const { problem, tree } = curves;
  const safeBound = problem.resistanceBound * (FEASIBILITY_FACTOR - ROUNDING);
  const lenientBound = problem.resistanceBound * (FEASIBILITY_FACTOR - 2 * ROUNDING);
  const strictCost = curves.rootCost(problem.resistanceBound);
  const offer = (resistance: number): void => {
    const design = recoverDesign(curves, resistance);
    if (treeResistance(tree, problem.exponent, design) <= safeBound) search.offerDesign(design);
  };
  if (strictCost < Infinity) offer(problem.resistanceBound);
  if (!search.isClosed && curves.rootCost(lenientBound) * (1 + search.epsilon / 2) < strictCost) offer(lenientBound);
}

/**
 * The gap falls about as the error does. Small steps keep the curves short, because the last pass's gap decides how much
 * is pruned; near the end, the step is no longer than the wanted gap needs.
 */
function nextError(error: number, gap: number, wantedGap: number): number {
  const factor = Math.min(1 / 2, Math.max(1 / MOST_SHRINKING, wantedGap / gap));
  return Math.min(factor * error, MOST_ERROR_PER_GAP * gap);
}

/** Refines the curves with ever smaller errors until the search is closed, told to stop, or out of memory. */
export function runPasses(problem: Problem, tree: BinaryTree, search: Search): void {
  const budget = new Budget(search.shouldStop);
  const curves = new CurveTree(problem, tree, budget);
  const unit = findCostUnit(problem);
  const wantedBound = (): number =>
    Math.max(search.sufficientBound, budget.spent < SPARE_STEPS ? search.cost / (1 + SPARE_GAP) : 0);
  let error = FIRST_ERROR * search.cost;
  try {
    while (search.lowerBound < wantedBound() && !search.shouldStop()) {
      const limit = relaxBound(wantedBound(), unit);
      curves.refine(limit, { absolute: error, relative: error / search.cost });
      const bound = Math.min(limit, curves.rootCost(problem.resistanceBound * FEASIBILITY_FACTOR));
      search.raiseBound(roundUpBound(bound, unit));
      offerRecovered(curves, search);

      const wantedGap = search.cost - wantedBound();
      // So small an error closes the gap, unless the optimum hinges on the last digits of the resistance bound.
      if (curves.worstLoss(error) <= wantedGap / 4) return;
      error = nextError(error, search.cost - search.lowerBound, wantedGap);
    }
  } catch (thrown) {
    if (!(thrown instanceof OutOfBudget)) throw thrown;
  }
}
