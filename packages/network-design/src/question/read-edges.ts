import { InputError, quote, type FlatGraph } from '@pbnd/graph';
import { Fields } from './fields.js';
import type { QuestionEdge, Variant } from './question.js';
import {
  GAIN_NAMES,
  LIMIT_NAMES,
  readLaw,
  readModes,
  TERM_NAMES,
  ELEMENT_NAMES,
  type Context,
} from './read-regimes.js';

const CONTINUOUS_NAMES = ['fixedCost', 'variableCost', 'maxConductance'];
const BEHAVIOUR_NAMES = ['conductance', 'modes', ...LIMIT_NAMES, ...TERM_NAMES, ...ELEMENT_NAMES];
export const EDGE_NAMES = [...BEHAVIOUR_NAMES, ...CONTINUOUS_NAMES, 'sizes', 'required', 'sizeGroup'];
const SIZE_NAMES = [...BEHAVIOUR_NAMES, 'cost', 'label'];
const NOT_ON_EDGES = [...GAIN_NAMES, 'cost', 'minPotential', 'maxPotential'];
const NOT_ON_SIZES = [...GAIN_NAMES, ...CONTINUOUS_NAMES, 'minPotential', 'maxPotential', 'required'];

function readVariant(layers: readonly Fields[], cost: number, context: Context): Variant {
  const owner = layers[layers.length - 1];
  if (owner.has('modes')) return { cost, regimes: readModes(layers, context.doubts), hasModes: true };
  const isIdeal = !owner.has('conductance') && layers.some((layer) => ELEMENT_NAMES.some((name) => layer.values[name]));
  const conductance = isIdeal ? Infinity : owner.requiredNumber('conductance', 'nonNegativeOrInfinite');
  return { cost, regimes: readLaw(layers, conductance, context), hasModes: false };
}

function readContinuous(edge: Fields, context: Context): Variant[] {
  for (const name of ['quadraticLoss', 'reynoldsPerFlow', ...ELEMENT_NAMES]) {
    if (edge.values[name]) edge.fail(name, 'cannot be combined with a continuous size; give a list of sizes');
  }
  const maxConductance = edge.number('maxConductance', 'nonNegativeOrInfinite') ?? Infinity;
  const continuous = { variableCost: edge.number('variableCost', 'nonNegative') ?? 0, maxConductance };
  const cost = edge.number('fixedCost', 'nonNegative') ?? 0;
  return maxConductance === 0 ? [] : [{ cost, regimes: readLaw([edge], 1, context), hasModes: false, continuous }];
}

function readEdge(edge: Fields, context: Context): QuestionEdge {
  context.doubts.checkNames(edge, EDGE_NAMES, NOT_ON_EDGES);
  const required = edge.values.required ?? false;
  if (typeof required !== 'boolean') return edge.fail('required', `must be true or false, not ${quote(required)}`);
  const sizeGroup = edge.values.sizeGroup ?? undefined;
  if (sizeGroup !== undefined && (typeof sizeGroup !== 'string' || !edge.has('sizes'))) {
    return edge.fail('sizeGroup', 'must be a name, on an edge with sizes');
  }
  const law = ['conductance', 'modes'].find((name) => edge.has(name));
  const rival = [...CONTINUOUS_NAMES, 'sizes'].find((name) => edge.has(name));
  if (law !== undefined || (rival === undefined && ELEMENT_NAMES.some((name) => edge.values[name]))) {
    if (rival !== undefined) edge.fail(rival, `an edge with ${law} exists already; add a second edge as a candidate`);
    return { kind: 'existing', required: true, variants: [readVariant([edge], 0, context)] };
  }
  let variants: Variant[];
  if (edge.has('sizes')) {
    if (rival !== undefined && rival !== 'sizes') edge.fail(rival, 'cannot be combined with sizes');
    variants = edge.objects('sizes').map((size) => {
      context.doubts.checkNames(size, SIZE_NAMES, NOT_ON_SIZES);
      return readVariant([edge, size], size.requiredNumber('cost', 'nonNegative'), context);
    });
  } else variants = readContinuous(edge, context);
  if (required && variants.length === 0) edge.fail('required', 'the edge has no size that could be built');
  return { kind: edge.has('sizes') ? 'catalogue' : 'continuous', required, sizeGroup, variants };
}

function checkGroups(edges: readonly QuestionEdge[], keys: readonly string[]): void {
  const firstOf = new Map<string, number>();
  edges.forEach(({ sizeGroup, variants, required }, edge) => {
    if (sizeGroup === undefined) return;
    const first = firstOf.get(sizeGroup) ?? edge;
    firstOf.set(sizeGroup, first);
    if (variants.length === edges[first].variants.length && required === edges[first].required) return;
    const reason = `must have as many sizes as edge ${quote(keys[first])} of its group, and be required if that is`;
    throw new InputError(reason, { edge: keys[edge], field: 'sizeGroup' });
  });
}

export function readEdges(graph: FlatGraph, context: Context): QuestionEdge[] {
  const fields = graph.edgeAttributes.map((attributes, edge) => new Fields(attributes, { edge: graph.edgeKeys[edge] }));
  const edges = fields.map((edge) => readEdge(edge, context));
  checkGroups(edges, graph.edgeKeys);
  const isPriced = (edge: Fields): boolean => ['fixedCost', 'variableCost', 'sizes'].some((name) => edge.has(name));
  const free = fields.find((edge, index) => edges[index].kind === 'continuous' && !isPriced(edge));
  if (free === undefined) return edges;
  if (!fields.some(isPriced)) {
    const found = Object.keys(free.values).slice(0, 20).map(quote).join(', ') || 'none';
    free.fail('sizes', `the edge has no conductance, modes, sizes, fixedCost or variableCost; it has: ${found}`);
  }
  context.doubts.add(free.place('fixedCost'), 'is missing, like any other cost, so this candidate is free');
  return edges;
}
