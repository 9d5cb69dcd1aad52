import { buildAdjacency, type Adjacency } from '@pbnd/graph';
import { copyDesign, designCost, emptyState, type Design, type Problem, type State } from '../problem/problem.js';
import type { Regime } from '../question/question.js';
import type { Task } from '../search/tasks.js';
import { Forecast } from './forecast.js';
import { seededRandom } from './random.js';
import { Simulator } from './simulator.js';
import type { Hints, Trials } from './trials.js';

/** The temperatures are in the typical cost of one size more. */
export interface Cooling {
  /** For each corridor that has a choice. */
  readonly sweeps: number;
  readonly hot: number;
  readonly cold: number;
  /** The corridors that may change. Default: all. */
  readonly district?: readonly number[];
}

/** The best design of a run. */
export interface Annealed {
  readonly design: Design;
  readonly cost: number;
  /** It fails in a loading that the annealer does not consider, and needs repair. */
  readonly isRefuted: boolean;
}

interface Change {
  readonly corridor: number;
  readonly from: number;
  readonly to: number;
}

/** Newton's method converges so fast that the step after this residual is accurate to far less. */
const PRECISION = 3e-3;
/** A design that seems to miss its limits by less is simulated exactly. */
const PROMISING = 1e-4;
const STEPS_PER_PAUSE = 50;
const OVERTIME = 2.5;
/** For each corridor and loading. A large design improves at almost every move, and to verify each would take all the time. */
const WORK_BETWEEN_OFFERS = 25;
const MOST_CREDIT = 20_000;
/** The share of the moves that change two corridors. */
const PAIRS = 0.5;
/** The price of misses rises while less than this share of the walk is within the limits, and otherwise falls. */
const WITHIN_LIMITS = 0.2;

/**
 * Simulated annealing over the options of passive corridors, with a price on missed limits that keeps the walk near
 * their border. A move is first forecast from the last factor, and simulated only if that would accept it.
 */
export class Annealer {
  private readonly problem: Problem;
  private readonly adjacency: Adjacency;
  private readonly random = seededRandom(1);
  private readonly forecasts: Forecast[];
  /** By loading, the state and the statuses before the move that is being tried. */
  private readonly saved: State[];
  private readonly statuses: Regime[][] = [];
  private readonly leaders: number[];
  private movable: number[] = [];
  private readonly isMovable: Uint8Array;
  private readonly all: Int32Array;
  private readonly costs: number[][];
  private design: Design;
  private cost = 0;
  private miss = 0;
  private isRefuted = false;
  /** Work that has earned a verification. */
  private credit = MOST_CREDIT;

  constructor(
    private readonly trials: Trials,
    readonly loadings: readonly number[],
    start: Design,
  ) {
    const problem = (this.problem = trials.problem);
    const { corridors } = problem;
    this.design = start;
    this.adjacency = buildAdjacency(problem, 'both');
    this.forecasts = loadings.map((loading) => new Forecast(new Simulator(problem, loading, this.adjacency)));
    this.saved = loadings.map(() => emptyState(problem));
    this.isMovable = new Uint8Array(corridors.length);
    this.all = Int32Array.from(corridors.keys());
    this.leaders = [...corridors.keys()].filter(
      (at) => corridors[at].group[0] === at && corridors[at].options.length > 1,
    );
    this.costs = corridors.map(({ options }) => options.map(({ cost }) => cost));
  }

  /** Offers what it finds to the search, until a design fails in a loading that it does not consider. */
  *run(start: Design, hints: Hints, { sweeps, hot, cold, district }: Cooling): Task<Annealed | undefined> {
    const { trials, random } = this;
    this.confineTo(district ?? this.leaders);
    if (this.movable.length === 0 || !this.load(start, hints)) return undefined;
    const unit = this.typicalStep();
    this.isRefuted = false;
    const steps = sweeps * this.movable.length;
    let price = 0.5 * Math.sqrt(this.movable.length) * Math.max(this.cost / Math.sqrt(this.leaders.length), unit);
    let best: { design: Design; cost: number } | undefined;
    // The price can change e-fold in ten sweeps, and at least four times so in a run.
    const pace = 1 + Math.min(0.1, STEPS_PER_PAUSE / Math.min(Math.max(1500, 10 * this.movable.length), steps / 4));
    // A run that has met no design by its end goes on cold, while the price rises.
    for (let step = 0; step < (best ? steps : OVERTIME * steps); step += STEPS_PER_PAUSE) {
      const temperature = unit * hot * (cold / hot) ** Math.min(1, step / steps);
      let feasible = 0;
      for (let move = 0; move < STEPS_PER_PAUSE; move++) {
        const isMoved = this.tryMove(this.propose(), -temperature * Math.log(random()), price);
        if (this.miss > PROMISING) continue;
        if (this.miss === 0) feasible++;
        if ((!isMoved && step + move > 0) || this.cost >= (best?.cost ?? Infinity) - 1e-9 * unit) continue;
        const isRecord = this.cost < trials.search.cost * (1 - 1e-12);
        if (this.miss > 0 && isRecord && !(this.credit > 0 && (yield* this.offer(this.design)))) continue;
        best = { design: copyDesign(this.design), cost: this.cost };
      }
      const isDue = this.credit > 0 || step + STEPS_PER_PAUSE >= steps;
      if (best && isDue && best.cost < trials.search.cost * (1 - 1e-12) && !(yield* this.offer(best.design)))
        best = undefined;
      price *= pace ** (WITHIN_LIMITS - feasible / STEPS_PER_PAUSE > 0 ? 1 : -1);
      price = Math.min(price, 1e6 * (this.cost + unit));
      yield this.takeWork();
    }
    return best && { ...best, isRefuted: this.isRefuted };
  }

  private confineTo(corridors: readonly number[]): void {
    this.isMovable.fill(0);
    for (const corridor of corridors) this.isMovable[this.problem.corridors[corridor].group[0]] = 1;
    this.movable = this.leaders.filter((corridor) => this.isMovable[corridor]);
  }

  private *offer(design: Design): Task<boolean> {
    if (this.isRefuted) return true;
    const hints: State[] = [];
    this.loadings.forEach((loading, at) => (hints[loading] = this.forecasts[at].simulator));
    const verdict = yield* this.trials.run(design, hints, true);
    this.credit -= WORK_BETWEEN_OFFERS * this.all.length * this.problem.loadings.length;
    this.isRefuted = verdict.kind !== 'feasible' && !this.loadings.includes(verdict.loading);
    return verdict.kind === 'feasible' || this.isRefuted;
  }

  private takeWork(): number {
    let work = 0.1 * STEPS_PER_PAUSE;
    for (const { simulator } of this.forecasts) {
      work += simulator.work;
      simulator.work = 0;
    }
    this.credit = Math.min(this.credit + work, MOST_CREDIT);
    return work;
  }

  private load(start: Design, hints: Hints): boolean {
    this.design = copyDesign(start);
    this.cost = designCost(this.problem, start);
    this.miss = 0;
    return this.forecasts.every(({ simulator }, at) => {
      if (!simulator.load(start, hints[this.loadings[at]]) || !simulator.solve()) return false;
      this.miss += simulator.limits.measure(simulator.flow, simulator.potential);
      return true;
    });
  }

  private typicalStep(): number {
    const steps = this.movable.map((corridor) => {
      const costs = this.costs[corridor];
      const option = Math.max(1, this.design.option[corridor]);
      return Math.abs(costs[option] - costs[option - 1]);
    });
    return steps.reduce((sum, step) => sum + step, 0) / steps.length || 1;
  }

  private stepOf(corridor: number, direction: number): Change | undefined {
    const from = this.design.option[corridor];
    const count = this.costs[corridor].length;
    const chance = this.random();
    const to = from + direction * (chance < 0.8 ? 1 : chance < 0.9 ? 2 : 1 + Math.floor(this.random() * count));
    return to >= 0 && to < count ? { corridor, from, to } : undefined;
  }

  /** One corridor a size or so up or down, and often another, mostly nearby, the other way. */
  private propose(): Change[] {
    const { random, movable, problem } = this;
    const { start, edge, neighbour } = this.adjacency;
    const direction = random() < 0.7 ? -1 : 1;
    const first = this.stepOf(movable[Math.floor(random() * movable.length)], direction);
    if (first === undefined) return [];
    const changes = [first];
    if (random() < PAIRS) {
      let other = movable[Math.floor(random() * movable.length)];
      let node = random() < 0.5 ? problem.tail[first.corridor] : problem.head[first.corridor];
      while (random() < 0.85 && start[node] < start[node + 1]) {
        const at = start[node] + Math.floor(random() * (start[node + 1] - start[node]));
        [other, node] = [problem.corridors[edge[at]].group[0], neighbour[at]];
      }
      const second = other === first.corridor || !this.isMovable[other] ? undefined : this.stepOf(other, -direction);
      if (second) changes.push(second);
    }
    if (changes.every(({ corridor }) => problem.corridors[corridor].group.length === 1)) return changes;
    return changes.flatMap((change) =>
      problem.corridors[change.corridor].group.map((corridor) => ({ ...change, corridor })),
    );
  }

  /** Accepts the changes if the cost and the price of the misses rise by less than `allowance`. */
  private tryMove(changes: readonly Change[], allowance: number, price: number): boolean {
    const { forecasts, costs } = this;
    let extra = 0;
    for (const { corridor, from, to } of changes) extra += costs[corridor][to] - costs[corridor][from];
    const mostMiss = this.miss + (allowance - extra) / price;
    if (changes.length === 0 || mostMiss < 0) return false;
    let miss = 0;
    for (const forecast of forecasts) {
      const { regimes } = forecast.simulator.loading;
      forecast.begin();
      for (const { corridor, to } of changes) if (!forecast.add(corridor, regimes[corridor][to][0])) return false;
      if (!forecast.simulator.isRegulated && !((miss += forecast.miss()) <= mostMiss)) return false;
    }
    miss = 0;
    for (let at = 0; at < forecasts.length; at++) {
      const { simulator } = forecasts[at];
      this.saved[at].flow.set(simulator.flow);
      this.saved[at].potential.set(simulator.potential);
      this.statuses[at] = simulator.switching.map((corridor) => simulator.regime[corridor]);
      forecasts[at].forecastFlows(this.all);
      simulator.flow.set(forecasts[at].flow);
      simulator.potential.set(forecasts[at].potential);
      for (const { corridor, to } of changes) simulator.change(corridor, to);
      miss += simulator.follow(PRECISION) ? simulator.limits.measure(simulator.flow, simulator.potential) : Infinity;
      if (miss <= mostMiss) continue;
      this.undo(changes, at);
      return false;
    }
    for (const { corridor, to } of changes) this.design.option[corridor] = to;
    this.cost += extra;
    this.miss = miss;
    return true;
  }

  private undo(changes: readonly Change[], last: number): void {
    for (let at = 0; at <= last; at++) {
      const { simulator } = this.forecasts[at];
      for (const { corridor, from } of changes) simulator.change(corridor, from);
      simulator.switching.forEach((corridor, index) => simulator.setRegime(corridor, this.statuses[at][index]));
      simulator.flow.set(this.saved[at].flow);
      simulator.potential.set(this.saved[at].potential);
      simulator.refresh();
    }
  }
}
