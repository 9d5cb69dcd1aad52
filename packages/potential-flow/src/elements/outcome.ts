import { buildAdjacency, InputError, quote, type FlatGraph } from '@pbnd/graph';
import type { EdgeFlow, FlowWarning } from '../flow-types.js';
import { classifyEdges, CLOSED, growForest, type Forest } from '../network/forest.js';
import type { Network } from '../network/network.js';
import type { Simulation } from '../network/simulator.js';
import { nameNodes } from '../well-posed.js';
import { AT_LEAST, HOLDING, isFlowHeld, OPEN } from './element.js';
import type { EdgeElement } from './read-elements.js';
import type { Obstacle } from './state-search.js';

/** Flows and gaps below this share of the network's scale are rounding. */
const NOISE = 1e-9;
const MOST_NAMED = 5;

/** The forest of the open edges without these. */
export function forestWithout(flat: FlatGraph, network: Network, edges: readonly number[]): Forest {
  const kind = classifyEdges(network);
  for (const edge of edges) kind[edge] = CLOSED;
  return growForest(buildAdjacency(flat, 'both'), kind, network.fixedNodes);
}

/** Why no steady state exists. `edges` are the obstacle's, of which the user's own come first. */
export function obstacleError(flat: FlatGraph, network: Network, { kind, elements }: Obstacle): InputError {
  const culprits = elements.flatMap((index) => network.elements?.list[index] ?? []);
  const edges = culprits.map(({ edge }) => edge);
  const [key, ...others] = edges
    .filter((edge) => edge < flat.edgeAttributes.length)
    .map((edge) => flat.edgeKeys[edge]) as (string | undefined)[];
  const also = others.length > 0 ? ` (with ${others.slice(0, MOST_NAMED).map(quote).join(', ')})` : '';
  if (kind === 'set-point') {
    const cause = 'it is bypassed, or the balances and fixed potentials around it leave it nothing to control';
    return new InputError(`cannot hold its set point${also}: ${cause}`, { edge: key });
  }
  const forest = forestWithout(flat, network, edges);
  const fixed = new Set(network.fixedNodes);
  const ends = edges.flatMap((edge) => [flat.tail[edge], flat.head[edge]]);
  const root = ends.map((node) => forest.rootOf[node]).find((node) => !fixed.has(node)) ?? 0;
  const part = `the supply or demand of ${nameNodes(flat, forest, root)}`;
  const limitsFlow = culprits[0].mostFlow > 0 && culprits[0].mostFlow < Infinity;
  const reason = limitsFlow
    ? `cannot hold its set point${also}: ${part} needs more flow`
    : `shuts${also} against the flow that ${part} needs`;
  return new InputError(reason, { edge: key });
}

function statusOf({ mostFlow, kind }: EdgeElement, state: number): EdgeFlow['status'] {
  if (state === OPEN) return 'open';
  if (state === HOLDING) return 'active';
  return state !== AT_LEAST && (mostFlow > 0 || kind === 'regulator') ? 'active' : 'closed';
}

export const DEAD_END = 'runs against a closed valve or a dead end, and delivers nothing';

function findFault(
  flat: FlatGraph,
  network: Network,
  result: Simulation,
  element: EdgeElement,
  state: number,
): string | undefined {
  const { edge, kind, curve, setPoint, mostFlow } = element;
  const flow = result.flow[edge];
  const { flow: flowScale = 0, potential: potentialScale = 0 } = network.elements?.scale ?? {};
  if (kind === 'pump') {
    if (isFlowHeld(state)) return 'is closed: it cannot deliver the gain that it faces';
    if (flow <= NOISE * flowScale) return DEAD_END;
    return (curve?.loss(flow) ?? 0) > 0 ? 'runs beyond the end of its curve, where it loses potential' : undefined;
  }
  if (state !== OPEN) return undefined;
  if (kind === 'regulator' && mostFlow < Infinity && flow < mostFlow - NOISE * flowScale) {
    return 'cannot hold its set point: fully open, it passes less';
  }
  if (setPoint?.atTail !== 0) return undefined;
  const gap = result.potential[flat.head[edge]] - setPoint.level;
  if (Math.abs(gap) <= NOISE * potentialScale) return undefined;
  return `cannot hold its set point: ${gap < 0 ? 'fully open, its outlet stays below' : 'idle, its outlet stays above'} it`;
}

/** Gives the edges of the elements their statuses. `running` are those that took part, in the order of the states. */
export function describeElements(
  { flat, network, result }: { readonly flat: FlatGraph; readonly network: Network; readonly result: Simulation },
  running: readonly EdgeElement[],
  edges: EdgeFlow[],
): FlowWarning[] {
  return running.flatMap((element, index) => {
    const { edge, leastFlow, mostFlow } = element;
    const state = result.states?.[index] ?? OPEN;
    const { key, flow } = edges[edge];
    edges[edge] = { key, flow: Math.min(Math.max(flow, leastFlow), mostFlow), status: statusOf(element, state) };
    const reason = findFault(flat, network, result, element, state);
    return reason === undefined ? [] : { edge: key, reason };
  });
}
