import { quote } from '@pbnd/graph';
import type {
  EdgeLimits,
  NetworkDesign,
  NetworkEdgeAttributes,
  NetworkNodeAttributes,
  ScenarioState,
  Shortfall,
} from '@pbnd/network-design';
import type { AbstractGraph } from 'graphology-types';
import { formatNumber } from '../units/format.js';
import type { Reading } from '../whole/report/limits.js';
import type { ReportLimit } from './report.js';

/** What a scenario asks of a node. */
export type Asked = (key: string) => NetworkNodeAttributes;

type Place = Pick<ReportLimit, 'limit' | 'node' | 'corridor'>;

const NAMES: Partial<Record<ReportLimit['limit'], string>> = {
  minPressure: 'least potential',
  maxPressure: 'greatest potential',
};
const KINDS: Readonly<Record<Shortfall['limit'], ReportLimit['limit']>> = {
  minPotential: 'minPressure',
  maxPotential: 'maxPressure',
  supply: 'demand',
  surplus: 'supply',
  flow: 'flow',
  law: 'law',
};

/** Every limit of a network question in one scenario. Slack in a potential is a share of the state's spread. */
export function readingsIn(graph: AbstractGraph, design: NetworkDesign, state: ScenarioState, asked: Asked): Reading[] {
  const readings: Reading[] = [];
  function note(place: Place, bound: unknown, value: number, scale?: number): void {
    if (typeof bound !== 'number' || !Number.isFinite(bound)) return;
    // A one-way edge or a closed valve is no bottleneck.
    if (scale === undefined && bound === 0) return;
    const left = Math.abs(value - bound);
    readings.push({
      ...place,
      loading: state.scenario,
      value,
      bound,
      unit: '',
      slack: left && left / (scale ?? Math.abs(bound)),
    });
  }

  const potentials = new Map(state.nodes.map(({ key, potential }) => [key, potential]));
  const levels = Float64Array.from(potentials.values()).sort();
  const spread = levels[levels.length - 1] - levels[0];
  for (const { key: node, potential, balance } of state.nodes) {
    const { fixedPotential, minPotential, maxPotential, minBalance, maxBalance } = asked(node);
    if (typeof fixedPotential !== 'number') {
      note({ limit: 'minPressure', node }, minPotential, potential, spread);
      note({ limit: 'maxPressure', node }, maxPotential, potential, spread);
    }
    if (minBalance !== maxBalance)
      for (const bound of [minBalance, maxBalance]) note({ limit: 'supply', node }, bound, balance);
  }

  const sizes = new Map(design.edges.map(({ key, size }) => [key, size]));
  for (const { key: corridor, flow, mode } of state.edges) {
    const edge: NetworkEdgeAttributes = graph.getEdgeAttributes(corridor);
    const size = edge.sizes?.[sizes.get(corridor) ?? -1];
    const layers: (EdgeLimits | undefined)[] = [edge, size, (size ?? edge).modes?.[mode ?? -1]];
    const [atSource, atTarget] = graph.extremities(corridor).map((end) => potentials.get(end) ?? NaN);
    for (const layer of layers) {
      note({ limit: 'flow', corridor }, layer?.capacity, Math.abs(flow));
      for (const bound of [layer?.minFlow, layer?.maxFlow]) note({ limit: 'flow', corridor }, bound, flow);
      note({ limit: 'rating', corridor }, layer?.maxSourcePotential, atSource, spread);
      note({ limit: 'rating', corridor }, layer?.maxTargetPotential, atTarget, spread);
    }
  }
  return readings;
}

function worded(graph: AbstractGraph, limit: Omit<ReportLimit, 'text' | 'unit'>): ReportLimit {
  const { node, corridor, value, bound, margin } = limit;
  const where = node === undefined ? `in ${quote(corridor)}` : `at ${quote(node)}`;
  const figures =
    value === undefined || bound === undefined
      ? `missed by ${formatNumber(-margin)}`
      : `${formatNumber(value)} against ${formatNumber(bound)}`;
  const ends = corridor === undefined ? undefined : graph.extremities(corridor);
  return { ...limit, ends, unit: '', text: `${NAMES[limit.limit] ?? limit.limit} ${where}: ${figures}` };
}

export function limitOf(graph: AbstractGraph, { limit, loading, node, corridor, value, bound }: Reading): ReportLimit {
  return worded(graph, { limit, loading, node, corridor, value, bound, margin: Math.abs(value - bound) });
}

export function shortfallOf(graph: AbstractGraph, shortfall: Shortfall, asked: Asked): ReportLimit {
  const { scenario: loading, node, edge: corridor, limit, amount } = shortfall;
  const missed = { limit: KINDS[limit], loading, node, corridor, margin: -amount };
  if (node === undefined || (limit !== 'minPotential' && limit !== 'maxPotential')) return worded(graph, missed);
  const bound = asked(node)[limit] ?? asked(node).fixedPotential;
  const value = bound === undefined ? undefined : bound + (limit === 'minPotential' ? -amount : amount);
  return worded(graph, { ...missed, value, bound });
}
