import { InputError, quote } from '@pbnd/graph';
import { childrenNamed, indexById, parseXml, requireAttribute, type XmlElement } from '../xml/parse-xml.js';
import type { GasScenario, Nomination } from './gas-network.js';
import { Quantities } from './quantities.js';

function readBounds(
  node: XmlElement,
  name: 'flow' | 'pressure',
  values: Quantities,
): { lower?: number; upper?: number } {
  const bounds: { lower?: number; upper?: number } = {};
  for (const element of childrenNamed(node, name)) {
    const bound = requireAttribute(element, 'bound');
    if (!['lower', 'upper', 'both'].includes(bound)) {
      throw new InputError(`must be lower, upper or both, not ${quote(bound)}`, { line: element.line, field: 'bound' });
    }
    const value = values.read(element, name, name === 'flow' ? 'finite' : 'nonNegative');
    if (bound !== 'upper') bounds.lower = value;
    if (bound !== 'lower') bounds.upper = value;
  }
  return bounds;
}

function readNomination(key: string, node: XmlElement, values: Quantities): Nomination {
  const place = { line: node.line, node: key };
  const type = requireAttribute(node, 'type');
  if (type !== 'entry' && type !== 'exit') throw new InputError(`must be an entry or exit, not ${quote(type)}`, place);
  const flow = readBounds(node, 'flow', values);
  if (flow.lower === undefined || flow.lower !== flow.upper) {
    throw new InputError('needs one fixed <flow>: bound="both", or equal lower and upper bounds', place);
  }
  const { lower, upper } = readBounds(node, 'pressure', values);
  return { key, inflow: type === 'entry' ? flow.lower : -flow.lower, minPressure: lower, maxPressure: upper };
}

/** Reads a GasLib `.scn` file, which must hold one scenario, into SI units. */
export function readGasLibScenario(text: string): GasScenario {
  const root = parseXml(text, 'boundaryValue');
  const scenarios = childrenNamed(root, 'scenario');
  if (scenarios.length !== 1) throw new InputError(`must hold one <scenario>, not ${scenarios.length}`);
  const nodes = indexById(childrenNamed(scenarios[0], 'node'), 'node');
  const values = new Quantities();
  values.use([...scenarios, ...nodes.values()]);
  return {
    name: scenarios[0].attributes.get('id') ?? '',
    nominations: Array.from(nodes, ([key, node]) => readNomination(key, node, values)),
    warnings: values.warnings(root).map((warning) => `scenario, ${warning}`),
  };
}
