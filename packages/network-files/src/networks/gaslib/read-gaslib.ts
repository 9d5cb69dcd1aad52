import { InputError, quote } from '@pbnd/graph';
import { readNumber } from '../read-number.js';
import { childNamed, indexById, nodeAttribute, parseXml, type XmlElement } from '../xml/parse-xml.js';
import type { GasFitting, GasNetwork, GasNode, GasPipe, GasQuality } from './gas-network.js';
import { optionalQuantity, requireQuantity } from './quantities.js';

const CONNECTIONS = ['pipe', 'shortPipe', 'valve', 'controlValve', 'resistor', 'compressorStation'] as const;

function kindOf<Kind extends string>({ name, line }: XmlElement, kinds: readonly Kind[]): Kind {
  const kind = kinds.find((known) => known === name);
  if (kind === undefined) throw new InputError(`${quote(name)} is none of ${kinds.join(', ')}`, { line });
  return kind;
}

function readGas(source: XmlElement): GasQuality {
  return {
    temperature: requireQuantity(source, 'gasTemperature', 'temperature'),
    molarMass: requireQuantity(source, 'molarMass', 'molarMass'),
    normDensity: requireQuantity(source, 'normDensity', 'density'),
    pseudocriticalPressure: requireQuantity(source, 'pseudocriticalPressure', 'pressure'),
    pseudocriticalTemperature: requireQuantity(source, 'pseudocriticalTemperature', 'temperature'),
    calorificValue: optionalQuantity(source, 'calorificValue', 'calorificValue'),
  };
}

function readNode(key: string, element: XmlElement): GasNode {
  const kind = kindOf(element, ['source', 'sink', 'innode']);
  const [x, y, longitude, latitude] = ['x', 'y', 'geoWGS84Long', 'geoWGS84Lat'].map((field) => {
    const text = element.attributes.get(field)?.trim() ?? '';
    return text === '' ? undefined : readNumber(text, 'finite', { line: element.line, field });
  });
  return {
    key,
    kind,
    height: optionalQuantity(element, 'height', 'length') ?? 0,
    minPressure: requireQuantity(element, 'pressureMin', 'pressure', 'nonNegative'),
    maxPressure: requireQuantity(element, 'pressureMax', 'pressure'),
    gas: kind === 'source' ? readGas(element) : undefined,
    x,
    y,
    longitude,
    latitude,
  };
}

function readDimensions(pipe: XmlElement): Pick<GasPipe, 'length' | 'diameter' | 'roughness'> {
  const diameter = requireQuantity(pipe, 'diameter', 'length');
  const roughness = requireQuantity(pipe, 'roughness', 'length');
  if (roughness >= diameter) throw new InputError('the roughness must be below the diameter', { line: pipe.line });
  return { length: requireQuantity(pipe, 'length', 'length', 'nonNegative'), diameter, roughness };
}

/** Reads a GasLib `.net` file into SI units. */
export function readGasLib(text: string): GasNetwork {
  const root = parseXml(text, 'network');
  const nodes = indexById(childNamed(root, 'nodes')?.children ?? [], 'node');
  if (nodes.size === 0) throw new InputError('not a GasLib network: it has no nodes');
  const pipes: GasPipe[] = [];
  const fittings: GasFitting[] = [];
  for (const [key, element] of indexById(childNamed(root, 'connections')?.children ?? [], 'connection')) {
    const kind = kindOf(element, CONNECTIONS);
    const ends = { key, from: nodeAttribute(element, 'from', nodes), to: nodeAttribute(element, 'to', nodes) };
    if (kind === 'pipe') pipes.push({ ...ends, ...readDimensions(element) });
    else fittings.push({ ...ends, kind });
  }
  return {
    title: childNamed(childNamed(root, 'information'), 'title')?.text.trim() ?? '',
    nodes: Array.from(nodes, ([key, element]) => readNode(key, element)),
    pipes,
    fittings,
  };
}
