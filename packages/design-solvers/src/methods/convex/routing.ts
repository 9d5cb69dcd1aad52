import type { ThresholdNetwork } from './network.js';

const UNSEEN = 0;
const OPEN = 1;
const DONE = 2;

interface Routes {
  /** The nodes from which the sink is reached, each after all that it leads to. */
  readonly order: readonly number[];
  /** By node: the sum of the weights of its arcs. */
  readonly outflow: Float64Array;
}

/** By arc: the flow that leaves along it, or 0. */
function arcWeights({ adjacency, head }: ThresholdNetwork, flow: Float64Array): Float64Array {
  const { edge, neighbour } = adjacency;
  const weight = new Float64Array(edge.length);
  for (let arc = 0; arc < edge.length; arc++) {
    weight[arc] = Math.max(0, head[edge[arc]] === neighbour[arc] ? flow[edge[arc]] : -flow[edge[arc]]);
  }
  return weight;
}

/** Takes the circulation out of a cycle of arcs, and returns the position of the first one that this empties. */
function cancelCycle(arcs: readonly number[], weight: Float64Array): number {
  const least = arcs.reduce((found, arc) => Math.min(found, weight[arc]), Infinity);
  for (const arc of arcs) weight[arc] -= least;
  return arcs.findIndex((arc) => weight[arc] === 0);
}

/** A depth-first search along the weights that cancels their cycles and empties the arcs into dead ends. */
function findRoutes({ adjacency, source, sink, nodeCount }: ThresholdNetwork, weight: Float64Array): Routes {
  const { start, neighbour } = adjacency;
  const outflow = new Float64Array(nodeCount);
  const state = new Uint8Array(nodeCount);
  const nextArc = start.slice();
  const order: number[] = [];
  const stack = [source];
  state[source] = OPEN;
  state[sink] = DONE;
  while (stack.length > 0) {
    const node = stack[stack.length - 1];
    const arc = nextArc[node];
    if (arc === start[node + 1]) {
      state[node] = DONE;
      if (outflow[node] > 0) order.push(node);
      stack.pop();
      continue;
    }
    const next = neighbour[arc];
    if (weight[arc] === 0 || state[next] === DONE) {
      if (next !== sink && outflow[next] === 0) weight[arc] = 0;
      outflow[node] += weight[arc];
      nextArc[node]++;
    } else if (state[next] === UNSEEN) {
      state[next] = OPEN;
      stack.push(next);
    } else {
      const first = stack.lastIndexOf(next);
      const cycle = stack.slice(first).map((member) => nextArc[member]);
      for (const cutOff of stack.splice(first + cancelCycle(cycle, weight) + 1)) state[cutOff] = UNSEEN;
    }
  }
  return { order, outflow };
}

/**
 * Turns a signed flow that is only nearly conserved into the sizes of an exact unit flow: each node passes on
 * what it receives, in the given proportions. Undefined if the flow does not lead to the sink. It takes O(n + m) and
 * the length of the cycles, which are rare.
 */
export function routeUnitFlow(network: ThresholdNetwork, flow: Float64Array): Float64Array | undefined {
  const { start, edge, neighbour } = network.adjacency;
  const weight = arcWeights(network, flow);
  const { order, outflow } = findRoutes(network, weight);
  if (order.length === 0) return undefined;
  const routed = new Float64Array(network.edgeCount);
  const inflow = new Float64Array(network.nodeCount);
  inflow[network.source] = 1;
  for (const node of order.toReversed()) {
    for (let arc = start[node]; arc < start[node + 1]; arc++) {
      if (weight[arc] === 0) continue;
      routed[edge[arc]] = inflow[node] * (weight[arc] / outflow[node]);
      inflow[neighbour[arc]] += routed[edge[arc]];
    }
  }
  return routed;
}
