import { closestName } from './closest-name.js';
import type { Size } from './design-attributes.js';
import { InputError, quote } from './errors.js';
import type { Attributes, FlatGraph } from './flat-graph.js';
import { requireNumber, type NumberRule } from './numbers.js';

/** What may be built on each edge. */
export interface Candidates {
  readonly fixedCost: Float64Array;
  readonly variableCost: Float64Array;
  /** For a catalogue edge, that of its largest size. */
  readonly maxConductance: Float64Array;
  /** The catalogues by edge number, in the user's order. Such an edge has no fixed or variable cost. */
  readonly catalogues: ReadonlyMap<number, readonly Size[]>;
  readonly warnings: readonly string[];
}

const COST_ATTRIBUTES = ['fixedCost', 'variableCost', 'maxConductance', 'sizes'];
const MOST_NAMES_LISTED = 20;

/** Ordinary values pass without the cost of describing their place. */
function readAmount(value: unknown, rule: NumberRule, edge: string, field: string): number {
  return typeof value === 'number' && value >= 0 && value < Infinity
    ? value
    : requireNumber(value, rule, { edge, field });
}

function readCatalogue(attributes: Attributes, edge: string): Size[] {
  const { sizes } = attributes;
  if (!Array.isArray(sizes)) {
    throw new InputError(`must be a list of { conductance, cost }, not ${quote(sizes)}`, { edge, field: 'sizes' });
  }
  const rival = COST_ATTRIBUTES.find((name) => name !== 'sizes' && attributes[name] !== undefined);
  if (rival !== undefined) throw new InputError('cannot be combined with sizes', { edge, field: rival });
  return Array.from(sizes, (size: unknown, index): Size => {
    if (typeof size !== 'object' || size === null) {
      throw new InputError(`must be { conductance, cost }, not ${quote(size)}`, { edge, field: `sizes[${index}]` });
    }
    const { conductance, cost } = size as Attributes;
    const ordinary = typeof conductance === 'number' && conductance >= 0 && typeof cost === 'number' && cost >= 0;
    if (ordinary && cost < Infinity) return size as Size;
    return {
      conductance: requireNumber(conductance, 'nonNegativeOrInfinite', { edge, field: `sizes[${index}].conductance` }),
      cost: requireNumber(cost, 'nonNegative', { edge, field: `sizes[${index}].cost` }),
    };
  });
}

/** Each attribute name that design does not read, with the first edge that has it. */
function findOtherAttributes({ edgeAttributes, edgeKeys }: FlatGraph): Map<string, string> {
  const others = new Map<string, string>();
  for (let edge = 0; edge < edgeAttributes.length; edge++) {
    for (const name in edgeAttributes[edge]) {
      if (name === 'fixedCost' || name === 'variableCost' || name === 'maxConductance' || name === 'sizes') continue;
      if (!others.has(name)) others.set(name, edgeKeys[edge]);
    }
  }
  return others;
}

function misspellings(others: ReadonlyMap<string, string>): string[] {
  return [...others].flatMap(([name, edge]) => {
    // "size" is how graph drawing tools store an edge's width.
    const near = name === 'size' ? undefined : closestName(name, COST_ATTRIBUTES);
    if (near === undefined) return [];
    return `the attribute ${quote(name)} (first on edge ${quote(edge)}) is ignored; did you mean ${quote(near)}?`;
  });
}

export function readCandidates(graph: FlatGraph): Candidates {
  const { edgeCount, edgeKeys, edgeAttributes } = graph;
  const fixedCost = new Float64Array(edgeCount);
  const variableCost = new Float64Array(edgeCount);
  const maxConductance = new Float64Array(edgeCount);
  const catalogues = new Map<number, readonly Size[]>();
  let priced = edgeCount === 0;
  for (let edge = 0; edge < edgeCount; edge++) {
    const key = edgeKeys[edge];
    const { fixedCost: fixed, variableCost: variable, maxConductance: most, sizes } = edgeAttributes[edge];
    priced ||= fixed !== undefined || variable !== undefined || sizes !== undefined;
    if (sizes !== undefined) {
      const catalogue = readCatalogue(edgeAttributes[edge], key);
      catalogues.set(edge, catalogue);
      for (const size of catalogue) maxConductance[edge] = Math.max(maxConductance[edge], size.conductance);
      continue;
    }
    if (fixed !== undefined) fixedCost[edge] = readAmount(fixed, 'nonNegative', key, 'fixedCost');
    if (variable !== undefined) variableCost[edge] = readAmount(variable, 'nonNegative', key, 'variableCost');
    maxConductance[edge] =
      most === undefined ? Infinity : readAmount(most, 'nonNegativeOrInfinite', key, 'maxConductance');
  }

  const others = findOtherAttributes(graph);
  if (!priced) {
    const names = [...others.keys()].slice(0, MOST_NAMES_LISTED);
    if (edgeAttributes.some((attributes) => attributes.maxConductance !== undefined)) names.push('maxConductance');
    const found = names.length > 0 ? names.map(quote).join(', ') : 'none';
    throw new InputError(`no edge has a fixedCost, variableCost or sizes; attributes found: ${found}`);
  }
  return { fixedCost, variableCost, maxConductance, catalogues, warnings: misspellings(others) };
}
