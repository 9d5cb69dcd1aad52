// On a small network, a buffer for each array would cost more than the arithmetic done in it.

/** A source of up to `count` zeroed arrays of one length, on one buffer. */
export function floatArrays(count: number, length: number): () => Float64Array {
  const buffer = new ArrayBuffer(8 * count * length);
  let taken = 0;
  return () => new Float64Array(buffer, 8 * length * taken++, length);
}

export function intArrays(count: number, length: number): () => Int32Array {
  const buffer = new ArrayBuffer(4 * count * length);
  let taken = 0;
  return () => new Int32Array(buffer, 4 * length * taken++, length);
}

/** `Infinity` if any value is NaN. */
export function largestMagnitude(values: Float64Array): number {
  let largest = 0;
  for (let index = 0; index < values.length; index++) largest = larger(largest, values[index]);
  return largest;
}

/** The larger of `largest` and the magnitude of `value`, with NaN as `Infinity`. Much quicker than `Math.max`. */
export function larger(largest: number, value: number): number {
  const magnitude = Math.abs(value);
  if (magnitude <= largest) return largest;
  return magnitude > largest ? magnitude : Infinity;
}
