import type { Domain } from '../domain/domain.js';
import { GRACE } from '../domain/piece-range.js';
import { Components } from '../problem/components.js';
import { emptyDesign } from '../problem/problem.js';
import type { Search } from '../search/search.js';
import type { Task } from '../search/tasks.js';
import { choicesAt } from './choices.js';
import { sizeForest } from './size-forest.js';

/** Sixteen bytes each. The next round would need up to four times as many. */
const MOST_STEPS = 8e6;

/** One loading on a forest whose flows are known, with lists of sizes that are chosen edge by edge. */
export function isBranched({ arcs, flow }: Domain): boolean {
  const { problem } = arcs;
  const parts = new Components(problem.nodeCount);
  return (
    problem.loadings.length === 1 &&
    arcs.regimeOf.every(({ endLimits }) => endLimits.every(({ tail, head }) => tail === 0 || head === 0)) &&
    problem.corridors.every(
      ({ options, group }, arc) =>
        group.length === 1 &&
        options.every(({ continuous }) => continuous === undefined) &&
        flow.high[arc] - flow.low[arc] <= GRACE * problem.scales.flow &&
        parts.join(arcs.tail[arc], arcs.head[arc]),
    )
  );
}

/**
 * Dynamic programming with ever finer rounding, until the gap is closed. Where only lower limits bind, that is a fully
 * polynomial scheme, which usually ends long before its guarantee. True if it settles the question.
 */
export function* solveTree(root: Domain, search: Search): Task<boolean> {
  const { problem } = root.arcs;
  const flow = root.flow.low.map((low, arc) => (low + root.flow.high[arc]) / 2);
  const forest = {
    ...problem,
    choices: problem.corridors.map((_corridor, arc) => choicesAt(root, arc, flow[arc])),
    potential: root.potential,
    slack: 2 * GRACE * problem.scales.potential,
  };
  // Small trees are solved exactly at once.
  const first = problem.edgeCount <= 30 ? 0 : Math.max(search.epsilon / 3, 1e-3);
  for (let precision = first; ;) {
    const sized = yield* sizeForest(forest, precision);
    if (sized === 'too large') return false;
    if (sized === 'impossible') {
      search.raise(Infinity);
      return true;
    }
    search.offer({ ...emptyDesign(problem), option: sized.option }, [{ flow, potential: sized.potential }]);
    search.raise(sized.lowerBound);
    if (search.isDone) return true;
    if (precision === 0 || sized.steps > MOST_STEPS) return false;
    const wanted = (0.8 * search.epsilon) / (search.cost / search.lowerBound - 1);
    precision = precision < 1e-10 ? 0 : precision * Math.max(sized.steps < MOST_STEPS / 16 ? 1 / 16 : 1 / 4, wanted);
  }
}
