import { buildAdjacency, type DesignInstance } from '@pbnd/graph';
import { differs, disagreement, fault, figure } from './faults.js';
import type { Repriced } from './reprice.js';
import type { StoredNode } from './stored-result.js';
import type { DesignFault } from './verification.js';

/** For stored flows, a share of the demand; for stored potentials, of the whole drop. */
export const STATE_TOLERANCE = 1e-6;

/** Ideal connections in a cycle may share a flow in any way, so for them it is enough that the stored flows conserve. */
function checkConservation(instance: DesignInstance, { built }: Repriced, faults: DesignFault[]): void {
  const { graph, source, sink, demand } = instance;
  const excess = new Float64Array(graph.nodeCount);
  excess[source] += demand;
  excess[sink] -= demand;
  for (const [edge, { flow }] of built) {
    if (flow === undefined) return;
    excess[graph.tail[edge]] -= flow;
    excess[graph.head[edge]] += flow;
  }
  excess.forEach((amount, node) => {
    if (Math.abs(amount) <= STATE_TOLERANCE * demand) return;
    faults.push(
      fault('flow', `what enters and what leaves differ by ${figure(amount)}`, { node: graph.nodeKeys[node] }),
    );
  });
}

export function checkFlows(
  instance: DesignInstance,
  design: Repriced,
  unitFlow: Float64Array,
  faults: DesignFault[],
): void {
  const { demand } = instance;
  const faultsBefore = faults.length;
  for (const [edge, { key, flow }] of design.built) {
    const simulated = unitFlow[edge] * demand;
    if (design.conductance[edge] === Infinity || !differs(flow, simulated, STATE_TOLERANCE * demand)) continue;
    faults.push(fault('flow', disagreement('the flow', flow, simulated), { edge: key }));
  }
  if (faults.length === faultsBefore) checkConservation(instance, design, faults);
}

function nodesJoinedToSink({ graph, sink }: DesignInstance, conductance: Float64Array): Set<number> {
  const { start, edge, neighbour } = buildAdjacency(graph, 'both');
  const reached = new Set([sink]);
  for (const node of reached) {
    for (let arc = start[node]; arc < start[node + 1]; arc++)
      if (conductance[edge[arc]] > 0) reached.add(neighbour[arc]);
  }
  return reached;
}

/** Potentials count from the sink's. Those of nodes that the design does not join to the sink mean nothing. */
export function checkPotentials(
  instance: DesignInstance,
  { conductance, nodes }: { readonly conductance: Float64Array; readonly nodes: readonly StoredNode[] },
  unitPotential: Float64Array,
  faults: DesignFault[],
): void {
  const { graph, source, sink, demand, exponent } = instance;
  const scale = demand ** exponent;
  const allowed = STATE_TOLERANCE * unitPotential[source] * scale;
  const level = nodes.find(({ key }) => key === graph.nodeKeys[sink])?.potential ?? 0;
  const joined = nodesJoinedToSink(instance, conductance);
  const seen = new Set<number>();
  for (const { key, potential } of nodes) {
    const node = graph.nodeIndex.get(key);
    if (node === undefined || seen.has(node)) {
      faults.push(fault('key', node === undefined ? 'the instance has no such node' : 'listed twice', { node: key }));
      continue;
    }
    seen.add(node);
    const simulated = level + unitPotential[node] * scale;
    if (joined.has(node) && differs(potential, simulated, allowed)) {
      faults.push(fault('potential', disagreement('the potential', potential, simulated), { node: key }));
    }
  }
}
