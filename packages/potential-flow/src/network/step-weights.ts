import { largestMagnitude } from '../arrays.js';
import type { Core } from './core.js';
import { power, type EdgeLaw } from './edge-law.js';

/**
 * The slope of the line between two points of an edge's law: that of its present flow, and that of its present drop,
 * which is `dropRatio` times the loss. A step along it is exact if either of the two is already right, where the
 * tangent would crawl or overshoot; as they meet it becomes the tangent.
 */
function secantSlope(lossPerFlow: number, tangent: number, dropRatio: number): number {
  const flowRatio = power(Math.abs(dropRatio), lossPerFlow / tangent);
  return (lossPerFlow * (1 - dropRatio)) / (dropRatio < 0 ? 1 + flowRatio : 1 - flowRatio);
}

/** By edge of the core, apart from `balance`. */
interface Iterate {
  readonly core: Core;
  readonly balance: Float64Array;
  readonly offset: Float64Array;
  readonly flow: Float64Array;
  readonly loss: Float64Array;
  readonly slope: Float64Array;
  readonly drop: Float64Array;
  readonly weight: Float64Array;
}

/** Where drop and loss agree to this share, the tangent is as good as the secant. */
const TANGENT_RANGE = 0.1;

/** The reciprocals of the slopes to step along. Returns whether any has changed. */
export function writeStepWeights(iterate: Iterate, law: EdgeLaw, leastSlope: number): boolean {
  const { core, flow, loss, drop, slope, weight } = iterate;
  const { isLinear } = law;
  let changed = false;
  for (let edge = 0; edge < weight.length; edge++) {
    let chosen = slope[edge];
    if (!isLinear && Math.abs(drop[edge] - loss[edge]) > TANGENT_RANGE * Math.abs(loss[edge])) {
      const fall = Math.abs(drop[edge]);
      chosen =
        fall < 1e30 * Math.abs(loss[edge])
          ? secantSlope(loss[edge] / flow[edge], chosen, drop[edge] / loss[edge])
          : Math.max(chosen, fall / (law.nominalConductance(core.edges[edge]) * power(fall, 1 / law.exponent)));
    }
    const next = 1 / (Math.abs(chosen) > leastSlope ? chosen : leastSlope);
    changed ||= Math.abs(next - weight[edge]) > 1e-15 * Math.abs(next);
    weight[edge] = next;
  }
  return changed;
}

const SAMPLE_SIZE = 32;

/** Weights for a start from no flow: each law's chord up to a guess of the typical drop. */
export function writeFirstWeights({ core: { edges }, balance, offset, weight }: Iterate, law: EdgeLaw): void {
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
