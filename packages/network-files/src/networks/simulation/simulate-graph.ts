import { closestName, flatten, InputError, quote, requireNode, requireNumber, type Attributes } from '@pbnd/graph';
import { solveFlow } from '@pbnd/potential-flow';
import type { AbstractGraph } from 'graphology-types';
import { elementNotes } from './element-notes.js';
import type { NetworkFlow } from './network-flow.js';

/** Each takes the place of what the graph says. */
export interface GraphFlowOptions {
  readonly exponent?: number;
  readonly source?: string;
  readonly sink?: string;
  readonly demand?: number;
  /** By node; the others keep their attribute. */
  readonly balance?: ReadonlyMap<string, number>;
  readonly fixedPotential?: ReadonlyMap<string, number>;
}

const NODE_ATTRIBUTES = ['balance', 'fixedPotential'] as const;
const EDGE_ATTRIBUTES = [
  ...['conductance', 'potentialOffset', 'quadraticLoss', 'reynoldsPerFlow', 'relativeRoughness'],
  ...['checkValve', 'pump', 'regulator', 'compressor', 'lossCurve'],
];

type Boundary = Record<(typeof NODE_ATTRIBUTES)[number], Map<string, number>>;

function misspellings(items: readonly Attributes[], known: readonly string[]): string[] {
  const names = new Set(items.flatMap((attributes) => Object.keys(attributes)));
  return [...names].flatMap((name) => {
    const near = known.includes(name) ? undefined : closestName(name, known);
    return near === undefined ? [] : `the attribute ${quote(name)} is ignored; did you mean ${quote(near)}?`;
  });
}

function readBoundary(graph: AbstractGraph, options: GraphFlowOptions): Boundary {
  const flat = flatten(graph);
  const boundary: Boundary = { balance: new Map(), fixedPotential: new Map() };
  const namesTerminals = (options.source ?? options.sink ?? options.demand) !== undefined;
  for (const field of NODE_ATTRIBUTES) {
    for (const node of namesTerminals ? [] : flat.nodeKeys) {
      const value: unknown = graph.getNodeAttribute(node, field);
      if (value !== undefined) boundary[field].set(node, requireNumber(value, 'finite', { node, field }));
    }
    options[field]?.forEach((value, node) => boundary[field].set(flat.nodeKeys[requireNode(flat, node, field)], value));
  }
  const { balance, fixedPotential } = boundary;
  const own: Attributes = graph.getAttributes();
  const isDriven = balance.size > 0 || fixedPotential.size > 1;
  if (!namesTerminals && (isDriven || (own.source ?? own.sink) === undefined)) return boundary;

  const demand = requireNumber(options.demand ?? own.demand ?? 1, 'nonNegative', { field: 'demand' });
  const [source, sink] = (['source', 'sink'] as const).map(
    (field) => flat.nodeKeys[requireNode(flat, options[field] ?? own[field], field)],
  );
  balance.set(source, (balance.get(source) ?? 0) + demand).set(sink, (balance.get(sink) ?? 0) - demand);
  if (fixedPotential.size === 0) fixedPotential.set(sink, 0);
  return boundary;
}

/**
 * The flow in a graph of conductances. It is driven by the nodes' `balance` and `fixedPotential` or, if they have none
 * or the options name a source, sink or demand, by the demand from source to sink, with the sink at potential 0.
 */
export function simulateGraph(graph: AbstractGraph, options: GraphFlowOptions = {}): NetworkFlow {
  const boundary = readBoundary(graph, options);
  const nodeAttributes = graph.mapNodes((_, attributes) => attributes);
  const edgeAttributes = graph.mapEdges((_, attributes) => attributes);
  const notes = misspellings(nodeAttributes, [...NODE_ATTRIBUTES, 'emitters', 'pressureDriven']).concat(
    misspellings(edgeAttributes, EDGE_ATTRIBUTES),
    misspellings([graph.getAttributes()], ['demand']),
  );
  if (boundary.balance.size + boundary.fixedPotential.size === 0 && graph.size > 0) {
    const reason = 'nothing drives a flow: name a source and a sink, or give nodes a balance or a fixedPotential';
    throw new InputError([reason, ...notes.slice(0, 1)].join('; '));
  }
  const result = solveFlow(graph, { exponent: options.exponent, ...boundary });
  return { ...result, notes: notes.concat(elementNotes(result)) };
}
