const FINEST_SCALE = 1e12;
/** In a limit of more steps than this, a step is no longer far above the rounding error. */
const MOST_STEPS = 1e13;

const isOnGrid = (value: number, scale: number): boolean => Math.round(value * scale) / scale === value;

/** The least power of ten that makes whole numbers of all amounts; undefined if they are no short decimals. */
export function decimalScale(amounts: Float64Array): number | undefined {
  let scale = 1;
  for (let index = 0; index < amounts.length; index++) {
    while (!isOnGrid(amounts[index], scale)) {
      if (scale === FINEST_SCALE) return undefined;
      scale *= 10;
    }
  }
  return scale;
}

/**
 * The limit to hold sums of doubles against, so that 1.1 + 2.2 meets 3.3. Decimals that exceed a limit on their own
 * grid do so by a whole step, so room for rounding that is well short of a step lets no such path in.
 */
export function limitForSums(limit: number, scale: number | undefined, rounding: number): number {
  if (scale === undefined || scale === 1 || limit * scale > MOST_STEPS || !isOnGrid(limit, scale)) return limit;
  return Math.min(limit * rounding, limit + 0.25 / scale);
}
