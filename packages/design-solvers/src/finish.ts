import { findBlockChain, type BuiltEdge, type Design, type DesignInstance } from '@pbnd/graph';
import type { Preprocessed } from './preprocess.js';
import { FEASIBILITY_FACTOR } from './problem.js';
import { simulate } from './simulate.js';
import { select, takeSubgraph, type Subgraph } from './subgraph.js';
import { trimFreeEdges } from './trim-free-edges.js';

export type SimulatedDesign = Pick<Design, 'cost' | 'potentialDrop' | 'edges' | 'nodes'>;

type Purchase = Omit<BuiltEdge, 'key' | 'flow'>;

interface BuiltNetwork {
  readonly network: Subgraph;
  readonly conductance: Float64Array;
  /** The problem's number for each edge. */
  readonly problemEdge: Int32Array;
}

/** The built edges that can carry flow from source to sink, in the numbers of the instance. */
function builtNetwork(problem: Preprocessed, design: Float64Array): BuiltNetwork {
  const all = takeSubgraph(
    problem,
    problem.source,
    problem.sink,
    select(problem.edgeCount, (edge) => design[edge] > 0),
  );
  const chain = findBlockChain(all, all.source, all.sink);
  if (chain === undefined) throw new Error('internal fault: the design does not reach the sink');
  const live = takeSubgraph(
    all,
    all.source,
    all.sink,
    select(all.edgeCount, (edge) => chain.blockOfEdge[edge] >= 0),
  );
  const problemEdge = live.edgeOrigin.map((edge) => all.edgeOrigin[edge]);
  return {
    problemEdge,
    network: {
      ...live,
      edgeOrigin: problemEdge.map((edge) => problem.edgeOrigin[edge]),
      nodeOrigin: live.nodeOrigin.map((node) => problem.nodeOrigin[all.nodeOrigin[node]]),
    },
    conductance: Float64Array.from(problemEdge, (edge) => design[edge]),
  };
}

/** The cheapest way to give an edge at least this conductance, by the user's own prices. */
function purchase(instance: DesignInstance, edge: number, designed: number, vast: number): Purchase {
  const conductance = designed >= vast ? Math.min(designed, instance.maxConductance[edge]) : designed;
  if (!(conductance <= instance.maxConductance[edge]))
    throw new Error('internal fault: an edge exceeds its size limit');
  const catalogue = instance.catalogues.get(edge);
  if (catalogue === undefined) {
    const variableCost = instance.variableCost[edge];
    return { conductance, cost: instance.fixedCost[edge] + (variableCost > 0 ? variableCost * conductance : 0) };
  }
  let size = -1;
  catalogue.forEach((candidate, index) => {
    if (candidate.conductance >= Math.min(conductance, vast) && (size < 0 || candidate.cost < catalogue[size].cost))
      size = index;
  });
  return { conductance: catalogue[size].conductance, cost: catalogue[size].cost, size };
}

function purchaseAll(
  instance: DesignInstance,
  { vastConductance }: Preprocessed,
  { edgeOrigin }: Subgraph,
  conductance: Float64Array,
): Purchase[] {
  return Array.from(edgeOrigin, (origin, edge) => purchase(instance, origin, conductance[edge], vastConductance));
}

/** The design without the free edges that it can do without. */
function trimmed(instance: DesignInstance, problem: Preprocessed, design: Float64Array): Float64Array {
  const { network, conductance, problemEdge } = builtNetwork(problem, design);
  const bought = purchaseAll(instance, problem, network, conductance);
  const lean = design.map(() => 0);
  trimFreeEdges(network, bought, problem).forEach((kept, edge) => {
    if (kept > 0) lean[problemEdge[edge]] = conductance[edge];
  });
  return lean;
}

/** The one way out for a design: it is priced, simulated, checked against the bound and given the user's keys. */
export function finishDesign(instance: DesignInstance, problem: Preprocessed, design: Float64Array): SimulatedDesign {
  const { graph, demand, exponent } = instance;
  const { network, conductance } = builtNetwork(
    problem,
    instance.trimFreeEdges ? trimmed(instance, problem, design) : design,
  );
  const bought = purchaseAll(instance, problem, network, conductance);
  const { resistance, flow, potential } = simulate(
    network,
    exponent,
    Float64Array.from(bought, (edge) => edge.conductance),
  );
  if (!(resistance <= problem.resistanceBound * FEASIBILITY_FACTOR)) {
    throw new Error(
      `internal fault: the design misses its bound by a factor of ${resistance / problem.resistanceBound}`,
    );
  }

  const scale = demand ** exponent;
  const edges = bought.map(({ conductance, ...price }, edge): BuiltEdge => {
    // Adding 0 turns -0 into 0.
    return { key: graph.edgeKeys[network.edgeOrigin[edge]], conductance, flow: flow[edge] * demand + 0, ...price };
  });
  const nodes = Array.from(network.nodeOrigin, (origin, node) => ({
    key: graph.nodeKeys[origin],
    potential: potential[node] * scale,
  }));
  nodes.sort((a, b) => b.potential - a.potential);
  return { cost: edges.reduce((sum, edge) => sum + edge.cost, 0), potentialDrop: resistance * scale, edges, nodes };
}
