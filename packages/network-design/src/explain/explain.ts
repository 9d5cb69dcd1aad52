import { restore, startAttempt } from '../designs/restore.js';
import type { Trials } from '../designs/trials.js';
import { widestDesign } from '../designs/widest-design.js';
import { edgeFlows, standingEdges } from '../problem/finish.js';
import { outflows, TOLERANCE, type Design, type Problem, type State } from '../problem/problem.js';
import { nearestRegime, outside, potentialViolation } from '../question/violation.js';
import type { Shortfall } from '../result.js';
import type { Task } from '../search/tasks.js';
import { describeShortfalls, type Explanation } from './wording.js';

/** The laws hold, and demand is shed instead. */
const SHEDDING_PRICES = { law: 100, balance: 1, cost: 0 };

function listShortfalls(problem: Problem, design: Design, loading: number, state: State): Shortfall[] {
  const { graph, scenarios } = problem.question;
  const { name: scenario, outages, minBalance, maxBalance, minPotential, maxPotential } = scenarios[loading];
  const flow = edgeFlows(problem, design, loading, state);
  const shortfalls: Shortfall[] = [];
  outflows(graph, flow).forEach((outflow, index) => {
    const place = { scenario, node: graph.nodeKeys[index] };
    shortfalls.push(
      { ...place, limit: 'minPotential', amount: minPotential[index] - state.potential[index] },
      { ...place, limit: 'maxPotential', amount: state.potential[index] - maxPotential[index] },
      { ...place, limit: 'supply', amount: outflow - maxBalance[index] },
      { ...place, limit: 'surplus', amount: minBalance[index] - outflow },
    );
  });
  standingEdges(problem, design).forEach((standing, index) => {
    if (standing === undefined || outages.has(index)) return;
    const [atTail, atHead] = [state.potential[graph.tail[index]], state.potential[graph.head[index]]];
    const point = { flow: flow[index], atTail, atHead, conductance: standing.conductance };
    const regime = standing.variant.regimes[nearestRegime(standing.variant.regimes, point, problem.scales)];
    const place = { scenario, edge: graph.edgeKeys[index] };
    shortfalls.push(
      { ...place, limit: 'flow', amount: outside(point.flow, regime.minFlow, regime.maxFlow) },
      { ...place, limit: 'law', amount: potentialViolation(regime, point) },
    );
  });
  return shortfalls.filter((shortfall) => sizeOf(problem, shortfall) > TOLERANCE);
}

function sizeOf({ scales }: Problem, { limit, amount }: Shortfall): number {
  return amount / (limit === 'supply' || limit === 'surplus' || limit === 'flow' ? scales.flow : scales.potential);
}

function* shortfallsOf(trials: Trials, design: Design): Task<Shortfall[]> {
  const { problem, solver } = trials;
  let shortfalls: Shortfall[] = [];
  for (const loading of problem.loadings.keys()) {
    const outcome = yield* trials.simulate(design, loading, undefined);
    let { state } = outcome;
    if (outcome.kind === 'unknown') {
      const attempt = startAttempt(problem, design, loading, state);
      yield* restore({ problem, solver, design, attempts: [attempt], keepsSizes: true }, SHEDDING_PRICES);
      state = attempt;
    }
    shortfalls = shortfalls.concat(listShortfalls(problem, design, loading, state));
  }
  return shortfalls.sort((first, second) => sizeOf(problem, second) - sizeOf(problem, first));
}

/**
 * Says where a question that is proven infeasible fails, by the design that comes closest. Building more can hurt, so
 * it narrows corridors of the widest design while that helps. Each better explanation goes to `tell`.
 */
export function* explainInfeasibility(trials: Trials, tell: (explanation: Explanation) => void): Task {
  const { problem } = trials;
  const design = widestDesign(problem);
  let closest = Infinity;
  function* isCloser(): Task<boolean> {
    const shortfalls = yield* shortfallsOf(trials, design);
    const miss = Math.sqrt(shortfalls.reduce((sum, shortfall) => sum + sizeOf(problem, shortfall) ** 2, 0));
    if (!(miss < 0.999 * closest)) return false;
    closest = miss;
    tell(describeShortfalls(shortfalls));
    return true;
  }
  yield* isCloser();
  for (let improved = true; improved;) {
    improved = false;
    for (const [corridor, { group, options }] of problem.corridors.entries()) {
      for (let option = options.length - 1; option >= 0 && group[0] === corridor; option--) {
        const before = design.option[corridor];
        if (option === before || options[option].continuous || options[before].continuous) continue;
        for (const member of group) design.option[member] = option;
        if (yield* isCloser()) improved = true;
        else for (const member of group) design.option[member] = before;
      }
    }
  }
}
