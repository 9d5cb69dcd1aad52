import { InputError, quote } from '@pbnd/graph';
import { readNumber } from '../read-number.js';
import { childNamed, childrenNamed, indexById, nodeAttribute, parseXml, type XmlElement } from '../xml/parse-xml.js';
import type { GasFitting, GasNetwork, GasNode, GasPipe, GasQuality } from './gas-network.js';
import { Quantities } from './quantities.js';

const CONNECTIONS = ['pipe', 'shortPipe', 'valve', 'controlValve', 'resistor', 'compressorStation'] as const;

function kindOf<Kind extends string>({ name, line }: XmlElement, kinds: readonly Kind[]): Kind {
  const kind = kinds.find((known) => known === name);
  if (kind === undefined) throw new InputError(`${quote(name)} is none of ${kinds.join(', ')}`, { line });
  return kind;
}

function readGas(source: XmlElement, values: Quantities): GasQuality {
  return {
    temperature: values.required(source, 'gasTemperature', 'temperature'),
    molarMass: values.required(source, 'molarMass', 'molarMass'),
    normDensity: values.required(source, 'normDensity', 'density'),
    pseudocriticalPressure: values.required(source, 'pseudocriticalPressure', 'pressure'),
    pseudocriticalTemperature: values.required(source, 'pseudocriticalTemperature', 'temperature'),
    calorificValue: values.optional(source, 'calorificValue', 'calorificValue'),
  };
}

function readFlowLimits(element: XmlElement, values: Quantities): Pick<GasNode, 'minFlow' | 'maxFlow'> {
  return { minFlow: values.optional(element, 'flowMin', 'flow'), maxFlow: values.optional(element, 'flowMax', 'flow') };
}

function readNode(key: string, element: XmlElement, values: Quantities): GasNode {
  const kind = kindOf(element, ['source', 'sink', 'innode']);
  const [x, y, longitude, latitude] = ['x', 'y', 'geoWGS84Long', 'geoWGS84Lat'].map((field) => {
    const text = element.attributes.get(field)?.trim() ?? '';
    return text === '' ? undefined : readNumber(text, 'finite', { line: element.line, field });
  });
  return {
    key,
    kind,
    height: values.optional(element, 'height', 'length') ?? 0,
    minPressure: values.required(element, 'pressureMin', 'pressure', 'nonNegative'),
    maxPressure: values.required(element, 'pressureMax', 'pressure'),
    gas: kind === 'source' ? readGas(element, values) : undefined,
    x,
    y,
    longitude,
    latitude,
    ...readFlowLimits(element, values),
  };
}

function readPipe(pipe: XmlElement, values: Quantities): Omit<GasPipe, 'key' | 'from' | 'to'> {
  const diameter = values.required(pipe, 'diameter', 'length');
  const roughness = values.required(pipe, 'roughness', 'length');
  if (roughness >= diameter) throw new InputError('the roughness must be below the diameter', { line: pipe.line });
  const maxPressure = values.optional(pipe, 'pressureMax', 'pressure', 'positive');
  return { length: values.required(pipe, 'length', 'length', 'nonNegative'), diameter, roughness, maxPressure };
}

function readFitting(element: XmlElement, values: Quantities): Omit<GasFitting, 'key' | 'from' | 'to' | 'kind'> {
  if (element.name === 'shortPipe') return {};
  if (element.name === 'resistor') {
    const dragFactor = values.optional(element, 'dragFactor', 'number', 'nonNegative');
    if (dragFactor !== undefined) return { dragFactor, diameter: values.required(element, 'diameter', 'length') };
    return { pressureLoss: values.optional(element, 'pressureLoss', 'pressureDifference', 'nonNegative') };
  }
  const maxPressureDrop = values.optional(element, 'pressureDifferentialMax', 'pressureDifference');
  if (element.name === 'valve') return { maxPressureDrop };
  const outletPressure = values.optional(element, 'pressureSet', 'pressure', 'positive');
  return {
    outletPressure,
    pressureRatio:
      outletPressure === undefined ? values.optional(element, 'pressureRatio', 'number', 'positive') : undefined,
    minInletPressure: values.optional(element, 'pressureInMin', 'pressure'),
    maxOutletPressure: values.optional(element, 'pressureOutMax', 'pressure'),
    minPressureDrop: values.optional(element, 'pressureDifferentialMin', 'pressureDifference'),
    maxPressureDrop,
  };
}

/** Reads a GasLib `.net` file into SI units. What it does not use, and could matter, is named in `warnings`. */
export function readGasLib(text: string): GasNetwork {
  const root = parseXml(text, 'network');
  const values = new Quantities();
  const [nodeElements, connections] = ['nodes', 'connections'].map((name) => {
    const lists = childrenNamed(root, name);
    const members = lists.flatMap(({ children }) => children);
    values.use(lists.concat(members));
    return members;
  });
  const nodes = indexById(nodeElements, 'node');
  if (nodes.size === 0) throw new InputError('not a GasLib network: it has no nodes');
  const pipes: GasPipe[] = [];
  const fittings: GasFitting[] = [];
  for (const [key, element] of indexById(connections, 'connection')) {
    const kind = kindOf(element, CONNECTIONS);
    const [from, to] = ['from', 'to'].map((end) => nodeAttribute(element, end, nodes));
    const common = { key, from, to, ...readFlowLimits(element, values) };
    if (kind === 'pipe') pipes.push({ ...common, ...readPipe(element, values) });
    else fittings.push({ ...common, kind, ...readFitting(element, values) });
  }
  return {
    title: childNamed(childNamed(root, 'information'), 'title')?.text.trim() ?? '',
    nodes: Array.from(nodes, ([key, element]) => readNode(key, element, values)),
    pipes,
    fittings,
    warnings: values.warnings(root),
  };
}
