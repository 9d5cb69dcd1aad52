import type { FlatGraph } from '@pbnd/graph';
import type { EdgeFlow, FlowResult, NodeState } from './flow-types.js';
import type { Network } from './network/network.js';
import type { Simulation } from './network/simulator.js';

/** Shifts each part so that its lowest potential is 0. */
function levelParts(potential: Float64Array, rootOf: Int32Array): void {
  const lowest = potential.slice();
  rootOf.forEach((root, node) => (lowest[root] = Math.min(lowest[root], potential[node])));
  rootOf.forEach((root, node) => (potential[node] -= lowest[root]));
}

/** A simulation under the user's keys. Only the nodes whose root is anchored have a potential. */
export function keyResult(
  { nodeKeys, edgeKeys }: FlatGraph,
  { fixedNodes }: Network,
  { status, iterations, conservationResidual, lawResidual, flow, potential, balance }: Simulation,
  { rootOf, anchored }: { readonly rootOf: Int32Array; readonly anchored: Uint8Array },
): FlowResult {
  if (status !== 'converged') return { status, iterations, conservationResidual, lawResidual };
  if (fixedNodes.length === 0) levelParts(potential, rootOf);
  const nodes = new Array<NodeState>(nodeKeys.length);
  for (let node = 0; node < nodes.length; node++) {
    const level = anchored[rootOf[node]] === 1 ? potential[node] : null;
    nodes[node] = { key: nodeKeys[node], potential: level, balance: balance[node] };
  }
  const edges = new Array<EdgeFlow>(edgeKeys.length);
  for (let edge = 0; edge < edges.length; edge++) edges[edge] = { key: edgeKeys[edge], flow: flow[edge] };
  return { status, iterations, conservationResidual, lawResidual, nodes, edges };
}
