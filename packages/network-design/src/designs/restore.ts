import type { Basis, LinearSolver } from '../linear/linear-solver.js';
import {
  copyState,
  designCost,
  outflows,
  TOLERANCE,
  type Design,
  type Problem,
  type State,
} from '../problem/problem.js';
import { clamp, nearestRegime, outside, regimeViolation, type EdgePoint } from '../question/violation.js';
import type { Task } from '../search/tasks.js';
import { StepProgram, type Attempt, type StepPrices } from './step-program.js';

export const FEASIBILITY_PRICES: StepPrices = { law: 1, balance: 10, cost: 0 };

const MOST_STEPS = 60;
/** A step that promises less than this share of what is unmet shows a local minimum. */
const STALLED = 2e-3;

export interface Restoration {
  readonly problem: Problem;
  readonly solver: LinearSolver;
  /** Its continuous sizes are moved with the states. */
  readonly design: Design;
  readonly attempts: readonly Attempt[];
  readonly keepsSizes?: boolean;
  readonly keepsRegimes?: boolean;
  /** It ends once no more than this is unmet. */
  readonly enough?: number;
  /** It gives up as soon as a step promises no miss below this. */
  readonly mustBeat?: number;
  /** Of an earlier restoration in the same loadings. */
  readonly basis?: Basis;
}

/** What is left unmet, and by attempt the prices of potential along each corridor and of flow at each node. */
export interface Remainder {
  readonly miss: number;
  readonly dropPrice: readonly number[];
  readonly flowPrice: readonly number[];
  readonly basis?: Basis;
}

export function pointOf(problem: Problem, design: Design, { flow, potential }: State, corridor: number): EdgePoint {
  return {
    flow: flow[corridor],
    atTail: potential[problem.tail[corridor]],
    atHead: potential[problem.head[corridor]],
    conductance: design.conductance[corridor],
  };
}

/** Puts each corridor in its nearest regime, and the flows and potentials within their limits. */
export function startAttempt(problem: Problem, design: Design, loading: number, start: State): Attempt {
  const { regimes, minPotential, maxPotential } = problem.loadings[loading];
  const state = copyState(start);
  state.potential.forEach((value, node) => {
    state.potential[node] = clamp(Number.isFinite(value) ? value : 0, minPotential[node], maxPotential[node]);
  });
  const regime = regimes.map((byOption, corridor) => {
    const ways = byOption[design.option[corridor]];
    const way = ways[nearestRegime(ways, pointOf(problem, design, state, corridor), problem.scales)];
    state.flow[corridor] = clamp(state.flow[corridor] || 0, way.minFlow, way.maxFlow);
    return way;
  });
  return { ...state, loading, regime };
}

function measure({ problem, design, attempts }: Restoration, prices: StepPrices): number {
  let miss = 0;
  for (const attempt of attempts) {
    const { minBalance, maxBalance } = problem.loadings[attempt.loading];
    outflows(problem, attempt.flow).forEach((outflow, node) => {
      miss += (prices.balance * outside(outflow, minBalance[node], maxBalance[node])) / problem.scales.flow;
    });
    attempt.regime.forEach((regime, corridor) => {
      miss += prices.law * regimeViolation(regime, pointOf(problem, design, attempt, corridor), problem.scales);
    });
  }
  return miss;
}

/** Where a corridor stands on the border of two regimes, the next step tries the other. True if any does. */
function crossBorders({ problem, design, attempts }: Restoration): boolean {
  let crossed = false;
  for (const attempt of attempts) {
    problem.loadings[attempt.loading].regimes.forEach((byOption, corridor) => {
      const ways = byOption[design.option[corridor]];
      if (ways.length === 1) return;
      const point = pointOf(problem, design, attempt, corridor);
      const now = Math.max(0, ways.indexOf(attempt.regime[corridor]));
      const allowed = regimeViolation(ways[now], point, problem.scales) + 1e-12;
      const next = [...ways.slice(now + 1), ...ways.slice(0, now)].find(
        (way) =>
          outside(point.flow, way.minFlow, way.maxFlow) <= 1e-12 * problem.scales.flow &&
          regimeViolation(way, point, problem.scales) <= allowed,
      );
      if (next === undefined) return;
      attempt.regime[corridor] = next;
      attempt.flow[corridor] = clamp(point.flow, next.minFlow, next.maxFlow);
      crossed = true;
    });
  }
  return crossed;
}

/**
 * Sequential linear programming in a trust region: moves the attempts, and any continuous sizes, to a local minimum of
 * what they miss, plus their cost if that has a price. Near a state it is Newton's method. Failure proves nothing.
 */
export function* restore(restoration: Restoration, prices = FEASIBILITY_PRICES): Task<Remainder> {
  const { problem, solver, design, attempts } = restoration;
  const priceOfDesign = (): number => (prices.cost > 0 ? prices.cost * designCost(problem, design) : 0);
  const moving = [design.conductance, ...attempts.flatMap(({ flow, potential }) => [flow, potential])];
  let remainder: Remainder = { miss: measure(restoration, prices), dropPrice: [], flowPrice: [] };
  let { basis } = restoration;
  const { enough = TOLERANCE / 4, mustBeat = Infinity } = restoration;
  let radius = 0.25;
  for (let step = 0, stalls = 0; step < MOST_STEPS && radius > 1e-13; step++) {
    const { miss } = remainder;
    if (prices.cost === 0 && miss <= enough) break;
    const unit = prices.cost > 0 ? 1 : Math.min(1, 100 * miss);
    const program = new StepProgram(problem, design, attempts, {
      prices,
      radius,
      unit,
      keepsSizes: restoration.keepsSizes,
    });
    const outcome = yield* solver.solve(program, basis);
    if (outcome.status !== 'optimal') break;
    basis = outcome.basis;
    const { values, duals } = outcome;
    const flowPrice = program.nodeRow.map((row) => duals[row]);
    const dropPrice = program.rowsOfCorridors.map(([first, end]) =>
      duals.subarray(first, end).reduce((sum, dual) => sum + Math.abs(dual), 0),
    );
    const before = { merit: miss + priceOfDesign(), numbers: moving.map((numbers) => numbers.slice()) };
    const promised = miss - unit * values.reduce((sum, value, column) => sum + value * program.cost[column], 0);
    if (step < 2 && miss - promised > mustBeat) break;
    program.apply(values);
    const reached = measure(restoration, prices);
    const gained = before.merit - reached - priceOfDesign();
    if (gained > 0) remainder = { miss: reached, dropPrice, flowPrice };
    else {
      remainder = { miss, dropPrice, flowPrice };
      moving.forEach((numbers, index) => numbers.set(before.numbers[index]));
    }
    if (gained < 0.25 * promised) radius = Math.min(radius / 4, gained > 0 ? radius : 10 * before.merit);
    else if (gained > 0.75 * promised) radius = Math.min(1, 2 * radius);
    const isStalled = promised <= (prices.cost > 0 ? 1e-6 * before.merit : STALLED * miss);
    stalls = isStalled ? stalls + 1 : 0;
    if (remainder.miss <= enough && prices.cost === 0) break;
    if (isStalled && (stalls > 2 || restoration.keepsRegimes || !crossBorders(restoration))) break;
  }
  return { ...remainder, basis };
}
