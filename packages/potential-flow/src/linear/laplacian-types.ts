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
