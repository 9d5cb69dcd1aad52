import { InputError } from '@pbnd/graph';
import { solveFlow, type FlowResult } from '@pbnd/potential-flow';
import type { AbstractGraph } from 'graphology-types';
import { nameList } from '../simulation/name-list.js';
import type { NetworkFlow } from '../simulation/network-flow.js';
import { settlePipes } from './settle-pipes.js';
import { epanetUnits } from './units.js';
import { waterGraph } from './water-graph.js';
import type { WaterNetwork } from './water-network.js';

/** A demand that is cut off is hard to understand without knowing which pipes were shut. */
function solveSettled(graph: AbstractGraph, changes: readonly string[]): FlowResult {
  try {
    return solveFlow(graph);
  } catch (error) {
    throw error instanceof InputError ? new InputError([error.reason, ...changes].join('; '), error.place) : error;
  }
}

/** Notes on junctions that lack the pressure for their demand. Pressure-driven demands would shrink there. */
function checkPressures({ nodes, requiredPressure }: WaterNetwork, pressures: readonly (number | null)[]): string[] {
  const short = nodes.filter(({ demand }, index) => demand > 0 && (pressures[index] ?? 0) < (requiredPressure ?? 0));
  if (short.length === 0) return [];
  const junctions = nameList(
    'junction',
    short.map(({ key }) => key),
  );
  if (requiredPressure === undefined) return [`the pressure is negative at ${junctions}`];
  throw new InputError(
    `pressure-driven demands (Demand Model PDA) are not simulated, and the required pressure is missed at ${junctions}`,
  );
}

/**
 * Heads and flows at time 0, in the file's own units, as EPANET gives them. A network with pumps, valves, emitters or
 * leaks is declined with an InputError that names them.
 */
export function simulateWater(network: WaterNetwork): NetworkFlow {
  const graph = waterGraph(network);
  if (network.nodes.every(({ head }) => head === undefined)) {
    throw new InputError('no reservoir or tank sets the heads');
  }
  const { length, lengthName, flow: flowSize } = epanetUnits(network.flowUnit);
  const units = { potential: lengthName, flow: network.flowUnit, pressure: lengthName };
  const changes = settlePipes(network, graph);
  if (!Array.isArray(changes)) return { ...changes, units, notes: network.warnings };
  const result = solveSettled(graph, changes);
  if (result.status !== 'converged') return { ...result, units, notes: network.warnings };

  const pressures = result.nodes.map(({ potential }, index) =>
    potential === null ? null : potential - network.nodes[index].elevation,
  );
  const inFileUnits = (metres: number | null): number | null => (metres === null ? null : metres / length);
  return {
    ...result,
    units,
    notes: network.warnings.concat(changes, checkPressures(network, pressures)),
    nodes: result.nodes.map(({ key, potential, balance }, index) => ({
      key,
      potential: inFileUnits(potential),
      pressure: inFileUnits(pressures[index]),
      balance: balance / flowSize,
    })),
    edges: result.edges.map(({ key, flow }) => ({ key, flow: flow / flowSize })),
  };
}
