import type { BoundOnly, StopOptions } from '@pbnd/graph';
import type { NetworkDesign } from './result.js';

export interface NetworkProgress {
  /** Of the best design so far; `Infinity` while there is none. */
  readonly cost: number;
  readonly lowerBound: number;
  readonly gap: number;
  readonly seconds: number;
  /** The result that stopping now would give. */
  readonly best: () => NetworkDesign | BoundOnly;
}

export interface NetworkOptions extends StopOptions {
  /** The gap to reach: the design costs at most 1 + epsilon times the proven bound. Default: 0.01. */
  readonly epsilon?: number;
  /** Default: the graph's attribute. */
  readonly exponent?: number;
  /** Called for the first design, then about twenty times a second, and at the end. */
  readonly onProgress?: (progress: NetworkProgress) => void;
}
