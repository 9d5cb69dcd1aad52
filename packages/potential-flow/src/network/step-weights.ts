import { largestMagnitude } from '../arrays.js';
import type { EdgeLaw } from './edge-law.js';
import type { Iterate } from './iterate.js';
import { power } from './power.js';

/** Where drop and loss agree to this share, the tangent is as good as the secant. */
const TANGENT_RANGE = 0.1;
const SAMPLE_SIZE = 16;

/**
 * The slope of the line between two points of a law: that of the present flow, and that of the present drop, which is
 * `dropRatio` times the loss. A step along it is exact if either of the two is already right, where the tangent would
 * crawl or overshoot; as they meet it becomes the tangent.
 */
function secantSlope(lossPerFlow: number, tangent: number, dropRatio: number): number {
  const flowRatio = power(Math.abs(dropRatio), lossPerFlow / tangent);
  return (lossPerFlow * (1 - dropRatio)) / (dropRatio < 0 ? 1 + flowRatio : 1 - flowRatio);
}

/** Writes the reciprocals of the slopes to step along. Returns whether any has changed. */
export function writeStepWeights(iterate: Iterate, law: EdgeLaw, leastSlope: number, weight: Float64Array): boolean {
  const { chains, weakest, flow, loss, drop, slope, ownLoss, ownSlope } = iterate;
  const { isLinear } = law;
  let changed = false;
  for (let chain = 0; chain < weight.length; chain++) {
    let chosen = slope[chain];
    const lost = ownLoss[chain];
    if (!isLinear && Math.abs(drop[chain] - loss[chain]) > TANGENT_RANGE * Math.abs(lost)) {
      const ownDrop = drop[chain] - (loss[chain] - lost);
      const fall = Math.abs(ownDrop);
      chosen -= ownSlope[chain];
      if (fall < 1e30 * Math.abs(lost)) chosen += secantSlope(lost / flow[chain], ownSlope[chain], ownDrop / lost);
      else {
        const flowAtDrop = law.nominalConductance(chains.edge[weakest[chain]]) * power(fall, 1 / law.exponent);
        chosen += Math.max(ownSlope[chain], fall / flowAtDrop);
      }
    }
    const next = 1 / (Math.abs(chosen) > leastSlope ? chosen : leastSlope);
    changed ||= Math.abs(next - weight[chain]) > 1e-15 * Math.abs(next);
    weight[chain] = next;
  }
  return changed;
}

/** A guess of the flow over the conductance on a typical edge. */
function guessLoad({ chains, balance, offset, extraFlow }: Iterate, law: EdgeLaw): number {
  const stride = Math.ceil(extraFlow.length / SAMPLE_SIZE);
  let logarithms = 0;
  let count = 0;
  for (let at = 0; at < extraFlow.length; at += stride) {
    const conductance = Math.abs(law.nominalConductance(chains.edge[at]));
    if (conductance === Infinity) continue;
    logarithms += Math.log(conductance);
    count++;
  }
  const typicalConductance = Math.exp(logarithms / Math.max(count, 1));
  const width = Math.sqrt(extraFlow.length);
  let supply = largestMagnitude(extraFlow);
  for (let joint = 0; joint < balance.length; joint++) supply += Math.abs(balance[joint]);
  return Math.max(supply / (width * typicalConductance), power(largestMagnitude(offset) / width, 1 / law.exponent));
}

/** For a start from nothing, writes the weights and losses of linear laws: the chords up to a typical load. */
export function writeFirstWeights(iterate: Iterate, law: EdgeLaw, weight: Float64Array): void {
  const { chains, flow, loss, extraFlow } = iterate;
  const scale = Math.min(Math.max(guessLoad(iterate, law) ** (law.exponent - 1), 1e-150), 1e150);
  for (let chain = 0; chain < weight.length; chain++) {
    let resistance = 0;
    let lost = 0;
    for (let at = chains.start[chain]; at < chains.start[chain + 1]; at++) {
      const slope = scale / law.nominalConductance(chains.edge[at]);
      resistance += slope;
      lost += slope * (flow[chain] + extraFlow[at]);
    }
    // Negative conductances can cancel along a chain.
    weight[chain] =
      resistance === 0 ? 1e8 * Math.abs(law.nominalConductance(chains.edge[iterate.weakest[chain]])) : 1 / resistance;
    loss[chain] = lost;
  }
}
