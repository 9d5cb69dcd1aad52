import { buildAdjacency, type Adjacency } from '@pbnd/graph';
import type { LinearSolver } from '../linear/linear-solver.js';
import {
  copyDesign,
  designCost,
  emptyState,
  TOLERANCE,
  type Design,
  type Problem,
  type State,
} from '../problem/problem.js';
import type { Search } from '../search/search.js';
import type { Task } from '../search/tasks.js';
import { FEASIBILITY_PRICES, restore, startAttempt, type Remainder } from './restore.js';
import { Simulator } from './simulator.js';

/** `infeasible` is certain; `unknown` means that no state was found. */
export type Verdict =
  | { readonly kind: 'feasible' }
  | {
      readonly kind: 'infeasible' | 'unknown';
      readonly loading: number;
      /** The nearest that the trial came. */
      readonly state: State;
      readonly remainder?: Remainder;
    };

type Outcome = Exclude<Verdict, { kind: 'feasible' }> | { readonly kind: 'feasible'; readonly state: State };

/** By loading, where known. */
export type Hints = readonly (State | undefined)[];

/** Flows that are near zero converge slowly, so a smaller miss of their limits is left to the linear programs. */
const CERTAIN_FLOW_MISS = 1e-6;
/** The price of a design's whole cost beside that of a missed law; low enough that no miss pays. */
const PRICE_OF_COST = 0.02;

/** So many loadings are all taken into the relaxation from the start. */
const FEW_LOADINGS = 3;

/** Of many loadings, the one with the most demand comes first; the others join as designs fail in them. */
function firstLoadings({ loadings }: Problem): number[] {
  if (loadings.length <= FEW_LOADINGS) return [...loadings.keys()];
  const demands = loadings.map(({ maxBalance }) => maxBalance.reduce((sum, most) => sum + Math.max(0, -most), 0));
  return [demands.indexOf(demands.reduce((most, demand) => Math.max(most, demand)))];
}

/** Tries designs in every loading, and offers those that hold to the search. */
export class Trials {
  readonly problem: Problem;
  /** The loadings that searches consider. Trials take them first, so another fails only where these hold. */
  readonly critical: number[];
  private order: readonly number[] = [];
  private readonly simulators: (Simulator | undefined)[] = [];
  private readonly adjacency: Adjacency;

  constructor(
    readonly search: Search,
    readonly solver: LinearSolver,
  ) {
    this.problem = search.problem;
    this.critical = [];
    for (const loading of firstLoadings(this.problem)) this.noteFailure(loading);
    this.adjacency = buildAdjacency(this.problem, 'both');
  }

  /** A good design failed in this loading. Without one, it is the next that is not yet considered. */
  noteFailure(loading = this.order.at(this.critical.length)): void {
    const { critical, problem } = this;
    if (loading === undefined || critical.includes(loading)) return;
    critical.push(loading);
    this.order = [...critical, ...[...problem.loadings.keys()].filter((other) => !critical.includes(other))];
  }

  /** Takes in the loading whose limits a passive design misses most. If it misses none, the design is offered. */
  *addWorstLoading(design: Design): Task<boolean> {
    let worst = { loading: -1, miss: 0 };
    const states: State[] = [];
    for (const loading of this.order) {
      const { kind, state } = yield* this.simulate(design, loading, states[this.order[0]]);
      states[loading] = state;
      if (kind === 'feasible' || this.critical.includes(loading)) continue;
      const { potentialMiss = 0, flowMiss = 0 } = this.simulators[loading]?.limits ?? {};
      if (!(potentialMiss + flowMiss < worst.miss)) worst = { loading, miss: potentialMiss + flowMiss };
    }
    if (worst.loading < 0) this.offer(design, states);
    else this.noteFailure(worst.loading);
    return worst.loading >= 0;
  }

  hasContinuousSize({ option }: Design): boolean {
    return this.problem.corridors.some(({ options }, corridor) => options[option[corridor]].continuous !== undefined);
  }

  /** With `simulateOnly`, no linear program is solved. A verdict of `feasible` on continuous sizes may be for others. */
  *run(design: Design, hints: Hints, simulateOnly = false): Task<Verdict> {
    if (!simulateOnly && this.hasContinuousSize(design)) return yield* this.resize(copyDesign(design), hints);
    const states: State[] = [];
    for (const loading of this.order) {
      const hint = hints[loading] ?? this.search.best?.states[loading] ?? hints.find((known) => known);
      let outcome = yield* this.simulate(design, loading, hint);
      if (outcome.kind === 'unknown' && !simulateOnly) outcome = yield* this.operate(design, loading, outcome.state);
      if (outcome.kind !== 'feasible') return outcome;
      states[loading] = outcome.state;
    }
    return this.offer(design, states);
  }

  *simulate(design: Design, loading: number, hint: State | undefined): Task<Outcome> {
    const simulator = (this.simulators[loading] ??= new Simulator(this.problem, loading, this.adjacency));
    simulator.work = 0;
    let outcome: Outcome = { kind: 'unknown', loading, state: hint ?? emptyState(this.problem) };
    if (simulator.load(design, hint) && simulator.solve()) {
      const { limits, flow, potential } = simulator;
      limits.measure(flow, potential);
      const state = { flow: flow.slice(), potential: limits.levelled(potential) };
      const misses = limits.potentialMiss > TOLERANCE || limits.flowMiss > CERTAIN_FLOW_MISS;
      outcome =
        misses || limits.flowMiss > TOLERANCE
          ? { kind: misses && simulator.isUnique ? 'infeasible' : 'unknown', loading, state }
          : { kind: 'feasible', state };
    }
    yield simulator.work;
    return outcome;
  }

  private offer(design: Design, states: readonly State[]): Verdict {
    return this.search.offer(design, states)
      ? { kind: 'feasible' }
      : { kind: 'unknown', loading: this.order[0], state: states[0] };
  }

  private *operate(design: Design, loading: number, start: State): Task<Outcome> {
    const { problem, solver } = this;
    const state = startAttempt(problem, design, loading, start);
    const remainder = yield* restore({ problem, solver, design, attempts: [state] });
    return remainder.miss <= TOLERANCE ? { kind: 'feasible', state } : { kind: 'unknown', loading, state, remainder };
  }

  /** Moves the continuous sizes to a local optimum, in all loadings at once. */
  private *resize(design: Design, hints: Hints): Task<Verdict> {
    const { problem, solver } = this;
    const starts: State[] = [];
    for (const loading of problem.loadings.keys()) {
      starts.push(
        hints[loading] ??
          (yield* this.simulate(
            design,
            loading,
            hints.find((known) => known),
          )).state,
      );
    }
    const attempts = starts.map((start, loading) => startAttempt(problem, design, loading, start));
    const restoration = { problem, solver, design, attempts };
    const failure = { kind: 'unknown', loading: this.order[0], state: attempts[this.order[0]] } as const;
    if ((yield* restore(restoration)).miss > TOLERANCE || !this.search.offer(design, attempts)) return failure;
    const cost = designCost(problem, design);
    if (cost === 0 || cost > 1.2 * this.search.cost) return { kind: 'feasible' };
    yield* restore(restoration, { ...FEASIBILITY_PRICES, cost: PRICE_OF_COST / cost });
    if ((yield* restore(restoration)).miss <= TOLERANCE) this.search.offer(design, attempts);
    return { kind: 'feasible' };
  }
}
