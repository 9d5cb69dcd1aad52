import { flatten, quote, requireNode, requireNumber } from '@pbnd/graph';
import { solveFlow, type NodeState } from '@pbnd/potential-flow';
import type { AbstractGraph } from 'graphology-types';
import { nameByKind } from '../simulation/name-list.js';
import type { NetworkFlow, NetworkNodeState, PressureViolation } from '../simulation/network-flow.js';
import { gasGraph, nominate, type NominatedNode } from './gas-graph.js';
import type { GasNetwork, GasScenario } from './gas-network.js';
import { BAR } from './quantities.js';

export interface GasFlowOptions {
  /** Holds one node at this absolute pressure, in bar. */
  readonly fixedPressure?: { readonly node: string; readonly pressure: number };
}

type Anchor = NonNullable<GasFlowOptions['fixedPressure']>;

const UNITS = { potential: 'bar²', flow: '1000 m³/h', pressure: 'bar' };
const BOUND_TOLERANCE = 1e-9;

function describeModel({ fittings }: GasNetwork): string[] {
  const bypassed = fittings.filter(({ kind }) => kind !== 'shortPipe');
  return [...(bypassed.length > 0 ? [`taken as open bypasses: ${nameByKind(bypassed)}`] : []), 'heights are ignored'];
}

/** The node whose pressure the caller or the files fix, if any. */
function statedAnchor(graph: AbstractGraph, nodes: readonly NominatedNode[], chosen?: Anchor): Anchor | undefined {
  if (chosen === undefined) {
    const fixed = nodes.find(({ minPressure, maxPressure }) => minPressure === maxPressure);
    return fixed && { node: fixed.key, pressure: fixed.maxPressure / BAR };
  }
  requireNode(flatten(graph), chosen.node, 'fixed pressure');
  requireNumber(chosen.pressure, 'positive', { field: 'fixed pressure' });
  return chosen;
}

/** How far all squared pressures can rise before one meets its upper bound, and whose that is. */
function headroom(nodes: readonly NominatedNode[], states: readonly NodeState[]): { key: string; rise: number } {
  return states
    .map(({ key, potential }, index) => ({
      key,
      rise: (nodes[index].maxPressure / BAR) ** 2 - (potential ?? -Infinity),
    }))
    .reduce((least, other) => (other.rise < least.rise ? other : least));
}

function findViolations(nodes: readonly NominatedNode[], states: readonly NetworkNodeState[]): PressureViolation[] {
  return states.flatMap(({ key, potential, pressure = null }, index) => {
    const [minPressure, maxPressure] = [nodes[index].minPressure / BAR, nodes[index].maxPressure / BAR];
    const holds = pressure !== null && Math.max(minPressure - pressure, pressure - maxPressure) <= BOUND_TOLERANCE;
    return holds || potential === null ? [] : { key, pressure, minPressure, maxPressure };
  });
}

/**
 * The passive flow of a nomination, in bar and 1000 m³/h, with the squared pressure as the potential. Compressors,
 * valves and resistors are open bypasses, and heights are ignored. Flows fix only the differences of the potentials:
 * unless a pressure is fixed, their level is the highest that breaks no upper bound.
 */
export function simulateGas(network: GasNetwork, scenario: GasScenario, options: GasFlowOptions = {}): NetworkFlow {
  const nodes = nominate(network, scenario);
  const graph = gasGraph(network, nodes);
  const stated = statedAnchor(graph, nodes, options.fixedPressure);
  const mainEntry = nodes.reduce((largest, node) => (node.inflow > largest.inflow ? node : largest));
  const { node, pressure } = stated ?? { node: mainEntry.key, pressure: mainEntry.maxPressure / BAR };
  const result = solveFlow(graph, { fixedPotential: new Map([[node, pressure ** 2]]) });
  const notes = describeModel(network);
  if (result.status !== 'converged') return { ...result, units: UNITS, notes };

  const { key, rise } = stated ? { key: node, rise: 0 } : headroom(nodes, result.nodes);
  notes.push(
    stated
      ? `node ${quote(key)} is held at ${pressure} bar`
      : `pressures are as high as their upper bounds allow: node ${quote(key)} is at its bound`,
  );
  const states = result.nodes.map((state): NetworkNodeState => {
    const potential = state.potential === null ? null : state.potential + rise;
    return { ...state, potential, pressure: potential === null || potential < 0 ? null : Math.sqrt(potential) };
  });
  return { ...result, units: UNITS, notes, nodes: states, outOfBounds: findViolations(nodes, states) };
}
