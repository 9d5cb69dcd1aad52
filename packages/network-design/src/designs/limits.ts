import type { Adjacency } from '@pbnd/graph';
import { Components } from '../problem/components.js';
import { isOpen, outflows, type Loading, type Problem, type State } from '../problem/problem.js';
import type { Regime } from '../question/question.js';
import { clamp, outside } from '../question/violation.js';
import { heldFlowOf } from './statuses.js';

const HELD = -1;

/** The design as a simulator holds it. */
interface Equipment {
  readonly adjacency: Adjacency;
  readonly regime: readonly Regime[];
}

/** The balances and limits of one loading under a passive design, and how far a state misses them. */
export class Limits {
  /** What enters at each node in the simulation; 0 at held nodes. A part without one is made to add up to 0. */
  readonly balance: Float64Array;
  /** The state is unique, so that one which misses a limit proves the design infeasible. */
  isDetermined = true;
  /** Of the last state that was measured: root sums of squares, in units of the problem. */
  potentialMiss = 0;
  flowMiss = 0;
  /** By node, with the ratings of the corridors that meet there. */
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** The corridors with a limit on their flow, and one over the flow that a miss is compared with. */
  readonly limited: Int32Array;
  readonly perFlow: Float64Array;
  /** The corridors whose flows `measure` reads. */
  readonly watched: Int32Array;
  /** What each part without a held node is raised by, in the last state that was measured. */
  private readonly level: Float64Array;
  private readonly ceiling: Float64Array;
  private readonly part: Int32Array;
  private floating: number[] = [];
  private readonly wanted: Float64Array;
  private readonly metered: number[] = [];
  /** The corridors from a node to itself, which the adjacency leaves out. */
  private readonly loops: number[];
  private unserved = 0;

  constructor(
    private readonly problem: Problem,
    private readonly loading: Loading,
    private readonly equipment: Equipment,
  ) {
    const { nodeCount, scales } = problem;
    this.balance = new Float64Array(nodeCount);
    this.wanted = new Float64Array(nodeCount);
    this.level = new Float64Array(nodeCount);
    this.ceiling = new Float64Array(nodeCount);
    this.part = new Int32Array(nodeCount);
    this.loops = [...problem.tail.keys()].filter((corridor) => problem.tail[corridor] === problem.head[corridor]);
    this.low = loading.minPotential.slice();
    this.high = loading.maxPotential.slice();
    const tightest = loading.regimes.map((byOption) =>
      Math.min(...byOption.map(([way]) => (isOpen(way) ? Infinity : Math.min(-way.minFlow, way.maxFlow)))),
    );
    this.limited = Int32Array.from(tightest.keys()).filter((corridor) => tightest[corridor] < Infinity);
    this.perFlow = Float64Array.from(tightest, (limit) => 1 / clamp(4 * limit, 0.1 * scales.flow, scales.flow));
    for (let node = 0; node < nodeCount; node++) {
      const hasRange = loading.minBalance[node] > -Infinity || loading.maxBalance[node] < Infinity;
      if (this.isHeld(node) && hasRange) this.metered.push(node);
    }
    const { start, edge } = equipment.adjacency;
    const atMeters = this.metered.flatMap((node) => [...edge.subarray(start[node], start[node + 1])]);
    this.watched = Int32Array.from([...this.limited, ...atMeters]);
  }

  get hasFloatingParts(): boolean {
    return this.floating.length > 0;
  }

  /** Flow can pass between the two nodes, perhaps by way of held ones. */
  areJoined(first: number, second: number): boolean {
    return this.part[first] === this.part[second];
  }

  readAll(hint: State | undefined): void {
    const { minBalance, maxBalance } = this.loading;
    const outflow = hint && outflows(this.problem, hint.flow);
    for (let node = 0; node < this.wanted.length; node++) {
      this.wanted[node] = this.isHeld(node) ? 0 : clamp(outflow?.[node] ?? 0, minBalance[node], maxBalance[node]);
      this.readNode(node);
    }
    this.readParts();
  }

  readCorridor(corridor: number): void {
    this.readNode(this.problem.tail[corridor]);
    this.readNode(this.problem.head[corridor]);
  }

  /** Finds the parts that the design connects, and lets the operator's nodes make up each one's balance. */
  readParts(): void {
    const { problem, balance, part } = this;
    const { minBalance, maxBalance } = this.loading;
    const parts = new Components(problem.nodeCount);
    const brought = new Float64Array(problem.nodeCount);
    let hasIdealLoop = false;
    const ideal = new Components(problem.nodeCount + 1);
    this.equipment.regime.forEach((regime, corridor) => {
      const ends = [problem.tail[corridor], problem.head[corridor]];
      const held = heldFlowOf(regime);
      if (held !== undefined) {
        brought[ends[0]] -= held;
        brought[ends[1]] += held;
        return;
      }
      parts.join(ends[0], ends[1]);
      if (regime.law !== undefined) return;
      const [tail, head] = ends.map((node) => (this.isHeld(node) ? problem.nodeCount : node));
      hasIdealLoop ||= !ideal.join(tail, head);
    });
    const excess = new Float64Array(problem.nodeCount);
    const choosers = new Float64Array(problem.nodeCount);
    const hasHeld = new Uint8Array(problem.nodeCount);
    for (let node = 0; node < part.length; node++) {
      const root = (part[node] = parts.find(node));
      excess[root] += brought[node] + (balance[node] = this.wanted[node]);
      if (this.isHeld(node)) hasHeld[root] = 1;
      else if (minBalance[node] < maxBalance[node]) choosers[root]++;
    }
    this.isDetermined = !(hasIdealLoop as boolean);
    this.floating = [];
    this.unserved = 0;
    for (let node = 0; node < part.length; node++) {
      const root = part[node];
      if (choosers[root] + hasHeld[root] > 1) this.isDetermined = false;
      if (hasHeld[root]) part[node] = HELD;
      else {
        const chosen = clamp(balance[node] - excess[root], minBalance[node], maxBalance[node]);
        excess[root] += chosen - balance[node];
        balance[node] = chosen;
        if (root === node) this.floating.push(root);
      }
    }
    for (const root of this.floating) {
      balance[root] -= excess[root];
      this.unserved += (excess[root] / problem.scales.flow) ** 2;
    }
  }

  /** Both misses in one number. */
  measure(flow: Float64Array, potential: Float64Array): number {
    const { low, high, part, level, limited, perFlow } = this;
    const { regime } = this.equipment;
    if (this.hasFloatingParts) this.findLevels(potential);
    let squares = 0;
    for (let node = 0; node < part.length; node++) {
      const value = part[node] === HELD ? potential[node] : potential[node] + level[part[node]];
      if (value < low[node]) squares += (low[node] - value) ** 2;
      else if (value > high[node]) squares += (value - high[node]) ** 2;
    }
    this.potentialMiss = Math.sqrt(squares) / this.problem.scales.potential;
    squares = this.unserved;
    for (let at = 0; at < limited.length; at++) {
      const corridor = limited[at];
      const { minFlow, maxFlow } = regime[corridor];
      if (flow[corridor] > maxFlow) squares += ((flow[corridor] - maxFlow) * perFlow[corridor]) ** 2;
      else if (flow[corridor] < minFlow) squares += ((minFlow - flow[corridor]) * perFlow[corridor]) ** 2;
    }
    for (const node of this.metered) squares += this.balanceMiss(node, flow) ** 2;
    this.flowMiss = Math.sqrt(squares);
    return this.potentialMiss + this.flowMiss;
  }

  /** The potentials of the last state that was measured, with each part at its level. */
  levelled(potential: Float64Array): Float64Array {
    return potential.map((value, node) => (this.part[node] === HELD ? value : value + this.level[this.part[node]]));
  }

  private isHeld(node: number): boolean {
    return this.loading.minPotential[node] === this.loading.maxPotential[node];
  }

  private readNode(node: number): void {
    const { start, edge } = this.equipment.adjacency;
    this.low[node] = this.loading.minPotential[node];
    this.high[node] = this.loading.maxPotential[node];
    for (let at = start[node]; at < start[node + 1]; at++) this.readRatings(edge[at], node);
    for (const loop of this.loops) if (this.problem.tail[loop] === node) this.readRatings(loop, node);
  }

  private readRatings(corridor: number, node: number): void {
    const { endLimits, status } = this.equipment.regime[corridor];
    for (let at = status?.own.endLimits.length ?? 0; at < endLimits.length; at++) {
      const { tail, head, most } = endLimits[at];
      const factor =
        (this.problem.tail[corridor] === node ? tail : 0) + (this.problem.head[corridor] === node ? head : 0);
      if (factor > 0) this.high[node] = Math.min(this.high[node], most / factor);
      if (factor < 0) this.low[node] = Math.max(this.low[node], most / factor);
    }
  }

  /** A part stands as high as its upper limits allow, or else as low as its lower ones do, or else on 0. */
  private findLevels(potential: Float64Array): void {
    const { level, ceiling, part, low, high } = this;
    for (const root of this.floating) {
      level[root] = -Infinity;
      ceiling[root] = Infinity;
    }
    for (let node = 0; node < part.length; node++) {
      const root = part[node];
      if (root === HELD) continue;
      if (low[node] - potential[node] > level[root]) level[root] = low[node] - potential[node];
      if (high[node] - potential[node] < ceiling[root]) ceiling[root] = high[node] - potential[node];
    }
    for (const root of this.floating) {
      level[root] = ceiling[root] < Infinity ? ceiling[root] : level[root] > -Infinity ? level[root] : -potential[root];
    }
  }

  private balanceMiss(node: number, flow: Float64Array): number {
    const { start, edge } = this.equipment.adjacency;
    let outflow = 0;
    for (let at = start[node]; at < start[node + 1]; at++) {
      outflow += this.problem.tail[edge[at]] === node ? flow[edge[at]] : -flow[edge[at]];
    }
    return outside(outflow, this.loading.minBalance[node], this.loading.maxBalance[node]) / this.problem.scales.flow;
  }
}
