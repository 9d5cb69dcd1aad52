import { requireNumber } from './numbers.js';

export interface StopOptions {
  /** Seconds after which the run ends with the best that it has. */
  readonly timeLimit?: number;
  /**
   * Polled during the run. An AbortSignal fits; as solvers are synchronous, abort it from a progress callback, or pass
   * an object whose getter reads shared memory that another thread writes.
   */
  readonly signal?: { readonly aborted: boolean };
}

/** A test for "the time is up or the caller has aborted", timed from this call. */
export function createStopTest({ timeLimit, signal }: StopOptions): () => boolean {
  const seconds =
    timeLimit === undefined ? Infinity : requireNumber(timeLimit, 'nonNegativeOrInfinite', { field: 'timeLimit' });
  const deadline = performance.now() + 1000 * seconds;
  return () => signal?.aborted === true || (deadline < Infinity && performance.now() >= deadline);
}
