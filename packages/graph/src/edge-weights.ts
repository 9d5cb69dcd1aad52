import type { Attributes, FlatGraph } from './flat-graph.js';
import { requireNumber, type NumberRule } from './numbers.js';

/** The name of an edge attribute, or a function with the arguments of graphology's edge callbacks. */
export type EdgeWeight<EdgeAttributes = Attributes> =
  string | ((edge: string, attributes: EdgeAttributes, source: string, target: string) => number);

export interface EdgeWeightOptions {
  /** What an error calls a weight given by function. */
  readonly name: string;
  /** Default: `nonNegative`. */
  readonly rule?: NumberRule;
}

/** One validated number for each edge. A missing or bad one is an InputError naming the edge and the attribute. */
export function readEdgeWeights<EdgeAttributes>(
  graph: FlatGraph,
  weight: EdgeWeight<EdgeAttributes>,
  { name, rule = 'nonNegative' }: EdgeWeightOptions,
): Float64Array {
  const { edgeKeys, edgeAttributes, nodeKeys, tail, head } = graph;
  const field = typeof weight === 'function' ? name : weight;
  // Finite numbers above this pass the rule, without the cost of describing their place.
  const floor = rule === 'atLeastOne' ? 1 : 0;
  const weights = new Float64Array(graph.edgeCount);
  for (let edge = 0; edge < weights.length; edge++) {
    const value =
      typeof weight === 'function'
        ? weight(edgeKeys[edge], edgeAttributes[edge] as EdgeAttributes, nodeKeys[tail[edge]], nodeKeys[head[edge]])
        : edgeAttributes[edge][weight];
    const isOrdinary = typeof value === 'number' && value > floor && value < Infinity;
    weights[edge] = isOrdinary ? value : requireNumber(value, rule, { edge: edgeKeys[edge], field });
  }
  return weights;
}
