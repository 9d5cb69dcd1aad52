import { prepareLaplacian, type PreparedLaplacian } from '@pbnd/potential-flow';
import { power } from '../../power.js';
import { type Iterate } from './iterate.js';
import type { ThresholdNetwork } from './network.js';

/**
 * The optimality conditions, linearised at a point. Eliminating each edge's own unknowns leaves a weighted Laplacian
 * system for the potentials, which is factored once and solved for several aims.
 */
export class NewtonSystem {
  private readonly network: ThresholdNetwork;
  private readonly point: Iterate;
  private readonly laplacian: PreparedLaplacian;
  /** Laid out like the point's flows: flow / slack, and in the spare place the slope of the law. */
  private readonly stiffness: Float64Array;
  /** How far the ceiling moves for a unit of flow. */
  private readonly compliance: Float64Array;
  /** The share of a move of the threshold drop that the ceiling follows. */
  private readonly following: Float64Array;
  /** The flow for a unit of drop. */
  private readonly weight: Float64Array;
  /** What the edge would carry at its ceiling, less its three flows. */
  private readonly lawError: Float64Array;
  /** The move of the ceiling that the aim alone causes. */
  private readonly push: Float64Array;
  /** The move of the threshold drop at the same level. */
  private readonly shift: Float64Array;
  /** The drop by the potentials, less that by the slacks. */
  private readonly dropError: Float64Array;
  private readonly balance: Float64Array;
  /** The change of the potentials for each unit of ln(level). */
  private readonly levelResponse: Float64Array;

  constructor(network: ThresholdNetwork, point: Iterate) {
    const byEdge = (): Float64Array => new Float64Array(network.edgeCount);
    this.network = network;
    this.point = point;
    this.laplacian = prepareLaplacian(network, network.sink);
    this.stiffness = new Float64Array(3 * network.edgeCount);
    this.compliance = byEdge();
    this.following = byEdge();
    this.weight = byEdge();
    this.lawError = byEdge();
    this.push = byEdge();
    this.shift = byEdge();
    this.dropError = byEdge();
    this.balance = new Float64Array(network.nodeCount);
    this.levelResponse = new Float64Array(network.nodeCount);
  }

  /** Factors the system at the current point; returns how fast the source's potential grows with ln(level). */
  linearise(): number {
    const { edgeCount, tail, head, threshold, capacity, exponent, source } = this.network;
    const { flow, slack, level } = this.point;
    const { stiffness, compliance, following, weight, lawError, balance } = this;
    balance.fill(0);
    for (let edge = 0, at = 0; edge < edgeCount; edge++, at += 3) {
      const forward = (stiffness[at] = flow[at] / slack[at]);
      const backward = (stiffness[at + 1] = flow[at + 1] / slack[at + 1]);
      weight[edge] = forward + backward;
      following[edge] = 1;
      if (slack[at + 2] > 0) {
        const ceiling = (slack[at] + slack[at + 1]) / 2;
        const full = capacity[edge] * power(ceiling, 1 / exponent);
        const slope = (stiffness[at + 2] = full / (exponent * ceiling));
        const spare = flow[at + 2] / slack[at + 2];
        lawError[edge] = full - (flow[at] + flow[at + 1] + flow[at + 2]);
        compliance[edge] = 1 / (forward + backward + spare + slope);
        following[edge] = spare * compliance[edge];
        weight[edge] = (4 * forward * backward + (forward + backward) * (spare + slope)) * compliance[edge];
      }
      const lost = (forward - backward) * following[edge] * level * threshold[edge];
      balance[tail[edge]] += lost;
      balance[head[edge]] -= lost;
    }
    this.laplacian.factor(weight);
    this.laplacian.solve(balance, this.levelResponse);
    return this.levelResponse[source];
  }

  /**
   * The Newton step that changes each flow by `aim` more than its slack's change implies, with the thresholds
   * raised by `lift`. `chooseGrowth` gets the source's potential after such a step at the same level, and returns the
   * relative change of the level.
   */
  solve(aim: Float64Array, lift: number, chooseGrowth: (drop: number) => number, step: Iterate): void {
    const { source, nodeCount } = this.network;
    this.gatherBalance(aim, lift);
    this.laplacian.solve(this.balance, step.potential);
    const growth = chooseGrowth(this.point.potential[source] + step.potential[source]);
    for (let node = 0; node < nodeCount; node++) step.potential[node] += growth * this.levelResponse[node];
    step.level = growth * this.point.level;
    this.recoverEdges(aim, step);
  }

  private gatherBalance(aim: Float64Array, lift: number): void {
    const { edgeCount, tail, head, threshold, source } = this.network;
    const { flow, slack, potential, level } = this.point;
    const { stiffness, compliance, following, weight, lawError, push, shift, dropError, balance } = this;
    balance.fill(0);
    balance[source] = 1;
    for (let edge = 0, at = 0; edge < edgeCount; edge++, at += 3) {
      dropError[edge] = potential[tail[edge]] - potential[head[edge]] - (slack[at + 1] - slack[at]) / 2;
      shift[edge] = level * threshold[edge] + lift + slack[at + 2] - (slack[at] + slack[at + 1]) / 2;
      push[edge] = (aim[at] + aim[at + 1] + aim[at + 2] - lawError[edge]) * compliance[edge];
      const rise = push[edge] + following[edge] * shift[edge];
      const unforced = aim[at] - aim[at + 1] - (stiffness[at] - stiffness[at + 1]) * rise;
      const carried = flow[at] - flow[at + 1] + unforced + weight[edge] * dropError[edge];
      balance[tail[edge]] -= carried;
      balance[head[edge]] += carried;
    }
  }

  private recoverEdges(aim: Float64Array, step: Iterate): void {
    const { edgeCount, tail, head, threshold } = this.network;
    const { stiffness, compliance, following, push, shift, dropError, point } = this;
    const { flow, slack, potential } = step;
    for (let edge = 0, at = 0; edge < edgeCount; edge++, at += 3) {
      const drop = potential[tail[edge]] - potential[head[edge]] + dropError[edge];
      const moved = shift[edge] + step.level * threshold[edge];
      const forward = stiffness[at] * compliance[edge];
      const backward = stiffness[at + 1] * compliance[edge];
      const law = stiffness[at + 2] * compliance[edge];
      slack[at] = push[edge] + following[edge] * (moved - drop) - (2 * backward + law) * drop;
      slack[at + 1] = push[edge] + following[edge] * (moved + drop) + (2 * forward + law) * drop;
      slack[at + 2] = push[edge] + (forward - backward) * drop - (forward + backward + law) * moved;
      flow[at] = aim[at] - stiffness[at] * slack[at];
      flow[at + 1] = aim[at + 1] - stiffness[at + 1] * slack[at + 1];
      if (point.slack[at + 2] > 0)
        flow[at + 2] = aim[at + 2] - (point.flow[at + 2] / point.slack[at + 2]) * slack[at + 2];
    }
  }
}
