import { power, type EdgeLaw } from './edge-law.js';
import { largestMagnitude } from './precise-sums.js';

/**
 * The slope of the line between two points of an edge's law: that of its present flow, and that of its present drop,
 * which is `dropRatio` times the loss. A step along it is exact if either of the two is already right, where the
 * tangent would crawl or overshoot; as they meet it becomes the tangent.
 */
export function secantSlope(lossPerFlow: number, tangent: number, dropRatio: number): number {
  const flowRatio = power(Math.abs(dropRatio), lossPerFlow / tangent);
  return (lossPerFlow * (1 - dropRatio)) / (dropRatio < 0 ? 1 + flowRatio : 1 - flowRatio);
}

interface CoreProblem {
  readonly law: EdgeLaw;
  readonly edges: Int32Array;
  readonly balance: Float64Array;
  readonly offset: Float64Array;
}

const SAMPLE_SIZE = 32;

/** Weights for a start from no flow: each law's chord up to a guess of the typical drop. */
export function writeFirstWeights(weight: Float64Array, { law, edges, balance, offset }: CoreProblem): void {
  const stride = Math.ceil(edges.length / SAMPLE_SIZE);
  let logarithms = 0;
  for (let edge = 0; edge < edges.length; edge += stride) {
    logarithms += Math.log(Math.abs(law.nominalConductance(edges[edge])));
  }
  const typicalConductance = Math.exp(logarithms / Math.ceil(edges.length / stride));
  const width = Math.sqrt(edges.length);
  let supply = 0;
  for (let node = 0; node < balance.length; node++) supply += Math.abs(balance[node]);
  const flowPerConductance = Math.max(
    supply / (width * typicalConductance),
    power(largestMagnitude(offset) / width, 1 / law.exponent),
  );
  const scale = Math.min(Math.max(flowPerConductance ** (1 - law.exponent), 1e-150), 1e150);
  for (let edge = 0; edge < edges.length; edge++) weight[edge] = scale * law.nominalConductance(edges[edge]);
}
