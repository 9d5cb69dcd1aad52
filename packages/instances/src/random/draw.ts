import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';

/** A number drawn uniformly from `low` up to, but not including, `high`. */
export type Draw = (low: number, high: number) => number;

export function createDraw(seed: number): Draw {
  const generator = mersenne(seed);
  return (low, high) => low + (high - low) * uniformFloat64(generator);
}

/** Short numbers keep files small, and the same where engines differ in the last digit of a power. */
export function shorten(value: number, digits = 4): number {
  return Number(value.toPrecision(digits));
}
