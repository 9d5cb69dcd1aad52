/** Far more than the relative rounding error of a bound. */
const MARGIN = 1e-11;

/** A bound raised to the next cost that a design can have, if costs are multiples of a `unit` other than 0. */
export function roundUpBound(bound: number, unit: number): number {
  return unit === 0 ? bound : Math.max(bound, unit * Math.ceil((bound * (1 - MARGIN)) / unit));
}

/** A smaller bound that `roundUpBound` still raises to the given one. */
export function relaxBound(bound: number, unit: number): number {
  return unit === 0 ? bound : Math.min(bound, unit * (Math.ceil(bound / unit) - 1) + 4 * MARGIN * bound);
}
