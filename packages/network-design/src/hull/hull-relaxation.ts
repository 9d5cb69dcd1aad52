import type { Domain } from '../domain/domain.js';
import type { Propagator } from '../domain/propagator.js';
import { ascendCuts } from '../layout/dual-ascent.js';
import { separateCuts } from '../layout/separate-cuts.js';
import { closeDearWays, isOpenLayout } from '../layout/ways.js';
import type { Basis, LinearSolver } from '../linear/linear-solver.js';
import { typicalCost } from '../problem/problem.js';
import type { Estimate, Guess, Relaxation } from '../search/relaxation.js';
import type { Search } from '../search/search.js';
import type { Task } from '../search/tasks.js';
import { applyReducedCosts, evaluateDuals, provesInfeasible } from './dual-bound.js';
import { HullProgram, type Cut } from './hull-program.js';
import { readMixture } from './read-mixture.js';
import { tightenFlows } from './tighten-flows.js';

/** What a program inherits from its parent's. */
interface Start {
  readonly basis?: Basis;
  readonly focus?: Float64Array;
  readonly cuts?: readonly Cut[];
}

/** A round that closes less of the gap, and of the ranges, is the last at the root. */
const WORTH_A_ROUND = 0.05;
const MOST_ROUNDS = 12;
/** A cut that a solution meets with more to spare is dropped. */
const SLACK_OF_CUTS = 0.01;
const MOST_CUT_IDS = 1e6;

/** Bounds by linear programming over the hulls of all pieces. It applies to every question. */
export class HullRelaxation implements Relaxation<Start> {
  readonly mostTried = 8;
  readonly nodesBeforeDive = 0;
  private costUnit: number;
  private cutCount = 0;

  constructor(
    private readonly search: Search,
    private readonly solver: LinearSolver,
    private readonly propagator: Propagator,
    private readonly follow: (guess: Guess) => Task = function* () {},
  ) {
    this.costUnit = typicalCost(search.problem);
  }

  bytesOf({ basis, focus }: Start): number {
    return (basis ? basis.rows.byteLength + basis.columns.byteLength : 0) + (focus?.byteLength ?? 0);
  }

  *strengthen(root: Domain, given: Start | undefined): Task<Estimate<Start> | undefined> {
    const { search } = this;
    let start = given ?? {};
    if (isOpenLayout(root) || start.cuts) {
      const { bound, cuts, wayCost } = yield* ascendCuts(root);
      search.raise(Math.min(bound, search.boundBeyondCutoff));
      if (bound > search.cutoff) return undefined;
      closeDearWays(root, wayCost, search.cutoff - bound);
      if (!this.propagator.tighten(root, search.cutoff)) return undefined;
      if (start.cuts === undefined) start = { cuts: this.numbered(cuts) };
    }
    let estimate = yield* this.cutAndSolve(root, start, true);
    for (let round = 0; estimate && round < MOST_ROUNDS; round++) {
      if (search.cost < Infinity) this.costUnit = search.cost / 10;
      if (estimate.guess) yield* this.follow(estimate.guess);
      if (!this.propagator.tighten(root, search.cutoff)) return undefined;
      // In an open layout almost any flow is possible at some cost, so its ranges would hardly shrink.
      if (estimate.start.cuts) break;
      const settings = { costUnit: this.costUnit, focus: estimate.start.focus, cuts: estimate.start.cuts };
      const program = new HullProgram(root, { ...settings, budget: search.best ? search.cutoff : undefined });
      const shrunk = yield* tightenFlows(program, this.solver, estimate.start.basis);
      if (shrunk === undefined || !this.propagator.tighten(root, search.cutoff)) return undefined;
      if (shrunk === 0) break;
      estimate = yield* this.cutAndSolve(root, estimate.start, true);
      if (shrunk < WORTH_A_ROUND) break;
    }
    return estimate;
  }

  estimate(domain: Domain, start: Start): Task<Estimate<Start> | undefined> {
    return this.cutAndSolve(domain, start, false);
  }

  private numbered(cuts: readonly (readonly number[])[]): Cut[] {
    return cuts.map((ways) => ({ id: this.cutCount++ % MOST_CUT_IDS, ways }));
  }

  /** Solves, and again with the cuts that the solution violates while they raise the bound. */
  private *cutAndSolve(domain: Domain, first: Start, isRoot: boolean): Task<Estimate<Start> | undefined> {
    const { search } = this;
    for (let start = first, before = 0, idle = 0; ;) {
      const solved = yield* this.solve(domain, start);
      if (solved && isRoot) search.raise(Math.min(solved.bound, search.boundBeyondCutoff));
      if (solved?.use === undefined) return solved;
      const gap = Math.min(search.cutoff - solved.bound, solved.bound);
      idle = solved.bound - before < (isRoot ? 0.005 : 0.1) * gap ? idle + 1 : 0;
      before = solved.bound;
      if (!this.propagator.tighten(domain, search.cutoff)) return undefined;
      const found = yield* separateCuts(domain, solved.use);
      start = { ...solved.start, cuts: [...(solved.start.cuts ?? []), ...this.numbered(found)] };
      if (found.length === 0 || idle >= (isRoot ? 3 : 1)) return { ...solved, start };
      if (isRoot && solved.guess) yield* this.follow(solved.guess);
    }
  }

  /** With cuts, `use` is the weight of each way. */
  private *solve(domain: Domain, start: Start): Task<(Estimate<Start> & { use?: Float64Array }) | undefined> {
    const { costUnit, search } = this;
    const program = new HullProgram(domain, { costUnit, focus: start.focus, cuts: start.cuts });
    yield 20 + 0.15 * program.value.length;
    let outcome = yield* this.solver.solve(program, start.basis);
    if (outcome.status === 'infeasible' && provesInfeasible(program, outcome.duals)) return undefined;
    if (outcome.status !== 'optimal' && start.basis) outcome = yield* this.solver.solve(program);
    if (outcome.status === 'infeasible' && provesInfeasible(program, outcome.duals)) return undefined;
    if (outcome.status !== 'optimal') return { bound: 0, start: { cuts: start.cuts }, branches: [] };

    const { values, duals, basis } = outcome;
    const dual = evaluateDuals(program, duals, program.cost);
    const bound = program.fixedCost + costUnit * dual.value;
    if (bound > search.cutoff) return undefined;
    const { guess, branches, focus } = readMixture(program, values);
    if (search.cutoff < Infinity && bound > -Infinity)
      applyReducedCosts(program, dual, (search.cutoff - bound) / costUnit);
    if (start.cuts === undefined) return { bound: bound || 0, start: { basis, focus }, branches, guess };
    const use = new Float64Array(2 * domain.arcs.edgeCount);
    for (const [way, column] of program.wayColumn) use[way] = values[column];
    const cuts = start.cuts.filter(({ ways }) => ways.reduce((sum, way) => sum + use[way], 0) < 1 + SLACK_OF_CUTS);
    return { bound: bound || 0, start: { basis, focus, cuts }, branches, guess, use };
  }
}
