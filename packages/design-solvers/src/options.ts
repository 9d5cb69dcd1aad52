import type { BoundOnly, Design, DesignAttributes, StopOptions } from '@pbnd/graph';
import type { MethodName } from './method.js';

export const DEFAULT_EPSILON = 0.01;

export interface DesignProgress {
  /** Of the best design so far; `Infinity` while there is none. */
  readonly cost: number;
  readonly lowerBound: number;
  readonly gap: number;
  readonly seconds: number;
  /** The result that stopping now would give. It simulates the design, so call it only when it is needed. */
  readonly best: () => Design | BoundOnly;
}

/** The graph's own attributes may be overridden here. */
export interface DesignOptions extends Partial<DesignAttributes>, StopOptions {
  /** The gap to reach: the design costs at most 1 + epsilon times the proven bound. Default: 0.01. */
  readonly epsilon?: number;
  /** Default: `auto`, the fastest that applies. */
  readonly method?: MethodName | 'auto';
  /** Called for the first design, then about twenty times a second, and at the end. */
  readonly onProgress?: (progress: DesignProgress) => void;
}
