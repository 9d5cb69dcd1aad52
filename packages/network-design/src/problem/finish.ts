import { nearestRegime } from '../question/violation.js';
import type { ChosenEdge, ScenarioState } from '../result.js';
import { costOf, type Standing } from '../verify/check-choices.js';
import { checkState } from '../verify/check-state.js';
import { strandsOf } from './build-problem.js';
import { sharesOf } from './parallel.js';
import { NOT_BUILT, outflows, TOLERANCE, type Design, type Problem, type State } from './problem.js';

export interface FinishedDesign {
  readonly cost: number;
  readonly edges: readonly ChosenEdge[];
  readonly states: readonly ScenarioState[];
}

type Standings = readonly (Standing | undefined)[];

/** The flow of each of the user's edges. */
export function edgeFlows(problem: Problem, design: Design, loading: number, state: State): Float64Array {
  const { question } = problem;
  const flow = new Float64Array(question.graph.edgeCount);
  problem.corridors.forEach(({ edges, options }, corridor) => {
    const { variants } = options[design.option[corridor]];
    const strands = strandsOf(question, { edges, variants }, question.scenarios[loading].outages);
    const shares = edges.length > 1 ? sharesOf(strands) : [1];
    strands.forEach(({ edge }, index) => (flow[edge] = shares[index] * state.flow[corridor] + 0));
  });
  return flow;
}

function describeState(problem: Problem, standing: Standings, loading: number, state: State): ScenarioState {
  const { graph, scenarios } = problem.question;
  const { name, outages, minBalance, maxBalance } = scenarios[loading];
  const touched = new Uint8Array(graph.nodeCount);
  const edges = standing.flatMap((stands, edge) => {
    if (stands === undefined || outages.has(edge)) return [];
    const [tail, head, flow] = [graph.tail[edge], graph.head[edge], state.flow[edge]];
    touched[tail] = touched[head] = 1;
    const key = graph.edgeKeys[edge];
    if (!stands.variant.hasModes) return [{ key, flow }];
    const point = { flow, atTail: state.potential[tail], atHead: state.potential[head], conductance: 1 };
    return [{ key, flow, mode: nearestRegime(stands.variant.regimes, point, problem.scales) }];
  });
  const outflow = outflows(graph, state.flow);
  const nodes = graph.nodeKeys.flatMap((key, node) => {
    const balance = minBalance[node] === maxBalance[node] ? minBalance[node] : outflow[node];
    return touched[node] ? [{ key, potential: state.potential[node], balance }] : [];
  });
  return { scenario: name, nodes, edges };
}

/** What the design puts on each of the user's edges. */
export function standingEdges({ question, corridors }: Problem, design: Design): Standings {
  const standing = new Array<Standing | undefined>(question.graph.edgeCount).fill(undefined);
  corridors.forEach(({ edges, options }, corridor) => {
    options[design.option[corridor]].variants.forEach((index, at) => {
      if (index === NOT_BUILT) return;
      const variant = question.edges[edges[at]].variants[index];
      standing[edges[at]] = { variant, conductance: variant.continuous ? design.conductance[corridor] : 1 };
    });
  });
  return standing;
}

/** The one way out for a design: in the user's keys, priced, and checked by the verifier. Undefined if that objects. */
export function finishDesign(problem: Problem, design: Design, found: readonly State[]): FinishedDesign | undefined {
  const { question } = problem;
  const standing = standingEdges(problem, design);
  const states = found.map((state, loading) =>
    describeState(problem, standing, loading, { ...state, flow: edgeFlows(problem, design, loading, state) }),
  );
  const check = { question, scales: problem.scales, standing, tolerance: 20 * TOLERANCE };
  if (states.some((state, loading) => checkState(check, question.scenarios[loading], state).length > 0)) return;
  const edges = standing.flatMap((stands, edge): ChosenEdge[] => {
    const { kind, variants } = question.edges[edge];
    if (stands === undefined || kind === 'existing') return [];
    const choice =
      kind === 'catalogue' ? { size: variants.indexOf(stands.variant) } : { conductance: stands.conductance };
    return [{ key: question.graph.edgeKeys[edge], ...choice, cost: costOf(stands) }];
  });
  return { cost: edges.reduce((sum, { cost }) => sum + cost, 0), edges, states };
}
