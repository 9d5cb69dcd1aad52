import { flatten, InputError, quote, type Attributes, type FlatGraph } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { ActiveFlow } from './elements/active-flow.js';
import { readOutlets } from './elements/outlets.js';
import { isElement } from './elements/read-elements.js';
import type { FlowChanges, FlowOptions, FlowResult, PreparedFlow } from './flow-types.js';
import { keyResult } from './keyed-result.js';
import type { Network } from './network/network.js';
import { Simulator } from './network/simulator.js';
import { entriesOf, readNetwork, readNodeValues, readSettings, requireConductance } from './read-network.js';
import { checkIdealConnections, findAnchors, isRunaway } from './well-posed.js';

function solvePassive(flat: FlatGraph, simulator: Simulator, network: Network, signed: boolean): FlowResult {
  const reduction = simulator.reduce(network);
  const anchored = findAnchors(flat, network, reduction.forest);
  checkIdealConnections(flat, network, reduction);
  const result = simulator.solve(network, reduction);
  const status = signed && isRunaway(network, result.flow) ? 'not-converged' : result.status;
  return keyResult(flat, network, { ...result, status }, { rootOf: reduction.forest.rootOf, anchored });
}

/** Reads and analyses a network once, for solving it under many conductances, balances and fixed potentials. */
export function prepareFlow<NodeAttributes extends Attributes, EdgeAttributes extends Attributes>(
  graph: AbstractGraph<NodeAttributes, EdgeAttributes>,
  options: FlowOptions<NodeAttributes, EdgeAttributes> = {},
): PreparedFlow {
  const flat = flatten(graph);
  const read = { flat, nodeAttributes: graph.mapNodes((_, attributes) => attributes) };
  const edges: number[] = [];
  for (let edge = 0; edge < flat.edgeCount; edge++) if (isElement(flat.edgeAttributes[edge])) edges.push(edge);
  const base = readNetwork(graph, read, options as FlowOptions, edges.length > 0);
  const settings = readSettings(options as FlowOptions);
  const outlets = readOutlets(read);
  const solver =
    edges.length + outlets.length > 0
      ? new ActiveFlow(flat, outlets, { edges, base, settings })
      : new Simulator(flat, settings);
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
    readNodeValues(read, changes.balance ?? {}, 'balance', balance);
    const fixed = readNodeValues(read, changes.fixedPotential ?? {}, 'fixedPotential', fixedPotential);
    return { ...base, conductance, balance, fixedPotential, fixedNodes: [...new Set([...base.fixedNodes, ...fixed])] };
  }

  return {
    solve(changes) {
      const network = changes === undefined ? base : change(changes);
      return solver instanceof ActiveFlow ? solver.solve(network) : solvePassive(flat, solver, network, signed);
    },
  };
}

/**
 * The steady state of a network: flows that conserve at every free node, and potentials whose drops obey
 * every edge's law, with each pump and valve in a status that agrees with them.
 * A pipe's direction only fixes the sign of its flow. If no potential is fixed, the balances of each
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
