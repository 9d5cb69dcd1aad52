import type { Domain } from '../domain/domain.js';
import type { Propagator } from '../domain/propagator.js';
import type { Basis, LinearSolver } from '../linear/linear-solver.js';
import type { Estimate, Relaxation } from '../search/relaxation.js';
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

/** Bounds by linear programming over the hulls of all pieces. It applies to every question. */
export class HullRelaxation implements Relaxation<Start> {
  private costUnit = 1;

  constructor(
    private readonly search: Search,
    private readonly solver: LinearSolver,
    private readonly propagator: Propagator,
  ) {
    const costs = search.problem.corridors.flatMap(({ options }) => options.map(({ cost }) => cost));
    const positive = costs.filter((cost) => cost > 0).sort((first, second) => first - second);
    this.costUnit = positive.at(positive.length >> 1) ?? 1;
  }

  bytesOf({ basis, focus }: Start): number {
    return (basis ? basis.rows.byteLength + basis.columns.byteLength : 0) + (focus?.byteLength ?? 0);
  }

  *strengthen(root: Domain, start: Start = {}): Task<Estimate<Start> | undefined> {
    const { search } = this;
    let estimate = yield* this.estimate(root, start);
    for (let round = 0; estimate && round < MOST_ROUNDS; round++) {
      search.raise(Math.min(estimate.bound, search.boundBeyondCutoff));
      if (search.cost < Infinity) this.costUnit = search.cost / 10;
      const settings = { costUnit: this.costUnit, focus: estimate.start.focus, cuts: estimate.start.cuts };
      const budget = search.best ? search.cutoff : undefined;
      const shrunk = yield* tightenFlows(
        new HullProgram(root, { ...settings, budget }),
        this.solver,
        estimate.start.basis,
      );
      if (shrunk === undefined || !this.propagator.tighten(root, search.cutoff)) return undefined;
      if (shrunk === 0) break;
      estimate = yield* this.estimate(root, estimate.start);
      if (shrunk < WORTH_A_ROUND) break;
    }
    return estimate;
  }

  *estimate(domain: Domain, start: Start): Task<Estimate<Start> | undefined> {
    const { costUnit, search } = this;
    const program = new HullProgram(domain, { costUnit, focus: start.focus, cuts: start.cuts });
    yield 20 + 0.15 * program.value.length;
    let outcome = yield* this.solver.solve(program, start.basis);
    if (outcome.status === 'infeasible' && provesInfeasible(program, outcome.duals)) return undefined;
    if (outcome.status !== 'optimal' && start.basis) outcome = yield* this.solver.solve(program);
    if (outcome.status === 'infeasible' && provesInfeasible(program, outcome.duals)) return undefined;
    if (outcome.status !== 'optimal') return { bound: 0, start: { cuts: start.cuts }, branches: [] };

    const dual = evaluateDuals(program, outcome.duals, program.cost);
    const bound = program.fixedCost + costUnit * dual.value;
    if (bound > search.cutoff) return undefined;
    const { guess, branches, focus } = readMixture(program, outcome.values);
    if (search.cutoff < Infinity && bound > -Infinity)
      applyReducedCosts(program, dual, (search.cutoff - bound) / costUnit);
    return { bound: bound || 0, start: { basis: outcome.basis, focus, cuts: start.cuts }, branches, guess };
  }
}
