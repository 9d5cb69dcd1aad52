import type { BoundOnly } from '@pbnd/graph';
import { designNetwork, type NetworkDesign, type NetworkOptions, type NetworkResult } from '@pbnd/network-design';
import type { AbstractGraph } from 'graphology-types';
import { gapAndStatus } from '../../answer/outcome.js';
import type { ReportLimit } from '../../answer/report.js';
import { builtEdges, Running } from '../built.js';
import { isGiven } from '../choice.js';
import { findHelp } from '../help/find-help.js';
import { missedLimits } from '../help/missed-limits.js';
import { scenariosOf } from '../instance.js';
import type { PlannedLoading } from '../loadings.js';
import type { NetworkPlan } from '../network-plan.js';
import type { Findings } from '../report/report-network.js';
import { Moves, type Rungs } from './moves.js';
import { periodFindings } from './period-notes.js';
import { runPeriod, type PeriodRun } from './run-period.js';

/** Such a search can seldom close its gap, so without a time limit it takes this one. */
const USUAL_SECONDS = 50;
/** The shares of the time that one solve, and all solves together, may take. */
const [SOLVE_SHARE, SOLVING_SHARE] = [0.15, 0.6];
const MOST_ROUNDS = 12;
const RAISES = [0.05, 0.15, 0.3, 1];

/**
 * Designs an EPANET model that one steady state does not describe. It solves for the first state, runs the design in
 * EPANET's engine, adds the worst instant as a loading, and solves again; then it takes single steps down that the
 * engine confirms. An added instant counts for the lower bound only if no design could have changed it.
 */
export class PeriodSearch {
  private readonly start = performance.now();
  private readonly seconds: number;
  private readonly moves: Moves;
  private readonly findings = new WeakMap<object, Findings>();
  /** Each design that has been tried. */
  private readonly tried = new Set<string>();
  private readonly instants: PlannedLoading[] = [];
  private lowerBound: number;
  private shortfalls: readonly ReportLimit[] = [];
  private best: { design: NetworkDesign; run: PeriodRun; rungs: Rungs } | undefined;
  /** The first loading of some design, which tells how stations run and which way split links lie. */
  private running: Running | undefined;

  constructor(
    private readonly plan: NetworkPlan,
    private readonly options: NetworkOptions,
  ) {
    const { timeLimit = Infinity } = options;
    this.seconds = timeLimit < Infinity ? timeLimit : USUAL_SECONDS;
    this.moves = new Moves(plan.context.slots);
    this.lowerBound = this.moves.leastCost;
  }

  async solve(): Promise<NetworkResult> {
    const { dynamics } = this.plan.network.model ?? {};
    const { moves } = this;
    const graph = this.plan.graph.copy();
    for (
      let round = 0;
      round < MOST_ROUNDS && !this.isDone && (round === 0 || this.elapsed < SOLVING_SHARE * this.seconds);
      round++
    ) {
      const result = await this.solveRound(graph);
      const isProof = dynamics === 'patterns' || (dynamics === 'period' && round === 0);
      if (result.status === 'infeasible' && isProof && !this.best) return this.explain(result, round === 0);
      if (result.status === 'infeasible') break;
      if (isProof) this.lowerBound = Math.max(this.lowerBound, result.lowerBound);
      if (!result.edges) break;
      const rungs = moves.rungsOf(result.edges);
      this.running = this.firstOf(result);
      const isNew = !this.tried.has(rungs.join());
      const { holds, worst } = await runPeriod(
        this.plan.context,
        builtEdges(this.plan.context, result.edges),
        this.running,
      );
      if (holds) await this.offer(rungs);
      if (holds || !worst || !isNew) break;
      this.tried.add(rungs.join());
      for (const share of RAISES) if (await this.offer(moves.raised(rungs, share))) break;
      if (round === 0) await this.offer(moves.asDrawn());
      this.instants.push({ ...worst.loading, name: `${worst.loading.name}${round > 0 ? ` (${round + 1})` : ''}` });
      graph.setAttribute('scenarios', scenariosOf([...this.plan.context.loadings, ...this.instants]));
    }
    for (const share of this.best ? [] : [0, ...RAISES])
      if (await this.offer(moves.raised(moves.asDrawn(), share))) break;
    await this.descend();
    if (!this.best) await this.findClosest();
    this.tell();
    return this.result();
  }

  /** What the report of one of this search's results should add. */
  findingsOf(result: NetworkResult): Findings {
    return this.findings.get(result) ?? { instants: this.instants };
  }

  private get elapsed(): number {
    return (performance.now() - this.start) / 1000;
  }

  private get isDone(): boolean {
    const isClosed = this.best && this.best.design.cost <= (1 + (this.options.epsilon ?? 0)) * this.lowerBound;
    return isClosed === true || this.elapsed >= this.seconds || this.options.signal?.aborted === true;
  }

  private async explain(result: NetworkResult, isAtStart: boolean): Promise<NetworkResult> {
    if (!isAtStart) return result;
    // What cures the start need not hold over the period, so only the shortfalls are kept.
    const { shortfalls } = await findHelp(this.plan, { ...this.options, timeLimit: this.seconds - this.elapsed });
    this.findings.set(result, { help: { shortfalls, remedies: [] } });
    return result;
  }

  /** Notes what the file's own sizes miss, or wider ones, if those come closer. */
  private async findClosest(): Promise<void> {
    const { plan, moves, running } = this;
    let least = Infinity;
    for (const share of [0, ...RAISES]) {
      if (!running || this.options.signal?.aborted) return;
      const edges = moves.edgesOf(moves.raised(moves.asDrawn(), share));
      const { worst } = await runPeriod(plan.context, builtEdges(plan.context, edges), running);
      if (!worst || !(worst.miss > 0 && worst.miss < least)) continue;
      least = worst.miss;
      this.shortfalls = missedLimits(plan, edges, [worst]);
    }
  }

  private solveRound(graph: AbstractGraph): Promise<NetworkResult> {
    const { epsilon = 0.001, signal, jobs, startJob } = this.options;
    const timeLimit = Math.max(0, Math.min(SOLVE_SHARE * this.seconds, this.seconds - this.elapsed));
    return designNetwork(graph, { epsilon, signal, timeLimit, jobs, startJob, onProgress: () => this.tell() });
  }

  private firstOf({ states }: NetworkDesign): Running {
    const [first] = this.plan.context.loadings;
    return new Running(first, first, states[0]);
  }

  /** The design with its states in the plan's own loadings, if it meets them. */
  private async settle(rungs: Rungs): Promise<NetworkDesign | undefined> {
    const edges = this.moves.edgesOf(rungs);
    const sizes = new Map(edges.map(({ key, size }) => [key, size]));
    const pinned = this.plan.graph.copy();
    for (const [key, slot] of this.plan.context.slots) {
      if (isGiven(slot)) continue;
      const all = pinned.getEdgeAttribute(key, 'sizes') as unknown[];
      const kept = all.filter((_, size) => size === sizes.get(key));
      pinned.updateEdgeAttributes(key, (attributes) => ({
        ...attributes,
        sizes: kept,
        required: kept.length > 0,
        sizeGroup: undefined,
      }));
    }
    const result = await designNetwork(pinned, { signal: this.options.signal, timeLimit: SOLVE_SHARE * this.seconds });
    return result.edges && { ...result, edges };
  }

  /** Whether a design is new, cheaper than the best, and holds. It is then the best. */
  private async offer(rungs: Rungs): Promise<boolean> {
    const { context } = this.plan;
    if (this.moves.cost(rungs) >= (this.best?.design.cost ?? Infinity) || this.tried.has(rungs.join())) return false;
    this.tried.add(rungs.join());
    const built = builtEdges(context, this.moves.edgesOf(rungs));
    // The engine never yields, and a signal must get its turn.
    await new Promise((resume) => setTimeout(resume));
    if (this.running && !(await runPeriod(context, built, this.running, true)).holds) return false;
    const design = await this.settle(rungs);
    // What counts is the very model that will be written.
    const run = design && (await runPeriod(context, built, this.firstOf(design)));
    if (!design || !run?.holds) return false;
    this.running = this.firstOf(design);
    this.best = { design, run, rungs };
    this.tell();
    return true;
  }

  private async descend(): Promise<void> {
    for (let before: unknown; this.best && this.best !== before;) {
      before = this.best;
      for (const at of this.moves.savings(this.best.rungs)) {
        if (this.isDone) return;
        await this.offer(this.best.rungs.with(at, this.best.rungs[at] - 1));
      }
      for (const rungs of this.best === before ? this.moves.exchanges(this.best.rungs) : []) {
        if (this.isDone || (await this.offer(rungs))) break;
      }
    }
  }

  private result(): NetworkDesign | BoundOnly {
    const { best, plan } = this;
    const methodReason = "One steady state does not describe the model, so EPANET's engine judges each design.";
    const common = { method: 'period', methodReason, seconds: this.elapsed };
    const lowerBound = Math.min(this.lowerBound, best?.design.cost ?? Infinity);
    const result: NetworkDesign | BoundOnly = best
      ? {
          ...best.design,
          ...common,
          lowerBound,
          ...gapAndStatus(best.design.cost, lowerBound, this.options.epsilon ?? 0.01),
        }
      : { status: 'stopped', lowerBound, ...common };
    this.findings.set(result, {
      ...periodFindings(plan, best?.run),
      help: { shortfalls: this.shortfalls, remedies: [] },
    });
    return result;
  }

  private tell(): void {
    const result = this.result();
    const { cost, gap } = result.edges ? result : { cost: Infinity, gap: Infinity };
    this.options.onProgress?.({
      cost,
      gap,
      lowerBound: result.lowerBound,
      seconds: result.seconds,
      best: () => result,
    });
  }
}
