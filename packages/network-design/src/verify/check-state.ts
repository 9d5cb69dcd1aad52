import { quote } from '@pbnd/graph';
import type { Question, Scenario } from '../question/question.js';
import { nearestRegime, outside, potentialViolation, type Scales } from '../question/violation.js';
import type { Standing } from './check-choices.js';
import type { NetworkFault } from './faults.js';

/** A state as a result gives it. */
export interface ClaimedState {
  readonly nodes: readonly { readonly key: string; readonly potential?: number; readonly balance?: number }[];
  readonly edges: readonly { readonly key: string; readonly flow?: number; readonly mode?: number }[];
}

export interface StateCheck {
  readonly question: Question;
  readonly scales: Scales;
  readonly standing: readonly (Standing | undefined)[];
  /** The share of the largest stated potential, and of the total demand, by which a law or limit may be missed. */
  readonly tolerance: number;
}

/** Neither a limit that is set absurdly wide, to mean none, nor a state's own numbers may widen them at will. */
function slacksOf({ scales, tolerance }: StateCheck, scenario: Scenario): Scales {
  let [stated, forced, demand] = [0, 0, 0];
  scenario.maxBalance.forEach((balance, node) => {
    demand += Math.max(0, -balance);
    forced = Math.max(forced, scenario.minPotential[node], -scenario.maxPotential[node]);
    for (const limit of [scenario.minPotential[node], scenario.maxPotential[node]]) {
      if (Number.isFinite(limit)) stated = Math.max(stated, Math.abs(limit));
    }
  });
  return {
    flow: tolerance * (demand || scales.flow),
    potential: tolerance * Math.min(stated || Infinity, forced + scales.potential),
  };
}

/** Every law and limit that the state misses in this scenario. */
export function checkState(check: StateCheck, scenario: Scenario, state: ClaimedState): NetworkFault[] {
  const { graph } = check.question;
  const slack = slacksOf(check, scenario);
  const nodes = new Map(state.nodes.map((node) => [node.key, node]));
  const edges = new Map(state.edges.map((edge) => [edge.key, edge]));
  const faults: NetworkFault[] = [];
  function reject(kind: NetworkFault['kind'], part: 'node' | 'edge', key: string, text: string): void {
    const message = `in scenario ${quote(scenario.name)}, ${part} ${quote(key)} ${text}`;
    faults.push({ kind, scenario: scenario.name, [part]: key, message });
  }

  const outflow = new Float64Array(graph.nodeCount);
  const touched = new Uint8Array(graph.nodeCount);
  graph.edgeKeys.forEach((key, edge) => {
    const standing = check.standing[edge];
    const { flow, mode } = edges.get(key) ?? {};
    if (standing === undefined || scenario.outages.has(edge)) {
      if (flow) reject('flow', 'edge', key, `carries ${flow}, but is not in service`);
      return;
    }
    const ends = [graph.tail[edge], graph.head[edge]];
    const [atTail, atHead] = ends.map((node) => nodes.get(graph.nodeKeys[node])?.potential);
    if (flow === undefined || atTail === undefined || atHead === undefined) {
      return reject('state', 'edge', key, "lacks its flow or its ends' potentials");
    }
    outflow[ends[0]] += flow;
    outflow[ends[1]] -= flow;
    touched[ends[0]] = touched[ends[1]] = 1;
    const { regimes, hasModes } = standing.variant;
    const point = { flow, atTail, atHead, conductance: standing.conductance };
    const index = hasModes && mode !== undefined ? mode : nearestRegime(regimes, point, slack);
    if (!(index in regimes)) return reject('state', 'edge', key, `has no mode ${index}`);
    const { minFlow, maxFlow } = regimes[index];
    if (outside(flow, minFlow, maxFlow) > slack.flow) {
      reject('flow', 'edge', key, `carries ${flow}, outside ${minFlow} to ${maxFlow}`);
    }
    const miss = potentialViolation(regimes[index], point);
    if (!(miss <= slack.potential)) {
      reject('law', 'edge', key, `misses ${hasModes ? `its mode ${index}` : 'its law or rating'} by ${miss}`);
    }
  });

  graph.nodeKeys.forEach((key, node) => {
    const { potential = 0, balance = outflow[node] } = nodes.get(key) ?? {};
    const [least, most] = [scenario.minBalance[node], scenario.maxBalance[node]];
    if (outside(outflow[node], least, most) > slack.flow) {
      const wanted = least === most ? `not ${least}` : `outside ${least} to ${most}`;
      reject('balance', 'node', key, `has the balance ${outflow[node]}, ${wanted}`);
    } else if (Math.abs(balance - outflow[node]) > 2 * slack.flow) {
      reject(
        'balance',
        'node',
        key,
        `is said to have the balance ${balance}, but its flows add up to ${outflow[node]}`,
      );
    }
    const [low, high] = [scenario.minPotential[node], scenario.maxPotential[node]];
    if (touched[node] && outside(potential, low, high) > slack.potential) {
      reject('potential', 'node', key, `has the potential ${potential}, outside ${low} to ${high}`);
    }
  });
  return faults;
}
