import type { Method } from '../../method.js';
import { isDiscrete, type Problem } from '../../problem.js';
import type { Search } from '../../search.js';
import { buildBinaryTree, NOT_SERIES_PARALLEL, type BinaryTree } from '../series-parallel/binary-tree.js';
import type { Option } from '../sp-exact/options.js';
import { countSteps, MOST_STEPS, solveByTables, TOO_MUCH_WORK } from '../sp-exact/tables.js';
import { ConductanceGrid } from './conductance-grid.js';

/** Scaling one option for one guess takes about as long as this many steps in a table. */
const STEPS_PER_OPTION = 20;

interface Scheme {
  readonly tree: BinaryTree;
  readonly options: readonly (readonly Option[])[];
  /** The ε of the scaling. */
  readonly accuracy: number;
  /** The factor by which having only these options can raise the optimum. */
  readonly gridLoss: number;
}

/** Section 4.2: guess the dearest option p_max of the optimum, drop the dearer ones, and round costs down. */
function tryEachGuess(problem: Problem, { tree, options, accuracy, gridLoss }: Scheme, search: Search): void {
  const guesses = Float64Array.from(new Set(options.flat().map(({ cost }) => cost))).sort();
  let leastBound = Infinity;
  for (const dearest of guesses) {
    // Either the right guess has been tried, or the optimum costs at least this one.
    search.raiseBound(Math.min(leastBound, dearest) / gridLoss);
    if (dearest >= leastBound) return;

    const unit = (accuracy * dearest) / problem.edgeCount;
    const scaled = options.map((sizes) =>
      sizes
        .filter(({ cost }) => cost <= dearest)
        .map(({ conductance, cost }) => ({ conductance, cost: cost > 0 ? Math.floor(cost / unit) : 0 })),
    );
    const best = solveByTables(problem, tree, scaled, search.shouldStop);
    if (best !== undefined) {
      search.offerDesign(best.design);
      leastBound = Math.min(leastBound, Math.max(dearest, unit * best.cost));
    }
    if (search.shouldStop()) return;
  }
  search.raiseBound(leastBound / gridLoss);
}

/**
 * The approximation scheme of sections 4.2 and 4.3 of arXiv:2604.26882 for series-parallel networks: O(m⁶/ε²) for fixed
 * sizes, and one more run of O(m⁵/ε²) for each further size of a catalogue or of a continuous edge's grid. A reference
 * for `series-parallel`, which is far faster.
 */
export const spScalingMethod: Method = {
  name: 'sp-scaling',
  prepare(problem, wantedEpsilon) {
    const { edgeCount, variableCost, maxConductance } = problem;
    const tree = buildBinaryTree(problem);
    if (tree === undefined) return NOT_SERIES_PARALLEL;
    if (wantedEpsilon === 0) return 'it needs an epsilon above 0';
    const epsilon = Math.min(wantedEpsilon, 1);
    const grid = new ConductanceGrid(problem, epsilon);
    const discrete = isDiscrete(problem);
    if (variableCost.some((price, edge) => price > 0 && maxConductance[edge] === Infinity)) {
      return 'its grid of sizes needs a size limit on every connection with a variable cost';
    }
    if (!discrete && grid.leastCost === 0) return 'its grid of sizes needs every connection to cost something';

    const accuracy = discrete ? epsilon : epsilon / 3;
    const guessCount = variableCost.reduce((count, _, edge) => count + grid.optionCount(edge), 0);
    const stepsPerGuess = countSteps(tree, () => edgeCount / accuracy) + STEPS_PER_OPTION * guessCount;
    if (!(guessCount * stepsPerGuess <= MOST_STEPS)) return TOO_MUCH_WORK;
    const options = Array.from(variableCost, (_, edge) => grid.options(edge));
    return (search) =>
      tryEachGuess(problem, { tree, options, accuracy, gridLoss: discrete ? 1 : 1 + epsilon / 3 }, search);
  },
};
