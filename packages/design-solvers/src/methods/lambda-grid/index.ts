import { createGraph } from '@pbnd/graph';
import { restrictedShortestPath } from '@pbnd/restricted-sp-fptas';
import type { AbstractGraph } from 'graphology-types';
import type { Method } from '../../method.js';
import type { Problem } from '../../problem.js';
import type { Search } from '../../search.js';
import { pathObstacle, sizePath, sizingLengths } from '../path/sizing.js';

const MOST_POINTS = 1e7;
/** A path can lie exactly on a grid point's limit, as on a single edge, where rounding must not shut it out. */
const ROUNDING = 1e-10;

/**
 * The grid of λ, in terms of the price t = (λ·r·B)^(1/(r+1)) and the lengths c′ of (13). Then (16) asks for the least
 * Σ (t·c′ + γ) subject to Σ c′ ≤ t^r, and the best price for a path is the one at which it meets that limit.
 */
interface Grid {
  readonly lengths: Float64Array;
  /** The price at λ = L; 0 if no edge has a variable cost, when one shortest path is all there is to do. */
  readonly firstPrice: number;
  /** 1 + ε/3: the ratio of neighbouring prices, and the factor to which each point is solved. */
  readonly step: number;
  /** Up to and including the first point at or above λ = U. The paper stops one short, but its proof needs that one. */
  readonly pointCount: number;
}

function layGrid(problem: Problem, epsilon: number): Grid {
  const lengths = sizingLengths(problem);
  const step = 1 + Math.min(epsilon, 1) / 3;
  const positive = lengths.filter((length) => length > 0).sort();
  if (positive.length === 0) return { lengths, firstPrice: 0, step, pointCount: 1 };
  const logRange = Math.log(positive[positive.length - 1] * (problem.nodeCount - 1)) - Math.log(positive[0]);
  const pointCount = 1 + Math.ceil(logRange / problem.exponent / Math.log(step));
  return { lengths, firstPrice: positive[0] ** (1 / problem.exponent), step, pointCount };
}

/** Nodes and edges are keyed by their numbers. */
function toUndirectedGraph({ nodeCount, edgeCount, tail, head }: Problem): AbstractGraph {
  const graph = createGraph('undirected');
  for (let node = 0; node < nodeCount; node++) graph.addNode(node);
  for (let edge = 0; edge < edgeCount; edge++) graph.addEdgeWithKey(edge, tail[edge], head[edge]);
  return graph;
}

function walkGrid(problem: Problem, { lengths, firstPrice, step, pointCount }: Grid, search: Search): void {
  const { source, sink, exponent, fixedCost } = problem;
  const graph = toUndirectedGraph(problem);
  const signal = {
    get aborted(): boolean {
      return search.shouldStop();
    },
  };
  let leastLength = 0;
  let leastBound = Infinity;
  for (let point = 0; point < pointCount; point++) {
    const price = firstPrice * step ** point;
    const limit = price ** exponent * (1 + ROUNDING);
    if (limit < leastLength) continue;
    const path = restrictedShortestPath(graph, source, sink, {
      cost: (edge) => price * lengths[Number(edge)] + fixedCost[Number(edge)],
      resource: (edge) => lengths[Number(edge)],
      limit,
      epsilon: step - 1,
      signal,
    });
    if (path.status === 'infeasible') leastLength = path.leastResource;
    else {
      search.offerDesign(sizePath(problem, path.edges.map(Number)));
      leastBound = Math.min(leastBound, path.lowerBound);
    }

    // The optimum's own price lies within a step below a point so far, or above this one, and then so does its cost.
    const boundAbove = point === pointCount - 1 ? Infinity : price ** (exponent + 1);
    search.raiseBound(Math.min(firstPrice > 0 ? leastBound / step : leastBound, boundAbove));
    if (boundAbove >= search.cost || search.shouldStop()) return;
  }
}

/**
 * The approximation scheme of section 3.3 of arXiv:2604.26882 for design without conductance bounds: one restricted
 * shortest path for each of O(log(n·C) / (ε·r)) values of λ, C being the ratio of the variable costs. The grid and the
 * paths each lose a factor of 1 + ε/3. A reference for `path`, which is far faster.
 */
export const lambdaGridMethod: Method = {
  name: 'lambda-grid',
  prepare(problem, epsilon) {
    const obstacle = pathObstacle(problem);
    if (obstacle !== undefined) return obstacle;
    if (epsilon === 0) return 'it needs an epsilon above 0';
    const grid = layGrid(problem, epsilon);
    if (!(grid.pointCount <= MOST_POINTS)) return 'at this epsilon its grid would have over ten million points';
    return (search) => walkGrid(problem, grid, search);
  },
};
