import { createGraph, InputError, quote, withPlace } from '@pbnd/graph';
import { weymouthConductance } from '@pbnd/potential-flow';
import type { AbstractGraph } from 'graphology-types';
import type { GasNetwork, GasNode, GasQuality, GasScenario } from './gas-network.js';
import { BAR, THOUSAND_CUBIC_METRES_AN_HOUR } from './quantities.js';

/** Nominations are rounded; a larger share than this is a fault. */
const GREATEST_IMBALANCE = 1e-6;

export interface NominatedNode extends GasNode {
  readonly inflow: number;
}

/** The nodes with their inflows, and with the tighter of the network's and the scenario's pressure bounds. */
export function nominate(network: GasNetwork, { nominations }: GasScenario): NominatedNode[] {
  const nodes = new Map(network.nodes.map((node) => [node.key, { ...node, inflow: 0 }]));
  let [supply, demand] = [0, 0];
  for (const { key, inflow, minPressure = 0, maxPressure = Infinity } of nominations) {
    const node = nodes.get(key);
    if (node === undefined) throw new InputError(`the scenario names ${quote(key)}, which the network lacks`);
    node.inflow = inflow;
    node.minPressure = Math.max(node.minPressure, minPressure);
    node.maxPressure = Math.min(node.maxPressure, maxPressure);
    supply += Math.max(inflow, 0);
    demand -= Math.min(inflow, 0);
  }
  if (Math.abs(supply - demand) > GREATEST_IMBALANCE * supply) {
    const [entries, exits] = [supply, demand].map((sum) =>
      Number((sum / THOUSAND_CUBIC_METRES_AN_HOUR).toPrecision(9)),
    );
    throw new InputError(`the scenario does not balance: ${entries} enter and ${exits} leave, in 1000 m³/h`);
  }
  return [...nodes.values()];
}

/** The sources' gases, mixed in the proportions in which they enter. */
function mixGas(nodes: readonly NominatedNode[]): GasQuality {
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

/** A graph for `solveFlow` in bar² and 1000 m³/h, on which every connection but a pipe is ideal. */
export function gasGraph(network: GasNetwork, nodes: readonly NominatedNode[]): AbstractGraph {
  const graph = createGraph('directed');
  graph.setAttribute('exponent', 2);
  for (const { key, inflow } of nodes) graph.addNode(key, { balance: inflow / THOUSAND_CUBIC_METRES_AN_HOUR });

  const { temperature, molarMass, normDensity, ...critical } = mixGas(nodes);
  const gas = {
    molarMass,
    criticalPressure: critical.pseudocriticalPressure,
    criticalTemperature: critical.pseudocriticalTemperature,
  };
  const midpoints = new Map(network.nodes.map((node) => [node.key, (node.minPressure + node.maxPressure) / 2]));
  for (const pipe of network.pipes) {
    const pressure = ((midpoints.get(pipe.from) ?? NaN) + (midpoints.get(pipe.to) ?? NaN)) / 2;
    const inSi = withPlace({ edge: pipe.key }, () => weymouthConductance(pipe, { gas, pressure, temperature }));
    const conductance = (inSi * BAR) / (normDensity * THOUSAND_CUBIC_METRES_AN_HOUR);
    graph.addEdgeWithKey(pipe.key, pipe.from, pipe.to, { conductance });
  }
  for (const { key, from, to } of network.fittings) graph.addEdgeWithKey(key, from, to, { conductance: Infinity });
  return graph;
}
