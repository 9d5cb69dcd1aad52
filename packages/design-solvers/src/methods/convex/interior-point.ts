import { centredStart, complementarity, Iterate, thresholdLift } from './iterate.js';
import type { ThresholdNetwork } from './network.js';
import { NewtonSystem } from './newton-system.js';

export interface Pace {
  /** A step aims at no less than this share of the gap. */
  readonly leastCentring: number;
  /** How much of the way to the boundary a step may go. */
  readonly reach: number;
  /** The weight of the second-order term, which can make steps cycle under a steep law. */
  readonly correction: number;
  /** The level ignores an error in the drop of up to this many gaps. */
  readonly doubt: number;
  /** The drop to steer for. A hair above the bound leaves room where the bound is only just feasible. */
  readonly drop: number;
}

export const BOLD: Pace = { leastCentring: 1e-3, reach: 0.99, correction: 1, doubt: 0, drop: 1 };
/** For the rare network on which a bold run stalls. */
export const CAUTIOUS: Pace = { leastCentring: 0.2, reach: 0.9, correction: 0, doubt: 1, drop: 1 + 1e-11 };

const LEVEL_FACTOR = 10;
/** The products of flow and slack at the start, summed over the edges. */
const FIRST_BARRIER = 20;
/** The barrier distorts the drop by about this share of the gap, which the level should not chase. */
const DISTORTION = 0.3;
/** While the level is still travelling, the gap stays above this share of the drop's error. */
const HOLD = 0.1;
/** A predictor that gets less far than this says little about the curvature. */
const TRUSTED_LENGTH = 0.1;

function longestStep(values: Float64Array, changes: Float64Array, limit: number): number {
  let length = limit;
  for (let at = 0; at < values.length; at++) {
    if (values[at] + length * changes[at] < 0) length = -values[at] / changes[at];
  }
  return length;
}

function addScaled(values: Float64Array, changes: Float64Array, length: number): void {
  for (let at = 0; at < values.length; at++) values[at] += length * changes[at];
}

/**
 * Mehrotra's predictor-corrector method (SIAM J. Optim. 2, 1992) for the unit flow through edges with thresholds.
 * The level is one more unknown, steered so that the drop from source to sink is the bound.
 */
export class InteriorPoint {
  readonly point: Iterate;
  /** The point's complementarity. */
  gap: number;
  private readonly pace: Pace;
  private readonly system: NewtonSystem;
  private readonly step: Iterate;
  private readonly aim: Float64Array;
  private readonly pairCount: number;
  /** By how much a step may change the level; it shrinks whenever the level turns round. */
  private levelFactor = LEVEL_FACTOR;
  private lastGrowth = 0;

  constructor(network: ThresholdNetwork, level: number, pace: Pace) {
    const barrier = FIRST_BARRIER / network.edgeCount;
    this.point = centredStart(network, level, barrier);
    this.gap = complementarity(this.point);
    this.pace = pace;
    this.system = new NewtonSystem(network, this.point);
    this.step = new Iterate(network);
    this.aim = new Float64Array(3 * network.edgeCount);
    this.pairCount = this.gap / barrier;
  }

  /** Takes one step and returns its length, which is at most 1. */
  advance(): number {
    const { point, step, aim, system, pace, gap, levelFactor } = this;
    const slope = Math.max(system.linearise(), 0) + DISTORTION * gap;
    let held = 0;
    function chooseGrowth(drop: number): number {
      const error = Math.sign(pace.drop - drop) * Math.max(0, Math.abs(pace.drop - drop) - pace.doubt * gap);
      const wanted = error / slope;
      const growth = Math.min(Math.max(wanted, 1 / levelFactor - 1), levelFactor - 1);
      held = growth === wanted ? 0 : HOLD * Math.abs(error);
      return growth;
    }

    for (let at = 0; at < aim.length; at++) aim[at] = -point.flow[at];
    system.solve(aim, 0, chooseGrowth, step);
    const predicted = this.longestStep(1);
    const centring = Math.max((1 - predicted) ** 2, pace.leastCentring, Math.min(1, held / gap));
    const barrier = (centring * gap) / this.pairCount;
    this.correctAim(barrier, pace.correction * (predicted < TRUSTED_LENGTH ? predicted : 1));
    system.solve(aim, thresholdLift(barrier), chooseGrowth, step);

    const length = pace.reach * this.longestStep(1 / pace.reach);
    addScaled(point.flow, step.flow, length);
    addScaled(point.slack, step.slack, length);
    addScaled(point.potential, step.potential, length);
    this.moveLevel(length * step.level);
    this.gap = complementarity(point);
    return length;
  }

  private moveLevel(change: number): void {
    if (change === 0) return;
    const turned = change * this.lastGrowth < 0;
    this.levelFactor = Math.min(LEVEL_FACTOR, this.levelFactor ** (turned ? 0.4 : 1.3));
    this.lastGrowth = Math.sign(change);
    this.point.level += change;
  }

  /** Aims each product at the barrier, less the second-order term that the predictor has shown. */
  private correctAim(barrier: number, trust: number): void {
    const { aim, step } = this;
    const { slack } = this.point;
    for (let at = 0; at < aim.length; at++) {
      if (slack[at] > 0) aim[at] += (barrier - trust * step.flow[at] * step.slack[at]) / slack[at];
    }
  }

  private longestStep(limit: number): number {
    const { point, step } = this;
    return longestStep(point.flow, step.flow, longestStep(point.slack, step.slack, limit));
  }
}
