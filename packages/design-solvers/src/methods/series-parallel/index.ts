import type { Method } from '../../method.js';
import { buildBinaryTree, NOT_SERIES_PARALLEL } from './binary-tree.js';
import { findFirstDesign } from './first-design.js';
import { runPasses } from './passes.js';
import { resizeDesign } from './resize.js';

/**
 * Design on a series-parallel network with any mix of edges, within 1 + ε of the optimum; exact at ε = 0 if there are
 * only fixed sizes and catalogues. It is the dynamic program of section 4 of arXiv:2604.26882, with a piecewise linear
 * lower bound on cost against resistance in place of each table. Passes with ever smaller errors each give a bound and
 * a design, and prune the next one's curves by what the rest of the network must cost.
 *
 * A curve has O(m/ε) pieces and combining two sorts at most all their pairs, so a run takes O(m³/ε²) at worst, up to
 * logarithmic factors. Smooth stretches and pruning usually leave far fewer pieces.
 * Memory is capped: a run that reaches the cap stops with what it has proven.
 */
export const seriesParallelMethod: Method = {
  name: 'series-parallel',
  prepare(problem) {
    const tree = buildBinaryTree(problem);
    if (tree === undefined) return NOT_SERIES_PARALLEL;
    return (search) => {
      findFirstDesign(problem, tree, search);
      if (search.design === undefined) return;
      runPasses(problem, tree, search);
      resizeDesign(problem, search);
    };
  },
};
