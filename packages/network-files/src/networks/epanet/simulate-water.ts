import { InputError } from '@pbnd/graph';
import { solveFlow, type ConvergedFlow, type EdgeFlow, type FlowResult } from '@pbnd/potential-flow';
import { elementNotes } from '../simulation/element-notes.js';
import { nameList } from '../simulation/name-list.js';
import type { NetworkFlow } from '../simulation/network-flow.js';
import { nameLinks, settleControls } from './pressure-controls.js';
import { epanetUnits, pressureUnitOf } from './units.js';
import { isBarred, linksOf, waterGraph, type WaterLink } from './water-graph.js';
import type { WaterNetwork } from './water-network.js';

/** The open links that a full or empty tank lets carry water in one direction at most. */
function linksAtTankLimits(network: WaterNetwork): WaterLink[] {
  const tanks = new Map(
    network.nodes.filter(({ full, empty }) => full === true || empty).map((tank) => [tank.key, tank]),
  );
  return linksOf(network).filter(({ from, to, open }) => {
    return open && (isBarred([tanks.get(from), tanks.get(to)]) || isBarred([tanks.get(to), tanks.get(from)]));
  });
}

function tankNotes(links: readonly WaterLink[]): string[] {
  return links.length > 0 ? [`a full or empty tank shuts ${nameLinks(links)}`] : [];
}

/** A demand that is cut off is hard to understand without knowing which links were shut. */
function solveSettled(network: WaterNetwork, changes: readonly string[]): FlowResult {
  const graph = waterGraph(network);
  try {
    return solveFlow(graph);
  } catch (error) {
    if (!(error instanceof InputError) || error.place.field !== undefined) throw error;
    const { edge } = error.place;
    const shut = linksAtTankLimits(network).filter(({ key }) => edge === undefined || key === edge);
    throw new InputError([error.reason, ...changes, ...tankNotes(shut)].join('; '), error.place);
  }
}

function pressureNotes({ nodes, requiredPressure }: WaterNetwork, result: ConvergedFlow): string[] {
  const short = nodes.filter(({ demand, elevation }, index) => {
    return demand > 0 && (result.nodes[index].potential ?? -Infinity) < elevation + (requiredPressure ?? 0);
  });
  if (short.length === 0) return [];
  const what =
    requiredPressure === undefined ? 'the pressure is negative' : 'the pressure is too low for the full demand';
  return [
    `${what} at ${nameList(
      'junction',
      short.map(({ key }) => key),
    )}`,
  ];
}

/** A throttle or pressure breaker with a setting is active, as in EPANET. An open pipe has no status. */
function statusOf(link: WaterLink, { status }: EdgeFlow, isShut: boolean): EdgeFlow['status'] {
  if (isShut || status === 'closed') return 'closed';
  if (!('type' in link)) return status;
  const throttles = ['TCV', 'PCV', 'PBV'].includes(link.type) && link.setting !== undefined;
  return throttles ? 'active' : (status ?? 'open');
}

/** Heads, pressures, flows and statuses at time 0, in the file's own units, as EPANET gives them. */
export function simulateWater(network: WaterNetwork): NetworkFlow {
  if (network.nodes.every(({ head }) => head === undefined))
    throw new InputError('no reservoir or tank sets the heads');
  const { network: settled, notes: changes } = settleControls(network);
  const sizes = epanetUnits(settled.flowUnit);
  const pressureUnit = settled.pressureUnit ?? pressureUnitOf(sizes);
  const units = { potential: sizes.lengthName, flow: settled.flowUnit, pressure: pressureUnit.name };
  const result = solveSettled(settled, changes);
  const notes = settled.warnings.concat(
    changes,
    elementNotes(result, new Map(linksOf(settled).map((link) => [link.key, 'speed' in link ? 'pump' : 'valve']))),
  );
  if (result.status !== 'converged') return { ...result, units, notes };

  const limited = new Set(linksAtTankLimits(settled));
  const shutByTanks: WaterLink[] = [];
  const edges = linksOf(settled).map((link, index): EdgeFlow => {
    const edge = result.edges[index];
    const isLimited = limited.has(link) && edge.flow === 0;
    if (isLimited) shutByTanks.push(link);
    const isShut = !link.open || isLimited || ('type' in link && link.type === 'PCV' && link.setting === 0);
    const status = statusOf(link, edge, isShut);
    return { key: link.key, flow: edge.flow / sizes.flow, ...(status && { status }) };
  });
  return {
    ...result,
    units,
    notes: notes.concat(tankNotes(shutByTanks), pressureNotes(settled, result)),
    nodes: result.nodes.map(({ key, potential, balance }, index) => ({
      key,
      potential: potential === null ? null : potential / sizes.length,
      pressure: potential === null ? null : (potential - settled.nodes[index].elevation) / pressureUnit.head,
      balance: balance / sizes.flow,
    })),
    edges,
  };
}
