import { buildAdjacency, type Adjacency, type Topology } from '@pbnd/graph';
import { power } from '../../power.js';
import type { Problem } from '../../problem.js';

/**
 * A problem without fixed costs, in units where the bound is 1. In an optimal design every edge that is built below
 * its bound has the drop `level · threshold`, with one level for the whole network. An edge with a smaller drop is
 * not built, and one with a larger drop is built in full.
 */
export interface ThresholdNetwork extends Topology {
  readonly source: number;
  readonly sink: number;
  readonly exponent: number;
  readonly adjacency: Adjacency;
  /** c^(r/(r+1)). */
  readonly threshold: Float64Array;
  /** ȳ in these units. */
  readonly capacity: Float64Array;
  /** The problem's conductance, and so its cost, for each one in these units: B^(-1/r). */
  readonly unit: number;
}

export function toThresholdNetwork(problem: Problem): ThresholdNetwork {
  const { nodeCount, edgeCount, tail, head, source, sink, exponent } = problem;
  const unit = problem.resistanceBound ** (-1 / exponent);
  const threshold = problem.variableCost.map((cost) => power(cost, exponent / (exponent + 1)));
  const capacity = problem.maxConductance.map((most) => most / unit);
  const adjacency = buildAdjacency(problem, 'both');
  return { nodeCount, edgeCount, tail, head, source, sink, exponent, adjacency, threshold, capacity, unit };
}
