import type { AbstractGraph } from 'graphology-types';
import type { DesignOptions } from '../options.js';
import { solveDesign } from '../solve-design.js';
import { assembleFrontier, type Frontier, type FrontierSample } from './assemble.js';
import { frontierDuties, type FrontierRange } from './duties.js';

/** `epsilon` and `timeLimit` hold for each point. Once `signal` is aborted, the remaining points are left out. */
export interface FrontierOptions extends FrontierRange, Omit<DesignOptions, 'onProgress'> {
  /** Called after each point, with the frontier so far. Earlier points may have improved. */
  readonly onPoint?: (frontier: Frontier) => void;
}

/**
 * The least cost against the potential bound or the demand: one `solveDesign` for each point, made monotone. To
 * spread the points over threads, use `frontierDuties`, `solveDesign` and `assembleFrontier` yourself.
 *
 * @example
 * const { points } = traceFrontier(graph, { vary: 'demand', from: 1, to: 10, points: 10 });
 */
export function traceFrontier(graph: AbstractGraph, options: FrontierOptions = {}): Frontier {
  const samples: FrontierSample[] = [];
  for (const duty of frontierDuties(graph, options)) {
    if (options.signal?.aborted === true) break;
    samples.push({ ...duty, result: solveDesign(graph, { ...options, ...duty }) });
    options.onPoint?.(assembleFrontier(graph, samples, options));
  }
  return assembleFrontier(graph, samples, options);
}
