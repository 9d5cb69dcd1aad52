import { InputError, quote } from '@pbnd/graph';
import { nameList } from '../simulation/name-list.js';
import type { GasNetwork, GasNode, GasQuality, GasScenario } from './gas-network.js';
import { THOUSAND_CUBIC_METRES_AN_HOUR } from './quantities.js';

/** Nominations are rounded and metered; a larger share than this is a fault. */
const GREATEST_IMBALANCE = 0.01;
const ROUNDING = 1e-9;

export interface NominatedNode extends GasNode {
  readonly inflow: number;
}

function inUsualUnit(flow: number): number {
  return Number((flow / THOUSAND_CUBIC_METRES_AN_HOUR).toPrecision(9));
}

/** The largest entry. It takes up an imbalance, and holds the pressure unless another node does. */
export function mainEntry<Node extends NominatedNode>(nodes: readonly Node[]): Node {
  return nodes.reduce((largest, node) => (node.inflow > largest.inflow ? node : largest));
}

/** The nodes with inflows that balance, and with the tightest of their own, their pipes' and the scenario's bounds. */
export function nominate(
  network: GasNetwork,
  { nominations }: GasScenario,
): { nodes: NominatedNode[]; notes: string[] } {
  const byKey = new Map(network.nodes.map((node) => [node.key, { ...node, inflow: 0 }]));
  let [supply, demand] = [0, 0];
  for (const { key, inflow, minPressure = 0, maxPressure = Infinity } of nominations) {
    const node = byKey.get(key);
    if (node === undefined) throw new InputError(`the scenario names ${quote(key)}, which the network lacks`);
    node.inflow = inflow;
    node.minPressure = Math.max(node.minPressure, minPressure);
    node.maxPressure = Math.min(node.maxPressure, maxPressure);
    supply += Math.max(inflow, 0);
    demand -= Math.min(inflow, 0);
  }
  for (const { from, to, maxPressure = Infinity } of network.pipes) {
    for (const node of [byKey.get(from), byKey.get(to)])
      if (node) node.maxPressure = Math.min(node.maxPressure, maxPressure);
  }
  const sums = `${inUsualUnit(supply)} enter and ${inUsualUnit(demand)} leave, in 1000 m³/h`;
  const imbalance = Math.abs(supply - demand);
  if (imbalance > GREATEST_IMBALANCE * supply) throw new InputError(`the scenario does not balance: ${sums}`);
  const nodes = [...byKey.values()];
  const entry = mainEntry(nodes);
  entry.inflow += demand - supply;

  const named = new Set(nominations.map(({ key }) => key));
  const omitted = nodes.filter(({ key, kind }) => kind !== 'innode' && !named.has(key)).map(({ key }) => key);
  const notes = [
    ...(imbalance > ROUNDING * supply ? [`the scenario's imbalance goes to node ${quote(entry.key)}: ${sums}`] : []),
    ...(omitted.length > 0 ? [`the scenario gives no flow to ${nameList('node', omitted)}`] : []),
  ];
  return { nodes, notes };
}

/** The sources' gases, mixed in the proportions in which they enter. */
export function mixGas(nodes: readonly NominatedNode[]): GasQuality {
  const sources = nodes.flatMap(({ gas, inflow }) => (gas === undefined ? [] : { gas, share: Math.max(inflow, 0) }));
  if (sources.length === 0) throw new InputError('the network has no source to say what gas it carries');
  const total = sources.reduce((sum, { share }) => sum + share, 0);
  const mean = (property: Exclude<keyof GasQuality, 'calorificValue'>): number =>
    sources.reduce((sum, { gas, share }) => sum + gas[property] * (total > 0 ? share / total : 1 / sources.length), 0);
  return {
    temperature: mean('temperature'),
    molarMass: mean('molarMass'),
    normDensity: mean('normDensity'),
    pseudocriticalPressure: mean('pseudocriticalPressure'),
    pseudocriticalTemperature: mean('pseudocriticalTemperature'),
  };
}

/** A network under a scenario: its nodes with their inflows and bounds, the gas that they mix, and remarks. */
export function applyNomination(
  network: GasNetwork,
  scenario: GasScenario,
): { nodes: NominatedNode[]; gas: GasQuality; notes: string[] } {
  const { nodes, notes } = nominate(network, scenario);
  return { nodes, gas: mixGas(nodes), notes };
}
