const RANGE = 128;
const STEPS = 128;
const TWO_TO = Float64Array.from({ length: 2 * RANGE + 1 }, (_, index) => 2 ** (index - RANGE));
const ROOTS_OF_TWO = Float64Array.from({ length: STEPS }, (_, step) => 2 ** (step / STEPS));
const INVERSE_CENTRES = Float64Array.from({ length: STEPS }, (_, step) => STEPS / (STEPS + step + 0.5));
const LOG_CENTRES = INVERSE_CENTRES.map((inverse) => -Math.log(inverse));
/** Scratch space for reading a number's bits. */
const bits = new DataView(new ArrayBuffer(8));

/**
 * Raises the values ≥ 0 at `indices` to a power above 0, to about 14 digits and several times faster than `**`. Tables
 * leave the logarithm and the exponential an argument so small that a few terms of their series are exact.
 */
export function raise(values: Float64Array, indices: Int32Array, exponent: number): void {
  if (exponent === 1) return;
  const range = Math.floor((RANGE - 1) / Math.max(exponent, 1)) - 1;
  for (let at = 0; at < indices.length; at++) {
    const index = indices[at];
    const base = values[index];
    bits.setFloat64(0, base, true);
    const high = bits.getInt32(4, true);
    const binade = (high >> 20) - 1023;
    if (Math.abs(binade) > range) {
      values[index] = base ** exponent;
      continue;
    }
    const centre = (high >> 13) & (STEPS - 1);
    const x = base * TWO_TO[RANGE - binade] * INVERSE_CENTRES[centre] - 1;
    const x2 = x * x;
    const series = x - x2 * (1 / 2 - x * (1 / 3) + x2 * (1 / 4 - x * (1 / 5) + x2 * (1 / 6)));
    const logarithm = exponent * (binade * Math.LN2 + LOG_CENTRES[centre] + series);

    const steps = (logarithm * (STEPS / Math.LN2) + (RANGE * STEPS + 0.5)) | 0;
    const y = logarithm - (steps - RANGE * STEPS) * (Math.LN2 / STEPS);
    const y2 = y * y;
    const growth = 1 + (y + y2 * (1 / 2 + y * (1 / 6) + y2 * (1 / 24 + y * (1 / 120))));
    values[index] = TWO_TO[steps >> 7] * ROOTS_OF_TWO[steps & (STEPS - 1)] * growth;
  }
}

/** `base ** exponent` for a base ≥ 0 and an exponent above 0, to about 14 digits, in half the time. */
export function power(base: number, exponent: number): number {
  return exponent === 0.5 ? Math.sqrt(base) : Math.exp(exponent * Math.log(base));
}
