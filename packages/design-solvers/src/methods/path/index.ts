import { Dijkstra } from '@pbnd/shortest-paths';
import type { Method } from '../../method.js';
import type { Problem } from '../../problem.js';
import type { Search } from '../../search.js';
import { LabelSetting } from './label-setting.js';
import { PathSpace } from './path-space.js';
import { pathObstacle } from './sizing.js';
import { PRECISION, searchSlope } from './slope-search.js';

/** An exact answer is tried for about as long as the shortest paths before it took. */
const CHEAP_LABELS = 20_000;
/** About a gigabyte. */
const MOST_LABELS = 15_000_000;

/** Theorem 3.1 (a): with one kind of cost, a shortest path under it is optimal. */
function solveSingleCost(space: PathSpace, weights: Float64Array): void {
  const { source, sink } = space.problem;
  const dijkstra = new Dijkstra(space.adjacency);
  dijkstra.run(source, weights, { target: sink });
  space.consider(dijkstra.edgesTo(sink));
  space.publish(Infinity);
}

function solvePath(problem: Problem, search: Search): void {
  const space = new PathSpace(problem, search);
  if (problem.variableCost.every((cost) => cost === 0)) return solveSingleCost(space, problem.fixedCost);
  if (problem.fixedCost.every((cost) => cost === 0)) return solveSingleCost(space, space.lengths);

  const slope = searchSlope(space, search);
  if (search.lowerBound >= space.bestCost * (1 - PRECISION) || search.shouldStop()) return;
  const labelSetting = new LabelSetting(space, search, slope);
  labelSetting.run(0, CHEAP_LABELS + problem.edgeCount / 4);
  if (!search.isClosed && !search.shouldStop()) labelSetting.run(search.epsilon, MOST_LABELS);
}

/**
 * Design without conductance bounds (Theorem 3.1), where an optimum is a path. It is an FPTAS, and exact where that is
 * cheap to prove: a few shortest paths usually decide, and label setting closes what they leave.
 */
export const pathMethod: Method = {
  name: 'path',
  prepare: (problem) => pathObstacle(problem) ?? ((search) => solvePath(problem, search)),
};
