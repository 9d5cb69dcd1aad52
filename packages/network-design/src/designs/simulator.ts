import { buildAdjacency, type Adjacency } from '@pbnd/graph';
import { prepareLaplacian, type PreparedLaplacian } from '@pbnd/potential-flow';
import { isOpen, type Design, type Loading, type Problem, type State } from '../problem/problem.js';
import type { Regime } from '../question/question.js';
import { Limits } from './limits.js';
import { heldFlowOf, nextStatus } from './statuses.js';

const MOST_STEPS = 80;
const MOST_SWITCHES = 20;
/** Slopes below this, in units of the problem, are raised to it. That changes the steps, not where they lead. */
const LEAST_SLOPE = 1e-7;
/** So far from the border of its status, in units of the problem, a pump or valve is surely inside it. */
const CLEAR = 1e-6;

/** In a search, a pipe's law is extrapolated while its flow stays within this share, as a power of about 1 + `BEND`. */
const NEARBY = 0.04;
const BEND = 0.88;

/** Its flow and drop follow from the rest of the network: there is no mode to choose. */
export function isPassive(regimes: readonly Regime[]): boolean {
  const [regime] = regimes;
  if (regime.status !== undefined) return true;
  const isTied = regime.law !== undefined || regime.minDrop === regime.maxDrop || isOpen(regime);
  return regimes.length === 1 && isTied && regime.endLimits.every(({ tail, head }) => tail === 0 || head === 0);
}

/**
 * Newton's method for one loading of a passive design. Unlike `solveFlow`, it keeps its factor and its state, so that
 * a search can ask what a change would do, and follow it in a step or two.
 */
export class Simulator implements State {
  readonly flow: Float64Array;
  readonly potential: Float64Array;
  /** The inverse slope of each corridor's law in the last step. */
  readonly weight: Float64Array;
  readonly regime: Regime[];
  readonly limits: Limits;
  readonly loading: Loading;
  /** In about microseconds, since the caller last reset it. */
  work = 0;
  /** The corridors that can hold a pump or valve, and the regimes of the option that each corridor has. */
  readonly switching: readonly number[];
  private readonly ways: (readonly Regime[])[];
  private readonly conductance: Float64Array;
  private readonly laplacian: PreparedLaplacian;
  /** Each node's place in the linear system, where all held nodes are one. */
  private readonly place: Int32Array;
  private readonly residual: Float64Array;
  private readonly correction: Float64Array;
  private readonly leastSlope: number;
  /** The worst miss of a law before the last step. */
  private worst = 0;
  /** By corridor: the pipe whose law was last evaluated, and the flow, drop and slope there. */
  private readonly knownPipe: (Regime | undefined)[];
  private readonly known: Float64Array;

  constructor(
    readonly problem: Problem,
    loading: number,
    adjacency: Adjacency = buildAdjacency(problem, 'both'),
  ) {
    const { nodeCount, edgeCount, tail, head, scales } = problem;
    this.loading = problem.loadings[loading];
    const { minPotential, maxPotential, regimes } = this.loading;
    this.flow = new Float64Array(edgeCount);
    this.potential = minPotential.map((least, node) => (least === maxPotential[node] ? least : 0));
    this.weight = new Float64Array(edgeCount);
    this.conductance = new Float64Array(edgeCount).fill(1);
    this.residual = new Float64Array(edgeCount);
    this.knownPipe = new Array<Regime | undefined>(edgeCount).fill(undefined);
    this.known = new Float64Array(3 * edgeCount);
    this.correction = new Float64Array(nodeCount + 1);
    this.regime = regimes.map((byOption) => byOption[0][0]);
    this.ways = regimes.map((byOption) => byOption[0]);
    this.switching = [...regimes.keys()].filter((corridor) => regimes[corridor].some((ways) => ways[0].status));
    this.limits = new Limits(problem, this.loading, { adjacency, regime: this.regime });
    const place = Int32Array.from(minPotential, (least, node) => (least === maxPotential[node] ? nodeCount : node));
    this.place = place;
    const ends = { tail: tail.map((node) => place[node]), head: head.map((node) => place[node]) };
    this.laplacian = prepareLaplacian({ nodeCount: nodeCount + 1, edgeCount, ...ends }, nodeCount);
    this.leastSlope = (LEAST_SLOPE * scales.potential) / scales.flow;
  }

  /** False if the design has modes. Where the operator chooses balances, those of `hint` are taken. */
  load(design: Design, hint?: State): boolean {
    const { regimes } = this.loading;
    for (let corridor = 0; corridor < regimes.length; corridor++) {
      const ways = regimes[corridor][design.option[corridor]];
      if (!isPassive(ways)) return false;
      this.ways[corridor] = ways;
      this.regime[corridor] = ways[0];
      const flow = hint?.flow[corridor] ?? 0;
      this.flow[corridor] = isOpen(ways[0]) || !Number.isFinite(flow) ? 0 : flow;
    }
    this.conductance.set(design.conductance);
    this.potential.forEach((_potential, node) => {
      if (this.place[node] === node) this.potential[node] = 0;
    });
    this.limits.readAll(hint);
    this.work += 0.1 * regimes.length;
    return true;
  }

  /** Gives one corridor another passive option, which carries `scale` times its own flow at any drop. */
  change(corridor: number, option: number, scale = 1): void {
    const ways = this.loading.regimes[corridor][option];
    if (scale !== this.conductance[corridor]) this.knownPipe[corridor] = undefined;
    this.conductance[corridor] = scale;
    if (ways !== this.ways[corridor]) this.setRegime(corridor, (this.ways[corridor] = ways)[0]);
  }

  setRegime(corridor: number, regime: Regime): void {
    const [before, after] = [heldFlowOf(this.regime[corridor]), heldFlowOf(regime)];
    this.regime[corridor] = regime;
    if (after !== undefined) this.flow[corridor] = after;
    this.limits.readCorridor(corridor);
    if (before === after) return;
    this.limits.readParts();
    this.work += 0.1 * this.flow.length;
  }

  /** A valve holds a set point, which the linear forecast of a change knows nothing of. */
  get isRegulated(): boolean {
    return this.switching.some((corridor) => this.regime[corridor].status?.setPoint);
  }

  /** After `solve`: no other state meets the laws, so one that misses a limit proves the design infeasible. */
  get isUnique(): boolean {
    return this.limits.isDetermined && this.switching.every((corridor) => this.isPinned(corridor));
  }

  /** A pump or valve could neither carry another flow at its drop, nor have another drop at its flow. */
  private isPinned(corridor: number): boolean {
    const { tail, head, scales } = this.problem;
    const [ways, regime, flow] = [this.ways[corridor], this.regime[corridor], this.flow[corridor]];
    if (ways.some(({ status }) => status?.setPoint)) return false;
    const { law, minFlow, maxFlow, minDrop, maxDrop } = regime.status?.own ?? regime;
    if (heldFlowOf(regime) !== undefined) {
      const drop = this.potential[tail[corridor]] - this.potential[head[corridor]];
      const isPressed = Math.min(drop - minDrop, maxDrop - drop) > CLEAR * scales.potential;
      return this.limits.areJoined(tail[corridor], head[corridor]) && (isPressed || ways[0].law?.isStrict === true);
    }
    const step = CLEAR * scales.flow;
    const isLevel = law?.isStrict === false && [-step, step].some((by) => law.drop(flow + by) === law.drop(flow));
    return !isLevel && Math.min(flow - minFlow, maxFlow - flow) > step;
  }

  /** From flows that may be far off, to the precision of the arithmetic. False if it does not converge. */
  solve(): boolean {
    return this.settle(1e-11, true);
  }

  /** From flows that are nearly right, until the laws are missed by at most this share of a unit of potential. */
  follow(precision: number): boolean {
    return this.settle(this.isRegulated ? precision ** 2 : precision, false);
  }

  private settle(precision: number, isExact: boolean): boolean {
    const { problem, flow, potential, regime } = this;
    for (let round = 0; round < MOST_SWITCHES; round++) {
      if (!this.converge(precision, isExact, isExact || round > 0) && this.switching.length === 0) return false;
      let isSettled = true;
      for (const corridor of this.switching) {
        const [atTail, atHead] = [potential[problem.tail[corridor]], potential[problem.head[corridor]]];
        const point = { flow: flow[corridor], atTail, atHead, conductance: 1 };
        const next = nextStatus(
          this.ways[corridor],
          regime[corridor],
          point,
          problem.scales,
          30 * precision ** (isExact ? 1 : 1.5),
        );
        // Valves that all switch at once can chase each other, so later rounds switch one.
        if (next === regime[corridor] || (!isSettled && round > 3)) continue;
        this.setRegime(corridor, next);
        isSettled = false;
      }
      if (isSettled) return this.worst <= precision * problem.scales.potential;
    }
    return false;
  }

  private converge(precision: number, isExact: boolean, isFarOff: boolean): boolean {
    const { scales } = this.problem;
    for (let step = 0; step < MOST_STEPS; step++) {
      // At first no law is taken to be flatter than at a fair flow, or idle edges would draw all of it.
      this.worst = this.linearise(isFarOff && step < 3 ? 0.1 ** (2 * step + 1) * scales.flow : 0, isExact);
      const moved = this.advance();
      if (!(this.worst < Infinity)) return false;
      const isStill = !isExact || moved <= precision * scales.flow || step > 30;
      if (this.worst <= precision * scales.potential && isStill && (step > 0 || !isFarOff)) return true;
    }
    return false;
  }

  /** Renews the factor after the state was set from outside. */
  refresh(): void {
    this.linearise(0, false);
  }

  /** The potentials, to first order, that these balances add. The array is overwritten, and has a spare entry. */
  respond(balance: Float64Array): void {
    const { place, laplacian } = this;
    laplacian.solve(balance, balance);
    this.work += 0.012 * place.length;
  }

  /** The potentials that a unit of flow adds when it enters at the corridor's tail and leaves at its head. */
  influence(corridor: number, result: Float64Array): void {
    result.fill(0);
    result[this.place[this.problem.tail[corridor]]] += 1;
    result[this.place[this.problem.head[corridor]]] -= 1;
    this.respond(result);
  }

  /** Returns the worst miss of a law. */
  private linearise(leastFlow: number, isExact: boolean): number {
    const { flow, potential, weight, residual, regime, conductance, leastSlope, known, knownPipe } = this;
    const reach = isExact || leastFlow > 0 ? 0 : NEARBY;
    const unnoticed = 1e-4 * reach * this.problem.scales.flow;
    const { tail, head } = this.problem;
    let worst = 0;
    for (let corridor = 0; corridor < flow.length; corridor++) {
      const at = 3 * corridor;
      const moved = flow[corridor] - known[at];
      if (knownPipe[corridor] === regime[corridor] && Math.abs(moved) < reach * Math.abs(known[at]) + unnoticed) {
        const bend = Math.abs(moved) < unnoticed ? 0 : (BEND * moved) / known[at];
        const drop = known[at + 1] + known[at + 2] * moved * (1 + 0.5 * bend);
        weight[corridor] = 1 / Math.max(known[at + 2] * (1 + bend), leastSlope);
        residual[corridor] = drop - (potential[tail[corridor]] - potential[head[corridor]]);
        worst = Math.max(worst, Math.abs(residual[corridor]));
        continue;
      }
      const { law, minDrop, status } = regime[corridor];
      if (law === undefined && heldFlowOf(regime[corridor]) !== undefined) {
        weight[corridor] = residual[corridor] = 0;
        continue;
      }
      let drop = minDrop;
      if (status?.setPoint) {
        // It is taken as an ideal edge whose drop closes the gap to its set point.
        const [atTail, atHead] = [potential[tail[corridor]], potential[head[corridor]]];
        drop = atTail - atHead + status.setPoint.tail * atTail + status.setPoint.head * atHead - status.setPoint.most;
      }
      let slope = 0;
      if (law !== undefined) {
        const scale = conductance[corridor];
        const load = flow[corridor] / scale;
        known[at] = load;
        known[at + 1] = drop = law.drop(load);
        known[at + 2] = law.slope(load, drop);
        knownPipe[corridor] = !status && scale === 1 && law.breaks.length > 0 ? regime[corridor] : undefined;
        const isIdle = Math.abs(flow[corridor]) < leastFlow;
        slope = (isIdle ? law.slope(leastFlow / scale, law.drop(leastFlow / scale)) : known[at + 2]) / scale;
      }
      weight[corridor] = 1 / Math.max(slope, leastSlope);
      residual[corridor] = drop - (potential[tail[corridor]] - potential[head[corridor]]);
      worst = Math.max(worst, Math.abs(residual[corridor]));
    }
    if (worst < Infinity) this.laplacian.factor(weight);
    this.work += 0.5 + (isExact ? 0.1 : 0.04) * flow.length;
    return worst;
  }

  /** Returns the greatest change of a flow. */
  private advance(): number {
    const { flow, potential, weight, residual, correction, place } = this;
    const { tail, head } = this.problem;
    correction.set(this.limits.balance);
    for (let corridor = 0; corridor < flow.length; corridor++) {
      const carried = flow[corridor] - weight[corridor] * residual[corridor];
      correction[place[tail[corridor]]] -= carried;
      correction[place[head[corridor]]] += carried;
    }
    this.respond(correction);
    let moved = 0;
    for (let corridor = 0; corridor < flow.length; corridor++) {
      const change = weight[corridor] * (correction[tail[corridor]] - correction[head[corridor]] - residual[corridor]);
      flow[corridor] += change;
      moved = Math.max(moved, Math.abs(change));
    }
    for (let node = 0; node < potential.length; node++) potential[node] += correction[node];
    return moved;
  }
}
