import { InputError } from '@pbnd/graph';
import type { Medium } from '../media/medium.js';
import type { Piece } from './bundles.js';

/** The price of a metre as `base + slope · conductance`, the form in which the solvers size a pipe freely. */
export interface PriceLine {
  readonly base: number;
  readonly slope: number;
  /** The greatest relative difference from a catalogue price. */
  readonly misfit: number;
}

/** Least squares on the relative errors, with a base of at least 0. */
export function fitPriceLine(pieces: readonly Piece[]): PriceLine {
  const priced = pieces.filter(({ price }) => price > 0);
  const sum = (term: (conductance: number, price: number) => number): number =>
    priced.reduce((total, { conductance, price }) => total + term(conductance, price) / price ** 2, 0);
  const weight = sum(() => 1);
  const meanConductance = sum((conductance) => conductance) / weight;
  const meanPrice = sum((_, price) => price) / weight;
  let slope =
    sum((conductance, price) => (conductance - meanConductance) * (price - meanPrice)) /
    sum((conductance) => (conductance - meanConductance) ** 2);
  if (new Set(priced.map(({ size }) => size)).size < 2 || !(slope > 0)) {
    throw new InputError('continuous sizing needs a catalogue of two or more sizes whose prices rise', {
      field: 'sizing',
    });
  }
  const base = Math.max(0, meanPrice - slope * meanConductance);
  if (base === 0) slope = sum((conductance, price) => conductance * price) / sum((conductance) => conductance ** 2);
  const misfit = priced.reduce(
    (worst, { conductance, price }) => Math.max(worst, Math.abs((base + slope * conductance) / price - 1)),
    0,
  );
  return { base, slope, misfit };
}

const BISECTIONS = 64;
/** In m or m². */
const [SMALLEST_SIZE, LARGEST_SIZE] = [1e-12, 1e6];

/** The size at which a metre of new pipe has this conductance. */
export function sizeFor(medium: Medium, conductance: number): number {
  // A gas pipe's law ends where the bore is no wider than its wall is rough.
  let low = medium.exponent === 2 ? (medium.roughness ?? 0) : SMALLEST_SIZE;
  let high = LARGEST_SIZE;
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = Math.sqrt(low * high);
    if (middle <= low) break;
    if (medium.conductance(middle, 1) < conductance) low = middle;
    else high = middle;
  }
  return high;
}
