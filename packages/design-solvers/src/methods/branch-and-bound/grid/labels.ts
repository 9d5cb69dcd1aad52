import type { Domain } from '../model/domain.js';

/**
 * Flows to charge for the whole steps 0, 1, 2, ..., a little less than these, such that interpolating their energies
 * never exceeds the true energy between two steps: each interval stays under one tangent.
 */
export function chargedFlows(steps: number, exponent: number): Float64Array {
  const tangent = (interval: number, at: number): number => {
    const touch = interval + Math.min(0.5, interval / exponent);
    return (touch / steps) ** exponent * Math.max(0, (touch + (exponent + 1) * (at - touch)) / steps);
  };
  return Float64Array.from({ length: steps + 1 }, (_, step) =>
    step === 0 ? 0 : Math.min(tangent(step - 1, step), tangent(step, step)) ** (1 / (exponent + 1)),
  );
}

export function idleCost({ network, low }: Domain, link: number): number {
  return network.cost[low[link]];
}

/** The least priced cost of a link's open options at a load. */
export function builtCost({ network, low, high }: Domain, link: number, load: number): number {
  let least = Infinity;
  for (let option = high[link]; option >= low[link] && option > network.optionStart[link]; option--) {
    least = Math.min(least, network.pricedCost(link, option, load));
  }
  return least;
}
