import type { Problem } from '../problem/problem.js';
import { clamp } from '../question/violation.js';
import type { Simulator } from './simulator.js';

/** The share of a price's response to a miss that it keeps for good. */
const LEARNING = 0.05;
/** Capacities respond less sharply, since a pipe's own flow grows with it. */
const SHARPNESS_OF_CAPACITIES = 0.3;
/** Shares of a mean cost. A price never falls so low that it could not come back in time. */
const [FIRST_OF_NODES, FIRST_OF_CAPACITIES, LEAST] = [0.3, 0.01, 1e-3];

/**
 * Prices on the least potentials and the capacities of one loading, which grow by a factor while they are missed. One
 * linear solve with the simulator's own factor passes them back to every corridor, around all loops.
 */
export class LimitPrices {
  /** By corridor: what it would be worth to shrink its loss e-fold, and to raise its capacity e-fold. */
  readonly ofLoss: Float64Array;
  readonly ofCapacity: Float64Array;
  /** What the present misses are worth. */
  penalty = 0;
  private readonly problem: Problem;
  private readonly keptOfNodes: Float64Array;
  private readonly keptOfCapacities: Float64Array;
  private readonly adjoint: Float64Array;
  private readonly least: number;

  /** Losses are counted down from `top`, by node. `cost` is a rough guess at that of a design. */
  constructor(
    readonly simulator: Simulator,
    private readonly top: Float64Array,
    cost: number,
  ) {
    const { nodeCount, edgeCount } = (this.problem = simulator.problem);
    this.ofLoss = new Float64Array(edgeCount);
    this.ofCapacity = new Float64Array(edgeCount);
    this.keptOfNodes = new Float64Array(nodeCount).fill((FIRST_OF_NODES * cost) / nodeCount);
    this.keptOfCapacities = new Float64Array(edgeCount).fill((FIRST_OF_CAPACITIES * cost) / edgeCount);
    this.adjoint = new Float64Array(nodeCount + 1);
    this.least = (LEAST * cost) / nodeCount;
  }

  /**
   * After the simulator has followed a change. A price is its kept part times (use / limit)^sharpness. `widened` is a
   * factor on each corridor's capacity.
   */
  update(sharpness: number, widened: Float64Array): void {
    const { simulator, adjoint, top, ofLoss, ofCapacity } = this;
    const { flow, potential, weight, limits, regime } = simulator;
    const { tail, head } = this.problem;
    this.penalty = 0;
    adjoint.fill(0);
    for (let node = 0; node < top.length; node++) {
      const allowed = top[node] - limits.low[node];
      if (!(allowed > 0 && allowed < Infinity)) continue;
      adjoint[node] =
        this.respond(this.keptOfNodes, node, (top[node] - potential[node]) / allowed, sharpness) / allowed;
    }
    for (const corridor of limits.limited) {
      const { minFlow, maxFlow } = regime[corridor];
      const use = flow[corridor] / (widened[corridor] * (flow[corridor] > 0 ? maxFlow : minFlow));
      const price = this.respond(this.keptOfCapacities, corridor, use, SHARPNESS_OF_CAPACITIES * sharpness);
      ofCapacity[corridor] = price;
      if (price === 0) continue;
      adjoint[tail[corridor]] -= (price * weight[corridor]) / flow[corridor];
      adjoint[head[corridor]] += (price * weight[corridor]) / flow[corridor];
    }
    simulator.respond(adjoint);
    for (let corridor = 0; corridor < ofLoss.length; corridor++) {
      const own = ofCapacity[corridor] && ofCapacity[corridor] / flow[corridor];
      const loss = potential[tail[corridor]] - potential[head[corridor]] - (regime[corridor].law?.drop(0) ?? 0);
      ofLoss[corridor] = weight[corridor] * (adjoint[head[corridor]] - adjoint[tail[corridor]] - own) * loss;
    }
    simulator.work += 0.08 * (top.length + limits.limited.length + ofLoss.length);
  }

  private respond(kept: Float64Array, at: number, use: number, sharpness: number): number {
    const response = use > 1e-3 ? clamp(sharpness * Math.log(use), -12, 4) : -12;
    const price = use > 1e-3 ? kept[at] * Math.exp(response) : 0;
    kept[at] = Math.max(this.least, kept[at] * (1 + LEARNING * clamp(response, -2, 2)));
    if (price > 0) this.penalty += price * (Math.min(use, 2) - 1);
    return price;
  }
}
