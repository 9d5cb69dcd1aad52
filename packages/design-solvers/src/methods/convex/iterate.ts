import { power } from '../../power.js';
import type { ThresholdNetwork } from './network.js';

/**
 * The unknowns of the interior-point method, or a change of them. Each edge has a ceiling that is at least its drop
 * in either direction and at least its threshold drop. Each of these three slacks is complementary to a flow, and
 * the three flows together are what the edge would carry at that ceiling if built in full.
 */
export class Iterate {
  level = 0;
  readonly potential: Float64Array;
  /** Edge `e` has the entries `3e` (forward), `3e + 1` (backward) and `3e + 2` (spare; unused if it is unbounded). */
  readonly flow: Float64Array;
  /** Ceiling − drop, ceiling + drop, and ceiling − threshold drop. */
  readonly slack: Float64Array;

  constructor({ nodeCount, edgeCount }: ThresholdNetwork) {
    this.potential = new Float64Array(nodeCount);
    this.flow = new Float64Array(3 * edgeCount);
    this.slack = new Float64Array(3 * edgeCount);
  }
}

/**
 * Every threshold is raised in step with the barrier. That gives free and ideal edges an interior, and keeps the
 * forward and backward flows of a very cheap edge from growing until their difference is lost to rounding. The second
 * term keeps such an edge from getting so stiff that rounding in a potential drives flow through it.
 */
export function thresholdLift(barrier: number): number {
  return 0.1 * barrier + 3e-8 * Math.sqrt(barrier);
}

/** No flow and no drop anywhere, and every product of a flow and its slack equal to `barrier`. */
export function centredStart(network: ThresholdNetwork, level: number, barrier: number): Iterate {
  const { threshold, capacity, exponent, edgeCount } = network;
  const point = new Iterate(network);
  const { flow, slack } = point;
  point.level = level;
  for (let edge = 0, at = 0; edge < edgeCount; edge++, at += 3) {
    const drop = level * threshold[edge] + thresholdLift(barrier);
    const ifPriced = barrier / (capacity[edge] * power(drop, 1 / exponent));
    const excess = ifPriced < drop ? ifPriced : ((3 * barrier) / capacity[edge]) ** (exponent / (exponent + 1));
    slack[at] = slack[at + 1] = drop + excess;
    flow[at] = flow[at + 1] = barrier / slack[at];
    slack[at + 2] = excess;
    flow[at + 2] = excess > 0 ? barrier / excess : 0;
  }
  return point;
}

/** Σ flow · slack: how far the point is from optimal at its level, as a share of the bound. */
export function complementarity({ flow, slack }: Iterate): number {
  let sum = 0;
  for (let at = 0; at < flow.length; at++) sum += flow[at] * slack[at];
  return sum;
}
