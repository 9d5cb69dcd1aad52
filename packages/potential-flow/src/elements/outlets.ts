import { InputError, quote, requireNumber, withPlace, type FlatGraph } from '@pbnd/graph';
import type { Network } from '../network/network.js';
import type { ReadGraph } from '../read-network.js';
import { PowerCurve } from './curves.js';
import { AT_MOST, OPEN, type Element, type Scale } from './element.js';
import { requireFields } from './read-elements.js';

/** An outflow that depends on a node's potential. It is solved as an edge to one more node, which is held at 0. */
export type Outlet = { readonly node: number; readonly level: number; readonly exponent: number } & (
  { readonly coefficient: number; readonly backflow: boolean } | { readonly range: number }
);

function readEmitter(node: number, value: unknown): Outlet {
  const fields = requireFields(value, ['coefficient', 'exponent', 'elevation', 'backflow'], 'emitters');
  const { backflow = false } = fields;
  if (typeof backflow !== 'boolean') {
    throw new InputError(`must be true or false, not ${quote(backflow)}`, { field: 'emitters.backflow' });
  }
  return {
    node,
    level: requireNumber(fields.elevation ?? 0, 'finite', { field: 'emitters.elevation' }),
    exponent: requireNumber(fields.exponent ?? 0.5, 'positive', { field: 'emitters.exponent' }),
    coefficient: requireNumber(fields.coefficient, 'nonNegative', { field: 'emitters.coefficient' }),
    backflow,
  };
}

function readPressureDriven(node: number, value: unknown): Outlet {
  const fields = requireFields(value, ['noneAt', 'fullAt', 'exponent'], 'pressureDriven');
  const level = requireNumber(fields.noneAt, 'finite', { field: 'pressureDriven.noneAt' });
  const range = requireNumber(fields.fullAt, 'finite', { field: 'pressureDriven.fullAt' }) - level;
  if (range <= 0) throw new InputError('fullAt must be above noneAt', { field: 'pressureDriven' });
  const exponent = requireNumber(fields.exponent ?? 0.5, 'positive', { field: 'pressureDriven.exponent' });
  return { node, level, exponent, range };
}

export function readOutlets({ flat, nodeAttributes }: ReadGraph): Outlet[] {
  const outlets: Outlet[] = [];
  nodeAttributes.forEach(({ emitters, pressureDriven }, node) => {
    if (emitters === undefined && pressureDriven === undefined) return;
    withPlace({ node: flat.nodeKeys[node] }, () => {
      if (pressureDriven !== undefined) outlets.push(readPressureDriven(node, pressureDriven));
      if (emitters === undefined) return;
      if (!Array.isArray(emitters))
        throw new InputError(`must be a list, not ${quote(emitters)}`, { field: 'emitters' });
      for (const emitter of emitters) outlets.push(readEmitter(node, emitter));
    });
  });
  return outlets;
}

/** The graph with the outlets' node and edges after its own. Such an edge bears the key of its node. */
export function addOutletEdges(flat: FlatGraph, outlets: readonly Outlet[]): FlatGraph {
  if (outlets.length === 0) return flat;
  return {
    ...flat,
    nodeCount: flat.nodeCount + 1,
    edgeCount: flat.edgeCount + outlets.length,
    tail: Int32Array.from([...flat.tail, ...outlets.map(({ node }) => node)]),
    head: Int32Array.from([...flat.head, ...outlets.map(() => flat.nodeCount)]),
    edgeKeys: flat.edgeKeys.concat(outlets.map(({ node }) => flat.nodeKeys[node])),
  };
}

function lengthen(values: Float64Array, more: number): Float64Array {
  const longer = new Float64Array(values.length + more);
  longer.set(values);
  return longer;
}

/** The network on `addOutletEdges`' graph, where pressure-driven demands have become elements too. */
export function openOutlets(network: Network, outlets: readonly Outlet[], scale: Scale): [Network, Element[]] {
  if (outlets.length === 0) return [network, []];
  const edgeCount = network.conductance.length;
  const [conductance, potentialOffset] = [
    network.conductance,
    network.potentialOffset ?? new Float64Array(edgeCount),
  ].map((values) => lengthen(values, outlets.length));
  const [quadraticLoss, reynoldsPerFlow, relativeRoughness] = [
    network.quadraticLoss,
    network.reynoldsPerFlow,
    network.relativeRoughness,
  ].map((values) => values && lengthen(values, outlets.length));
  const balance = lengthen(network.balance, 1);
  const fixed = new Set(network.fixedNodes);
  const elements = outlets.flatMap((outlet, index): Element[] => {
    const edge = edgeCount + index;
    const isDemand = 'range' in outlet;
    const flow = isDemand ? -balance[outlet.node] : outlet.coefficient * scale.potential ** outlet.exponent;
    if (flow <= 0 || fixed.has(outlet.node)) return [];
    [conductance[edge], potentialOffset[edge]] = [Infinity, outlet.level];
    if (isDemand) balance[outlet.node] = 0;
    const curve = new PowerCurve(0, flow, isDemand ? outlet.range : scale.potential, 1 / outlet.exponent);
    const leastFlow = !isDemand && outlet.backflow ? -Infinity : 0;
    return [{ edge, leastFlow, mostFlow: isDemand ? flow : Infinity, curve, initialState: isDemand ? AT_MOST : OPEN }];
  });
  const fixedNodes = network.fixedNodes.concat(elements.length > 0 ? [network.balance.length] : []);
  const edgeTerms = { conductance, potentialOffset, quadraticLoss, reynoldsPerFlow, relativeRoughness };
  return [
    { ...network, ...edgeTerms, balance, fixedNodes, fixedPotential: lengthen(network.fixedPotential, 1) },
    elements,
  ];
}
