import { buildAdjacency, type Topology } from '@pbnd/graph';
import { ConjugateGradients } from './conjugate-gradients.js';
import { ExactFactor } from './exact-factor.js';
import { substitute, type Factor } from './factor.js';
import { orderByMinimumDegree } from './minimum-degree.js';
import { sampleFactor } from './sampled-factor.js';

/** `direct` factorises whatever the fill, and also takes negative weights. `auto` iterates where that is cheaper. */
export type LinearSolver = 'auto' | 'direct' | 'iterative';

/** Solves `L · potential = balance` many times on one topology, where `L` is the Laplacian of the edge weights. */
export interface PreparedLaplacian {
  /** Sets the weights, one finite number ≥ 0 an edge. Call it before the first `solve`. */
  factor(weights: Float64Array): void;
  /**
   * Writes the potentials, with the ground at 0. The ground's own balance is ignored; in a part that is cut off from
   * the ground, one node takes that role. The two arrays may be the same. Returns false if the iterative method, where
   * it is used, has not reduced the error to `tolerance` (default 1e-13) times the solution, in the energy norm.
   */
  solve(balance: Float64Array, potential: Float64Array, tolerance?: number): boolean;
}

const MOST_STEPS = 1000;
/** An old factor is worth trying only if a new one costs more than twice this many conjugate-gradient steps. */
const FEWEST_STEPS_ON_OLD_FACTOR = 4;
const STEPS_ON_OLD_SAMPLE = 25;

/** The multiplications beyond which iterating is cheaper. Planar networks stay below the second term. */
function workLimit({ nodeCount, edgeCount }: Topology): number {
  return edgeCount * Math.max(2000, 20 * Math.sqrt(nodeCount));
}

function analyse(topology: Topology, ground: number, linearSolver: LinearSolver): ExactFactor | undefined {
  if (linearSolver === 'iterative') return undefined;
  const adjacency = buildAdjacency(topology, 'both');
  const order = orderByMinimumDegree(adjacency, ground, linearSolver === 'direct' ? Infinity : workLimit(topology));
  return order && new ExactFactor(adjacency, topology.edgeCount, order);
}

export class Laplacian implements PreparedLaplacian {
  private readonly topology: Topology;
  private readonly ground: number;
  private readonly exact: ExactFactor | undefined;
  private readonly stepsOnOldFactor: number;
  private iteration: ConjugateGradients | undefined;
  private current: Factor | undefined;
  private isOld = false;

  constructor(topology: Topology, ground: number, linearSolver: LinearSolver) {
    this.topology = topology;
    this.ground = ground;
    this.exact = analyse(topology, ground, linearSolver);
    this.stepsOnOldFactor = this.exact
      ? this.exact.multiplications / (4 * (this.exact.row.length + topology.edgeCount + 1))
      : STEPS_ON_OLD_SAMPLE;
  }

  factor(weights: Float64Array): void {
    this.exact?.update(weights);
    this.current = this.exact ?? sampleFactor(this.topology, this.ground, this.iterateOn(weights).weights);
    this.isOld = false;
  }

  /** `factor` for positive weights near the last ones: where factors are dear, the old one serves as preconditioner. */
  reweigh(weights: Float64Array): void {
    if (this.stepsOnOldFactor < FEWEST_STEPS_ON_OLD_FACTOR) return this.factor(weights);
    this.iterateOn(weights);
    this.isOld = true;
  }

  solve(balance: Float64Array, potential: Float64Array, tolerance = 1e-13): boolean {
    const { current, iteration, isOld } = this;
    if (current === undefined) throw new Error('the weights must be set with factor() before solve()');
    if (iteration === undefined || (current === this.exact && !isOld)) {
      substitute(current, balance, potential);
      return true;
    }
    iteration.balance.set(balance);
    if (iteration.solve(current, potential, tolerance, isOld ? this.stepsOnOldFactor : MOST_STEPS)) return true;
    if (!isOld) return false;
    this.factor(iteration.weights);
    return this.solve(iteration.balance, potential, tolerance);
  }

  private iterateOn(weights: Float64Array): ConjugateGradients {
    this.iteration ??= new ConjugateGradients(this.topology);
    this.iteration.weights.set(weights);
    return this.iteration;
  }
}

/**
 * Orders and analyses a topology once, for solving its weighted Laplacian under many weights: by a sparse Cholesky
 * factor, in about O(n^1.5) on planar networks, or by preconditioned conjugate gradients where that would fill in.
 */
export function prepareLaplacian(
  topology: Topology,
  ground: number,
  { linearSolver = 'auto' }: { readonly linearSolver?: LinearSolver } = {},
): PreparedLaplacian {
  return new Laplacian(topology, ground, linearSolver);
}
