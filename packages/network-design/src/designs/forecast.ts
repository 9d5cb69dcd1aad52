import { isOpen, type State } from '../problem/problem.js';
import type { Regime } from '../question/question.js';
import type { Simulator } from './simulator.js';

/** Beside a bridge, the rest of the network conducts nothing but rounding. */
const BRIDGE = 1e-7;

/** What a simulator's state would become if a corridor or two changed: exact on them, and linear in the rest. */
export class Forecast implements State {
  readonly flow: Float64Array;
  readonly potential: Float64Array;
  private readonly influence: Float64Array;
  private readonly changed: { corridor: number; regime: Regime; flow: number }[] = [];

  constructor(readonly simulator: Simulator) {
    this.flow = new Float64Array(simulator.flow.length);
    this.potential = new Float64Array(simulator.potential.length);
    this.influence = new Float64Array(simulator.potential.length + 1);
  }

  begin(): void {
    this.potential.set(this.simulator.potential);
    this.changed.length = 0;
  }

  /** False if the change would cut off a flow. */
  add(corridor: number, regime: Regime): boolean {
    const { simulator, influence, potential } = this;
    const { problem } = simulator;
    const tail = problem.tail[corridor];
    const head = problem.head[corridor];
    const weight = simulator.weight[corridor];
    const drop = potential[tail] - potential[head];
    const flow = simulator.flow[corridor] + weight * (drop - simulator.potential[tail] + simulator.potential[head]);
    if (weight === 0 && !simulator.limits.areJoined(tail, head)) {
      this.changed.push({ corridor, regime, flow: 0 });
      return true;
    }
    simulator.influence(corridor, influence);
    const resistance = influence[tail] - influence[head];
    // What the rest of the network conducts between the corridor's ends; without limit between two held nodes.
    const beside = resistance > 0 ? 1 / resistance - weight : Infinity;
    const isBridge = beside < BRIDGE * weight;
    let [newFlow, newDrop] = [flow, drop];
    if (isOpen(regime)) {
      if (isBridge && Math.abs(flow) > 1e-9 * problem.scales.flow) return false;
      newFlow = 0;
      if (!isBridge) newDrop = drop + flow / beside;
    } else if (regime.law === undefined) {
      newDrop = regime.minDrop;
      if (!isBridge) newFlow = flow - (newDrop - drop) * beside;
    } else if (isBridge) newDrop = regime.law.drop(flow);
    else {
      // Between keeping the flow and keeping the drop, the law crosses the line of what the rest would do.
      const { law } = regime;
      const atSameDrop = law.flowAt(drop);
      newFlow = Math.abs(atSameDrop) > Math.abs(flow) && beside < Infinity ? (flow + atSameDrop) / 2 : atSameDrop;
      for (let step = 0; step < 3 && beside < Infinity; step++) {
        const own = law.drop(newFlow);
        newFlow -= (own - drop + (newFlow - flow) / beside) / (law.slope(newFlow, own) + 1 / beside);
      }
      newDrop = drop - (newFlow - flow) / beside;
    }
    if (!Number.isFinite(newFlow + newDrop)) return false;
    const amount = resistance > 0 ? (newDrop - drop) / resistance : 0;
    for (let node = 0; node < potential.length; node++) potential[node] += amount * influence[node];
    this.changed.push({ corridor, regime, flow: newFlow });
    simulator.work += 0.3;
    return true;
  }

  /** By how much the forecast state misses its limits. */
  miss(): number {
    const { simulator, changed } = this;
    const { limits, regime } = simulator;
    this.forecastFlows(limits.watched);
    const before = changed.map((change) => regime[change.corridor]);
    for (const change of changed) regime[change.corridor] = change.regime;
    const miss = limits.measure(this.flow, this.potential);
    for (let at = changed.length - 1; at >= 0; at--) regime[changed[at].corridor] = before[at];
    simulator.work +=
      0.2 + (limits.hasFloatingParts ? 0.015 : 0.004) * this.potential.length + 0.005 * limits.watched.length;
    return miss;
  }

  /** Brings the flows of these corridors up to date with the potentials. */
  forecastFlows(corridors: Int32Array): void {
    const { flow, potential, simulator } = this;
    const { tail, head } = simulator.problem;
    const before = simulator.potential;
    for (let at = 0; at < corridors.length; at++) {
      const corridor = corridors[at];
      const more =
        potential[tail[corridor]] - before[tail[corridor]] - potential[head[corridor]] + before[head[corridor]];
      flow[corridor] = simulator.flow[corridor] + simulator.weight[corridor] * more;
    }
    for (const change of this.changed) flow[change.corridor] = change.flow;
  }
}
