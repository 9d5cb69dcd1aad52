import type { AbstractGraph } from 'graphology-types';
import { quote } from './errors.js';
import type { Attributes, FlatGraph } from './flat-graph.js';

const FLOW_LIMITS_AND_LAWS = [
  ...['capacity', 'minFlow', 'maxFlow', 'modes'],
  ...['potentialOffset', 'quadraticLoss', 'reynoldsPerFlow', 'relativeRoughness'],
  ...['checkValve', 'pump', 'regulator', 'compressor', 'lossCurve', 'maxSourcePotential', 'maxTargetPotential'],
];

/** What a simulation, or a question with many supplies and demands, would read. */
const READ_ELSEWHERE = {
  node: new Set([
    'balance',
    'minBalance',
    'maxBalance',
    'fixedPotential',
    'minPotential',
    'maxPotential',
    'demand',
    'emitters',
    'pressureDriven',
  ]),
  edge: new Set(['conductance', 'required', 'sizeGroup', ...FLOW_LIMITS_AND_LAWS]),
  size: new Set(FLOW_LIMITS_AND_LAWS),
};

/** At 0 these say what their absence says. */
const IDLE_AT_ZERO = ['balance', 'demand', 'potentialOffset', 'quadraticLoss'];

const UNUSED = 'is not used in a question with a source and a sink';

/** A warning for each attribute that asks for more than a question with one source and one sink can hold. */
export function unusedNetworkAttributes({ edgeKeys, edgeAttributes }: FlatGraph, graph: AbstractGraph): string[] {
  const warnings = new Map<string, string>();
  function look(attributes: Attributes, holder: keyof typeof READ_ELSEWHERE, key: string): void {
    for (const name in attributes) {
      if (!READ_ELSEWHERE[holder].has(name) || warnings.has(name)) continue;
      const value = attributes[name];
      if (value === undefined || value === false || (value === 0 && IDLE_AT_ZERO.includes(name))) continue;
      const place = `${holder === 'size' ? 'a size of edge' : holder} ${quote(key)}`;
      warnings.set(name, `the attribute ${quote(name)} (first on ${place}) ${UNUSED}`);
    }
  }
  graph.forEachNode((key, attributes: Attributes) => look(attributes, 'node', key));
  edgeAttributes.forEach((attributes, edge) => {
    look(attributes, 'edge', edgeKeys[edge]);
    for (const size of (attributes.sizes ?? []) as Attributes[]) look(size, 'size', edgeKeys[edge]);
  });
  if (graph.hasAttribute('scenarios')) warnings.set('scenarios', `the graph attribute "scenarios" ${UNUSED}`);
  return [...warnings.values()];
}
