import type { Network } from '../network/network.js';
import type { Element, Scale } from './element.js';

/** From what is given: the spread of the fixed potentials and of `levels`, the pumps' gains, and the balances. */
export function guessScale(network: Network, levels: readonly number[], elements: readonly Element[] = []): Scale {
  const { fixedNodes, fixedPotential, balance, conductance, exponent } = network;
  let [lowest, highest, gain, flow] = [Infinity, -Infinity, 0, 0];
  for (const level of levels.concat(fixedNodes.map((node) => fixedPotential[node]))) {
    lowest = Math.min(lowest, level);
    highest = Math.max(highest, level);
  }
  for (let node = 0; node < balance.length; node++) flow += Math.abs(balance[node]);
  for (const { curve } of elements) {
    if (curve === undefined) continue;
    gain = Math.max(gain, -curve.loss(curve.typicalFlow));
    flow = Math.max(flow, curve.typicalFlow);
  }
  const spread = highest > -Infinity ? Math.max(highest - lowest, Math.abs(highest) / 10) : 0;
  const potential = Math.max(spread, gain) || 1;
  if (flow > 0) return { flow, potential };
  const finite = conductance.filter((value) => value > 0 && value < Infinity).sort();
  return { flow: (finite.at(finite.length >> 1) ?? 1) * potential ** (1 / exponent), potential };
}
