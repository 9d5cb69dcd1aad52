import { InputError, quote, requireNumber, closestName } from '@pbnd/graph';
import { prepareFlow, type FlowResult, type NodeState } from '@pbnd/potential-flow';
import { elementNotes } from '../simulation/element-notes.js';
import { nameByKind, nameList } from '../simulation/name-list.js';
import type { NetworkFlow, NetworkNodeState } from '../simulation/network-flow.js';
import { gasGraph, type SetFitting } from './gas-graph.js';
import type { GasNetwork, GasScenario } from './gas-network.js';
import { findViolations, limitNotes } from './limits.js';
import { mainEntry, nominate, type NominatedNode } from './nominate.js';
import { BAR } from './quantities.js';
import { applySettings, explainBypass, hasSetPoint, isBypass, type GasSetting } from './settings.js';

export interface GasFlowOptions {
  /** Holds one node at this absolute pressure, in bar. */
  readonly fixedPressure?: { readonly node: string; readonly pressure: number };
  /** By the key of a compressor station or a valve, in place of what the file says. */
  readonly settings?: ReadonlyMap<string, GasSetting>;
}

type Anchor = NonNullable<GasFlowOptions['fixedPressure']>;
type SetNetwork = GasNetwork & { readonly fittings: readonly SetFitting[] };

const UNITS = { potential: 'bar²', flow: '1000 m³/h', pressure: 'bar' };
const MOST_ROUNDS = 100;
/** The rounds end when no potential moves by more than this share of the largest. */
const SETTLED = 1e-11;
/** A node whose potential follows the anchor's by less than this is held by a set point, and does not limit the level. */
const LEAST_RESPONSE = 0.05;

function describeModel({ nodes, pipes }: GasNetwork, fittings: readonly SetFitting[]): string[] {
  const bypassed = fittings.filter((fitting) => fitting.kind !== 'shortPipe' && isBypass(fitting));
  const heights = new Map(nodes.map(({ key, height }) => [key, height]));
  const steps = [...pipes.filter(({ length }) => length === 0), ...fittings].flatMap(({ key, from, to }) =>
    heights.get(from) === heights.get(to) ? [] : key,
  );
  return [
    ...(bypassed.length > 0 ? [`taken as open bypasses: ${nameByKind(bypassed)}`] : []),
    ...(steps.length > 0 ? [`heights count along pipes, but not across ${nameList('connection', steps)}`] : []),
  ];
}

/** The node whose pressure the caller or the files fix, if any. */
function statedAnchor(nodes: readonly NominatedNode[], chosen?: Anchor): Anchor | undefined {
  if (chosen === undefined) {
    const fixed = nodes.find(({ minPressure, maxPressure }) => minPressure === maxPressure);
    return fixed && { node: fixed.key, pressure: fixed.maxPressure / BAR };
  }
  const place = { field: 'fixed pressure' };
  const keys = nodes.map(({ key }) => key);
  if (keys.includes(chosen.node))
    return { node: chosen.node, pressure: requireNumber(chosen.pressure, 'positive', place) };
  const near = closestName(chosen.node, keys);
  throw new InputError(
    `there is no node ${quote(chosen.node)}${near === undefined ? '' : `; did you mean ${quote(near)}?`}`,
    place,
  );
}

/** How far the anchor's potential can rise before a node meets its upper bound, and which node that is. */
function headroom(
  nodes: readonly NominatedNode[],
  states: readonly NodeState[],
  responses: readonly number[],
): { key: string; rise: number } {
  return states
    .map(({ key, potential }, index) => {
      const room = (nodes[index].maxPressure / BAR) ** 2 - (potential ?? -Infinity);
      return { key, rise: responses[index] >= LEAST_RESPONSE ? room / responses[index] : Infinity };
    })
    .reduce((least, other) => (other.rise < least.rise ? other : least));
}

/** The laws depend on the pressures, so it solves in rounds until they agree. Also gives the node that sets the level. */
function solveInRounds(network: SetNetwork, nodes: readonly NominatedNode[], stated?: Anchor): [FlowResult, string] {
  const entry = mainEntry(nodes);
  const { node, pressure } = stated ?? { node: entry.key, pressure: entry.maxPressure / BAR };
  let level = pressure ** 2;
  let potentials = nodes.map(() => level);
  for (let round = 1, iterations = 0; ; round++) {
    const prepared = prepareFlow(gasGraph(network, nodes, potentials));
    const solveAt = (potential: number): FlowResult => {
      try {
        return prepared.solve({ fixedPotential: new Map([[node, potential]]) });
      } catch (error) {
        throw error instanceof InputError ? explainBypass(error, network.fittings) : error;
      }
    };
    const result = solveAt(level);
    iterations += result.iterations;
    if (result.status !== 'converged') return [{ ...result, iterations }, node];

    const step = 1e-4 * pressure ** 2;
    const nudged = stated === undefined && network.fittings.some(hasSetPoint) ? solveAt(level - step).nodes : undefined;
    const responses = result.nodes.map(({ potential }, index) =>
      nudged ? ((potential ?? 0) - (nudged[index].potential ?? 0)) / step : 1,
    );
    const { key, rise } = stated ? { key: node, rise: 0 } : headroom(nodes, result.nodes, responses);
    const next = result.nodes.map(({ potential }, index) => (potential ?? level) + rise * responses[index]);
    const largest = next.reduce((most, potential) => Math.max(most, Math.abs(potential)), pressure ** 2);
    const moved = next.reduce(
      (most, potential, index) => Math.max(most, Math.abs(potential - potentials[index])),
      Math.abs(rise),
    );
    if (moved <= SETTLED * largest) return [{ ...result, iterations }, key];
    if (round === MOST_ROUNDS) {
      return [
        {
          status: 'not-converged',
          iterations,
          conservationResidual: result.conservationResidual,
          lawResidual: moved / largest,
        },
        key,
      ];
    }
    [level, potentials] = [level + rise, next];
  }
}

/**
 * The flow of a nomination, in bar and 1000 m³/h, with the squared pressure as the potential. Compressibility and the
 * weight of the gas follow the pressures that result. A compressor or valve without a setting is an open bypass. Unless
 * a pressure is fixed, the level is the highest that breaks no upper bound.
 */
export function simulateGas(network: GasNetwork, scenario: GasScenario, options: GasFlowOptions = {}): NetworkFlow {
  const fittings = applySettings(network.fittings, options.settings);
  const set = { ...network, fittings };
  const { nodes, notes: nominationNotes } = nominate(set, scenario);
  const stated = statedAnchor(nodes, options.fixedPressure);
  const [result, key] = solveInRounds(set, nodes, stated);
  const kinds = new Map(fittings.map((fitting) => [fitting.key, fitting.kind]));
  const notes = [
    network.warnings ?? [],
    scenario.warnings ?? [],
    nominationNotes,
    describeModel(network, fittings),
    elementNotes(result, kinds),
  ].flat();
  if (result.status !== 'converged') return { ...result, units: UNITS, notes };

  const closed = new Set(fittings.filter(({ isClosed }) => isClosed).map((fitting) => fitting.key));
  const state = {
    nodes: result.nodes.map((node): NetworkNodeState => {
      return { ...node, pressure: node.potential === null || node.potential < 0 ? null : Math.sqrt(node.potential) };
    }),
    edges: result.edges.map((edge) => (closed.has(edge.key) ? { ...edge, status: 'closed' as const } : edge)),
  };
  const level = stated
    ? `node ${quote(key)} is held at ${stated.pressure} bar`
    : `pressures are as high as their upper bounds allow: node ${quote(key)} is at its bound`;
  notes.push(level, ...limitNotes(set, nodes, state));
  return { ...result, ...state, units: UNITS, notes, outOfBounds: findViolations(nodes, state) };
}
