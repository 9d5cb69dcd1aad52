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

/** A `MessagePort`, under the types of browsers or of Node. */
export type JobPort = InstanceType<typeof MessagePort>;

/** Starts a thread that calls `serveNetworkJob` with this port. The thread is terminated when the run ends. */
export type StartJob = (port: JobPort) => { terminate(): unknown };

export interface JobOptions {
  /**
   * The threads that a whole network may use. With 2 or more, a run that lasts half a second gets a second thread, which
   * searches for designs while the first proves the bound. Only with 1 is the answer the same every time. Default: 1.
   */
  readonly jobs?: number;
  /** Needed for a second job in a browser or a bundled program. If no thread starts, the first job goes on alone. */
  readonly startJob?: StartJob;
}

export interface NetworkOptions extends StopOptions, JobOptions {
  /** The gap to reach: the design costs at most 1 + epsilon times the proven bound. Default: 0.01. */
  readonly epsilon?: number;
  /** Default: the graph's attribute. */
  readonly exponent?: number;
  /** Called for the first design, then about twenty times a second, and at the end. */
  readonly onProgress?: (progress: NetworkProgress) => void;
}
