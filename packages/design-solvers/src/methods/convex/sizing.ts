import { power } from '../../power.js';
import type { Problem } from '../../problem.js';
import type { ThresholdNetwork } from './network.js';

/**
 * The highest level at which the flow's energy, Σ flow · max(level · threshold, drop when built in full), is at most
 * `allowed`; 0 if there is none. The energy is convex and piecewise linear, so Newton's method from above is exact.
 */
function findLevel(network: ThresholdNetwork, flow: Float64Array, edges: readonly number[], allowed: number): number {
  const { threshold, capacity, exponent } = network;
  const fullDrop = edges.map((edge) => power(flow[edge] / capacity[edge], exponent));
  for (let level = Number.MAX_VALUE; ;) {
    let fullEnergy = 0;
    let slope = 0;
    for (let index = 0; index < edges.length; index++) {
      const edge = edges[index];
      if (fullDrop[index] > level * threshold[edge]) fullEnergy += flow[edge] * fullDrop[index];
      else slope += flow[edge] * threshold[edge];
    }
    if (!(fullEnergy <= allowed)) return 0;
    const next = (allowed - fullEnergy) / slope;
    if (!(next < level)) return level;
    level = next;
  }
}

/**
 * The cheapest design in which a given unit flow (its size on each edge) has at most `allowed` times the bound as its
 * energy, if there is one. The physical flow has no more energy, so that bounds the design's resistance.
 */
export function sizeForFlow(
  problem: Problem,
  network: ThresholdNetwork,
  flow: Float64Array,
  allowed: number,
): Float64Array | undefined {
  const { threshold, exponent, unit, edgeCount } = network;
  const edges: number[] = [];
  for (let edge = 0; edge < edgeCount; edge++) if (flow[edge] > 0) edges.push(edge);
  const level = findLevel(network, flow, edges, allowed);
  if (level === 0) return undefined;
  const design = new Float64Array(edgeCount);
  for (const edge of edges) {
    const wanted = (unit * flow[edge]) / power(level * threshold[edge], 1 / exponent);
    design[edge] = Math.min(problem.maxConductance[edge], wanted);
  }
  return design;
}
