import { FEASIBILITY_FACTOR, type Problem } from '../../problem.js';
import type { Search } from '../../search.js';
import type { BinaryTree } from './binary-tree.js';
import { affordableConductance } from './edge-options.js';
import { treeResistance } from './measures.js';

/** 2 to these powers is 0 and Infinity. */
const LEAST_POWER = -1076;
const MOST_POWER = 1024;

/**
 * A design and a bound within a factor of 2m of each other, in O(m) for each of a dozen bisection steps: spend the same
 * sum on every edge. If that is too little, the optimum spends more than the sum on some edge.
 */
export function findFirstDesign(problem: Problem, tree: BinaryTree, search: Search): void {
  const design = new Float64Array(problem.edgeCount);
  let tooLittle = LEAST_POWER - 1;
  let enough = MOST_POWER + 1;
  while (enough - tooLittle > 1) {
    const power = (tooLittle + enough) >> 1;
    for (let edge = 0; edge < design.length; edge++) design[edge] = affordableConductance(problem, edge, 2 ** power);
    if (treeResistance(tree, problem.exponent, design) <= problem.resistanceBound * FEASIBILITY_FACTOR) {
      enough = power;
      search.offerDesign(design);
    } else tooLittle = power;
  }
  // Feasible designs whose costs all overflow are of no use.
  if (enough <= MOST_POWER) search.raiseBound(search.design === undefined ? Infinity : 2 ** tooLittle);
}
