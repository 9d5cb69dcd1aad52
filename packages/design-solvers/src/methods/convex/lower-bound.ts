import type { Dijkstra } from '@pbnd/shortest-paths';
import { power } from '../../power.js';
import type { ThresholdNetwork } from './network.js';

/**
 * A lower bound on the cost of every design, from any level and any drops `level · threshold + excess` (excess ≥ 0,
 * and 0 on unbounded edges). Let V be the distance from source to sink under these drops, and p = (r+1)/r. Distances
 * are potentials, so by Dirichlet's principle a feasible design has Σ y · drop^p ≥ V^p. With c = threshold^p, that
 * gives level^p · Σ c·y ≥ V^p − Σ ȳ · (drop^p − (level · threshold)^p).
 */
export function dualBound(network: ThresholdNetwork, dijkstra: Dijkstra, level: number, excess: Float64Array): number {
  const { threshold, capacity, exponent, edgeCount, source, sink, unit } = network;
  const root = 1 / exponent;
  const drop = new Float64Array(edgeCount);
  let surplus = 0;
  for (let edge = 0; edge < edgeCount; edge++) {
    const base = level * threshold[edge];
    drop[edge] = base + excess[edge];
    if (excess[edge] === 0) continue;
    // The share of drop^p that is not base^p, free of cancellation.
    const share = -Math.expm1(-(1 + root) * Math.log1p(excess[edge] / base));
    surplus += capacity[edge] * drop[edge] * power(drop[edge], root) * share;
  }
  dijkstra.run(source, drop, { target: sink });
  const distance = dijkstra.distance[sink];
  const rounding = Number.EPSILON * (8 + Math.sqrt(edgeCount));
  const scaled = distance * power(distance, root) * (1 - rounding) - surplus;
  return (unit * scaled) / level / power(level, root);
}
