/** What lies more than this many temperatures above the least has no weight worth computing. */
export const REACH = 11;

/** Nearly exp(−excess), at a tenth of the cost. Weights only steer the multipliers; no bound rests on them. */
export function softWeight(excess: number): number {
  if (!(excess < 16)) return 0;
  let weight = 1 - excess / 16;
  weight *= weight;
  weight *= weight;
  weight *= weight;
  return weight * weight;
}

/** Rises smoothly from 0 to 1, like the logistic function. */
export function softStep(value: number): number {
  return 0.5 + (0.5 * value) / Math.sqrt(4 + value * value);
}
