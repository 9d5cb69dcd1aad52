import { flatten, InputError, quote, type Attributes, type FlatGraph } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import type { EdgeFlow, FlowChanges, FlowOptions, FlowResult, NodeState, PreparedFlow } from './flow-types.js';
import type { Network } from './network/network.js';
import { Simulator } from './network/simulator.js';
import { entriesOf, readNetwork, readNodeValues, readSettings, requireConductance } from './read-network.js';
import { checkIdealConnections, findAnchors, isRunaway } from './well-posed.js';

/** Shifts each part so that its lowest potential is 0. */
function levelParts(potential: Float64Array, rootOf: Int32Array): void {
  const lowest = potential.slice();
  rootOf.forEach((root, node) => (lowest[root] = Math.min(lowest[root], potential[node])));
  rootOf.forEach((root, node) => (potential[node] -= lowest[root]));
}

function simulate(flat: FlatGraph, simulator: Simulator, network: Network, signed: boolean): FlowResult {
  const reduction = simulator.reduce(network);
  const { rootOf } = reduction.forest;
  const anchored = findAnchors(flat, network, reduction.forest);
  checkIdealConnections(flat, network, reduction);
  const simulation = simulator.solve(network, reduction);
  const { status, iterations, conservationResidual, lawResidual, flow, potential, balance } = simulation;
  if (status !== 'converged' || (signed && isRunaway(network, flow)))
    return { status: 'not-converged', iterations, conservationResidual, lawResidual };
  if (network.fixedNodes.length === 0) levelParts(potential, rootOf);
  const { nodeKeys, edgeKeys } = flat;
  const nodes = new Array<NodeState>(nodeKeys.length);
  for (let node = 0; node < nodes.length; node++) {
    const level = anchored[rootOf[node]] === 1 ? potential[node] : null;
    nodes[node] = { key: nodeKeys[node], potential: level, balance: balance[node] };
  }
  const edges = new Array<EdgeFlow>(edgeKeys.length);
  for (let edge = 0; edge < edges.length; edge++) edges[edge] = { key: edgeKeys[edge], flow: flow[edge] };
  return { status, iterations, conservationResidual, lawResidual, nodes, edges };
}

/** Reads and analyses a network once, for solving it under many conductances, balances and fixed potentials. */
export function prepareFlow<NodeAttributes extends Attributes, EdgeAttributes extends Attributes>(
  graph: AbstractGraph<NodeAttributes, EdgeAttributes>,
  options: FlowOptions<NodeAttributes, EdgeAttributes> = {},
): PreparedFlow {
  const flat = flatten(graph);
  const base = readNetwork(graph, flat, options as FlowOptions);
  const simulator = new Simulator(flat, readSettings(options as FlowOptions));
  const signed = options.allowNegativeConductance === true;
  let edgeIndex: Map<string, number> | undefined;

  function change(changes: FlowChanges): Network {
    const conductance = base.conductance.slice();
    for (const [key, value] of entriesOf(changes.conductance ?? {}, 'conductance')) {
      edgeIndex ??= new Map(flat.edgeKeys.map((edgeKey, edge) => [edgeKey, edge]));
      const edge = edgeIndex.get(key);
      if (edge === undefined) throw new InputError(`there is no edge ${quote(key)}`, { field: 'conductance' });
      conductance[edge] = requireConductance(value, key, signed);
    }
    const balance = base.balance.slice();
    const fixedPotential = base.fixedPotential.slice();
    readNodeValues({ graph, flat }, changes.balance ?? {}, 'balance', balance);
    const fixed = readNodeValues({ graph, flat }, changes.fixedPotential ?? {}, 'fixedPotential', fixedPotential);
    return { ...base, conductance, balance, fixedPotential, fixedNodes: [...new Set([...base.fixedNodes, ...fixed])] };
  }

  return { solve: (changes) => simulate(flat, simulator, changes === undefined ? base : change(changes), signed) };
}

/**
 * The steady state of a passive network: flows that conserve at every free node, and potentials whose drops obey
 * every edge's law. Edge direction only fixes the sign of a flow. If no potential is fixed, the balances of each
 * connected part must sum to 0, and its lowest potential is put at 0.
 *
 * Trees take O(n + m); cycles take some five to ten Newton steps of one sparse Laplacian system each.
 */
export function solveFlow<NodeAttributes extends Attributes, EdgeAttributes extends Attributes>(
  graph: AbstractGraph<NodeAttributes, EdgeAttributes>,
  options: FlowOptions<NodeAttributes, EdgeAttributes> = {},
): FlowResult {
  return prepareFlow(graph, options).solve();
}
