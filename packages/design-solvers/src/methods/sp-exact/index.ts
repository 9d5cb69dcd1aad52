import type { Method } from '../../method.js';
import { isDiscrete } from '../../problem.js';
import { buildBinaryTree, NOT_SERIES_PARALLEL } from '../series-parallel/binary-tree.js';
import { dearestCost, discreteOptions } from './options.js';
import { countSteps, MOST_STEPS, solveByTables, TOO_MUCH_WORK } from './tables.js';

/**
 * The optimum on a series-parallel network of fixed sizes and catalogues with whole-number costs: section 4.1 of
 * arXiv:2604.26882, in O(m·U²) for a total cost of U. A reference for `series-parallel`, which is far faster.
 */
export const spExactMethod: Method = {
  name: 'sp-exact',
  prepare(problem) {
    const tree = buildBinaryTree(problem);
    if (tree === undefined) return NOT_SERIES_PARALLEL;
    if (!isDiscrete(problem)) return 'some connections have a variable cost';
    if (!problem.fixedCost.every(Number.isInteger) || !problem.sizeCost.every(Number.isInteger)) {
      return 'some costs are not whole numbers';
    }
    const options = Array.from(problem.fixedCost, (_, edge) => discreteOptions(problem, edge));
    if (countSteps(tree, (edge) => dearestCost(options[edge])) > MOST_STEPS) return TOO_MUCH_WORK;
    return (search) => {
      const best = solveByTables(problem, tree, options, search.shouldStop);
      if (best === undefined) return;
      search.offerDesign(best.design);
      search.raiseBound(best.cost);
    };
  },
};
