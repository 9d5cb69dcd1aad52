/**
 * `key`: an edge or node that the instance lacks, or that is listed twice. `size`: a conductance that cannot be bought.
 * `bound`: the design misses the potential bound. `claim`: a status, gap or lower bound that cannot be true.
 * `cost`, `flow`, `potential`: a stored figure that differs from the computed one.
 */
export type DesignFaultKind = 'key' | 'size' | 'bound' | 'claim' | 'cost' | 'flow' | 'potential';

export interface DesignFault {
  readonly kind: DesignFaultKind;
  /** One line that names the place and both figures. */
  readonly message: string;
  readonly edge?: string;
  readonly node?: string;
}

export interface Verification {
  /** `verified` exactly when there are no faults. */
  readonly status: 'verified' | 'rejected';
  readonly faults: readonly DesignFault[];
  /** The design's price by the instance. Absent if the result holds no design. */
  readonly cost?: number;
  /** Simulated, for the design or, if the result says infeasible, with everything built. */
  readonly potentialDrop?: number;
  readonly potentialBound: number;
}
