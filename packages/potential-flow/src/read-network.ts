import { InputError, quote, readEdgeWeights, requireNode, requireNumber } from '@pbnd/graph';
import type { Attributes, FlatGraph, NumberRule } from '@pbnd/graph';
import type { AbstractGraph } from 'graphology-types';
import { isElement } from './elements/read-elements.js';
import type { FlowOptions, KeyedValues, NodeValues, ResistanceOptions } from './flow-types.js';
import { DEFAULT_SETTINGS, type Network, type Settings } from './network/network.js';

export function readExponent(graph: AbstractGraph, { exponent }: { readonly exponent?: number }): number {
  return requireNumber(exponent ?? graph.getAttribute('exponent'), 'atLeastOne', { field: 'exponent' });
}

export function readConductances<EdgeAttributes>(
  flat: FlatGraph,
  { conductance = 'conductance' }: ResistanceOptions<EdgeAttributes>,
): Float64Array {
  return readEdgeWeights(flat, conductance, { name: 'conductance', rule: 'nonNegativeOrInfinite' });
}

export function requireConductance(value: unknown, edge: string, allowNegative: boolean): number {
  if (allowNegative && typeof value === 'number' && value < 0 && value > -Infinity) return value;
  return requireNumber(value, 'nonNegativeOrInfinite', { edge, field: 'conductance' });
}

/** Conductances that may be negative, if the options allow it, and that a pump or valve may leave out. */
function readLeniently(flat: FlatGraph, options: FlowOptions): Float64Array {
  const { edgeKeys, edgeAttributes, nodeKeys, tail, head } = flat;
  const { conductance = 'conductance', allowNegativeConductance = false } = options;
  const values = new Float64Array(flat.edgeCount);
  for (let edge = 0; edge < values.length; edge++) {
    const attributes = edgeAttributes[edge];
    let value: unknown;
    if (typeof conductance === 'function')
      value = conductance(edgeKeys[edge], attributes, nodeKeys[tail[edge]], nodeKeys[head[edge]]);
    else value = conductance === 'conductance' ? attributes.conductance : attributes[conductance];
    if (typeof value === 'number' && value > 0) values[edge] = value;
    else if (value === undefined && isElement(attributes)) values[edge] = Infinity;
    else values[edge] = requireConductance(value, edgeKeys[edge], allowNegativeConductance);
  }
  return values;
}

type OptionalTerm = 'potentialOffset' | 'quadraticLoss' | 'reynoldsPerFlow' | 'relativeRoughness';

/** An array exists only if some edge has the attribute and it is not 0. */
function readOptionalTerms({ edgeCount, edgeKeys, edgeAttributes }: FlatGraph): Pick<Network, OptionalTerm> {
  const terms: Partial<Record<OptionalTerm, Float64Array>> = {};
  function store(field: OptionalTerm, value: unknown, rule: NumberRule, edge: number): void {
    if (value === 0) return;
    (terms[field] ??= new Float64Array(edgeCount))[edge] = requireNumber(value, rule, { edge: edgeKeys[edge], field });
  }
  for (let edge = 0; edge < edgeCount; edge++) {
    const { potentialOffset, quadraticLoss, reynoldsPerFlow, relativeRoughness } = edgeAttributes[edge];
    if (potentialOffset !== undefined) store('potentialOffset', potentialOffset, 'finite', edge);
    if (quadraticLoss !== undefined) store('quadraticLoss', quadraticLoss, 'nonNegative', edge);
    if (reynoldsPerFlow !== undefined) store('reynoldsPerFlow', reynoldsPerFlow, 'positive', edge);
    if (relativeRoughness !== undefined) store('relativeRoughness', relativeRoughness, 'nonNegative', edge);
  }
  // The friction formula has a pole at 3.7. Real models have slips on its far side too, which EPANET evaluates.
  const tooRough = terms.relativeRoughness?.findIndex((roughness) => roughness >= 1 && roughness < 5) ?? -1;
  if (tooRough >= 0) throw new InputError('must be below 1', { edge: edgeKeys[tooRough], field: 'relativeRoughness' });
  return terms;
}

export function entriesOf(values: KeyedValues, field: string): Iterable<readonly [string, unknown]> {
  const given: unknown = values;
  if (given instanceof Map) return given as Map<string, unknown>;
  if (typeof given === 'object' && given !== null && !Array.isArray(given)) return Object.entries(given);
  throw new InputError(`must be a Map or an object of numbers by key, not ${quote(given)}`, { field });
}

/** The usual names are spelt out, which engines read several times faster than a computed one. */
function attributeOf(attributes: Attributes, name: string): unknown {
  if (name === 'balance') return attributes.balance;
  return name === 'fixedPotential' ? attributes.fixedPotential : attributes[name];
}

/** A graph read once, with its nodes' attributes too. */
export interface ReadGraph {
  readonly flat: FlatGraph;
  readonly nodeAttributes: readonly Attributes[];
}

/** Writes the values that are given into `target`, and returns their nodes. */
export function readNodeValues(
  { flat, nodeAttributes }: ReadGraph,
  values: NodeValues,
  name: string,
  target: Float64Array,
): number[] {
  const field = typeof values === 'string' ? values : name;
  const nodes: number[] = [];
  function store(node: number, value: unknown): void {
    if (value === undefined) return;
    const isFinite = typeof value === 'number' && Number.isFinite(value);
    target[node] = isFinite ? value : requireNumber(value, 'finite', { node: flat.nodeKeys[node], field });
    nodes.push(node);
  }
  if (typeof values === 'string' || typeof values === 'function') {
    for (let node = 0; node < nodeAttributes.length; node++) {
      const attributes = nodeAttributes[node];
      store(
        node,
        typeof values === 'string' ? attributeOf(attributes, values) : values(flat.nodeKeys[node], attributes),
      );
    }
  } else for (const [key, value] of entriesOf(values, field)) store(requireNode(flat, key, field), value);
  return nodes;
}

export function readNetwork(
  graph: AbstractGraph,
  read: ReadGraph,
  options: FlowOptions,
  hasElements: boolean,
): Network {
  const { flat } = read;
  const exponent = readExponent(graph, options);
  const signed = options.allowNegativeConductance === true;
  if (signed && exponent !== 1) {
    throw new InputError(`needs the exponent 1, not ${exponent}`, { field: 'allowNegativeConductance' });
  }
  const conductance = signed || hasElements ? readLeniently(flat, options) : readConductances(flat, options);
  const terms = readOptionalTerms(flat);
  if (terms.reynoldsPerFlow !== undefined && exponent !== 2) {
    const edge = flat.edgeKeys[terms.reynoldsPerFlow.findIndex((value) => value > 0)];
    throw new InputError(`Darcy-Weisbach needs the exponent 2, not ${exponent}`, { edge, field: 'reynoldsPerFlow' });
  }
  const balance = new Float64Array(flat.nodeCount);
  const fixedPotential = new Float64Array(flat.nodeCount);
  readNodeValues(read, options.balance ?? 'balance', 'balance', balance);
  const fixed = readNodeValues(read, options.fixedPotential ?? 'fixedPotential', 'fixedPotential', fixedPotential);
  return { exponent, conductance, balance, fixedNodes: [...new Set(fixed)], fixedPotential, ...terms };
}

const LINEAR_SOLVERS: readonly unknown[] = ['auto', 'direct', 'iterative'];

export function readSettings(options: FlowOptions): Settings {
  const {
    tolerance = DEFAULT_SETTINGS.tolerance,
    maxIterations = DEFAULT_SETTINGS.maxIterations,
    linearSolver = DEFAULT_SETTINGS.linearSolver,
  } = options;
  const signed = options.allowNegativeConductance === true;
  if (!LINEAR_SOLVERS.includes(linearSolver)) {
    throw new InputError(`must be "auto", "direct" or "iterative", not ${quote(linearSolver)}`, {
      field: 'linearSolver',
    });
  }
  if (signed && linearSolver === 'iterative') {
    throw new InputError('cannot be "iterative" with negative conductances', { field: 'linearSolver' });
  }
  return {
    tolerance: requireNumber(tolerance, 'positive', { field: 'tolerance' }),
    maxIterations: requireNumber(maxIterations, 'atLeastOne', { field: 'maxIterations' }),
    linearSolver: signed ? 'direct' : linearSolver,
  };
}
