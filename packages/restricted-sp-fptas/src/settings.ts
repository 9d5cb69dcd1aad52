import { createStopTest, InputError, quote, requireNumber } from '@pbnd/graph';
import type { PathAlgorithm, FoundPath, QueryOptions } from './types.js';

/** A query's options, checked. */
export interface Settings {
  readonly limit: number;
  readonly epsilon: number;
  readonly algorithm: PathAlgorithm;
  readonly shouldStop: () => boolean;
  readonly onProgress?: (best: FoundPath) => void;
}

const ALGORITHMS: readonly PathAlgorithm[] = ['auto', 'scaled-dp'];

/** The time limit runs from this call. */
export function readSettings(options: Partial<QueryOptions> = {}): Settings {
  const { algorithm = 'auto', onProgress } = options;
  const limit = requireNumber(options.limit, 'nonNegativeOrInfinite', { field: 'limit' });
  const epsilon = requireNumber(options.epsilon ?? 0, 'nonNegative', { field: 'epsilon' });
  if (!ALGORITHMS.includes(algorithm)) {
    throw new InputError(`must be ${ALGORITHMS.join(' or ')}, not ${quote(algorithm)}`, { field: 'algorithm' });
  }
  if (algorithm === 'scaled-dp' && epsilon === 0) {
    throw new InputError('must be above 0 for the algorithm scaled-dp', { field: 'epsilon' });
  }
  return { limit, epsilon, algorithm, shouldStop: createStopTest(options), onProgress };
}

/** What the searches aim for: epsilon less a margin for rounding, or 0 if epsilon is itself of that order. */
export function toleranceOf({ epsilon }: Settings, rounding: number): number {
  return epsilon > 100 * (rounding - 1) ? (1 + epsilon) / rounding ** 4 - 1 : 0;
}
