import type {
  EdgeLimits,
  NetworkDesign,
  NetworkEdgeAttributes,
  NetworkNodeAttributes,
  NetworkScenario,
  ScenarioState,
} from '@pbnd/network-design';
import type { AbstractGraph } from 'graphology-types';

export interface LimitUse {
  readonly scenario: string;
  readonly place: string;
  readonly name: string;
  readonly limit: number;
  readonly value: number;
  /** What is left, as a share of the state's spread of potentials, or of the limit on a flow. */
  readonly room: number;
}

function usesIn(
  graph: AbstractGraph,
  design: NetworkDesign,
  state: ScenarioState,
  asked?: NetworkScenario,
): LimitUse[] {
  const uses: LimitUse[] = [];
  function note(place: string, name: string, limit: unknown, value: number, scale?: number): void {
    if (typeof limit !== 'number' || !Number.isFinite(limit)) return;
    const left = Math.abs(value - limit);
    // A one-way edge or a closed valve is no bottleneck.
    if (scale === undefined && limit === 0) return;
    uses.push({ scenario: state.scenario, place, name, limit, value, room: left && left / (scale ?? Math.abs(limit)) });
  }

  const potentials = new Map(state.nodes.map(({ key, potential }) => [key, potential]));
  const levels = Float64Array.from(potentials.values()).sort();
  const spread = levels[levels.length - 1] - levels[0];
  const changes = new Map(asked?.nodes?.map((node): [unknown, object] => [`${node.key as string | number}`, node]));
  for (const { key, potential, balance } of state.nodes) {
    const node: NetworkNodeAttributes = { ...graph.getNodeAttributes(key), ...changes.get(key) };
    if (typeof node.fixedPotential !== 'number') {
      for (const name of ['minPotential', 'maxPotential'] as const)
        note(`node ${key}`, name, node[name], potential, spread);
    }
    if (node.minBalance === node.maxBalance) continue;
    for (const name of ['minBalance', 'maxBalance'] as const) note(`node ${key}`, name, node[name], balance);
  }

  const sizes = new Map(design.edges.map(({ key, size }) => [key, size]));
  for (const { key, flow, mode } of state.edges) {
    const edge: NetworkEdgeAttributes = graph.getEdgeAttributes(key);
    const size = edge.sizes?.[sizes.get(key) ?? -1];
    const layers: (EdgeLimits | undefined)[] = [edge, size, (size ?? edge).modes?.[mode ?? -1]];
    const [atSource, atTarget] = graph.extremities(key).map((end) => potentials.get(end) ?? NaN);
    for (const layer of layers) {
      note(`edge ${key}`, 'capacity', layer?.capacity, Math.abs(flow));
      note(`edge ${key}`, 'minFlow', layer?.minFlow, flow);
      note(`edge ${key}`, 'maxFlow', layer?.maxFlow, flow);
      note(`edge ${key}`, 'maxSourcePotential', layer?.maxSourcePotential, atSource, spread);
      note(`edge ${key}`, 'maxTargetPotential', layer?.maxTargetPotential, atTarget, spread);
    }
  }
  return uses;
}

/** The limits of the nodes and edges in service, each in its worst scenario, the tightest first. */
export function tightestLimits(graph: AbstractGraph, design: NetworkDesign): LimitUse[] {
  const scenarios = graph.getAttribute('scenarios') as readonly NetworkScenario[] | undefined;
  const worst = new Map<string, LimitUse>();
  design.states.forEach((state, index) => {
    for (const use of usesIn(graph, design, state, scenarios?.[index])) {
      const key = `${use.name} ${use.place}`;
      if (use.room < (worst.get(key)?.room ?? Infinity)) worst.set(key, use);
    }
  });
  return [...worst.values()].sort((a, b) => a.room - b.room);
}
