import type { FlowEdgeAttributes } from '@pbnd/potential-flow';

/** What a network question reads from a node. A scenario may replace any of these. */
export interface NetworkNodeAttributes {
  /** What enters here; negative for a demand. Default: 0. */
  readonly balance?: number;
  /** With `maxBalance`, in place of `balance`: the operator chooses. A missing end is open. */
  readonly minBalance?: number;
  readonly maxBalance?: number;
  /** The node is held here, and its balance is free unless it has a range. */
  readonly fixedPotential?: number;
  readonly minPotential?: number;
  readonly maxPotential?: number;
}

/** Limits that hold while an edge is built. Those of the edge, its size and its mode all apply. */
export interface EdgeLimits {
  /** The most flow either way. */
  readonly capacity?: number;
  /** Signed, positive from the edge's source to its target. */
  readonly minFlow?: number;
  readonly maxFlow?: number;
  /** A pressure rating, as the most potential at each end. */
  readonly maxSourcePotential?: number;
  readonly maxTargetPotential?: number;
}

/** One way to run an edge that an operator controls. */
export interface EdgeMode extends EdgeLimits {
  /** Limits on the target's potential minus the source's. */
  readonly minGain?: number;
  readonly maxGain?: number;
  /** Limits on the target's potential as a multiple of the source's. */
  readonly minRatio?: number;
  readonly maxRatio?: number;
}

/** What an existing edge or a size does: a law, pump or valve of `solveFlow`, or modes. A size inherits from its edge. */
export interface EdgeBehaviour extends EdgeLimits, Partial<FlowEdgeAttributes> {
  readonly modes?: readonly EdgeMode[];
}

export interface NetworkSize extends EdgeBehaviour {
  readonly cost: number;
  readonly label?: string;
}

/** With `conductance` or `modes` the edge exists. Otherwise it is a candidate, with `sizes` or a continuous size. */
export interface NetworkEdgeAttributes extends EdgeBehaviour {
  readonly sizes?: readonly NetworkSize[];
  /** The candidate must be built. */
  readonly required?: boolean;
  /** Candidates with the same name here take the same index of their `sizes`, or are all left out. */
  readonly sizeGroup?: string;
  readonly fixedCost?: number;
  readonly variableCost?: number;
  readonly maxConductance?: number;
}

export interface NetworkScenario {
  readonly name?: string;
  readonly nodes?: readonly (NetworkNodeAttributes & { readonly key: string })[];
  /** The keys of the edges that are out of service. */
  readonly outages?: readonly string[];
}

export interface NetworkAttributes {
  readonly exponent: number;
  /** Absent: one scenario, as the nodes give it. */
  readonly scenarios?: readonly NetworkScenario[];
}
