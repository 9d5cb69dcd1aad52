import { buildAdjacency, flatten, InputError, readEdgeWeights, type EdgeWeight, type FlatGraph } from '@pbnd/graph';
import type { AbstractGraph, Attributes } from 'graphology-types';
import type { GraphOptions } from '../types.js';
import { gather, selectArcs, type Arcs } from './arcs.js';

/** The user's graph as arcs, numbered by the keys alone, so that no answer depends on the order of insertion. */
export interface Network {
  readonly flat: FlatGraph;
  readonly arcs: Arcs;
  /** The edge of `flat` that each arc follows. */
  readonly edge: Int32Array;
  /** Where arcs leave and enter each node of `flat`: two places if paths may not pass through it. */
  readonly departure: Int32Array;
  readonly arrival: Int32Array;
}

/** Leaves room for the sums and small multiples that the searches form. */
const LARGEST_TOTAL = 1e300;

/** Shorter keys first: numbered nodes, which tend to be near their neighbours in number, stay so in memory. */
function compareKeys(first: string, second: string): number {
  return first.length - second.length || (first < second ? -1 : first > second ? 1 : 0);
}

function readWeights<EdgeAttributes>(flat: FlatGraph, weight: EdgeWeight<EdgeAttributes>, name: string): Float64Array {
  const weights = readEdgeWeights(flat, weight, { name, rule: 'nonNegativeOrInfinite' });
  let total = 0;
  for (let edge = 0; edge < weights.length; edge++) {
    if (weights[edge] < Infinity) total += weights[edge];
    if (total <= LARGEST_TOTAL) continue;
    const place = { edge: flat.edgeKeys[edge], field: typeof weight === 'string' ? weight : name };
    throw new InputError(`too large: the weights add up to over ${LARGEST_TOTAL}; Infinity closes an edge`, place);
  }
  return weights;
}

type Places = Pick<Network, 'departure' | 'arrival'> & { readonly nodeCount: number };

function numberNodes({ nodeKeys }: FlatGraph, isPassable: (key: string) => boolean): Places {
  const order = nodeKeys.map((_, node) => node).sort((a, b) => compareKeys(nodeKeys[a], nodeKeys[b]));
  const departure = new Int32Array(order.length);
  const arrival = new Int32Array(order.length);
  let nodeCount = 0;
  for (const node of order) {
    departure[node] = nodeCount++;
    arrival[node] = isPassable(nodeKeys[node]) ? departure[node] : nodeCount++;
  }
  return { departure, arrival, nodeCount };
}

/** One arc for each way in which an open edge can be followed. */
function listArcs(flat: FlatGraph, places: Places, cost: Float64Array, resource: Float64Array): [Arcs, Int32Array] {
  const { start, edge: edges, neighbour } = buildAdjacency(flat, 'forward');
  const [tail, head, edge] = [0, 1, 2].map(() => new Int32Array(edges.length));
  let edgeCount = 0;
  for (let node = 0; node < flat.nodeCount; node++) {
    for (let slot = start[node]; slot < start[node + 1]; slot++) {
      if (cost[edges[slot]] === Infinity || resource[edges[slot]] === Infinity) continue;
      tail[edgeCount] = places.departure[node];
      head[edgeCount] = places.arrival[neighbour[slot]];
      edge[edgeCount++] = edges[slot];
    }
  }
  const { nodeCount } = places;
  return [{ nodeCount, edgeCount, tail, head, cost: gather(cost, edge), resource: gather(resource, edge) }, edge];
}

/** The arcs by tail, head and cost, without those that a parallel arc makes useless. */
function sortArcs(arcs: Arcs, keyOf: (arc: number) => string): Int32Array {
  const { tail, head, cost, resource } = arcs;
  const { start, edge: order } = buildAdjacency(arcs, 'forward');
  const compare = (a: number, b: number): number =>
    head[a] - head[b] || cost[a] - cost[b] || resource[a] - resource[b] || compareKeys(keyOf(a), keyOf(b));
  for (let node = 0; node < arcs.nodeCount; node++) sortRange(order, start[node], start[node + 1], compare);

  let kept = 0;
  for (let index = 0, last = -1; index < order.length; index++) {
    const arc = order[index];
    if (last >= 0 && tail[arc] === tail[last] && head[arc] === head[last] && resource[arc] >= resource[last]) continue;
    order[kept++] = last = arc;
  }
  return order.subarray(0, kept);
}

/** Most ranges hold a few arcs, where insertion is many times faster than a call of the built-in sort. */
function sortRange(values: Int32Array, start: number, end: number, compare: (a: number, b: number) => number): void {
  if (end - start > 16) {
    values.subarray(start, end).sort(compare);
    return;
  }
  for (let next = start + 1; next < end; next++) {
    const value = values[next];
    let at = next;
    for (; at > start && compare(values[at - 1], value) > 0; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}

export function readNetwork<NodeAttributes extends Attributes, EdgeAttributes extends Attributes>(
  graph: AbstractGraph<NodeAttributes, EdgeAttributes>,
  { cost = 'cost', resource = 'resource', passThrough }: GraphOptions<NodeAttributes, EdgeAttributes> = {},
): Network {
  const flat = flatten(graph);
  const places = numberNodes(flat, (key) => !passThrough || passThrough(key, graph.getNodeAttributes(key)));
  const costs = readWeights(flat, cost, 'cost');
  const [arcs, edge] = listArcs(flat, places, costs, readWeights(flat, resource, 'resource'));
  const order = sortArcs(arcs, (arc) => flat.edgeKeys[edge[arc]]);
  const { departure, arrival } = places;
  return { flat, arcs: selectArcs(arcs, order), edge: gather(edge, order), departure, arrival };
}
