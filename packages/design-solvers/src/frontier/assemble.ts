import { requireNumber, type Design, type DesignResult } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { gapBetween, statusAt } from '../gap.js';
import { DEFAULT_EPSILON, type DesignOptions } from '../options.js';
import type { FrontierDuty } from './duties.js';

/** A duty and what `solveDesign` made of it. */
export interface FrontierSample extends FrontierDuty {
  readonly result: DesignResult;
}

export interface FrontierPoint extends FrontierSample {
  /** `Infinity` where there is no design. */
  readonly cost: number;
  /** `Infinity` where the duty is infeasible. */
  readonly lowerBound: number;
}

/** Neither cost nor lower bound ever falls as the demand rises or the potential bound falls. */
export interface Frontier {
  readonly points: readonly FrontierPoint[];
}

function toPoint({ potentialBound, demand }: FrontierDuty, result: DesignResult): FrontierPoint {
  const lowerBound = result.status === 'infeasible' ? Infinity : result.lowerBound;
  return { potentialBound, demand, cost: result.edges ? result.cost : Infinity, lowerBound, result };
}

/** The same design carrying `factor` times the demand. */
function atDemand(design: Design, factor: number, exponent: number): Design {
  const rise = factor ** exponent;
  return {
    ...design,
    potentialDrop: design.potentialDrop * rise,
    edges: design.edges.map((edge) => ({ ...edge, flow: edge.flow * factor })),
    nodes: design.nodes.map((node) => ({ ...node, potential: node.potential * rise })),
  };
}

/** The point with the design of the next harder one, if that is cheaper. */
function borrowDesign(point: FrontierPoint, harder: FrontierPoint, exponent: number): FrontierPoint {
  if (!harder.result.edges || harder.cost >= point.cost || point.result.status === 'infeasible') return point;
  const design = atDemand(harder.result, point.demand / harder.demand, exponent);
  return toPoint(point, { ...design, lowerBound: point.lowerBound, seconds: point.result.seconds });
}

function withBound(point: FrontierPoint, bound: number, epsilon: number): FrontierPoint {
  const { result, cost } = point;
  if (result.status === 'infeasible') return point;
  const lowerBound = Math.min(cost, Math.max(point.lowerBound, bound));
  if (!result.edges) return toPoint(point, { ...result, lowerBound });
  const gap = gapBetween(cost, lowerBound);
  return toPoint(point, { ...result, lowerBound, gap, status: statusAt(gap, epsilon) });
}

/**
 * Joins results for one graph, wherever they were computed, into a monotone frontier with the points in the same
 * order. A design also serves every easier duty, and a lower bound also holds for every harder one, so each point
 * takes the best of both and no gap grows. `options` are those that the samples were solved with.
 */
export function assembleFrontier(
  graph: AbstractGraph,
  samples: readonly FrontierSample[],
  options: Pick<DesignOptions, 'epsilon' | 'exponent'> = {},
): Frontier {
  const exponent = requireNumber(options.exponent ?? graph.getAttribute('exponent'), 'atLeastOne', {
    field: 'exponent',
  });
  const points = samples.map((sample) => toPoint(sample, sample.result));
  const ease = samples.map(({ potentialBound, demand }) => potentialBound / demand ** exponent);
  const hardestFirst = [...points.keys()].sort((a, b) => ease[a] - ease[b]);
  hardestFirst.forEach((index, rank) => {
    if (rank > 0) points[index] = borrowDesign(points[index], points[hardestFirst[rank - 1]], exponent);
  });
  let bound = 0;
  for (const index of hardestFirst.toReversed()) {
    points[index] = withBound(points[index], bound, options.epsilon ?? DEFAULT_EPSILON);
    bound = points[index].lowerBound;
  }
  return { points };
}
