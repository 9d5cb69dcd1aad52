import type { UnitFlow } from './unit-flow.js';

/** Conductances this many times apart belong to different scales. */
const SCALE_STEP = 1e6;
const MOST_SCALES = 8;
const NEGLIGIBLE_SHARE = 1e-14;
/** A resistance below this is too near underflow to be measured. */
const LEAST_RESISTANCE = 1e-280;

/**
 * Sizes such as 1e308 for "no limit" or 1e-30 for "none" are beyond what Newton's method can weigh against ordinary
 * ones. So each range of scales is tried alone, with narrower edges absent and wider ones ideal. An answer holds if the
 * conductance of the former and the energy of the latter are negligible beside it.
 */
export function solveAtOneScale(
  conductance: Float64Array,
  exponent: number,
  solve: (conductance: Float64Array) => UnitFlow,
): UnitFlow | undefined {
  const sorted = conductance.filter((value) => value > 0 && value < Infinity).sort();
  const scales = sorted.filter((value, at) => at === 0 || value > SCALE_STEP * sorted[at - 1]);
  if (scales.length > MOST_SCALES) return undefined;
  const borders = [...scales, Infinity];
  for (const [first, narrowest] of borders.entries()) {
    const absent = sorted.reduce((sum, value) => (value < narrowest ? sum + value : sum), 0);
    for (const ideal of borders.slice(first)) {
      const result = solve(conductance.map((value) => (value < narrowest ? 0 : value >= ideal ? Infinity : value)));
      const { resistance, flow } = result;
      if (resistance === Infinity || absent * resistance ** (1 / exponent) > NEGLIGIBLE_SHARE) continue;
      const leftOut = conductance.reduce((sum, value, edge) => {
        return value >= ideal ? sum + Math.abs(flow[edge]) * Math.abs(flow[edge] / value) ** exponent : sum;
      }, 0);
      if (leftOut <= NEGLIGIBLE_SHARE * resistance + LEAST_RESISTANCE)
        return { ...result, resistance: resistance + leftOut };
    }
  }
  return undefined;
}
