import type { Elements } from '../elements/element.js';
import type { LinearSolver } from '../linear/laplacian.js';

/** The numbers of a network whose topology is known. An absent array is all 0. */
export interface Network {
  readonly exponent: number;
  readonly conductance: Float64Array;
  readonly potentialOffset?: Float64Array;
  readonly quadraticLoss?: Float64Array;
  readonly reynoldsPerFlow?: Float64Array;
  readonly relativeRoughness?: Float64Array;
  readonly balance: Float64Array;
  readonly fixedNodes: readonly number[];
  /** By node. It is read at the fixed nodes, and at one node of each island. */
  readonly fixedPotential: Float64Array;
  /** The pumps, valves and outlets among the edges that are not closed; absent if there are none. */
  readonly elements?: Elements;
}

export interface NetworkState {
  readonly flow: Float64Array;
  readonly potential: Float64Array;
  /** Of the elements. */
  readonly states?: Uint8Array;
}

export interface Settings {
  readonly tolerance: number;
  readonly maxIterations: number;
  readonly linearSolver: LinearSolver;
}

export const DEFAULT_SETTINGS: Settings = { tolerance: 1e-12, maxIterations: 200, linearSolver: 'auto' };
